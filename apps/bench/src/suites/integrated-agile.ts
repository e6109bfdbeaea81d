import { join } from 'node:path';
import { speedupTable, type SpeedupTable } from '../parts/speedup.ts';
import { problemTable, type Case, type ProblemTable } from '../problem-table.ts';
import { readReferences } from '../references.ts';
import type { SuiteOptions, Table } from '../suite.ts';

type Variant = 'agile' | 'conventional';

const problem = ['@horae/satellite-scheduling/integrated-agile', 'integratedAgile'] as const;

/** Under the inferred constants, by dynamic programs and a MILP over patterns that are independent of this package. */
const OPTIMA: Record<Variant, Record<string, number>> = {
  agile: {
    T200_S1_G1_H1: 1540,
    T200_S1_G2_H1: 1940,
    T400_S1_G1_H1: 1770,
    T400_S1_G2_H1: 2260,
    T200_S3_G1_H1: 4880,
    T200_S3_G2_H1: 5790,
    T200_S1_G1_H2: 3420,
    T200_S3_G2_H2: 9660,
  },
  conventional: {
    T200_S1_G1_H1: 1640,
    T200_S1_G2_H1: 2190,
    T400_S1_G1_H1: 1850,
    T400_S1_G2_H1: 2630,
    T200_S3_G1_H1: 5360,
    T200_S3_G2_H1: 6540,
  },
};

/** What an independent annealer in C++ found in 3 to 10 s. */
const ANNEALED: Record<Variant, Record<string, number>> = {
  agile: {
    T200_S3_G2_H2: 9660,
    T400_S3_G2_H2: 13_030,
    T600_S3_G4_H3: 22_490,
    T600_S6_G2_H2: 28_030,
    T800_S3_G2_H3: 21_840,
    T800_S6_G4_H3: 43_620,
  },
  conventional: { T600_S6_G2_H3: 35_380, T800_S6_G4_H3: 47_040 },
};

/** Of the code of Cho et al. (2018), from table 3 of the paper. */
const FIFO: Record<Variant, Record<string, number>> = {
  agile: {},
  conventional: { T200_S3_G2_H2: 9870, T400_S3_G2_H2: 12_790, T600_S6_G2_H3: 30_950, T800_S6_G4_H3: 40_990 },
};

function caseOf({ data }: SuiteOptions, variant: Variant, name: string, value: number, optimal = false): Case {
  return {
    name: `${name} ${variant}`,
    path: join(data, 'iaeossp', `${name}.inst`),
    params: { variant },
    reference: { name, value, optimal, bound: optimal ? value : undefined, seconds: undefined, tolerance: 1e-6 },
  };
}

function listed(values: typeof OPTIMA, optimal: boolean): (options: SuiteOptions) => Case[] {
  return (options) =>
    (['agile', 'conventional'] as const).flatMap((variant) =>
      Object.entries(values[variant]).map(([name, value]) => caseOf(options, variant, name, value, optimal)),
    );
}

/** The files of 200 and 400 targets are solved at once, so they run on, for a bound and to show a value above an optimum. */
function published(size: 'small' | 'large'): ProblemTable {
  const files = [
    ['agile', 'best-known.csv'],
    ['conventional', 'best-known-conventional.csv'],
  ] as const;
  const cases = (options: SuiteOptions): Case[] =>
    files.flatMap(([variant, file]) =>
      readReferences(join(options.data, 'iaeossp', file))
        .filter(({ name }) => /^T[24]00/.test(name) === (size === 'small'))
        .map(({ name, value }) => caseOf(options, variant, name, value, OPTIMA[variant][name] === value)),
    );
  const [until, seconds] = size === 'small' ? (['proof', 1.5] as const) : (['reference', 10] as const);
  return { problem, name: `published-${size}`, cases, until, seconds, quick: { every: 4, seconds } };
}

const TABLES: readonly ProblemTable[] = [
  published('small'),
  published('large'),
  {
    problem,
    name: 'annealed',
    cases: listed(ANNEALED, false),
    until: 'reference',
    seconds: 60,
    quick: { every: 5, seconds: 10 },
  },
  {
    problem,
    name: 'method-fifo',
    method: 'fifo',
    cases: listed(FIFO, false),
    until: 'proof',
    seconds: 10,
    quick: { every: 2, seconds: 10 },
  },
  ...['mip', 'mbh'].map((method) => {
    const cases = (options: SuiteOptions): Case[] => listed(OPTIMA, true)(options).slice(0, 2);
    return { problem, name: `method-${method}`, method, cases, seconds: 20, quick: { every: 2, seconds: 5 } };
  }),
];

const SPEEDUP: SpeedupTable = {
  problem,
  name: 'speedup',
  cases: (options) => listed(ANNEALED, false)(options).filter(({ name }) => name.startsWith('T800_S6')),
  gapPercent: 0,
  seeds: 3,
  seconds: 20,
  quick: { every: 2, seconds: 10 },
};

export async function* suite(options: SuiteOptions): AsyncGenerator<Table> {
  for (const table of TABLES) {
    const result = await problemTable(table, options);
    const beatsOptimum = (row: Table['rows'][number]): boolean =>
      row['known bound'] !== null && Number(row['gap %']) < 0;
    yield { ...result, rows: result.rows.map((row) => (beatsOptimum(row) ? { ...row, ok: false } : row)) };
  }
  yield await speedupTable(SPEEDUP, options);
}
