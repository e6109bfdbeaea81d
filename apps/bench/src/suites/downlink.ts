import { problemTable, type ProblemTable } from '../problem-table.ts';
import type { SuiteOptions, Table } from '../suite.ts';

const COMMON = {
  problem: ['@horae/satellite-scheduling/downlink', 'downlink'],
  metrics: ['urgent', 'regular', 'unplanned', 'meanTardinessSeconds'],
  generated: ['a', 'b', 'c'].map((name) => ({ name: `300${name}`, size: 300 })),
  quick: { every: 3, seconds: 2 },
} as const;

const TABLES: readonly ProblemTable[] = [
  { ...COMMON, name: 'default', seconds: 2 },
  { ...COMMON, name: 'sparse', seconds: 2, generated: [{ name: '110', size: 110 }] },
  { ...COMMON, name: 'long-annealing', method: 'annealing', seconds: 200 },
  ...['construction', 'annealing', 'grasp', 'ejection-chain', 'tabu'].map((method) => ({
    ...COMMON,
    name: `paper-${method}`,
    method,
    seconds: 5,
  })),
];

export async function* suite(options: SuiteOptions): AsyncGenerator<Table> {
  for (const table of TABLES) yield await problemTable(table, options);
}
