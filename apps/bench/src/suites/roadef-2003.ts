import { join } from 'node:path';
import { problemTable, type Case, type ProblemTable } from '../problem-table.ts';
import { readReferences } from '../references.ts';
import type { SuiteOptions, Table } from '../suite.ts';

function cases({ data }: SuiteOptions): Case[] {
  return readReferences(join(data, 'roadef-2003', 'best-known.csv')).map((reference) => ({
    name: reference.name,
    path: join(data, 'roadef-2003', `instance_${reference.name}`),
    // The order of a sum moves a gain by 1.
    reference: { ...reference, tolerance: 1 },
  }));
}

const COMMON = {
  problem: ['@horae/satellite-scheduling/roadef-2003', 'roadef2003'],
  cases,
  quick: { every: 1, seconds: 4 },
} as const;
const TABLES: readonly ProblemTable[] = [
  { ...COMMON, name: 'ten-seconds', seconds: 10, until: 'proof' },
  { ...COMMON, name: 'records', seconds: 60, until: 'reference' },
  { ...COMMON, name: 'tabu', method: 'cns', seconds: 10, until: 'reference' },
];

export async function* suite(options: SuiteOptions): AsyncGenerator<Table> {
  for (const table of TABLES) yield await problemTable(table, options);
}
