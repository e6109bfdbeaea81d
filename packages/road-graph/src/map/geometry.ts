import { intervalsOf, type Intervals } from '@horae/kernel/internal';
import type { LatLon } from '@horae/kernel/io';
import type { Area, Box } from '../geo/area.ts';
import { METERS_PER_DEGREE, metersBetween, RADIANS_PER_DEGREE } from '../geo/distance.ts';
import { UNITS_PER_DEGREE } from '../osm/elements.ts';
import type { RoadPoint, Roads } from './road-map.ts';

/** The point of a road nearest to some position. */
export interface Projection extends RoadPoint {
  readonly position: LatLon;
  readonly distanceMeters: number;
}

/** Part of a segment; it runs backward if `toMeters` is the smaller. */
export interface Stretch {
  readonly segment: number;
  readonly fromMeters: number;
  readonly toMeters: number;
}

function between(a: LatLon, b: LatLon, fraction: number): LatLon {
  return { lat: a.lat + fraction * (b.lat - a.lat), lon: a.lon + fraction * (b.lon - a.lon) };
}

export function pointOf({ points }: Roads, point: number): LatLon {
  return { lat: points[2 * point] / UNITS_PER_DEGREE, lon: points[2 * point + 1] / UNITS_PER_DEGREE };
}

/** Visits the straight lines of a segment, each with its distance from the segment's start and its length. */
function forEachLine(
  roads: Roads,
  segment: number,
  visit: (a: LatLon, b: LatLon, start: number, meters: number) => void,
): void {
  let a = pointOf(roads, roads.firstPoint[segment]);
  for (let point = roads.firstPoint[segment] + 1, start = 0; point < roads.firstPoint[segment + 1]; point++) {
    const b = pointOf(roads, point);
    const meters = metersBetween(a.lat, a.lon, b.lat, b.lon);
    visit(a, b, start, meters);
    start += meters;
    a = b;
  }
}

/** The point at `at` metres of a line that begins at `start` metres, or its end. */
function pointAt(a: LatLon, b: LatLon, start: number, meters: number, at: number): LatLon {
  return at >= start + meters ? b : between(a, b, (at - start) / meters);
}

export function positionOf(roads: Roads, { segment, meters: at }: RoadPoint): LatLon {
  let position = pointOf(roads, roads.firstPoint[segment]);
  forEachLine(roads, segment, (a, b, start, meters) => {
    if (at > start) position = pointAt(a, b, start, meters, at);
  });
  return position;
}

/** The line of a stretch, in driving order, with both ends. */
export function shapeOf(roads: Roads, { segment, fromMeters, toMeters }: Stretch): LatLon[] {
  const [low, high] = [Math.min(fromMeters, toMeters), Math.max(fromMeters, toMeters)];
  const { firstPoint, segmentMeters } = roads;
  const shape = [pointOf(roads, firstPoint[segment])];
  if (low === 0 && high === segmentMeters[segment]) {
    for (let point = firstPoint[segment] + 1; point < firstPoint[segment + 1]; point++)
      shape.push(pointOf(roads, point));
  } else {
    let last = shape[0];
    forEachLine(roads, segment, (a, b, start, meters) => {
      if (low > start) shape[0] = pointAt(a, b, start, meters, low);
      if (start > low && start < high) shape.push(a);
      if (high > start) last = pointAt(a, b, start, meters, high);
    });
    shape.push(last);
  }
  return toMeters < fromMeters ? shape.toReversed() : shape;
}

export function segmentsIn({ index }: Roads, box: Box): number[] {
  const [west, south, east, north] = box.map((degrees) => degrees * UNITS_PER_DEGREE);
  return index.search(west, south, east, north);
}

export function project(roads: Roads, segment: number, place: LatLon): Projection {
  const squeeze = Math.cos(place.lat * RADIANS_PER_DEGREE) ** 2;
  let best = { meters: 0, position: place, squared: Infinity };
  forEachLine(roads, segment, (a, b, start, meters) => {
    const [dx, dy] = [b.lon - a.lon, b.lat - a.lat];
    const along = ((place.lon - a.lon) * dx * squeeze + (place.lat - a.lat) * dy) / (dx * dx * squeeze + dy * dy);
    const fraction = Math.min(1, Math.max(0, along || 0));
    const position = between(a, b, fraction);
    const squared = (position.lon - place.lon) ** 2 * squeeze + (position.lat - place.lat) ** 2;
    if (squared < best.squared) best = { meters: start + fraction * meters, position, squared };
  });
  const { meters, position } = best;
  return { segment, meters, position, distanceMeters: metersBetween(place.lat, place.lon, position.lat, position.lon) };
}

/** The nearest point of each segment within `maxMeters`, nearest first. It looks only as far as it is asked to. */
export function* nearestRoads(roads: Roads, place: LatLon, maxMeters: number): Generator<Projection, void> {
  for (let inner = -1, radius = Math.min(30, maxMeters); inner < maxMeters; radius = Math.min(3 * radius, maxMeters)) {
    const dLat = (1.01 * radius) / METERS_PER_DEGREE;
    const dLon = dLat / Math.cos(Math.min(89.9, Math.abs(place.lat) + dLat) * RADIANS_PER_DEGREE);
    const found = segmentsIn(roads, [place.lon - dLon, place.lat - dLat, place.lon + dLon, place.lat + dLat])
      .map((segment) => project(roads, segment, place))
      .filter(({ distanceMeters }) => distanceMeters > inner && distanceMeters <= radius);
    yield* found.toSorted((a, b) => a.distanceMeters - b.distanceMeters || a.segment - b.segment);
    inner = radius;
  }
}

/** The parts of a segment that lie in an area, in metres from its start. */
export function spansInside(roads: Roads, segment: number, area: Area): Intervals {
  const spans: [number, number][] = [];
  forEachLine(roads, segment, (a, b, start, meters) => {
    const fractions = [0, ...area.crossings(a, b), 1];
    for (let i = 1; i < fractions.length; i++) {
      const inside = area.contains(between(a, b, (fractions[i - 1] + fractions[i]) / 2));
      if (inside) spans.push([start + fractions[i - 1] * meters, start + fractions[i] * meters]);
    }
  });
  return intervalsOf(spans);
}
