import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { generateInstance } from '@horae/kernel/problem';
import { robustCloud } from '@horae/satellite-scheduling/robust-cloud';
import { problemTable, type Case, type ProblemTable } from '../problem-table.ts';
import type { SuiteOptions, Table } from '../suite.ts';

const problem = ['@horae/satellite-scheduling/robust-cloud', 'robustCloud'] as const;
const common = { problem, params: { gap: '0.01' }, seconds: 10, quick: { every: 3, seconds: 10 } };

/** The tightest, the middle and the widest of the nine settings of Wang et al. */
const SETTINGS = [
  { memoryMb: '400', energyKj: '40' },
  { memoryMb: '500', energyKj: '50' },
  { memoryMb: '600', energyKj: '60' },
];

/** One instance under each budget. */
function budgetCases({ scratch, seed }: SuiteOptions): Case[] {
  const path = join(scratch, 'budgets.json');
  writeFileSync(path, JSON.stringify(generateInstance(robustCloud, { size: 250, seed })));
  return ['0', '1', '2', '3', '5', '9'].map((budget) => ({ name: `budget ${budget}`, path, params: { budget } }));
}

const TABLES: readonly ProblemTable[] = [
  ...[150, 200, 250, 300].map((size) => ({
    ...common,
    name: `size-${size}`,
    generated: ['1', '2', '3'].flatMap((budget) =>
      SETTINGS.map((params) => ({
        name: `budget ${budget}, ${params.memoryMb} MB`,
        size,
        params: { ...params, budget },
      })),
    ),
  })),
  {
    ...common,
    name: 'budgets',
    cases: budgetCases,
    params: { gap: '0.001' },
    seconds: 2,
    metrics: ['nominal', 'simulatedMean', 'simulatedFifthPercentile', 'allClouded'],
  },
  {
    ...common,
    name: 'horizons',
    generated: [1, 3, 5, 7, 10].map((days) => ({
      name: `${days} days`,
      size: 250,
      params: { hours: String(24 * days) },
    })),
  },
  ...['search', 'cgh', 'diving', 'mip'].map((method) => {
    return {
      ...common,
      name: `method-${method}`,
      method,
      params: {},
      seconds: 5,
      generated: [{ name: '200', size: 200 }],
    };
  }),
];

export async function* suite(options: SuiteOptions): AsyncGenerator<Table> {
  for (const table of TABLES) yield await problemTable(table, options);
}
