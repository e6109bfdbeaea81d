import { named, problemTable, type ProblemTable } from '../problem-table.ts';
import type { SuiteOptions, Table } from '../suite.ts';

const CARP = {
  problem: ['@horae/arc-routing-metaheuristics', 'carp'],
  dataSet: 'carp-classic',
  extension: '.dat',
  withPeer: true,
} as const;
const CARP_TABLES: readonly ProblemTable[] = [
  { ...CARP, name: 'small', includes: named(/^(gdb|kshs|val|bmcv)\//), seconds: 10, quick: { every: 5, seconds: 2 } },
  { ...CARP, name: 'medium', includes: named(/^egl\//), seconds: 60, quick: { every: 4, seconds: 4 } },
  { ...CARP, name: 'large', includes: named(/^egl-large\//), seconds: 60, quick: { every: 4, seconds: 10 } },
];

export async function* suite(options: SuiteOptions): AsyncGenerator<Table> {
  for (const table of CARP_TABLES) yield await problemTable(table, options);
}
