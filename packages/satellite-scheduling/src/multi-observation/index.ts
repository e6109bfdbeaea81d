import { solve, type Problem, type Result, type SolveOptions } from '@horae/kernel/problem';
import * as z from '@horae/kernel/internal/zod';
import { columnHeuristic, diving } from '../constellation/missions/column-methods.ts';
import { compact } from '../constellation/missions/compact.ts';
import {
  adjusted,
  fleetParams,
  secondsSchema,
  solutionSchema,
  tabulate,
  type MissionSolution,
} from '../constellation/missions/model.ts';
import { checkSolution } from './check.ts';
import { generate } from './generate.ts';
import { instanceSchema, type MultiObservation, type MultiObservationInstance } from './model.ts';
import { search } from './search.ts';
import { TableValuation } from './valuation.ts';

export type { MultiObservationInstance };
export type MultiObservationSolution = MissionSolution;

const paramsSchema = z.strictObject({
  ...fleetParams,
  // The others are the generator's.
  variant: z.enum(['agile', 'conventional']).default('agile'),
  hours: z.coerce.number().min(1).max(720).default(24),
  stepSeconds: z.coerce.number().min(0.1).max(3600).default(2),
  seconds: z.coerce.number().pipe(secondsSchema).default(5),
});

export const multiObservation: Problem<MultiObservation, MultiObservationSolution, z.output<typeof paramsSchema>> = {
  id: 'multi-observation',
  title: 'Agile satellites whose targets pay by the number of their observations',
  sense: 'max',
  instanceSchema,
  solutionSchema,
  paramsSchema,
  methods: {
    search: (instance, run) => search(new TableValuation(instance), run),
    'cg-lab': (instance, run) => columnHeuristic(new TableValuation(instance), run),
    diving: (instance, run) => diving(new TableValuation(instance), run),
    mip: (instance, run) => compact(new TableValuation(instance), run),
  },
  defaultMethod: 'search',
  adjust: adjusted,
  check: checkSolution,
  generate: (size, random, params) => generate(size ?? 200, random, params),
  tabulate,
};

/** The missions whose counts earn most by the targets' tables, within each orbit's memory and energy. */
export function solveMultiObservation(
  instance: MultiObservationInstance,
  options?: SolveOptions,
): Promise<Result<MultiObservationSolution>> {
  return solve(multiObservation, instance, options);
}
