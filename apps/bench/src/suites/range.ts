import { withShortfall } from '../parts/shortfall.ts';
import { named, problemTable, type ProblemTable } from '../problem-table.ts';
import type { SuiteOptions, Table } from '../suite.ts';

const RANGE = { problem: ['@horae/satellite-scheduling/range', 'range'], quick: { every: 2, seconds: 3 } } as const;
const FILES = { ...RANGE, dataSet: 'range-synthetic', extension: '.dat' } as const;
const DENSE = { ...FILES, includes: named(/^D500/), seconds: 10 } as const;

const TABLES: readonly ProblemTable[] = [
  { ...FILES, name: 'small', includes: named(/^(?!D500)/), seconds: 5 },
  { ...DENSE, name: 'dense' },
  { ...FILES, name: 'bounds', includes: () => true, seconds: 30, until: 'proof' },
  ...['cns', 'adaptive-memory', 'genitor', 'builder'].map((method) => ({ ...DENSE, name: `paper-${method}`, method })),
  {
    ...RANGE,
    name: 'large',
    generated: [
      { name: 'paper-rules-5000', size: 5000 },
      { name: 'operator-rules-5000', size: 5000, params: { rules: 'operator' } },
    ],
    seconds: 60,
    metrics: ['served', 'bumped'],
  },
];

export async function* suite(options: SuiteOptions): AsyncGenerator<Table> {
  for (const table of TABLES) yield withShortfall(await problemTable(table, options));
}
