import { switchTable } from '../parts/labelling-switches.ts';
import { named, problemTable } from '../problem-table.ts';
import type { SuiteOptions, Table } from '../suite.ts';

const OPTW = {
  problem: ['@horae/satellite-scheduling/optw', 'optw'],
  dataSet: 'optw',
  extension: '.txt',
  until: 'proof',
} as const;

export async function* suite(options: SuiteOptions): AsyncGenerator<Table> {
  const quick = { every: 2, seconds: 10 };
  yield await problemTable(
    { ...OPTW, name: 'optima', includes: () => true, seconds: 120, withPeer: true, quick },
    options,
  );
  yield await switchTable(
    { ...OPTW, name: 'switches', includes: named(/^(c109|r106|rc104|pr02)$/), seconds: 10, quick },
    [
      {},
      { detours: 'false' },
      { direction: 'forward' },
      { bounds: 'false' },
      { bounds: 'false', detours: 'false' },
      { bounds: 'false', direction: 'forward' },
    ],
    options,
  );
}
