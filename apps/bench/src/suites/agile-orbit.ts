import { switchTable } from '../parts/labelling-switches.ts';
import { problemTable, type ProblemTable } from '../problem-table.ts';
import type { SuiteOptions, Table } from '../suite.ts';

/** Generated orbits with the numbers of windows that Peng et al. (2020) report. */
function orbits(name: string, sizes: readonly number[], area: string, stepSeconds: string): ProblemTable {
  return {
    name,
    problem: ['@horae/satellite-scheduling/agile-orbit', 'agileOrbit'],
    generated: sizes.map((size) => ({ name: `${area}-${size}`, size, params: { area, stepSeconds } })),
    seconds: 60,
    metrics: ['observations'],
    quick: { every: 3, seconds: 20 },
  };
}

const TABLE_4 = [100, 102, 106, 120, 136, 143, 152, 156, 183, 186, 191, 197, 209, 222, 229, 236];

export async function* suite(options: SuiteOptions): AsyncGenerator<Table> {
  yield await problemTable(orbits('five-seconds', TABLE_4, 'wide', '5'), options);
  yield await problemTable(orbits('one-second', [385, 391, 441, 476, 480], 'dense', '1'), options);
  const switches: Record<string, string>[] = [
    { merging: 'false' },
    { partialDominance: 'false' },
    { detours: 'false' },
    { direction: 'forward' },
    { direction: 'backward' },
    { direction: 'both' },
  ];
  yield await switchTable(
    { ...orbits('switches', [120, 156, 197, 236], 'wide', '5'), seconds: 15 },
    [{}, ...[{}, ...switches].map((params) => ({ bounds: 'false', ...params }))],
    options,
  );
}
