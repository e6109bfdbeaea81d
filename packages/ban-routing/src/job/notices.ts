import { difference, intersection, pairsOf, union, type Intervals } from '@horae/kernel/internal';
import type { RoadMap, UnreadablePolicy, Vehicle } from '@horae/road-graph';
import {
  auditTags,
  formatInstant,
  isHeavy,
  roadClassOf,
  scheduledTimes,
  tagsOfSegment,
  type Zone,
} from '@horae/road-graph/internal';
import { scheduleOf, type BanData } from '../bans/ban-data.ts';
import { binds } from '../bans/road-bans.ts';
import { causesOn, elementOf, zoneOf, type Scene } from './describe.ts';
import type { Step } from './itinerary.ts';
import type { AppliedBan } from './plan.ts';

/** A place further than this from its road is worth a warning. */
const NOTABLE_SNAP_METERS = 100;
const HOLIDAYS = { times: 'PH' };

function listed(items: Iterable<string>): string {
  const all = [...new Set(items)];
  return all.slice(0, 3).join(', ') + (all.length > 3 ? ` and ${all.length - 3} more` : '');
}

/** What holds for every trip on a map. */
export function mapWarnings({ report }: RoadMap, unreadable: UnreadablePolicy): string[] {
  const elements = report.problems
    .filter(({ kind }) => kind === 'unreadable')
    .map(({ element, id }) => `${element} ${id}`);
  if (elements.length === 0 || unreadable === 'open') return [];
  return [`Restrictions that cannot be read were taken to close the road, on ${listed(elements)}.`];
}

export function snapWarnings({ origin, destination }: Scene): string[] {
  return Object.entries({ origin, destination })
    .filter(([, { distanceMeters }]) => distanceMeters > NOTABLE_SNAP_METERS)
    .map(
      ([end, { distanceMeters }]) =>
        `The ${end} was moved ${Math.round(distanceMeters)} m, to the nearest road that this vehicle can use.`,
    );
}

/** What the driver should know about the roads that the routes take. */
export function roadWarnings(scene: Scene, steps: readonly Step[], unreadable: UnreadablePolicy): string[] {
  const { map, gates } = scene.network;
  const [ferries, local, unread]: string[][] = [[], [], []];
  for (const step of steps.filter(({ kind }) => kind === 'drive')) {
    const gate = gates.get(step.vertex);
    const tags = gate ? map.tagSets[gate.tagSet] : tagsOfSegment(map, step.segment);
    if (roadClassOf(tags) === 'ferry') ferries.push(elementOf(scene, step));
    // An odd condition is that of local traffic, and the one before it tells whether others would have had to stay out.
    if (
      step.condition % 2 === 1 &&
      causesOn(scene, { ...step, condition: step.condition - 1 }, step.start, step.end).length > 0
    ) {
      local.push(elementOf(scene, step));
    }
    if (unreadable === 'open') {
      for (const { kind, detail } of auditTags(tags))
        if (kind === 'unreadable') unread.push(`${detail} on ${elementOf(scene, step)}`);
    }
  }
  return [
    ferries.length > 0 &&
      `The map has no timetable for the ferry or shuttle train ${listed(ferries)}: no wait for it is planned.`,
    local.length > 0 && `The trip needs roads that are for destination traffic only: ${listed(local)}.`,
    unread.length > 0 &&
      `A route passes a restriction that cannot be read, and was taken to leave the road open: ${listed(unread)}.`,
  ].filter((warning) => warning !== false);
}

/** Where the ban data falls short for a trip through `zones` that lasts until the instant `end`. */
export function coverageWarnings(
  scene: Scene,
  data: BanData,
  vehicle: Vehicle,
  steps: readonly Step[],
  end: number,
): string[] {
  const { bans, origin, destination } = scene;
  const warnings = new Set<string>();
  for (const zone of new Set([origin.zone, ...steps.map((step) => zoneOf(scene, step)), destination.zone])) {
    const { country, timeZone } = zone;
    if (country === null) continue;
    const known = data.countries[country];
    if (!known && isHeavy(vehicle))
      warnings.add(`The ban data does not cover ${country}: no national ban was applied there.`);
    if (!known?.bans.some((ban) => binds(ban, vehicle))) continue;

    const dayOf = (instant: number): string => formatInstant(instant, timeZone).slice(0, 10);
    if (dayOf(bans.start) < known.validFrom || dayOf(end) > known.validUntil) {
      const covered = `from ${known.validFrom} to ${known.validUntil}`;
      warnings.add(
        `The ban data covers ${country} only ${covered}; its rules were applied to the dates of this trip all the same.`,
      );
    }
    const during = (entry: { readonly times: string }, reading: 'widest' | 'narrowest'): Intervals =>
      scheduledTimes(scheduleOf(entry), bans.calendarOf(zone, origin.position), reading, bans.start, end);
    for (const entry of known.uncertain ?? [])
      if (during(entry, 'widest').length > 0) warnings.add(`In ${country}, ${entry.note}.`);
    const [doubtful] = difference(during(HOLIDAYS, 'widest'), during(HOLIDAYS, 'narrowest'));
    if (doubtful !== undefined) {
      warnings.add(
        `${dayOf(doubtful)} is a holiday in parts of ${country} only. The map does not tell the region, so its ban was applied.`,
      );
    }
  }
  return [...warnings];
}

/** The national bans that bind the vehicle on this map before the instant `end`. */
export function appliedBans(
  { network, bans, origin }: Scene,
  data: BanData,
  vehicle: Vehicle,
  end: number,
): AppliedBan[] {
  return Object.entries(data.countries).flatMap(([country, known]) => {
    const zones: Zone[] = network.map.zones.filter((zone) => zone.country === country);
    return known.bans.flatMap((ban) => {
      if (zones.length === 0 || !binds(ban, vehicle)) return [];
      const periods = pairsOf(zones.map((zone) => bans.timesOf(ban, zone, origin.position)).reduce(union))
        .filter((period) => intersection(period, [bans.start, end]).length > 0)
        .map((period) => period.map((instant) => formatInstant(instant, zones[0].timeZone)))
        .map(([start, until]) => ({ start, end: until }));
      return periods.length === 0 ? [] : [{ id: ban.id, name: ban.name, country, source: ban.source ?? null, periods }];
    });
  });
}
