import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readInputFile } from '@horae/kernel/node';
import { readInstance } from '@horae/kernel/problem';
import { spot5 } from '@horae/satellite-scheduling/spot5';
import { withShortfall } from '../parts/shortfall.ts';
import { problemTable, type Case, type ProblemTable } from '../problem-table.ts';
import { readReferences } from '../references.ts';
import { isSelected, type Row, type SuiteOptions, type Table } from '../suite.ts';

/** A plain name means the rule `units200`. Only the files numbered above 1000 have a capacity. */
function allCases({ data }: SuiteOptions): Case[] {
  return readReferences(join(data, 'spot5', 'best-known.csv')).map((reference) => {
    const [file, capacity = 'units200'] = reference.name.split('@');
    return { name: reference.name, path: join(data, 'spot5', `${file}.spot`), params: { capacity }, reference };
  });
}

const hasCapacity = ({ name }: Case): boolean => Number.parseInt(name) > 1000;
const SPOT5 = { problem: ['@horae/satellite-scheduling/spot5', 'spot5'], quick: { every: 3, seconds: 2 } } as const;
const FREE = { ...SPOT5, cases: (options: SuiteOptions) => allCases(options).filter((item) => !hasCapacity(item)) };
const LIMITED = { ...SPOT5, cases: (options: SuiteOptions) => allCases(options).filter(hasCapacity) };

const TABLES: readonly ProblemTable[] = [
  { ...FREE, name: 'one-second', seconds: 1, quick: { every: 1, seconds: 1 } },
  { ...FREE, name: 'free-proofs', seconds: 10, until: 'proof', withPeer: true },
  { ...LIMITED, name: 'ten-seconds', seconds: 10 },
  { ...LIMITED, name: 'minute-proofs', seconds: 60, until: 'proof', quick: { every: 4, seconds: 10 } },
  { ...FREE, name: 'tabu-free', method: 'cns', seconds: 5 },
  { ...LIMITED, name: 'tabu-limited', method: 'cns', seconds: 10 },
];

async function fixtureRows(options: SuiteOptions): Promise<Row[]> {
  const folder = join(options.data, 'spot5', 'solutions');
  const cases = new Map(allCases(options).map((item) => [item.name, item]));
  const rows: Row[] = [];
  for (const file of readdirSync(folder)) {
    const [name, rule] = file.split('.');
    const { path, reference } = cases.get(`${name}@${rule}`) ?? cases.get(name)!;
    const cameras = readFileSync(join(folder, file), 'utf8').trim().split(/\s+/).map(Number);
    const input = await readInputFile(path);
    const [inUnits, asInFile] = ['units200', 'file-capacity'].map((capacity) =>
      spot5.check(readInstance(spot5, input, { capacity }), { cameras }),
    );
    const [passesUnits, passesFile] = [inUnits, asInFile].map(({ violations }) => violations.length === 0);
    const ok = inUnits.objective === reference!.value && passesUnits && passesFile === (rule !== 'units200');
    rows.push({ file, value: String(inUnits.objective), units200: passesUnits, 'file-capacity': passesFile, ok });
  }
  return rows;
}

export async function* suite(options: SuiteOptions): AsyncGenerator<Table> {
  if (isSelected(options, 'fixtures'))
    yield { title: 'spot5, the checker on known optima', rows: await fixtureRows(options) };
  for (const table of TABLES) yield withShortfall(await problemTable(table, options));
}
