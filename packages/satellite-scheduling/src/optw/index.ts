import { solve, type Problem, type Result, type SolveOptions } from '@horae/kernel/problem';
import * as z from '@horae/kernel/internal/zod';
import { methodsFor } from '../orienteering/methods.ts';
import { labellingParams, withLabelling } from '../orienteering/settings.ts';
import { checkOptw } from './check.ts';
import { parseOptw } from './formats.ts';
import { generateOptw } from './generate.ts';
import { modelOf } from './network.ts';
import { instanceSchema, solutionSchema, type Optw, type OptwInstance, type OptwSolution } from './model.ts';

export type { OptwInstance, OptwSolution };

const paramsSchema = labellingParams.extend({ decimals: z.coerce.number().int().min(0).max(4).optional() });

export const optw: Problem<Optw, OptwSolution, z.output<typeof paramsSchema>> = {
  id: 'optw',
  title: 'Orienteering with time windows',
  sense: 'max',
  instanceSchema,
  solutionSchema,
  paramsSchema,
  methods: methodsFor(modelOf),
  defaultMethod: 'adp-dssr',
  parse: parseOptw,
  adjust: (instance, params) => withLabelling({ ...instance, decimals: params.decimals ?? instance.decimals }, params),
  check: checkOptw,
  generate: (size, random) => generateOptw(size ?? 100, random),
  tabulate: ({ visits }) => [
    ['Customer', 'Start'],
    ...visits.map(({ customer, start = '' }) => [String(customer), String(start)]),
  ],
};

/** The route of greatest profit that keeps its customers' windows and is back in time. */
export function solveOptw(instance: OptwInstance, options?: SolveOptions): Promise<Result<OptwSolution>> {
  return solve(optw, instance, options);
}
