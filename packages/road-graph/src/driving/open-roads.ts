import { InputError } from '@horae/kernel';
import { checkLatLon, type LatLon, type Polygon, type Warn } from '@horae/kernel/internal/io';
import { Area } from '../geo/area.ts';
import { stronglyConnectedComponents } from '../graph/components.ts';
import { nearestRoads, positionOf, segmentsIn, spansInside } from '../map/geometry.ts';
import { roadNameOf, tagsOfSegment, type RoadMap } from '../map/road-map.ts';
import { RoadNetwork } from '../network/network.ts';
import { Passages } from '../network/passages.ts';
import { offTheMap } from '../network/snap.ts';
import { U_TURN_TICKS } from '../network/turn-graph.ts';
import { closedTimes, type Rule } from '../rules/rule.ts';
import { TICKS_PER_SECOND } from '../rules/speed.ts';
import { roadClassOf } from '../rules/tags.ts';
import { isHeavy, type Vehicle } from '../rules/vehicle.ts';
import { Flow, type Period } from '../traffic/flow.ts';
import type { Traffic } from '../traffic/rules.ts';

export interface DrivingOptions {
  readonly vehicle: Vehicle;
  readonly period: Period;
  /** The vehicle keeps to the roads that it can reach from here and come back from. */
  readonly home: LatLon;
  readonly traffic?: Traffic | undefined;
  /** Segments that touch these are closed. */
  readonly avoid?: readonly Polygon[] | undefined;
  /** @defaultValue 60 above 3.5 t, else 20 */
  readonly uTurnSeconds?: number | undefined;
  /** @defaultValue 1000 */
  readonly maxSnapMeters?: number | undefined;
  readonly warn?: Warn | undefined;
}

/** Where a vehicle halts for a place. It may leave in either direction that the road allows. */
export interface Halt {
  readonly segment: number;
  /** Of the segment's length. It is never at an end, where a halt would hide a turn. */
  readonly fraction: number;
  readonly position: LatLon;
  readonly snapMeters: number;
  readonly road: string;
}

/** A link that is worked from end to end: a trip to it ends at its tail, and one from it starts at its head. */
interface WorkedLink {
  readonly link: number;
}

export type Waypoint = Halt | WorkedLink;

/** A strongly connected component of this many vertices is a road network of its own, not a leftover. */
const LARGE_COMPONENT = 1000;

/** The time zone of the road nearest to a place, which must be on the map. */
export function timeZoneAt(map: RoadMap, place: LatLon, maxMeters = 1000): string {
  const { value } = nearestRoads(map, checkLatLon(place.lat, place.lon), maxMeters).next();
  if (!value) throw offTheMap(map, place, maxMeters);
  return map.zones[map.segmentZone[value.segment]].timeZone;
}

/**
 * The roads on which one vehicle can work throughout a period. One that closes at any time in the period counts as closed,
 * so that a plan stays legal however its times shift. Vertices are those of the turn graph.
 */
export class OpenRoads {
  readonly map: RoadMap;
  readonly period: Period;
  readonly network: RoadNetwork;
  readonly flow: Flow;
  readonly uTurnSeconds: number;
  /** By vertex: 1 if it can be reached from home, and home from it. */
  readonly usable: Uint8Array;
  /** By vertex: 1 if it is among the through roads. A trip drives on others only before or after these. */
  readonly through: Uint8Array;
  readonly avoided = new Set<number>();
  readonly home: Halt;
  private readonly maxSnapMeters: number;
  /** By condition: the rule that closes it in the period. */
  private readonly closedBy: (Rule | undefined)[];
  /** Segments in the middle of a turn restriction, on which a halt would hide the forbidden sequence. */
  private readonly vias: Set<number>;

  constructor(map: RoadMap, options: DrivingOptions) {
    const { vehicle, period, traffic = [], avoid = [], maxSnapMeters = 1000 } = options;
    this.map = map;
    this.period = period;
    this.maxSnapMeters = maxSnapMeters;
    this.uTurnSeconds = options.uTurnSeconds ?? U_TURN_TICKS[isHeavy(vehicle) ? 'heavy' : 'light'] / TICKS_PER_SECOND;
    this.flow = new Flow(map, vehicle, traffic, period, options.warn);
    this.network = new RoadNetwork(map, new Passages(map.tagSets, vehicle, 'closed'));
    this.vias = new Set(map.restrictions.flatMap(({ path }) => path.slice(1, -1).map((link) => link >> 1)));
    for (const area of avoid.map((polygon) => Area.of(polygon))) {
      for (const segment of segmentsIn(map, area.box))
        if (spansInside(map, segment, area).length > 0) this.avoided.add(segment);
    }

    const { graph, conditions, vertexCondition, linkOf } = this.network;
    this.closedBy = conditions.map(({ rules, zone: { timeZone }, position }) => {
      const calendar = { timeZone, position, isHoliday: () => undefined };
      return rules.find(
        (rule) => closedTimes(rule, calendar, period.start, period.start + 1000 * period.seconds).length > 0,
      );
    });
    const flags = (test: (vertex: number) => boolean): Uint8Array =>
      new Uint8Array(graph.vertexCount).map((_, v) => +test(v));
    const closed = flags(
      (v) => this.closedBy[vertexCondition[v] | 1] !== undefined || this.avoided.has(linkOf[v] >> 1),
    );
    const { componentOf, sizes } = stronglyConnectedComponents(graph, closed);
    const large = Math.max(
      2,
      Math.min(
        LARGE_COMPONENT,
        sizes.reduce((a, b) => Math.max(a, b), 0),
      ),
    );
    const isLarge = (link: number): boolean => sizes[componentOf[link]] >= large;
    const home = this.nearest(options.home, isLarge);
    if (!home) {
      timeZoneAt(map, options.home, maxSnapMeters);
      throw new InputError(
        `the vehicle can use no road within ${maxSnapMeters} m of ${options.home.lat},${options.home.lon}`,
      );
    }
    this.home = home;
    const main = componentOf[2 * home.segment + +!isLarge(2 * home.segment)];
    this.usable = flags((v) => componentOf[v] === main);

    const inner = stronglyConnectedComponents(
      graph,
      flags((v) => !this.usable[v] || this.closedBy[vertexCondition[v]] !== undefined),
    );
    const core = inner.sizes.reduce((best, size, i) => (size > inner.sizes[best] ? i : best), 0);
    this.through = flags((v) => inner.componentOf[v] === core && inner.sizes[core] > 1);
  }

  /** The nearest point of a usable road, or why there is none. */
  haltAt(place: LatLon): Halt | { readonly reason: string } {
    const halt = this.nearest(place, (link) => this.usable[link] === 1);
    if (halt) return halt;
    const isOnMap = !nearestRoads(this.map, place, this.maxSnapMeters).next().done;
    return {
      reason: isOnMap
        ? `the vehicle can reach no road within ${this.maxSnapMeters} m`
        : offTheMap(this.map, place, this.maxSnapMeters).reason,
    };
  }

  /** The vertex from which a whole link can be driven on a round from home; -1 if there is none. */
  vertexFor(link: number): number {
    return this.network.verticesOf(link).find((v) => this.usable[v] && !this.network.gates.has(v)) ?? -1;
  }

  /** Why a link has no such vertex. */
  obstacleTo(link: number): string {
    const { links, passages, vertexCondition } = this.network;
    const always = passages.all[links.passage[link]].closedBy;
    if (always !== undefined) return `closed to the vehicle (${always})`;
    const rule = this.closedBy[vertexCondition[link] | 1];
    if (rule) return `closed at times in the period (${rule.label})`;
    return 'there is no legal way to it and back';
  }

  private nearest(place: LatLon, isUsable: (link: number) => boolean): Halt | undefined {
    const { map } = this;
    checkLatLon(place.lat, place.lon);
    for (const { segment, meters, distanceMeters } of nearestRoads(map, place, this.maxSnapMeters)) {
      if (this.vias.has(segment) || !(isUsable(2 * segment) || isUsable(2 * segment + 1))) continue;
      if (/^(ferry|motorway|motorway_link)$/.test(roadClassOf(tagsOfSegment(map, segment)))) continue;
      const length = map.segmentMeters[segment];
      const fraction = Math.min(9999, Math.max(1, Math.round((10_000 * meters) / length || 0))) / 10_000;
      const position = positionOf(map, { segment, meters: fraction * length });
      return { segment, fraction, position, snapMeters: distanceMeters, road: roadNameOf(map, segment) };
    }
    return undefined;
  }
}
