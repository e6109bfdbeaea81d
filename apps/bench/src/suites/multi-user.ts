import { problemTable, type ProblemTable } from '../problem-table.ts';
import type { SuiteOptions, Table } from '../suite.ts';

const problem = ['@horae/satellite-scheduling/multi-user', 'multiUser'] as const;
const quick = { every: 4, seconds: 5 };

/** As in Bianchessi et al. (2007), only the two large users have phase B. */
const ALONE = [
  { name: 'alone-B', phase: 'B', users: ['1', '2'], seconds: 8 },
  { name: 'alone-C-large', phase: 'C', users: ['1', '2'], seconds: 60 },
  { name: 'alone-C-small', phase: 'C', users: ['3', '4'], seconds: 8 },
];

const TABLES: readonly ProblemTable[] = [
  ...ALONE.map(({ name, phase, users, seconds }) => ({
    problem,
    name,
    generated: users.map((user) => ({ name: `user ${user}`, params: { phase, user } })),
    params: { gap: '0.005' },
    seconds,
    quick,
  })),
  ...['search', 'tabu'].map((method) => ({
    problem,
    name: `fair-${method}`,
    method,
    generated: ['day 1', 'day 2'].map((name) => ({ name })),
    metrics: ['worstTwoPercent', 'utility 1', 'solo 1', 'utility 2', 'solo 2'],
    seconds: 15,
    quick,
  })),
];

export async function* suite(options: SuiteOptions): AsyncGenerator<Table> {
  for (const table of TABLES) yield await problemTable(table, options);
}
