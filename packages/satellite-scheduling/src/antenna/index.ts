import { solve, type Problem, type Result, type SolveOptions } from '@horae/kernel/problem';
import * as z from '@horae/kernel/internal/zod';
import { MAX_SPAN } from '../ground/schemas.ts';
import { checkConnections } from './check.ts';
import { parsePasses } from './formats.ts';
import { generateSite, MAX_ANTENNAS } from './generate.ts';
import { methodOf } from './incumbent.ts';
import { annealing, search, shaving, shortening } from './methods.ts';
import { instanceSchema, solutionSchema, type AntennaInstance, type AntennaSolution, type Site } from './model.ts';

export type { AntennaInstance, AntennaSolution };

const USUAL_SIZE = 300;

const paramsSchema = z.strictObject({
  scenario: z
    .string()
    .regex(/^\d{1,3}-\d+-\d+$/, 'expected DAYS-SATELLITES-ANTENNAS, such as 1-06-2')
    .optional(),
  objective: z.enum(['weighted', 'fewest-cancellations']).optional(),
  gamma: z.coerce.number().min(0).max(1).optional(),
  timeUnit: z.coerce.number().min(1e-3).max(1e9).optional(),
  turnaround: z.coerce.number().int().min(0).max(MAX_SPAN).optional(),
  exclusive: z.stringbool().optional(),
  /** In place of every window's own. */
  minimum: z.coerce.number().int().min(0).max(MAX_SPAN).optional(),
  /** For the generator. */
  antennas: z.coerce.number().int().min(1).max(MAX_ANTENNAS).default(2),
});
type Params = z.output<typeof paramsSchema>;

function adjust(site: Site, params: Params): Site {
  const { objective = site.objective, gamma = site.gamma, timeUnit = site.timeUnit, minimum } = params;
  const { turnaround = site.turnaround, exclusive = site.exclusive } = params;
  const passes =
    minimum === undefined
      ? site.passes
      : site.passes.map((pass) => ({ ...pass, windows: pass.windows.map((window) => ({ ...window, minimum })) }));
  return { ...site, objective, gamma, timeUnit, turnaround, exclusive, passes };
}

export const antenna: Problem<Site, AntennaSolution, Params> = {
  id: 'antenna',
  title: 'Antenna scheduling with shaving: passes are assigned, shortened or cancelled',
  sense: 'max',
  instanceSchema,
  solutionSchema,
  paramsSchema,
  methods: {
    search: methodOf(search),
    annealing: methodOf(annealing),
    shaving: methodOf(shaving),
    shortening: methodOf(shortening),
  },
  defaultMethod: 'search',
  parse: (text, file, context) => parsePasses(text, file, context?.params.scenario),
  adjust,
  check: checkConnections,
  generate: (size, random, { antennas }) => generateSite(size ?? USUAL_SIZE, random, antennas),
  tabulate: ({ connections, cancelled = [] }) => [
    ['Pass', 'Antenna', 'Start', 'End', 'Note'],
    ...connections.map((row) => [row.pass, row.antenna, row.start, row.end, ''].map(String)),
    ...cancelled.map(({ pass, reason }) => [String(pass), '', '', '', `cancelled: ${reason}`]),
  ],
};

/** An antenna and one unbroken connection for each pass that is kept, with a bound. */
export function solveAntenna(instance: AntennaInstance, options?: SolveOptions): Promise<Result<AntennaSolution>> {
  return solve(antenna, instance, options);
}
