import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseTable } from '@horae/kernel/io';
import { generateInstance } from '@horae/kernel/problem';
import { selectiveTsp } from '@horae/vehicle-routing/selective-tsp';
import { programTable, stepTable } from '../parts/shift-models.ts';
import { problemTable, type Case, type ProblemTable } from '../problem-table.ts';
import { readReferences, type Reference } from '../references.ts';
import { isSelected, type SuiteOptions, type Table } from '../suite.ts';

const problem = ['@horae/vehicle-routing/selective-tsp', 'selectiveTsp'] as const;
/** The paper prints whole numbers. */
const TOLERANCE = 0.5;
/** The paper's time limit. */
const TIMED_OUT = 5400;
/** At this speed every trip in eil51 and st70 takes one minute, which is what the paper's values need. */
const ONE_MINUTE_TRIPS = { speed: '20' };

type Published = Reference & { readonly isReproduced: boolean };

function publishedRows(data: string): Published[] {
  return ['stsp-mesh', 'tsplib-td'].flatMap((dataSet) => {
    const file = join(data, dataSet, 'best-known.csv');
    const columns = { name: ['instance'], source: ['source'] };
    const rows = parseTable(readFileSync(file, 'utf8'), file, { columns, required: ['name', 'source'] });
    const sources = new Map(rows.map((row) => [row.text('name'), row.text('source')!]));
    return readReferences(file)
      .filter(({ name }) => /^(mesh|stsp\/(eil51|st70))/.test(name))
      .map((row) => ({
        ...row,
        name: row.name.replace('stsp/', ''),
        tolerance: TOLERANCE,
        isReproduced: sources.get(row.name)!.endsWith('; reproduced'),
      }));
  });
}

function caseOf(row: Published, { data, scratch }: SuiteOptions): Case {
  // Only where our instance is known to be the paper's can a bound be wrong for cutting its optimum off.
  const reference = { ...row, optimal: row.optimal && row.isReproduced };
  const { name } = reference;
  const [instance, lengths, variant, visits] = name.split('/');
  const [shift, horizon] = lengths.match(/\d+/g)!;
  const params = { variant, visits, shift, horizon };
  const [, size, layout] = /^mesh(\d+)-(\w+)$/.exec(instance) ?? [];
  if (size === undefined) {
    const serviceRate = instance === 'st70' || lengths === 'L480-T1440' ? '0.05' : '0.1';
    return { name, reference, path: join(data, 'tsplib-td', `${instance}.tsp`), params: { ...params, serviceRate } };
  }
  const path = join(scratch, `${instance}.json`);
  writeFileSync(path, JSON.stringify(generateInstance(selectiveTsp, { size: Number(size), params: { layout } })));
  return { name, reference, path, params };
}

function table(name: string, includes: (row: Published) => boolean, settings: Partial<ProblemTable>): ProblemTable {
  const cases = (options: SuiteOptions): Case[] =>
    publishedRows(options.data)
      .filter(includes)
      .map((row) => caseOf(row, options));
  return { problem, name, seconds: 60, until: 'reference', quick: { every: 12, seconds: 3 }, ...settings, cases };
}

const TABLES: readonly ProblemTable[] = [
  table('reproduced', (row) => row.isReproduced, { seconds: 2, until: 'proof' }),
  table('others', (row) => !row.isReproduced && !row.name.startsWith('st70'), {}),
  table('one-minute', ({ name }) => /^eil51.*base\/single|^st70.*service\/multi/.test(name), {
    params: ONE_MINUTE_TRIPS,
  }),
  table('timed-out', ({ seconds = 0 }) => seconds >= TIMED_OUT, { until: 'proof', params: ONE_MINUTE_TRIPS }),
];

export async function* suite(options: SuiteOptions): AsyncGenerator<Table> {
  for (const settings of TABLES) yield await problemTable(settings, options);
  if (isSelected(options, 'programs') && !options.quick) yield await programTable();
  if (isSelected(options, 'steps')) yield await stepTable();
}
