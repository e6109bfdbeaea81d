import { speedupTable, type SpeedupTable } from '../parts/speedup.ts';
import { named, problemTable, type ProblemTable } from '../problem-table.ts';
import type { SuiteOptions, Table } from '../suite.ts';

const DABIA = {
  problem: ['@horae/vehicle-routing/tdvrptw', 'tdvrptw'],
  dataSet: 'tdvrptw-dabia',
  extension: '.json',
} as const;
const TABLES: readonly ProblemTable[] = [
  { ...DABIA, name: 'small', includes: named(/_25$/), seconds: 2, quick: { every: 4, seconds: 2 } },
  { ...DABIA, name: 'medium', includes: named(/_50$/), seconds: 10, quick: { every: 8, seconds: 2 } },
  // Service is nine tenths of the objective of the C files, which hides gaps.
  {
    ...DABIA,
    name: 'large',
    includes: named(/^R.*_100$/),
    seconds: 60,
    quick: { every: 3, seconds: 5 },
    withPeer: true,
  },
];
const SPEEDUP: SpeedupTable = {
  ...DABIA,
  name: 'speedup',
  includes: named(/^R(103|109|201)_100$/),
  gapPercent: 0.4,
  seeds: 3,
  seconds: 10,
  quick: { every: 3, seconds: 10 },
};

export async function* suite(options: SuiteOptions): AsyncGenerator<Table> {
  for (const table of TABLES) yield await problemTable(table, options);
  yield await speedupTable(SPEEDUP, options);
}
