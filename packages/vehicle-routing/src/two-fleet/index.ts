import { solve, type Problem, type Result, type SolveOptions } from '@horae/kernel/problem';
import type * as z from '@horae/kernel/internal/zod';
import { checkTwoFleet } from './check.ts';
import { generateTwoFleet, paramsSchema } from './generate.ts';
import { methodNamed } from './method.ts';
import {
  solutionSchema,
  twoFleetSchema,
  type TwoFleet,
  type TwoFleetInstance,
  type TwoFleetSolution,
} from './model.ts';

export type { TwoFleetInstance, TwoFleetSolution };

function obstacle({ customers, capacity, horizon, transferPoints }: TwoFleet): string | undefined {
  for (const [i, { demand, by, opens, service }] of customers.entries()) {
    if (demand > capacity) return `customer ${i + 1} wants ${demand}, and a van carries ${capacity}`;
    if (opens + service > horizon + 1e-6) return `customer ${i + 1} cannot be served within the horizon`;
    if (by === 'bike' && transferPoints.length === 0)
      return `customer ${i + 1} is for a bike, and there is no transfer point`;
  }
  return undefined;
}

export const twoFleet: Problem<TwoFleet, TwoFleetSolution, z.output<typeof paramsSchema>> = {
  id: 'two-fleet',
  title: 'Vans and bikes that meet at transfer points, on a road network in traffic',
  sense: 'min',
  instanceSchema: twoFleetSchema,
  solutionSchema,
  paramsSchema,
  methods: { strings: methodNamed('strings'), sisr: methodNamed('sisr'), greedy: methodNamed('greedy') },
  defaultMethod: 'strings',
  adjust: (instance) => instance,
  check: checkTwoFleet,
  generate: (size, random, params) => generateTwoFleet(size ?? 100, random, params),
  obstacle,
  tabulate: ({ vans, bikes }) => [
    ['Vehicle', 'Departure', 'Customers, and [transfer point: loads]'],
    ...vans.map(({ departure, visits }, v) => [
      `van ${v + 1}`,
      departure.toFixed(2),
      visits
        .map((visit) =>
          'customer' in visit ? visit.customer : `[${visit.transferPoint}: ${visit.handsOver.join(' ')}]`,
        )
        .join(' '),
    ]),
    ...bikes.map(({ departure, customers }, b) => [`bike ${b + 1}`, departure.toFixed(2), customers.join(' ')]),
  ],
};

/** Routes of least total duration for vans, and for the bikes that they hand loads to. */
export function solveTwoFleet(instance: TwoFleetInstance, options?: SolveOptions): Promise<Result<TwoFleetSolution>> {
  return solve(twoFleet, instance, options);
}
