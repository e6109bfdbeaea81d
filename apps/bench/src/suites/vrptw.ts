import { speedupTable, type SpeedupTable } from '../parts/speedup.ts';
import { named, problemTable, type ProblemTable } from '../problem-table.ts';
import type { SuiteOptions, Table } from '../suite.ts';

const PUBLIC = {
  problem: ['@horae/vehicle-routing/vrptw', 'vrptw'],
  dataSet: 'vrptw-solomon-gh',
  extension: '.vrp',
  until: 'reference',
  withPeer: true,
} as const;
const TABLES: readonly ProblemTable[] = [
  { ...PUBLIC, name: 'small', includes: named(/^[RC]+\d+$/), seconds: 30, quick: { every: 2, seconds: 5 } },
  { ...PUBLIC, name: 'medium', includes: named(/_[246]_/), seconds: 60, quick: { every: 2, seconds: 10 } },
  { ...PUBLIC, name: 'large', includes: named(/_10_/), seconds: 120, quick: { every: 1, seconds: 10 } },
];
const SPEEDUP: SpeedupTable = {
  ...PUBLIC,
  name: 'speedup',
  includes: named(/_10_/),
  gapPercent: 2.5,
  seeds: 2,
  seconds: 120,
  quick: { every: 2, seconds: 120 },
};

export async function* suite(options: SuiteOptions): AsyncGenerator<Table> {
  for (const table of TABLES) yield await problemTable(table, options);
  yield await speedupTable(SPEEDUP, options);
}
