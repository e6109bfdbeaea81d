import { intersection, pairsOf, union, type Intervals } from '@horae/kernel/internal';
import type { Position } from '@horae/road-graph';
import { linesOf, type RoadNetwork } from '@horae/road-graph/internal';
import { TripBans, type BanSetting, type Cause } from '../bans/trip-bans.ts';
import type { RoutePlan, SnappedPlace } from './plan.ts';

/** What one ban, closure or restriction closes within the horizon of a plan. */
export interface ClosedRoads extends Pick<Cause, 'kind' | 'name'> {
  /** In milliseconds since 1970. */
  readonly periods: readonly (readonly [start: number, end: number])[];
  /** Set for a ban that holds throughout a country, whose roads are then not listed. */
  readonly country: string | null;
  readonly lines: Position[][];
}

interface Group extends Pick<ClosedRoads, 'kind' | 'name' | 'country'> {
  times: Intervals;
  readonly pieces: Set<number>;
}

/** Roads that the map never opens to the vehicle are left out, as the clock makes no difference to them. */
export function closedRoadsOf(network: RoadNetwork, setting: BanSetting, plan: RoutePlan): ClosedRoads[] {
  const { map, links, conditions, vertexCondition } = network;
  const horizon = [Date.parse(plan.earliestDeparture), Date.parse(plan.latestArrival)];
  const zoneAt = ({ country, timeZone }: SnappedPlace): (typeof map.zones)[0] => ({ country, timeZone, region: null });
  const bans = new TripBans(setting, [zoneAt(plan.origin), zoneAt(plan.destination)], horizon[0], horizon[1]);
  const groups = new Map<string, Group>();
  const groupsOf = (condition: number): Group[] =>
    bans.causesOf(condition).flatMap(({ kind, id, name, times: all }) => {
      const times = intersection(all, horizon);
      if (times.length === 0 || (kind === 'map' && all[0] <= bans.from && all[1] >= bans.to)) return [];
      const { zone, class: number } = conditions[condition];
      const ban = setting.classes[number].national.find((national) => national.id === id);
      const country = ban && !ban.onlyRoads ? zone.country : null;
      const key = JSON.stringify([kind, name, country ?? times]);
      const group = groups.get(key) ?? { kind, name, country, times, pieces: new Set() };
      groups.set(key, Object.assign(group, { times: union(group.times, times) }));
      return country === null ? group : [];
    });
  const known: Group[][] = [];
  for (let link = 0; link < 2 * links.count; link++) {
    if (links.ticks[link] < 0) continue;
    for (const { pieces } of (known[vertexCondition[link]] ??= groupsOf(vertexCondition[link]))) pieces.add(link >> 1);
  }
  return Array.from(groups.values(), ({ times, pieces, ...cause }) => ({
    ...cause,
    periods: pairsOf(times),
    lines: linesOf(
      map,
      Array.from(pieces, (piece) => links.stretchOf(2 * piece)),
    ),
  }));
}
