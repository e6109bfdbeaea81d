import { solve, type Problem, type Result, type SolveOptions } from '@horae/kernel/problem';
import * as z from '@horae/kernel/internal/zod';
import { checkTracks } from './check.ts';
import { isWeeks, parseWeek } from './formats.ts';
import { generateWeek } from './generate.ts';
import { HOUR, instanceSchema, solutionSchema, type SatnetInstance, type SatnetSolution, type Week } from './model.ts';
import { annealing } from './search.ts';

export type { SatnetInstance, SatnetSolution };

const USUAL_SIZE = 300;

const paramsSchema = z.strictObject({
  fairness: z.coerce.number().min(0).max(1000).optional(),
  /** For SatNet's own files: one of several weeks, and the path of the maintenance table or `none`. */
  week: z.string().optional(),
  maintenance: z.string().optional(),
});

export const satnet: Problem<Week, SatnetSolution, z.output<typeof paramsSchema>> = {
  id: 'satnet',
  title: "A week of NASA's Deep Space Network, with arrays, splitting and fairness among missions",
  sense: 'max',
  instanceSchema,
  solutionSchema,
  paramsSchema,
  methods: { annealing },
  defaultMethod: 'annealing',
  isForeign: isWeeks,
  companion: ({ maintenance: path }) =>
    path === undefined ? { beside: 'maintenance.csv' } : path === 'none' ? undefined : { path },
  parse: (text, file, { params, companion } = { params: {} }) =>
    parseWeek(text, file, params.week, params.maintenance === 'none' ? 'none' : companion),
  adjust: (week, { fairness = week.fairness, maintenance }) => ({
    ...week,
    fairness,
    maintenance: maintenance === 'none' ? [] : week.maintenance,
  }),
  check: checkTracks,
  generate: (size, random) => generateWeek(size ?? USUAL_SIZE, random),
  tabulate: ({ tracks, unplanned = [] }) => [
    ['Request', 'Antennas', 'Start', 'End', 'Hours', 'Note'],
    ...tracks.map(({ request, antennas, start, end }) =>
      [request, antennas.join(' '), start, end, ((end - start) / HOUR).toFixed(2), ''].map(String),
    ),
    ...unplanned.map(({ request, reason }) => [String(request), '', '', '', '-', `unplanned: ${reason}`]),
  ],
};

/** Tracks for as many hours as possible, shared fairly among the missions. */
export function solveSatnet(instance: SatnetInstance, options?: SolveOptions): Promise<Result<SatnetSolution>> {
  return solve(satnet, instance, options);
}
