import { solve, type Problem, type Result, type SolveOptions } from '@horae/kernel/problem';
import * as z from '@horae/kernel/internal/zod';
import { checkSolution } from './check.ts';
import { generateInstance } from './generate.ts';
import {
  instanceSchema,
  solutionSchema,
  type Downlink,
  type DownlinkInstance,
  type DownlinkSolution,
} from './model.ts';
import { annealOrder, ejectionChains, grasp, tabuSearch } from './order-searches.ts';
import { inTwoPhases } from './orders.ts';
import { search } from './search.ts';

export type { DownlinkInstance, DownlinkSolution };

const paramsSchema = z.strictObject({
  tardinessWeight: z.coerce.number().min(0).max(1).optional(),
  halfPowerAtEnds: z.stringbool().optional(),
});

export const downlink: Problem<Downlink, DownlinkSolution, z.output<typeof paramsSchema>> = {
  id: 'downlink',
  title: 'Downlinks of a satellite with two antennas and two power settings',
  sense: 'max',
  instanceSchema,
  solutionSchema,
  paramsSchema,
  methods: {
    search,
    annealing: inTwoPhases(annealOrder),
    tabu: inTwoPhases(tabuSearch),
    grasp: inTwoPhases(grasp),
    'ejection-chain': inTwoPhases(ejectionChains),
    construction: inTwoPhases(async () => {}),
  },
  defaultMethod: 'search',
  adjust: (instance, params) => ({ ...instance, ...params }),
  check: checkSolution,
  generate: (size, random) => generateInstance(size ?? 280, random),
  tabulate: ({ downlinks, unplanned = [] }) => [
    ['Start', 'Request', 'Antenna'],
    ...downlinks.map(({ start, request, antenna = '-' }) => [String(start), String(request), antenna]),
    ...unplanned.map(({ request, reason }) => ['-', String(request), `none: ${reason}`]),
  ],
};

/** The downlinks of the greatest value, the urgent ones first. */
export function solveDownlink(instance: DownlinkInstance, options?: SolveOptions): Promise<Result<DownlinkSolution>> {
  return solve(downlink, instance, options);
}
