import { validate } from '@horae/kernel/io';
import { solve, type Problem, type Result, type SolveOptions } from '@horae/kernel/problem';
import * as z from '@horae/kernel/internal/zod';
import { checkSelectiveTsp } from './check.ts';
import { generateMesh, parseSelectiveTsp } from './instances.ts';
import { solveAllShifts, solveEachShift } from './methods.ts';
import {
  instanceSchema,
  solutionSchema,
  variantSchema,
  visitsSchema,
  type SelectiveTsp,
  type SelectiveTspInstance,
  type SelectiveTspSolution,
} from './schemas.ts';

export type { SelectiveTspInstance, SelectiveTspSolution };

const paramsSchema = z.strictObject({
  variant: variantSchema.optional(),
  visits: visitsSchema.optional(),
  horizon: z.coerce.number().int().min(1).optional(),
  shift: z.coerce.number().int().min(1).optional(),
  serviceRate: z.coerce.number().min(0).optional(),
  waiting: z.stringbool().optional(),
  speed: z.coerce.number().positive().optional(),
  layout: z.enum(['cw', 'ccw', 'peaks']).default('cw'),
});

export const selectiveTsp: Problem<SelectiveTsp, SelectiveTspSolution, z.output<typeof paramsSchema>> = {
  id: 'selective-tsp',
  title: 'Where to be during one shift, when profits change with the hour',
  sense: 'max',
  instanceSchema,
  solutionSchema,
  paramsSchema,
  methods: { 'longest-path': solveAllShifts, shifts: solveEachShift },
  defaultMethod: 'longest-path',
  parse: (text, file, context) => parseSelectiveTsp(text, file, context?.params.speed),
  adjust: (instance, { speed: _speed, layout: _layout, ...rules }) =>
    validate(instanceSchema, { ...instance, ...rules }, '--param'),
  check: checkSelectiveTsp,
  generate: (size, random, { layout, horizon }) => generateMesh(size ?? 15, layout, horizon, random),
  tabulate: ({ visits }) => [
    ['Node', 'Arrival', 'Leave'],
    ...visits.map(({ node, arrival, leave }) => [node, arrival, leave].map(String)),
  ],
};

/** The shift and the route of greatest profit. */
export function solveSelectiveTsp(
  instance: SelectiveTspInstance,
  options?: SolveOptions,
): Promise<Result<SelectiveTspSolution>> {
  return solve(selectiveTsp, instance, options);
}
