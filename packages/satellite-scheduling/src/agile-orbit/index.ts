import { solve, type Problem, type Result, type SolveOptions } from '@horae/kernel/problem';
import * as z from '@horae/kernel/internal/zod';
import { methodsFor } from '../orienteering/methods.ts';
import { labellingParams, withLabelling } from '../orienteering/settings.ts';
import { checkAgileOrbit } from './check.ts';
import { generateAgileOrbit } from './generate.ts';
import { modelOf } from './network.ts';
import {
  instanceSchema,
  solutionSchema,
  type AgileOrbit,
  type AgileOrbitInstance,
  type AgileOrbitSolution,
} from './model.ts';

export type { AgileOrbitInstance, AgileOrbitSolution };

const paramsSchema = labellingParams.extend({
  /** Replaces the floor of the instance's slew law. */
  floorSeconds: z.coerce.number().min(0).max(1e5).optional(),
  /** These three are for the generator. */
  area: z.enum(['wide', 'dense']).default('wide'),
  stepSeconds: z.coerce.number().int().min(1).max(3600).default(5),
  attitude: z.enum(['start', 'end']).default('start'),
});

export const agileOrbit: Problem<AgileOrbit, AgileOrbitSolution, z.output<typeof paramsSchema>> = {
  id: 'agile-orbit',
  title: 'One orbit of an agile satellite, with time-dependent profits and slews',
  sense: 'max',
  instanceSchema,
  solutionSchema,
  paramsSchema,
  methods: methodsFor(modelOf),
  defaultMethod: 'adp-dssr',
  adjust: (instance, params) => {
    const { floorSeconds = instance.slew.floorSeconds } = params;
    return withLabelling({ ...instance, slew: { ...instance.slew, floorSeconds } }, params);
  },
  check: checkAgileOrbit,
  generate: (size, random, recipe) => generateAgileOrbit(size ?? 150, random, recipe),
  tabulate: ({ observations }) => [
    ['Target', 'Start', 'End', 'Roll', 'Pitch', 'Profit'],
    ...observations.map(({ target, start, end = '', rollDeg, pitchDeg, profit }) => [
      ...[target, start, end].map(String),
      ...[rollDeg, pitchDeg, profit].map((value) => value?.toFixed(2) ?? ''),
    ]),
  ],
};

/** The targets and starts of greatest profit for one orbit of an agile satellite. */
export function solveAgileOrbit(
  instance: AgileOrbitInstance,
  options?: SolveOptions,
): Promise<Result<AgileOrbitSolution>> {
  return solve(agileOrbit, instance, options);
}
