import { InputError, quote } from '@horae/kernel';
import { solve, type Problem, type Result, type SolveOptions } from '@horae/kernel/problem';
import * as z from '@horae/kernel/internal/zod';
import { adaptiveMemory } from './adaptive-memory.ts';
import { checkSchedule, obstacleOf } from './check.ts';
import { parseWindows } from './formats.ts';
import { generateRange } from './generate.ts';
import { genitor } from './genitor.ts';
import { search } from './search.ts';
import { methodOf } from './incumbent.ts';
import { instanceSchema, solutionSchema, type Range, type RangeInstance, type RangeSolution } from './model.ts';
import { tabuSearch } from './tabu.ts';

export type { RangeInstance, RangeSolution };

const USUAL_SIZE = 500;

const paramsSchema = z.strictObject({
  /** Antennas that must not be used, parted by commas. */
  without: z.string().optional(),
  /** For the generator. */
  network: z.enum(['D', 'E']).default('D'),
  rules: z.enum(['paper', 'operator']).default('paper'),
});

function withoutAntennas(instance: Range, list: string): Range {
  const names = new Set(list.split(',').map((name) => name.trim()));
  const used = new Set(instance.requests.flatMap(({ windows }) => windows.map(({ antenna }) => String(antenna))));
  const unknown = [...names].find((name) => !used.has(name));
  if (unknown !== undefined)
    throw new InputError(`no window is on an antenna ${quote(unknown)}`, { file: '--param', place: 'without' });
  const requests = instance.requests.map((request) => ({
    ...request,
    windows: request.windows.filter(({ antenna }) => !names.has(String(antenna))),
  }));
  return { ...instance, requests };
}

export const range: Problem<Range, RangeSolution, z.output<typeof paramsSchema>> = {
  id: 'range',
  title: 'Satellite range scheduling: requests for contacts on a network of antennas',
  sense: 'min',
  instanceSchema,
  solutionSchema,
  paramsSchema,
  methods: {
    search: methodOf(search),
    cns: methodOf(tabuSearch),
    'adaptive-memory': methodOf(adaptiveMemory),
    genitor: methodOf(genitor),
    // Every method begins with the schedule builder on a random order.
    builder: methodOf(() => Promise.resolve()),
  },
  defaultMethod: 'search',
  parse: parseWindows,
  adjust: (instance, { without }) => (without === undefined ? instance : withoutAntennas(instance, without)),
  check: checkSchedule,
  generate: (size, random, recipe) => generateRange(size ?? USUAL_SIZE, random, recipe),
  obstacle: obstacleOf,
  tabulate: ({ assignments, bumped = [] }) => [
    ['Request', 'Antenna', 'Start', 'End', 'Note'],
    ...assignments.map(({ request, antenna, start, end = '' }) => [request, antenna, start, end, ''].map(String)),
    ...bumped.map(({ request, reason }) => [String(request), '', '', '', `bumped: ${reason}`]),
  ],
};

/** An antenna and a start for as much weight of requests as possible, and for each of the others what blocks it. */
export function solveRange(instance: RangeInstance, options?: SolveOptions): Promise<Result<RangeSolution>> {
  return solve(range, instance, options);
}
