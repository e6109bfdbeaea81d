import { solve, type Problem, type Result, type SolveOptions } from '@horae/kernel/problem';
import * as z from '@horae/kernel/internal/zod';
import { checkSolution } from './check.ts';
import { formatSolution, parseInstance, parseSolution } from './formats.ts';
import { generateInstance } from './generate.ts';
import {
  instanceSchema,
  solutionSchema,
  type Roadef,
  type Roadef2003Instance,
  type Roadef2003Solution,
} from './model.ts';
import { search } from './search.ts';
import { cns } from './tabu.ts';

export type { Roadef2003Instance, Roadef2003Solution };

/** The three numbers of the challenge's file of constants. */
const paramsSchema = z.strictObject({
  altitudeKm: z.coerce.number().min(1).max(1e6).optional(),
  slewRadPerSecond: z.coerce.number().min(1e-6).max(1e6).optional(),
  settleSeconds: z.coerce.number().min(0).max(1e7).optional(),
});

export const roadef2003: Problem<Roadef, Roadef2003Solution, z.output<typeof paramsSchema>> = {
  id: 'roadef-2003',
  title: 'One orbit of an agile satellite, with stereo pairs and polygons',
  sense: 'max',
  instanceSchema,
  solutionSchema,
  paramsSchema,
  methods: { search, cns },
  defaultMethod: 'search',
  parse: parseInstance,
  solutionFormat: { extension: 'sol', parse: parseSolution, format: formatSolution },
  adjust: (instance, params) => ({ ...instance, ...params }),
  check: checkSolution,
  generate: (size, random) => generateInstance(size ?? 200, random),
  tabulate: ({ shots }) => [
    ['Start', 'Strip', 'Direction'],
    ...shots.map(({ start, strip, direction }) => [start?.toFixed(2) ?? '-', String(strip), String(direction)]),
  ],
};

/** The shots of one orbit that gain most. */
export function solveRoadef2003(
  instance: Roadef2003Instance,
  options?: SolveOptions,
): Promise<Result<Roadef2003Solution>> {
  return solve(roadef2003, instance, options);
}
