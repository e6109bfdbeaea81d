import { solve, type Method, type Problem, type Result, type SolveOptions } from '@horae/kernel/problem';
import type * as z from '@horae/kernel/internal/zod';
import { SCHEDULERS } from './blocks.ts';
import { checkRouteScheduling } from './check.ts';
import { generateRouteScheduling } from './generate.ts';
import { scheduleRoute } from './schedule.ts';
import {
  instanceSchema,
  roadParams,
  solutionSchema,
  type RouteScheduling,
  type RouteSchedulingInstance,
  type RouteSchedulingSolution,
} from './schemas.ts';

export type { RouteSchedulingInstance, RouteSchedulingSolution };

export const routeScheduling: Problem<RouteScheduling, RouteSchedulingSolution, z.output<typeof roadParams>> = {
  id: 'route-scheduling',
  title: 'The departure and the stops of one route in traffic',
  sense: 'min',
  instanceSchema,
  solutionSchema,
  paramsSchema: roadParams,
  methods: Object.fromEntries(
    (['rows', ...SCHEDULERS] as const).map((name): [string, Method<RouteScheduling, RouteSchedulingSolution>] => [
      name,
      (instance, run) => scheduleRoute(instance, run, name),
    ]),
  ),
  defaultMethod: 'rows',
  adjust: (instance, { profiles = instance.profiles }) => ({ ...instance, profiles }),
  check: checkRouteScheduling,
  generate: (size, random, { network }) => generateRouteScheduling(size ?? 24, network, random),
  tabulate: ({ departure, stops }) => [
    ['Cluster', 'Vertex', 'Time'],
    ['depot', '', departure.toFixed(2)],
    ...stops.map(({ vertex, time }, k) => [String(k), String(vertex), time?.toFixed(2) ?? '']),
  ],
};

/** The departure, and the stop in each cluster, with which a route in a given order is shortest. */
export function solveRouteScheduling(
  instance: RouteSchedulingInstance,
  options?: SolveOptions,
): Promise<Result<RouteSchedulingSolution>> {
  return solve(routeScheduling, instance, options);
}
