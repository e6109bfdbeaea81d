import { problemTable, type ProblemTable } from '../problem-table.ts';
import type { SuiteOptions, Table } from '../suite.ts';

const problem = ['@horae/satellite-scheduling/multi-observation', 'multiObservation'] as const;

/** The mean gaps and times of Han et al. (2018). */
const PAPER = [
  { size: 150, percent: 1.48, seconds: 26 },
  { size: 200, percent: 2.37, seconds: 84 },
  { size: 250, percent: 3.62, seconds: 305 },
  { size: 300, percent: 3.9, seconds: 407 },
];
/** A run ends at this share of the paper's gap, or after a tenth of its time. */
const GAP_SHARE = 0.9;

const SETTINGS = ['400', '500', '600'].flatMap((memoryMb) =>
  ['30', '40', '50', '60'].map((energyKj) => ({ memoryMb, energyKj })),
);

const TABLES: readonly ProblemTable[] = [
  ...PAPER.map(({ size, percent, seconds }) => ({
    problem,
    name: `agile-${size}`,
    generated: SETTINGS.map((params) => ({ name: `${params.memoryMb} MB, ${params.energyKj} kJ`, size, params })),
    params: { gap: String((GAP_SHARE * percent) / 100) },
    seconds: seconds / 10,
    quick: { every: 5, seconds: 5 },
  })),
  {
    problem,
    name: 'conventional',
    generated: PAPER.map(({ size }) => ({ name: String(size), size, params: { variant: 'conventional' } })),
    seconds: 1.5,
    quick: { every: 4, seconds: 1.5 },
  },
  {
    problem,
    name: 'steps',
    generated: ['1', '5', '20'].map((stepSeconds) => ({
      name: `${stepSeconds} s`,
      size: 200,
      params: { stepSeconds, gap: '0.02' },
    })),
    seconds: 10,
    quick: { every: 4, seconds: 5 },
  },
  ...['search', 'cg-lab', 'diving'].map((method) => {
    const generated = [{ name: '150', size: 150 }];
    return { problem, name: `method-${method}`, method, generated, seconds: 8, quick: { every: 1, seconds: 3 } };
  }),
];

export async function* suite(options: SuiteOptions): AsyncGenerator<Table> {
  for (const table of TABLES) yield await problemTable(table, options);
}
