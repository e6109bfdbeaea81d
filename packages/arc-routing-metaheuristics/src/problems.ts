import { solve, type Method, type Problem, type Result, type SolveOptions } from '@horae/kernel/problem';
import * as z from '@horae/kernel/internal/zod';

import { hgs } from './hgs/method.ts';
import { checkSolution } from './model/check.ts';
import { parseCarp, parseTdcarp } from './model/formats.ts';
import { generateCarp, generateTdcarp } from './model/generate.ts';
import { obstacleOf } from './model/obstacle.ts';
import {
  asTdcarp,
  carpSchema,
  solutionSchema,
  tdcarpSchema,
  type ArcSolution,
  type Carp,
  type CarpInstance,
  type Tdcarp,
  type TdcarpInstance,
} from './model/schemas.ts';
import { branchCutPrice, strings, stringsWithBound } from './strings/method.ts';

const USUAL_SIZE = 60;
const methods = { strings, hgs, 'branch-cut-price': branchCutPrice, 'strings-bound': stringsWithBound };

const carpParams = z.strictObject({
  /** Replaces the instance's limit on the fleet. */
  vehicles: z.coerce.number().int().min(1).optional(),
  /** For the generator: the share of one-way streets among those that it can do without. */
  oneWay: z.coerce.number().min(0).max(1).default(0),
});
const tdcarpParams = carpParams.extend({
  maxDuration: z.coerce.number().positive().optional(),
  /** For the generator: low, medium or high time dependency. */
  level: z.enum(['L', 'M', 'H']).default('M'),
});

function tableOf(measure: string): (solution: ArcSolution) => string[][] {
  return ({ routes }) => [
    ['Route', measure, 'Load', 'Services'],
    ...routes.map(({ duration = NaN, load = NaN, services }, r) => [
      String(r + 1),
      duration.toFixed(2),
      String(Number(load.toPrecision(10))),
      services.map((ends) => ends.join('-')).join(' '),
    ]),
  ];
}

export const tdcarp: Problem<Tdcarp, ArcSolution, z.output<typeof tdcarpParams>> = {
  id: 'tdcarp',
  title: 'Capacitated arc routing with time-dependent travel times and paths',
  sense: 'min',
  instanceSchema: tdcarpSchema,
  solutionSchema,
  paramsSchema: tdcarpParams,
  methods,
  defaultMethod: 'strings',
  parse: parseTdcarp,
  adjust: (instance, { vehicles, maxDuration }) => ({
    ...instance,
    ...(vehicles && { vehicles }),
    ...(maxDuration && { maxDuration }),
  }),
  check: checkSolution,
  generate: (size, random, { oneWay, level }) => generateTdcarp(size ?? USUAL_SIZE, random, oneWay, level),
  obstacle: obstacleOf,
  tabulate: tableOf('Duration'),
};

function atSpeedOne(method: Method<Tdcarp, ArcSolution>): Method<Carp, ArcSolution> {
  return (instance, run) => method(asTdcarp(instance), run);
}

export const carp: Problem<Carp, ArcSolution, z.output<typeof carpParams>> = {
  id: 'carp',
  title: 'Capacitated arc routing',
  sense: 'min',
  instanceSchema: carpSchema,
  solutionSchema,
  paramsSchema: carpParams,
  methods: Object.fromEntries(Object.entries(methods).map(([name, method]) => [name, atSpeedOne(method)])),
  defaultMethod: 'strings',
  parse: parseCarp,
  adjust: (instance, { vehicles }) => ({ ...instance, ...(vehicles && { vehicles }) }),
  check: (instance, solution) => checkSolution(asTdcarp(instance), solution),
  generate: (size, random, { oneWay }) => generateCarp(size ?? USUAL_SIZE, random, oneWay),
  obstacle: (instance) => obstacleOf(asTdcarp(instance)),
  tabulate: tableOf('Cost'),
};

/** Routes of least total duration that serve every required link, in traffic that changes through the day. */
export function solveTdcarp(instance: TdcarpInstance, options?: SolveOptions): Promise<Result<ArcSolution>> {
  return solve(tdcarp, instance, options);
}

/** Routes of least total cost that serve every required link. */
export function solveCarp(instance: CarpInstance, options?: SolveOptions): Promise<Result<ArcSolution>> {
  return solve(carp, instance, options);
}
