import {
  extendLine,
  formatInstant,
  metersOf,
  roadNameOf,
  shapeOf,
  stepOf,
  type TimedLine,
} from '@horae/road-graph/internal';
import type { PathStep } from '@horae/road-graph';
import type { Round, StreetPass, StreetService, StreetsPlan, UnplannedStreet } from './input.ts';
import type { Town } from './town.ts';
import type { Clock, Routes } from './work.ts';

const tenths = (value: number): number => Math.round(10 * value) / 10;

function passOf({ roads: { map } }: Town, link: number): StreetPass {
  const [way, part] = stepOf(map, link, 0, 1, 0);
  const street = roadNameOf(map, link >> 1).replace(/ \(way -?\d+\)$/, '');
  return {
    way,
    part,
    direction: link & 1 ? 'backward' : 'forward',
    street,
    meters: tenths(map.segmentMeters[link >> 1]),
  };
}

/** With `steady`, it keeps to the paths that are best at mean speeds. */
export function driveRound(
  town: Town,
  clock: Clock,
  route: readonly number[],
  steady = false,
): { path: PathStep[]; seconds: number; services: { step: number; start: number; end: number }[] } {
  const path: PathStep[] = [];
  let [at, time] = [0, 0];
  const driveTo = (waypoint: number): void => {
    const leg = town.driving.drive(at, waypoint, time, { steady });
    for (const step of leg.path) path.push(step);
    [at, time] = [waypoint, leg.arrival];
  };
  const services = route.map((pass) => {
    driveTo(town.work.waypoint[pass]);
    const start = time;
    time = clock.served(pass, start);
    return {
      step: path.push(stepOf(town.roads.map, town.duties[pass >> 1].links[pass & 1], 0, 1, time)) - 1,
      start,
      end: time,
    };
  });
  driveTo(0);
  return { path, services, seconds: time };
}

function roundOf(town: Town, clock: Clock, route: readonly number[]): Round {
  const { map, period } = town.roads;
  const local = (seconds: number): string => formatInstant(period.start + 1000 * seconds, period.timeZone);
  const { path, seconds, services: timed } = driveRound(town, clock, route);
  const services = timed.map(({ step, start, end }, i): StreetService => {
    const { links, demand } = town.duties[route[i] >> 1];
    return {
      ...passOf(town, links[route[i] & 1]),
      step,
      start: local(start),
      end: local(end),
      demand: Number(demand.toPrecision(6)),
    };
  });
  const line: TimedLine = { coordinates: [], seconds: [] };
  extendLine(line, map, path, 0);
  return {
    departure: local(0),
    arrival: local(seconds),
    seconds: tenths(seconds),
    serviceSeconds: tenths(timed.reduce((sum, { start, end }) => sum + end - start, 0)),
    distanceMeters: Math.round(metersOf(map, path)),
    serviceMeters: Math.round(services.reduce((sum, { meters }) => sum + meters, 0)),
    load: Number(clock.loadOf(route).toPrecision(9)),
    services,
    path,
    geometry: { type: 'LineString', coordinates: line.coordinates },
    geometrySeconds: line.seconds,
  };
}

export function planOf(
  town: Town,
  clock: Clock,
  routes: Routes,
  constantSpeeds: StreetsPlan['constantSpeeds'],
): StreetsPlan {
  const { map, period, home } = town.roads;
  const degrees = (value: number): number => Number(value.toFixed(6));
  const unplanned = town.obstacles.map(({ link, reason }): UnplannedStreet => {
    const shape = shapeOf(map, { segment: link >> 1, fromMeters: 0, toMeters: map.segmentMeters[link >> 1] });
    const coordinates = shape.map(({ lat, lon }) => [degrees(lon), degrees(lat)] as const);
    return { ...passOf(town, link), reason, geometry: { type: 'LineString', coordinates } };
  });
  return {
    start: formatInstant(period.start, period.timeZone),
    depot: { lat: degrees(home.position.lat), lon: degrees(home.position.lon), road: home.road },
    routes: routes.map((route) => roundOf(town, clock, route)),
    unplanned,
    constantSpeeds,
  };
}
