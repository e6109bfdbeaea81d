import { join } from 'node:path';
import { problemTable, type ProblemTable } from '../problem-table.ts';
import type { SuiteOptions, Table } from '../suite.ts';

const problem = ['@horae/satellite-scheduling/multi-sensor', 'multiSensor'] as const;

/** Missions, sensors and hours, as among the instances of Chen et al. (2019). */
const SIZES = [
  [100, 3, 24],
  [300, 5, 24],
  [500, 5, 48],
  [1000, 6, 24],
];

const TABLES: readonly ProblemTable[] = [
  {
    problem,
    name: 'files',
    cases: ({ data }) =>
      ['T200_S1_G1_H1', 'T200_S3_G1_H1'].flatMap((file) =>
        ['count', 'weight'].map((objective) => ({
          name: `${file} ${objective}`,
          path: join(data, 'iaeossp', `${file}.inst`),
          params: { objective },
        })),
      ),
    seconds: 5,
    quick: { every: 1, seconds: 2 },
  },
  ...['uniform', 'clustered', 'mixed'].map((layout) => ({
    problem,
    name: layout,
    generated: SIZES.flatMap(([size, sensors, hours]) =>
      ['count', 'weight'].map((objective) => ({
        name: `${size} ${objective}`,
        size,
        params: { layout, objective, sensors: String(sensors), hours: String(hours) },
      })),
    ),
    params: { gap: '0.01' },
    seconds: 60,
    quick: { every: 3, seconds: 5 },
  })),
  ...['search', 'mip', 'base-mip'].map((method) => {
    const generated = [{ name: '100', size: 100, params: { layout: 'clustered', sensors: '3' } }];
    return { problem, name: `method-${method}`, method, generated, seconds: 5, quick: { every: 1, seconds: 3 } };
  }),
];

export async function* suite(options: SuiteOptions): AsyncGenerator<Table> {
  for (const table of TABLES) yield await problemTable(table, options);
}
