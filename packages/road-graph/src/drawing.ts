// A map as lines and outlines, for those who show a plan without map tiles.
import type { LatLon } from '@horae/kernel/io';
import { timeZoneAt } from './driving/open-roads.ts';
import { shapeOf, type Stretch } from './map/geometry.ts';
import { tagsOfSegment, type RoadMap, type Roads } from './map/road-map.ts';
import { UNITS_PER_DEGREE } from './osm/elements.ts';
import { roadClassOf } from './rules/tags.ts';
import { vehicleOf, type VehicleOptions } from './rules/vehicle.ts';
import { Flow } from './traffic/flow.ts';
import type { Traffic } from './traffic/rules.ts';

export type Position = [lon: number, lat: number];

/** Roads that are drawn alike. `rank` runs from 0 for motorways to 4 for service roads and tracks. */
interface RankedLines {
  readonly rank: number;
  readonly lines: Position[][];
}

export interface MapDrawing {
  readonly bounds: [west: number, south: number, east: number, north: number];
  readonly roads: readonly (RankedLines & { readonly name: string })[];
  /** False if the least important roads of a large map are left out. */
  readonly isWhole: boolean;
  readonly parking: readonly {
    readonly name: string | null;
    readonly capacity: number | null;
    readonly at: Position;
  }[];
  /** The outlines by which the import chose each road's law, and a point amid the country's roads. */
  readonly countries: readonly {
    readonly code: string;
    readonly name: string;
    readonly at: Position;
    readonly polygons: Position[][][];
  }[];
}

export interface TrafficDrawing {
  readonly timeZone: string;
  /** When each step but the last ends, in seconds from the start. */
  readonly changes: readonly number[];
  /** For each step, the percentage of free speed in the slower direction. */
  readonly roads: readonly (RankedLines & { readonly percents: readonly number[] })[];
}

const MAX_SEGMENTS = 60_000;
const RANKS = [/^(motorway|trunk)/, /^primary/, /^(secondary|tertiary)/, /^(unclassified|residential|living)/, /^/];

const positionOf = ({ lat, lon }: LatLon): Position => [Math.round(1e5 * lon) / 1e5, Math.round(1e5 * lat) / 1e5];

/** Stretches that follow each other become one line. */
export function linesOf(roads: Roads, stretches: readonly Stretch[]): Position[][] {
  const lines: Position[][] = [];
  for (const stretch of stretches) {
    const shape = shapeOf(roads, stretch).map(positionOf);
    const end = lines.at(-1)?.at(-1);
    if (end?.[0] === shape[0][0] && end[1] === shape[0][1]) lines.at(-1)!.push(...shape.slice(1));
    else lines.push(shape);
  }
  return lines;
}

/** The most important roads, by rank and by the key of their segments. */
function layersOf(map: Roads, keyOf: (segment: number) => string): (RankedLines & { segment: number })[] {
  const rankOfTags: number[] = [];
  const byRank = RANKS.map((): number[] => []);
  map.segmentWay.forEach((way, segment) => {
    const rank = (rankOfTags[map.wayTagSet[way]] ??= RANKS.findIndex((pattern) =>
      pattern.test(roadClassOf(tagsOfSegment(map, segment))),
    ));
    if (byRank[rank].length <= MAX_SEGMENTS) byRank[rank].push(segment);
  });
  let room = MAX_SEGMENTS;
  return byRank.flatMap((segments, rank) => {
    const isFirst = room === MAX_SEGMENTS;
    if ((room -= segments.length) < 0 && !isFirst) return [];
    const groups = new Map<string, Stretch[]>();
    for (const segment of segments) {
      const [key, stretch] = [keyOf(segment), { segment, fromMeters: 0, toMeters: map.segmentMeters[segment] }];
      if (groups.get(key)?.push(stretch) === undefined) groups.set(key, [stretch]);
    }
    return Array.from(groups.values(), (own) => ({ rank, segment: own[0].segment, lines: linesOf(map, own) }));
  });
}

async function countriesOf(map: RoadMap): Promise<MapDrawing['countries']> {
  const { aggregateFeature } = await import('@rapideditor/country-coder');
  const sums = new Map<string | null, { lon: number; lat: number; count: number }>(
    map.zones.map(({ country }) => [country, { lon: 0, lat: 0, count: 0 }]),
  );
  map.segmentZone.forEach((zone, segment) => {
    const sum = sums.get(map.zones[zone].country)!;
    sum.lat += map.points[2 * map.firstPoint[segment]] / UNITS_PER_DEGREE;
    sum.lon += map.points[2 * map.firstPoint[segment] + 1] / UNITS_PER_DEGREE;
    sum.count++;
  });
  return [...sums].flatMap(([code, { lon, lat, count }]) => {
    const outline = code !== null && count > 0 && aggregateFeature(code);
    if (!outline || outline.geometry.type !== 'MultiPolygon') return [];
    const polygons = outline.geometry.coordinates as Position[][][];
    return { code, name: outline.properties.nameEn, at: positionOf({ lon: lon / count, lat: lat / count }), polygons };
  });
}

/** The roads, parking places and countries of a map. Of a large one, only the more important roads. */
export async function drawMap(map: RoadMap): Promise<MapDrawing> {
  const { minX, minY, maxX, maxY } = map.index;
  const nameOf = (segment: number): string =>
    map.texts[map.wayName[map.segmentWay[segment]] || map.wayRef[map.segmentWay[segment]]];
  return {
    bounds: [minX, minY, maxX, maxY].map((value) => value / UNITS_PER_DEGREE) as MapDrawing['bounds'],
    roads: layersOf(map, nameOf).map(({ segment, ...layer }) => ({ ...layer, name: nameOf(segment) })),
    isWhole: map.segmentWay.length <= MAX_SEGMENTS,
    parking: map.parking.map(({ name, capacity, position }) => ({ name, capacity, at: positionOf(position) })),
    countries: await countriesOf(map),
  };
}

/** The speeds on the roads of `drawMap` through a period, which follows the clock at `home`. */
export function drawTraffic(
  map: RoadMap,
  traffic: Traffic,
  { start, seconds, home, vehicle }: { start: Date; seconds: number; home: LatLon; vehicle?: VehicleOptions },
): TrafficDrawing {
  const timeZone = timeZoneAt(map, home, 100_000);
  const flow = new Flow(map, vehicleOf(vehicle), traffic, { start: start.getTime(), seconds, timeZone });
  const profilesOf = (segment: number): number[] => [flow.profileOf[2 * segment], flow.profileOf[2 * segment + 1]];
  const roads = layersOf(map, (segment) => profilesOf(segment).join()).map(({ segment, ...layer }) => ({
    ...layer,
    percents: flow.bandOfStep.map((band) =>
      Math.round(100 / Math.max(...profilesOf(segment).map((profile) => flow.slowness[profile][band]))),
    ),
  }));
  return { timeZone, changes: flow.changes, roads };
}
