import { lowerBound } from '@horae/kernel/internal';
import type { LatLon } from '@horae/kernel/io';
import { shapeOf } from '../map/geometry.ts';
import type { Roads } from '../map/road-map.ts';

/**
 * A drive along one segment, in terms that outlast an import: the OSM way, which of its segments from 0, the fractions of
 * that segment at which the drive starts and ends, and the time at its end in seconds from the start of the plan.
 */
export type PathStep = readonly [way: number, part: number, from: number, to: number, end: number];

const wayNumbers = new WeakMap<Roads, Map<number, number>>();

/** The segment of a step; undefined if the map lacks it. */
export function segmentOf(roads: Roads, [id, part]: readonly number[]): number | undefined {
  if (!wayNumbers.has(roads)) wayNumbers.set(roads, new Map(Array.from(roads.wayId, (wayId, way) => [wayId, way])));
  const way = wayNumbers.get(roads)!.get(id);
  const segment = way === undefined ? -1 : lowerBound(roads.segmentWay, way) + part;
  return segment >= 0 && roads.segmentWay[segment] === way ? segment : undefined;
}

/** The step that drives a link between two of its shares. */
export function stepOf(roads: Roads, link: number, from: number, to: number, end: number): PathStep {
  const way = roads.segmentWay[link >> 1];
  const fraction = (share: number): number => Math.round(10_000 * (link & 1 ? 1 - share : share)) / 10_000;
  return [
    roads.wayId[way],
    (link >> 1) - lowerBound(roads.segmentWay, way),
    fraction(from),
    fraction(to),
    Math.round(100 * end) / 100,
  ];
}

export function metersOf(roads: Roads, path: readonly PathStep[]): number {
  return path.reduce(
    (sum, step) => sum + Math.abs(step[3] - step[2]) * roads.segmentMeters[segmentOf(roads, step)!],
    0,
  );
}

/** A GeoJSON line, and for each of its points the time in seconds from the start of the plan. */
export interface TimedLine {
  readonly coordinates: [lon: number, lat: number][];
  readonly seconds: number[];
}

/** Adds a path that begins at `departure` to a line. A wait before it shows as one point twice. */
export function extendLine(line: TimedLine, roads: Roads, path: readonly PathStep[], departure: number): void {
  const add = ({ lat, lon }: LatLon, time: number): void => {
    line.coordinates.push([Number(lon.toFixed(6)), Number(lat.toFixed(6))]);
    line.seconds.push(Math.round(time));
  };
  path.forEach((step, i) => {
    const segment = segmentOf(roads, step)!;
    const meters = roads.segmentMeters[segment];
    const shape = shapeOf(roads, { segment, fromMeters: step[2] * meters, toMeters: step[3] * meters });
    const start = i === 0 ? departure : path[i - 1][4];
    if (line.seconds.at(-1) !== Math.round(start)) add(shape[0], start);
    for (let p = 1; p < shape.length; p++) add(shape[p], start + ((step[4] - start) * p) / (shape.length - 1));
  });
}
