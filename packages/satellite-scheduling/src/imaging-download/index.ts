import { generateColumns } from '@horae/column-generation';
import { validate } from '@horae/kernel/io';
import { solve, type Problem, type Result, type SolveOptions } from '@horae/kernel/problem';
import * as z from '@horae/kernel/internal/zod';
import { annealing, greedy } from './baselines.ts';
import { branchAndPriceMethod } from './branch-and-price.ts';
import { checkSolution } from './check.ts';
import { compact } from './compact.ts';
import { deriveFromIaeossp } from './formats.ts';
import { randomInstance, simulatedInstance } from './generate.ts';
import { Decomposition } from './master.ts';
import {
  instanceSchema,
  solutionSchema,
  type ImagingDownload,
  type ImagingDownloadInstance,
  type ImagingDownloadSolution,
} from './model.ts';
import { search } from './search.ts';
import { Tables } from './tables.ts';

export type { ImagingDownloadInstance, ImagingDownloadSolution };

const paramsSchema = z.strictObject({
  /** Replaces that of every recorder. */
  capacity: z.coerce.number().min(0).max(1e12).optional(),
  // The others are the generator's.
  family: z.enum(['random', 'simulated']).default('random'),
  windowsPerStrip: z.coerce.number().min(1).max(1000).default(4),
  satellites: z.coerce.number().int().min(1).max(1000).default(3),
  periods: z.coerce.number().int().min(1).max(100_000).optional(),
  linkShare: z.coerce.number().min(0).max(100).default(0.7),
  hours: z.coerce.number().min(1).max(720).default(48),
});

export const imagingDownload: Problem<ImagingDownload, ImagingDownloadSolution, z.output<typeof paramsSchema>> = {
  id: 'imaging-download',
  title: 'Imaging and downloading by a constellation whose recorders fill up',
  sense: 'max',
  instanceSchema,
  solutionSchema,
  paramsSchema,
  methods: { search, 'branch-and-price': branchAndPriceMethod, mip: compact, annealing, greedy },
  defaultMethod: 'search',
  parse: deriveFromIaeossp,
  adjust: (instance, { capacity }) =>
    capacity === undefined
      ? instance
      : { ...instance, satellites: instance.satellites.map((satellite) => ({ ...satellite, capacity })) },
  check: checkSolution,
  generate: (size, random, params) =>
    (params.family === 'random' ? randomInstance : simulatedInstance)(size ?? 300, random, params),
  tabulate: ({ observations, downloads = [] }) => [
    ['Satellite', 'Start', 'Activity'],
    ...[...observations, ...downloads]
      .toSorted((a, b) => a.start - b.start)
      .map((item) => [
        String(item.satellite),
        String(item.start),
        'strip' in item ? `image strip ${item.strip}` : `send ${Number(item.volume.toPrecision(10))}`,
      ]),
  ],
};

/** The most profitable strips that the recorders and the downloads allow. */
export function solveImagingDownload(
  instance: ImagingDownloadInstance,
  options?: SolveOptions,
): Promise<Result<ImagingDownloadSolution>> {
  return solve(imagingDownload, instance, options);
}

/** The Dantzig-Wolfe bound, not rounded, and the rounds of pricing that it took. */
export async function boundImagingDownload(
  instance: ImagingDownloadInstance,
  { duals = 'simplex' }: { readonly duals?: 'simplex' | 'interior' } = {},
): Promise<{ bound: number; rounds: number }> {
  const { model } = new Decomposition(new Tables(validate(instanceSchema, instance)));
  const { bound, rounds } = await generateColumns(model, { duals });
  return { bound, rounds };
}
