// A stored route has only its line, and times to the second. They are turned back into arcs and ticks for the checker.
import { pairsOf } from '@horae/kernel/internal';
import type { LatLon } from '@horae/kernel/io';
import { positionOf, shapeOf, TICKS_PER_SECOND, type Trip } from '@horae/road-graph/internal';
import * as z from '@horae/kernel/internal/zod';
import { TICK_MS } from '../bans/trip-bans.ts';
import { judge } from '../search/check.ts';
import type { BanGraph, Query, Route } from '../search/model.ts';
import type { Scene } from './describe.ts';

const instant = z.iso.datetime({ offset: true }).transform(Date.parse);
const wait = z.object({
  kind: z.enum(['origin', 'parking', 'roadside']),
  lat: z.number(),
  lon: z.number(),
  start: instant,
  end: instant,
  countsAs: z.enum(['break', 'rest']).nullable(),
});
const route = z.object({
  departure: instant,
  arrival: instant,
  cost: z.number(),
  precarious: z.boolean(),
  originWait: wait.nullable(),
  stops: z.array(wait).max(1000),
  sections: z.array(z.object({ ways: z.array(z.number()) })),
  geometry: z.object({ coordinates: z.array(z.tuple([z.number(), z.number()])).min(2) }),
});

/** What the check reads of a plan. */
export const STORED_PLAN = z.object({ format: z.literal('horae-route/1'), routes: z.array(route) });
export type StoredRoute = z.output<typeof route>;

/** Some centimetres. */
const SAME_DEGREES = 3e-7;

interface Place {
  readonly vertex: number;
  /** The last point of the line that is behind it. */
  readonly point: number;
  readonly arc: number;
  readonly before?: Place;
}

function isSame(a: LatLon | undefined, b: LatLon): boolean {
  return a !== undefined && Math.abs(a.lat - b.lat) <= SAME_DEGREES && Math.abs(a.lon - b.lon) <= SAME_DEGREES;
}

function isBetween(point: LatLon, a: LatLon, b: LatLon): boolean {
  const [dLat, dLon] = [b.lat - a.lat, b.lon - a.lon];
  const along = ((point.lat - a.lat) * dLat + (point.lon - a.lon) * dLon) / (dLat ** 2 + dLon ** 2);
  const share = Math.min(1, Math.max(0, along || 0));
  return isSame(point, { lat: a.lat + share * dLat, lon: a.lon + share * dLon });
}

/** The legal path along the route's line and ways, or else the last position that any follows it to. */
function pathOf({ network: { map } }: Scene, trip: Trip, graph: BanGraph, stored: StoredRoute): Place[] | LatLon {
  const line = stored.geometry.coordinates.map(([lon, lat]) => ({ lat, lon }));
  const ways = new Set(stored.sections.flatMap((section) => section.ways));
  // Stops and the edges of closures cut roads, so either the line or a road may have a point that the other lacks.
  const pass = (point: number, next: LatLon, i: number, shape: readonly LatLon[]): number => {
    if (point < 0) return point;
    while (point + 1 < line.length && isBetween(line[point + 1], shape[i - 1] ?? next, next))
      if (isSame(line[++point], next)) break;
    return isBetween(next, line[point], line[point + 1] ?? line[point]) ? point : -1;
  };
  const reached = new Map<string, Place>([['', { vertex: trip.source, point: 0, arc: -1 }]]);
  let furthest = 0;
  for (const place of reached.values()) {
    const { vertex, point } = place;
    furthest = Math.max(furthest, point);
    if (vertex === trip.target && line.slice(point).every((rest) => isSame(rest, line[point]))) {
      const path = [place];
      for (let { before } = place; before; { before } = before) path.push(before);
      return path.toReversed();
    }
    for (let arc = graph.firstOut[vertex]; arc < graph.endOut[vertex]; arc++) {
      const stretch = trip.stretchOf(vertex, arc);
      const moves = graph.weight[arc] > 0;
      if (moves && !ways.has(map.wayId[map.segmentWay[stretch.segment]])) continue;
      const next = { vertex: graph.head[arc], point: moves ? shapeOf(map, stretch).reduce(pass, point) : point };
      const key = `${next.vertex} ${next.point}`;
      if (next.point >= 0 && !reached.has(key)) reached.set(key, { ...next, arc, before: place });
    }
  }
  return line[furthest];
}

/** A route with the path that it takes, under the rules of its trip. */
interface Replay {
  readonly scene: Scene;
  readonly trip: Trip;
  readonly graph: BanGraph;
  readonly query: Query;
  readonly stored: StoredRoute;
  readonly path: readonly Place[];
  /** In ticks, for the rounding of all its times together. */
  readonly slack: number;
}

/**
 * Drives the path as early as the rounding of its times allows, standing wherever a ban holds. Before a pause on the road it
 * leaves `delay` ticks later: a tenth of a second can decide whether the ban catches the truck.
 */
function timed(
  { scene, trip, graph, query, stored, path, slack }: Replay,
  delay: number,
): Omit<Route, 'cost' | 'precarious'> {
  const tickOf = (time: number): number => (time - scene.bans.start) / TICK_MS - TICKS_PER_SECOND / 2;
  const pauses = { break: query.hours?.breakLasts ?? 0, rest: query.hours?.restLasts ?? 0 };
  const pauseOf = (stop: StoredRoute['originWait']): number => (stop?.countsAs ? pauses[stop.countsAs] : 0);
  const stops = [...stored.stops];
  const leaving = (time: number): number =>
    tickOf(time) + (stops[0]?.kind === 'roadside' && stops[0].countsAs ? delay : 0);
  const arcs = path.slice(1).map(({ arc }) => arc);
  const [arrivals, departures]: number[][] = [[0], []];
  arcs.forEach((arc, i) => {
    const { vertex } = path[i];
    let time = i === 0 ? Math.max(pauseOf(stored.originWait), leaving(stored.departure)) : arrivals[i];
    // A stand in the middle of the last arc is behind it.
    while (stops.length > 0 && tickOf(stops[0].end) <= time && stops[0].kind === 'roadside') stops.shift();
    const [stop] = stops;
    // A pause on the road counts only while a ban holds the truck, which is on an arc.
    const mayBeHere = stop?.kind === 'parking' ? graph.rating[vertex] > 0 : stop?.countsAs === null;
    if (mayBeHere && tickOf(stop.start) - slack <= time) {
      const { segment, fromMeters } = trip.stretchOf(vertex, arc);
      if (isSame(stop, positionOf(scene.network.map, { segment, meters: fromMeters }))) {
        stops.shift();
        time = Math.max(leaving(stop.end), time + pauseOf(stop));
      }
    }
    let end = time + graph.weight[arc];
    for (const [closes, opens] of graph.weight[arc] > 0 ? pairsOf(query.bansOf(graph.banSet[arc])) : [])
      if (closes < end && opens > time) end += opens - Math.max(closes, time);
    departures.push(time);
    arrivals.push(end);
  });
  return { vertices: path.map(({ vertex }) => vertex), arcs, arrivals, departures: [...departures, arrivals.at(-1)!] };
}

function violationsAt(replay: Replay, delay: number): string[] {
  const { scene, graph, query, stored, slack } = replay;
  const driven = timed(replay, delay);
  const { violations, cost, standing } = judge(graph, query, driven);
  const late = driven.arrivals.at(-1)! - (stored.arrival - scene.bans.start) / TICK_MS;
  if (late > slack)
    violations.push(
      `ban: with the driving and the bans on its way, it arrives ${late / TICKS_PER_SECOND} s later than it says`,
    );
  else if (late < -slack) violations.push(`arrival: it arrives ${-late / TICKS_PER_SECOND} s earlier than it says`);
  if (Math.abs(cost - TICKS_PER_SECOND * stored.cost) > 2 * slack * query.costs.driving)
    violations.push(`cost: it is ${cost / TICKS_PER_SECOND}, not ${stored.cost}`);
  if (standing > slack && (query.parkingOnly || !stored.precarious))
    violations.push(`parking: it waits ${standing / TICKS_PER_SECOND} s outside parking`);
  return violations;
}

/** Every rule that a stored route breaks. The trip must be joined. */
export function violationsOfStored(
  scene: Scene,
  trip: Trip,
  graph: BanGraph,
  query: Query,
  stored: StoredRoute,
): string[] {
  const path = pathOf(scene, trip, graph, stored);
  if (!Array.isArray(path))
    return [`path: no legal way to the destination follows its line beyond ${path.lat},${path.lon}`];
  if (stored.departure < scene.bans.start)
    return [`start: it leaves ${(scene.bans.start - stored.departure) / 1000} s before the earliest departure`];
  const replay = { scene, trip, graph, query, stored, path, slack: TICKS_PER_SECOND * (stored.stops.length + 1) };
  for (let delay = 0; delay < TICKS_PER_SECOND; delay++) if (violationsAt(replay, delay).length === 0) return [];
  return violationsAt(replay, 0);
}
