import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseTable } from '@horae/kernel/io';
import { problemTable, type Case, type ProblemTable } from '../problem-table.ts';
import { readReferences, type Reference } from '../references.ts';
import type { SuiteOptions, Table } from '../suite.ts';

const problem = ['@horae/vehicle-routing/tsp-service', 'tspService'] as const;
/** Some published values are rounded twice. */
const TOLERANCE = 0.01;

function published(includes: (reference: Reference) => boolean): (options: SuiteOptions) => Case[] {
  return ({ data }) => {
    const folder = join(data, 'tsplib-td');
    const list = join(folder, 'tspts-instances.csv');
    const columns = { name: ['instance'], file: ['file'], nodes: ['firstnodes'], divisor: ['divisor'] };
    const rows = parseTable(readFileSync(list, 'utf8'), list, {
      columns,
      required: ['name', 'file', 'nodes', 'divisor'],
    });
    return readReferences(join(folder, 'best-known.csv'))
      .filter((reference) => reference.name.startsWith('tspts/') && includes(reference))
      .map((reference) => {
        const [, instance, service] = reference.name.split('/');
        const row = rows.find((candidate) => candidate.text('name') === instance)!;
        return {
          name: `${instance}/${service}`,
          path: join(folder, row.text('file')!),
          params: { nodes: row.text('nodes')!, divisor: row.text('divisor')!, service },
          reference: { ...reference, tolerance: TOLERANCE },
        };
      });
  };
}

const PROOFS = { problem, until: 'proof', quick: { every: 4, seconds: 5 } } as const;

const TABLES: readonly ProblemTable[] = [
  { ...PROOFS, name: 'optima', cases: published(({ optimal }) => optimal), seconds: 60 },
  {
    ...PROOFS,
    name: 'open',
    cases: published(({ optimal, seconds }) => !optimal && seconds !== undefined),
    seconds: 300,
  },
  { ...PROOFS, name: 'untried', cases: published(({ seconds }) => seconds === undefined), seconds: 60 },
  { ...PROOFS, name: 'mip', method: 'mip', cases: published(({ name }) => name.includes('burma14')), seconds: 60 },
  ...['dp', 'annealing'].map((method) => ({
    problem,
    name: `rush-${method}`,
    method,
    generated: [20, 40, 200].map((size) => ({ name: String(size), size, params: { rushes: 'true' } })),
    seconds: 2,
    quick: { every: 3, seconds: 1 },
  })),
];

export async function* suite(options: SuiteOptions): AsyncGenerator<Table> {
  for (const table of TABLES) yield await problemTable(table, options);
}
