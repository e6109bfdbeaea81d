import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { solveTdcarp, tdcarp } from '@horae/arc-routing-metaheuristics';
import { readInputFile } from '@horae/kernel/node';
import { readInstance } from '@horae/kernel/problem';
import { problemTable, type Case } from '../problem-table.ts';
import { isolated } from '../processes.ts';
import { readReferences } from '../references.ts';
import { isSelected, type Row, type SuiteOptions, type Table } from '../suite.ts';

/** A root may be this share below the paper's. */
const ROOT_TOLERANCE = 0.003;
/** For the heuristic before the root; the root itself needs far fewer. */
const ROOT_ITERATIONS = 40_000;
const SECONDS = 600;

/** The paper's branch-cut-and-price, by instance. */
function paperResults(data: string): Map<string, Record<string, number>> {
  const [header, ...rows] = readFileSync(join(data, 'tdcarp', 'paper-results.csv'), 'utf8')
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(','));
  return new Map(rows.map((row) => [row[0], Object.fromEntries(header.map((name, i) => [name, Number(row[i])]))]));
}

/** The instances that the paper closed, with its time for the proof. */
function closedCases({ data }: SuiteOptions): Case[] {
  const paper = paperResults(data);
  return readReferences(join(data, 'tdcarp', 'best-known.csv'))
    .filter(({ optimal }) => optimal)
    .map((reference) => ({
      name: reference.name,
      path: join(data, 'tdcarp', `${reference.name}.dat`),
      reference: { ...reference, seconds: paper.get(reference.name)!.bcp_seconds },
    }));
}

/** The root alone, stopped as soon as its bound is `enough`. */
export async function measureRoot(
  path: string,
  enough: number,
  seed: number,
  timeLimitSeconds: number,
): Promise<{ bound: number; seconds: number }> {
  const controller = new AbortController();
  const { bound = 0, seconds } = await solveTdcarp(readInstance(tdcarp, await readInputFile(path)), {
    maxIterations: ROOT_ITERATIONS,
    timeLimitSeconds,
    method: 'strings-bound',
    seed,
    secondsSpent: process.uptime(),
    signal: controller.signal,
    onProgress: (progress) => {
      if (progress.bound! >= enough) controller.abort();
    },
  });
  return { bound, seconds };
}

function rootRows(options: SuiteOptions): Row[] {
  const { data, quick, seed, overrides } = options;
  return [...paperResults(data)]
    .filter(
      ([name]) => name.includes('/C') && isSelected(options, `roots:${name}`) && (!quick || name.endsWith('M/C10')),
    )
    .map(([name, paper]) => {
      const enough = (1 - ROOT_TOLERANCE) * paper.root_lb;
      const { bound, seconds } = isolated(
        import.meta.url,
        measureRoot,
        join(data, 'tdcarp', `${name}.dat`),
        enough,
        seed,
        overrides.seconds ?? SECONDS,
      );
      return {
        instance: name,
        bound: bound.toFixed(2),
        'paper bound': paper.root_lb.toFixed(2),
        'above %': 100 * (bound / paper.root_lb - 1),
        seconds,
        'paper s': paper.root_seconds,
        ok: bound >= enough && bound <= paper.hgs_best + 0.005,
      };
    });
}

export async function* suite(options: SuiteOptions): AsyncGenerator<Table> {
  yield { title: "Root bounds, until they are within 0.3% of the paper's", rows: rootRows(options) };
  yield await problemTable(
    {
      name: 'proofs',
      problem: ['@horae/arc-routing-metaheuristics', 'tdcarp'],
      cases: closedCases,
      method: 'branch-cut-price',
      until: 'proof',
      seconds: SECONDS,
      quick: { every: 11, seconds: 25 },
    },
    options,
  );
}
