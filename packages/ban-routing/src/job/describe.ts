import { pairsOf } from '@horae/kernel/internal';
import type { LatLon } from '@horae/kernel/io';
import {
  formatInstant,
  positionOf,
  roadNameOf,
  shapeOf,
  TICKS_PER_SECOND,
  type RoadNetwork,
  type Snap,
  type Zone,
} from '@horae/road-graph/internal';
import type { TripBans } from '../bans/trip-bans.ts';
import type { DriverHours, Route } from '../search/model.ts';
import { blockerOf, type Step } from './itinerary.ts';
import type { ParkingPlace, PlannedRoute, Section, SnappedPlace, Wait, WaitCause } from './plan.ts';

/** What it takes to put the steps of a trip into words. */
export interface Scene {
  readonly network: RoadNetwork;
  readonly bans: TripBans;
  readonly origin: Snap;
  readonly destination: Snap;
  /** By vertex. */
  readonly parking: ReadonlyMap<number, ParkingPlace>;
  readonly hours: DriverHours | undefined;
}

function rounded({ lat, lon }: LatLon): LatLon {
  return { lat: Math.round(lat * 1e7) / 1e7, lon: Math.round(lon * 1e7) / 1e7 };
}

function secondOf(tick: number): number {
  return Math.round(tick / TICKS_PER_SECOND);
}

function metersOf({ fromMeters, toMeters }: Step): number {
  return Math.abs(toMeters - fromMeters);
}

export function zoneOf({ network: { map } }: Scene, { segment }: Step): Zone {
  return map.zones[map.segmentZone[segment]];
}

/** The way, node or relation whose tags govern a step. */
export function elementOf({ network }: Scene, { vertex, segment }: Step): string {
  const gate = network.gates.get(vertex);
  return gate ? `${gate.element} ${gate.id}` : roadNameOf(network.map, segment);
}

export function describePlace({ network }: Scene, { position, distanceMeters, segment, zone }: Snap): SnappedPlace {
  const road = roadNameOf(network.map, segment);
  return {
    ...rounded(position),
    snapMeters: Math.round(distanceMeters),
    road,
    country: zone.country,
    timeZone: zone.timeZone,
  };
}

/** The bans on the road of a step that hold at some time in [`from`, `to`), in ticks. */
export function causesOn(scene: Scene, step: Step, from: number, to: number): WaitCause[] {
  const { bans } = scene;
  const format = (instant: number): string | null =>
    instant <= bans.from || instant >= bans.to ? null : formatInstant(instant, zoneOf(scene, step).timeZone);
  return bans
    .causesOf(step.condition)
    .flatMap(({ times, ...cause }) => {
      const period = pairsOf(times).findLast(
        ([start, end]) => start < bans.instantOf(to) && end > bans.instantOf(from),
      );
      return period ? [{ cause, period }] : [];
    })
    .toSorted((a, b) => b.period[1] - a.period[1])
    .map(({ cause, period }) => ({
      ...cause,
      name: cause.kind === 'map' ? `${cause.name} on ${elementOf(scene, step)}` : cause.name,
      start: format(period[0]),
      end: format(period[1]),
    }));
}

function describeWait(scene: Scene, steps: readonly Step[], index: number): Wait {
  const { network, bans } = scene;
  const step = steps[index];
  const { timeZone } = step.kind === 'origin' ? scene.origin.zone : zoneOf(scene, step);
  const lasts = step.end - step.start;
  const { breakLasts = Infinity, restLasts = Infinity } = scene.hours ?? {};
  const isHeld = step.kind !== 'roadside' || blockerOf(steps.slice(index, index + 2), 0, bans) !== undefined;
  // A pause of just the length that the law asks for is there for its own sake.
  const isPause = step.kind !== 'roadside' && (lasts === breakLasts || lasts === restLasts);
  const blocker = isPause ? undefined : blockerOf(steps, index, bans);
  // Bans that follow each other without a gap, as a Sunday and its night do, hold the truck up together.
  const closed = blocker && bans.bansOf(blocker.condition);
  const since = closed ? Math.max(closed[closed.indexOf(blocker.start) - 1], blocker.start - lasts) : 0;
  return {
    kind: step.kind as Wait['kind'],
    ...rounded(positionOf(network.map, { segment: step.segment, meters: step.fromMeters })),
    road: roadNameOf(network.map, step.kind === 'origin' ? scene.origin.segment : step.segment),
    parking: step.kind === 'parking' ? scene.parking.get(step.vertex)! : null,
    start: formatInstant(bans.instantOf(step.start), timeZone),
    end: formatInstant(bans.instantOf(step.end), timeZone),
    seconds: secondOf(step.end) - secondOf(step.start),
    countsAs: !isHeld || lasts < breakLasts ? null : lasts < restLasts ? 'break' : 'rest',
    bans: blocker ? causesOn(scene, blocker, since, blocker.start) : [],
  };
}

function sectionsOf(scene: Scene, drives: readonly Step[]): Section[] {
  const { map } = scene.network;
  const roadOf = ({ segment }: Step): string =>
    map.texts[map.wayRef[map.segmentWay[segment]] || map.wayName[map.segmentWay[segment]]];
  const timeOf = (step: Step, tick: number): string =>
    formatInstant(scene.bans.instantOf(tick), zoneOf(scene, step).timeZone);
  const sections: Section[] = [];
  for (let i = 0; i < drives.length;) {
    const first = drives[i];
    const [road, { country }] = [roadOf(first), zoneOf(scene, first)];
    const ways: number[] = [];
    let [last, meters] = [first, 0];
    do {
      last = drives[i++];
      meters += metersOf(last);
      const way = map.wayId[map.segmentWay[last.segment]];
      if (way !== ways.at(-1)) ways.push(way);
    } while (
      i < drives.length &&
      drives[i].start === last.end &&
      roadOf(drives[i]) === road &&
      zoneOf(scene, drives[i]).country === country
    );
    const [start, end] = [timeOf(first, first.start), timeOf(last, last.end)];
    sections.push({ road, country, ways, start, end, distanceMeters: Math.round(meters) });
  }
  return sections;
}

function lineOf({ network, origin, destination }: Scene, drives: readonly Step[]): [lon: number, lat: number][] {
  const line: [number, number][] = [];
  let last: LatLon | undefined;
  for (const step of drives) {
    for (const exact of shapeOf(network.map, step)) {
      const point = rounded(exact);
      if (point.lat !== last?.lat || point.lon !== last.lon) line.push([point.lon, point.lat]);
      last = point;
    }
  }
  // A line needs two positions, even for a trip that goes nowhere.
  return line.length >= 2
    ? line
    : [origin.position, destination.position].map(rounded).map(({ lat, lon }) => [lon, lat]);
}

export function describeRoute(scene: Scene, route: Route, steps: readonly Step[]): PlannedRoute {
  const { bans, origin, destination } = scene;
  const waits: Wait[] = [];
  for (let i = 0; i < steps.length; i++) if (steps[i].kind !== 'drive') waits.push(describeWait(scene, steps, i));
  const stops = waits.filter(({ kind }) => kind !== 'origin');
  const drives = steps.filter(({ kind }) => kind === 'drive');
  const [departure, arrival] = [route.departures[0], route.arrivals.at(-1)!];
  const waitingSeconds = stops.reduce((sum, { seconds }) => sum + seconds, 0);
  return {
    departure: formatInstant(bans.instantOf(departure), origin.zone.timeZone),
    arrival: formatInstant(bans.instantOf(arrival), destination.zone.timeZone),
    drivingSeconds: secondOf(arrival) - secondOf(departure) - waitingSeconds,
    waitingSeconds,
    distanceMeters: Math.round(drives.reduce((sum, step) => sum + metersOf(step), 0)),
    cost: route.cost / TICKS_PER_SECOND,
    precarious: route.precarious,
    originWait: waits.find(({ kind }) => kind === 'origin') ?? null,
    stops,
    sections: sectionsOf(scene, drives),
    geometry: { type: 'LineString', coordinates: lineOf(scene, drives) },
  };
}
