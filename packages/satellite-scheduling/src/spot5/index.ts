import { solve, type Problem, type Result, type SolveOptions } from '@horae/kernel/problem';
import * as z from '@horae/kernel/internal/zod';
import { checkSelection } from './check.ts';
import { parseSpot } from './formats.ts';
import { generateSpot5 } from './generate.ts';
import { exact, search } from './search.ts';
import { methodOf } from './incumbent.ts';
import { instanceSchema, solutionSchema, type Spot5, type Spot5Instance, type Spot5Solution } from './model.ts';
import { tabuSearch } from './tabu.ts';

export type { Spot5Instance, Spot5Solution };

const USUAL_SIZE = 500;

const paramsSchema = z.strictObject({
  /** The rule by which memory is counted. */
  capacity: z.enum(['file-capacity', 'units200']).optional(),
});

export const spot5: Problem<Spot5, Spot5Solution, z.output<typeof paramsSchema>> = {
  id: 'spot5',
  title: 'Daily photograph selection for the SPOT 5 satellite',
  sense: 'max',
  instanceSchema,
  solutionSchema,
  paramsSchema,
  methods: {
    search: methodOf(search),
    cns: methodOf(tabuSearch),
    exact: methodOf(exact),
  },
  defaultMethod: 'search',
  parse: parseSpot,
  adjust: (instance, { capacity }) => ({ ...instance, capacityRule: capacity ?? instance.capacityRule }),
  check: checkSelection,
  generate: (size, random) => generateSpot5(size ?? USUAL_SIZE, random),
  tabulate: ({ cameras }) => [
    ['Photograph', 'Camera'],
    ...cameras.flatMap((camera, id) => (camera === 0 ? [] : [[String(id), String(camera)]])),
  ],
};

/** The most profitable photographs, each with its camera, that break no pair or triple and fit the memory. */
export function solveSpot5(instance: Spot5Instance, options?: SolveOptions): Promise<Result<Spot5Solution>> {
  return solve(spot5, instance, options);
}
