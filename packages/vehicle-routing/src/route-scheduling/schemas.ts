import { refuser } from '@horae/kernel/internal/problem';
import * as z from '@horae/kernel/internal/zod';

const MAX_VERTICES = 20_000;
const MAX_ARCS = 100_000;
const MAX_CLUSTER_STOPS = 10;
/** Vertices that are stops. There is a travel time function for each pair. */
const MAX_PLACES = 1500;

const time = z.number().min(0).max(1e6);
const vertex = z.number().int().min(0);

const stopSchema = z
  .strictObject({ vertex, opens: time, closes: time })
  .refine(({ opens, closes }) => opens <= closes, 'the window closes before it opens');

export const clusterSchema = z
  .array(stopSchema)
  .min(1)
  .max(MAX_CLUSTER_STOPS)
  .refine((stops) => new Set(stops.map((stop) => stop.vertex)).size === stops.length, 'a vertex is listed twice');

const arcSchema = z
  .strictObject({
    from: vertex,
    to: vertex,
    length: z.number().min(0).max(1e9),
    /** The times at which one speed gives way to the next. */
    changes: z.array(time).max(1000).default([]),
    speeds: z.array(z.number().min(1e-6).max(1e9)),
  })
  .refine(({ changes, speeds }) => speeds.length === changes.length + 1, 'expected one speed more than changes')
  .refine(({ changes }) => changes.every((at, i) => i === 0 || at > changes[i - 1]), 'the changes must rise');

const profileOrder = z.enum(['heap', 'queue']);

export const roadParams = z.strictObject({
  profiles: profileOrder.optional(),
  network: z.enum(['sparse', 'dense']).default('sparse'),
});

/** What one route and a fleet have in common. */
export const roadFields = {
  horizon: time.positive(),
  vertices: z.number().int().min(1).max(MAX_VERTICES),
  arcs: z.array(arcSchema).max(MAX_ARCS),
  /** Its window is that of the departure. */
  depot: stopSchema,
  profiles: profileOrder.default('heap'),
};

export type Stop = z.output<typeof stopSchema>;
export type Roads = z.output<z.ZodObject<typeof roadFields>>;
type Path = (string | number)[];

/** Refuses vertices and windows that lie outside the network or the horizon, and too many places. */
export function checkPlaces(roads: Roads, clusters: [Path, Stop[]][], context: z.RefinementCtx): void {
  const { vertices, horizon, arcs, depot } = roads;
  const refuse = refuser(context);
  const unknown = `the vertices are 0 to ${vertices - 1}`;
  const arc = arcs.findIndex(({ from, to }) => Math.max(from, to) >= vertices);
  if (arc >= 0) refuse(unknown, 'arcs', arc);
  const places = new Set<number>();
  for (const [path, stops] of [[['depot'], [depot]] as [Path, Stop[]], ...clusters]) {
    for (const stop of stops) {
      places.add(stop.vertex);
      if (stop.vertex >= vertices) return refuse(unknown, ...path);
      if (stop.closes > horizon) return refuse(`a window closes at ${stop.closes}, after the horizon`, ...path);
    }
  }
  if (places.size > MAX_PLACES) refuse(`${places.size} vertices are stops, more than the limit of ${MAX_PLACES}`);
}

export const instanceSchema = z
  .strictObject({
    format: z.literal('horae-route-scheduling/1').default('horae-route-scheduling/1'),
    name: z.string().max(500).optional(),
    ...roadFields,
    /** In the order in which they are served. */
    clusters: z.array(clusterSchema).min(1).max(500),
  })
  .superRefine((instance, context) =>
    checkPlaces(
      instance,
      instance.clusters.map((stops, i) => [['clusters', i], stops]),
      context,
    ),
  );

/** `time`, that of the service, is for the reader; the checker works it out anew. */
export const visitFields = { vertex: z.number().int(), time: z.number().optional() };

export const solutionSchema = z.object({ departure: z.number(), stops: z.array(z.object(visitFields)) });

export type RouteScheduling = z.output<typeof instanceSchema>;
export type RouteSchedulingInstance = z.input<typeof instanceSchema>;
export type RouteSchedulingSolution = z.output<typeof solutionSchema>;
