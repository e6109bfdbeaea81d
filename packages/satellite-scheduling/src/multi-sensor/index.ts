import { solve, type Problem, type Result, type SolveOptions } from '@horae/kernel/problem';
import * as z from '@horae/kernel/internal/zod';
import { gapParam } from '../schemas.ts';
import { checkSolution } from './check.ts';
import { readIaeossp } from './formats.ts';
import { baseModel, improvedModel } from './formulations.ts';
import { generate } from './generate.ts';
import { mip } from './mip.ts';
import { instanceSchema, objectiveSchema, solutionSchema } from './model.ts';
import type { MultiSensor, MultiSensorInstance, MultiSensorSolution } from './model.ts';
import { search } from './search.ts';

export { conflictIndicators, type ConflictIndicators } from './indicators.ts';
export type { MultiSensorInstance, MultiSensorSolution };

const paramsSchema = z.strictObject({
  objective: objectiveSchema.optional(),
  gap: gapParam,
  // The others are the generator's.
  layout: z.enum(['uniform', 'clustered', 'mixed']).default('uniform'),
  sensors: z.coerce.number().int().min(1).max(6).default(6),
  hours: z.coerce.number().min(1).max(720).default(24),
});

export const multiSensor: Problem<MultiSensor, MultiSensorSolution, z.output<typeof paramsSchema>> = {
  id: 'multi-sensor',
  title: 'Point targets on several sensors with constant setups',
  sense: 'max',
  instanceSchema,
  solutionSchema,
  paramsSchema,
  methods: { search, mip: mip(improvedModel), 'base-mip': mip(baseModel) },
  defaultMethod: 'search',
  parse: readIaeossp,
  adjust: (instance, { objective = instance.objective, gap = instance.gap }) => ({ ...instance, objective, gap }),
  check: checkSolution,
  generate: (size, random, params) => generate(size ?? 300, random, params),
  tabulate: ({ observations }) => [
    ['Sensor', 'Start', 'Mission'],
    ...observations.map(({ sensor, start, mission }) => [String(sensor), start.toFixed(2), String(mission)]),
  ],
};

/** The missions of greatest weight or number that the sensors' windows, setups and caps allow. */
export function solveMultiSensor(
  instance: MultiSensorInstance,
  options?: SolveOptions,
): Promise<Result<MultiSensorSolution>> {
  return solve(multiSensor, instance, options);
}
