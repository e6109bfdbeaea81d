import { InputError } from '@horae/kernel';
import { looksLikeJson, parseJson, validate } from '@horae/kernel/internal/io';
import * as z from '@horae/kernel/internal/zod';
import { isSquare } from '../deliveries/schemas.ts';
import { tdvrptwSchema, type Tdvrptw } from './model.ts';

const span = z.tuple([z.number(), z.number()]);
const matrix = z.array(z.array(z.number()));

const dabiaSchema = z.object({
  instance_name: z.string().optional(),
  capacity: z.number(),
  vehicle_count: z.number().optional(),
  start_depot: z.literal(0, 'the first vertex must be the depot'),
  end_depot: z.int().min(1),
  horizon: span,
  speed_zones: z.array(span).min(1),
  cluster_speeds: matrix,
  clusters: matrix,
  distances: matrix,
  digraph: z.object({ arcs: matrix }).optional(),
  demands: z.array(z.number()),
  service_times: z.array(z.number()),
  time_windows: z.array(span),
});

export function isDabia(json: unknown): boolean {
  return typeof json === 'object' && json !== null && ('speed_zones' in json || 'cluster_speeds' in json);
}

/** Reads an instance of Dabia et al. (2013), in the JSON of Lera-Romero et al. (2020). Its two depots become one place. */
export function parseDabia(text: string, file: string): Tdvrptw {
  if (!looksLikeJson(text))
    throw new InputError("expected JSON, ours or that of the Dabia instances; Solomon and VRPLIB files are vrptw's", {
      file,
    });
  const given = validate(dabiaSchema, parseJson(text, file), file);
  const { end_depot: end, horizon, speed_zones: zones, time_windows: windows, digraph } = given;
  const refuse = (place: string, reason: string): never => {
    throw new InputError(reason, { file, place });
  };
  for (const field of ['demands', 'service_times', 'time_windows'] as const)
    if (given[field].length !== end + 1) refuse(field, `expected ${end + 1} values, one for each vertex`);
  for (const [field, rows] of Object.entries({
    distances: given.distances,
    clusters: given.clusters,
    digraph: digraph?.arcs,
  }))
    if (rows && !isSquare(rows, end + 1)) refuse(field, `expected ${end + 1} rows of ${end + 1}`);
  if (zones.some(([from], z) => z > 0 && from !== zones[z - 1][1]))
    refuse('speed_zones', 'each must begin where the last one ends');

  const vertices = Array.from({ length: end }, (_, vertex) => vertex);
  const arcs = <T>(valueOf: (from: number, to: number) => T): T[][] =>
    vertices.map((from) => vertices.map((to) => valueOf(from, to || end)));
  const depot = { opens: Math.max(horizon[0], windows[0][0]), closes: Math.min(horizon[1], windows[end][1]) };
  const customers = vertices.slice(1).map((v) => ({
    demand: given.demands[v],
    opens: windows[v][0],
    closes: windows[v][1],
    service: given.service_times[v],
  }));
  const instance = {
    name: given.instance_name,
    capacity: given.capacity,
    vehicles: given.vehicle_count,
    places: [depot, ...customers],
    changes: zones.slice(1).map(([from]) => from),
    speeds: given.cluster_speeds,
    distances: arcs((from, to) => (digraph?.arcs[from][to] === 0 ? null : given.distances[from][to])),
    profiles: arcs((from, to) => (digraph?.arcs[from][to] === 0 ? 0 : given.clusters[from][to])),
  };
  return validate(tdvrptwSchema, instance, file);
}
