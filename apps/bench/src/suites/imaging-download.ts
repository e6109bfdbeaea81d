import { join } from 'node:path';
import { readInputFile } from '@horae/kernel/node';
import { readInstance } from '@horae/kernel/problem';
import { boundImagingDownload, imagingDownload } from '@horae/satellite-scheduling/imaging-download';
import { problemTable, type Case, type ProblemTable } from '../problem-table.ts';
import { isSelected, type Row, type SuiteOptions, type Table } from '../suite.ts';

const problem = ['@horae/satellite-scheduling/imaging-download', 'imagingDownload'] as const;

/** What HiGHS gives for an arc-flow model of the derived instances: its linear optimum, and its best solution in 5 s. */
const DERIVED = [
  { name: 'T200_S1_G1_H1', root: 1724.41, value: 1693, bound: 1693 },
  { name: 'T200_S3_G2_H2', root: 8111.655, value: 8094, bound: 8094 },
  { name: 'T400_S3_G2_H2', root: 12_273.065, value: 12_246, bound: 12_262 },
  { name: 'T600_S3_G4_H3', root: 19_926.229, value: 19_802, bound: 19_922 },
  { name: 'T800_S3_G2_H3', root: 21_977.239, value: 21_501, bound: 21_971 },
];

function derivedCases({ data }: SuiteOptions): Case[] {
  return DERIVED.map(({ name, value, bound }) => ({
    name,
    path: join(data, 'iaeossp', `${name}.inst`),
    reference: { name, value, bound, optimal: value === bound, seconds: undefined, tolerance: 1e-6 },
  }));
}

const D40 = { windowsPerStrip: '19.5', periods: '95' };
const TABLES: readonly ProblemTable[] = [
  { problem, name: 'derived', cases: derivedCases, until: 'proof', seconds: 10, quick: { every: 1, seconds: 3 } },
  {
    problem,
    name: 'large',
    generated: [
      { name: 'D40 shape', size: 447, params: D40 },
      { name: 'D40 shape, recorder 200', size: 447, params: { ...D40, capacity: '200', linkShare: '1' } },
      { name: 'D10 shape, 96 h', size: 796, params: { family: 'simulated', hours: '96' } },
    ],
    seconds: 60,
    quick: { every: 1, seconds: 5 },
  },
  ...['branch-and-price', 'mip', 'annealing', 'greedy'].map((method) => {
    return {
      problem,
      name: method,
      method,
      cases: derivedCases,
      until: 'proof' as const,
      seconds: 10,
      quick: { every: 5, seconds: 2 },
    };
  }),
];

async function rootRows(options: SuiteOptions): Promise<Row[]> {
  const rows: Row[] = [];
  for (const [i, { name, path }] of derivedCases(options).entries()) {
    const instance = readInstance(imagingDownload, await readInputFile(path));
    for (const duals of ['simplex', 'interior'] as const) {
      const start = performance.now();
      const { bound, rounds } = await boundImagingDownload(instance, { duals });
      const [seconds, error] = [(performance.now() - start) / 1000, Math.abs(bound / DERIVED[i].root - 1)];
      rows.push({
        instance: name,
        duals,
        bound: bound.toFixed(3),
        'relative error': error.toExponential(1),
        rounds,
        seconds,
        ok: error <= 1e-6,
      });
    }
  }
  return rows;
}

export async function* suite(options: SuiteOptions): AsyncGenerator<Table> {
  if (isSelected(options, 'roots')) yield { title: 'Root bounds by column generation', rows: await rootRows(options) };
  for (const table of TABLES) yield await problemTable(table, options);
}
