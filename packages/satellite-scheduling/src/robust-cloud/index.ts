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
import { budgetSchema, instanceSchema, type RobustCloud, type RobustCloudInstance } from './model.ts';
import { search } from './search.ts';
import { CloudValuation } from './valuation.ts';

export type { RobustCloudInstance };
export type RobustCloudSolution = MissionSolution;

const paramsSchema = z.strictObject({
  ...fleetParams,
  /** Replaces that of every target. */
  budget: z.coerce.number().pipe(budgetSchema).optional(),
  cloudChance: z.coerce.number().min(0).max(1).optional(),
  // These two are the generator's.
  hours: z.coerce.number().min(1).max(720).default(72),
  seconds: z.coerce.number().pipe(secondsSchema).default(5),
});

export const robustCloud: Problem<RobustCloud, RobustCloudSolution, z.output<typeof paramsSchema>> = {
  id: 'robust-cloud',
  title: 'Imaging that still pays when a budget of missions for each target is clouded',
  sense: 'max',
  instanceSchema,
  solutionSchema,
  paramsSchema,
  methods: {
    search: (instance, run) => search(new CloudValuation(instance), run),
    cgh: (instance, run) => columnHeuristic(new CloudValuation(instance), run),
    diving: (instance, run) => diving(new CloudValuation(instance), run),
    mip: (instance, run) => compact(new CloudValuation(instance), run),
  },
  defaultMethod: 'search',
  adjust: (instance, params) => ({
    ...adjusted(instance, params),
    cloudChance: params.cloudChance ?? instance.cloudChance,
    targets: instance.targets.map((target) => ({ ...target, budget: params.budget ?? target.budget })),
  }),
  check: checkSolution,
  generate: (size, random, params) => generate(size ?? 200, random, params),
  tabulate,
};

/** The missions whose profit is greatest in the worst weather that the targets' budgets allow. */
export function solveRobustCloud(
  instance: RobustCloudInstance,
  options?: SolveOptions,
): Promise<Result<RobustCloudSolution>> {
  return solve(robustCloud, instance, options);
}
