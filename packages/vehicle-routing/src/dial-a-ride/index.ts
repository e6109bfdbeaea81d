import { quote } from '@horae/kernel';
import { solve, type Problem, type Result, type SolveOptions } from '@horae/kernel/problem';
import type * as z from '@horae/kernel/internal/zod';
import { roadParams } from '../route-scheduling/schemas.ts';
import { checkDialARide } from './check.ts';
import { generateDialARide } from './generate.ts';
import { planRides } from './methods.ts';
import {
  instanceSchema,
  schedulerSchema,
  solutionSchema,
  type DialARide,
  type DialARideInstance,
  type DialARideSolution,
} from './schemas.ts';

export type { DialARideInstance, DialARideSolution };

const paramsSchema = roadParams.extend({ scheduler: schedulerSchema.optional() });

export const dialARide: Problem<DialARide, DialARideSolution, z.output<typeof paramsSchema>> = {
  id: 'dial-a-ride',
  title: 'Shared rides in traffic, with a choice of stops',
  sense: 'min',
  instanceSchema,
  solutionSchema,
  paramsSchema,
  methods: {
    strings: (instance, run) => planRides(instance, run, true),
    construction: (instance, run) => planRides(instance, run, false),
  },
  defaultMethod: 'strings',
  adjust: (instance, { profiles = instance.profiles, scheduler = instance.scheduler }) => ({
    ...instance,
    profiles,
    scheduler,
  }),
  check: checkDialARide,
  generate: (size, random, { network }) => generateDialARide(size ?? 100, network, random),
  obstacle({ requests, capacities }) {
    const large = requests.find(({ load }) => capacities.every((capacity) => load > capacity));
    return large && `no vehicle has the ${large.load} seats that request ${quote(large.id)} needs`;
  },
  tabulate: ({ routes }) => [
    ['Route', 'Seats', 'Time', 'Action', 'Request', 'Vertex'],
    ...routes.flatMap(({ capacity, departure, stops }, index) => [
      [String(index + 1), String(capacity), departure.toFixed(2), 'departure', '', ''],
      ...stops.map(({ time, action, request, vertex }) => [
        '',
        '',
        time?.toFixed(2) ?? '',
        action,
        request,
        String(vertex),
      ]),
    ]),
  ],
};

/** Routes that serve all requests in the least total time. */
export function solveDialARide(
  instance: DialARideInstance,
  options?: SolveOptions,
): Promise<Result<DialARideSolution>> {
  return solve(dialARide, instance, options);
}
