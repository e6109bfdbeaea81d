import { readdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { dataFolder, lacksData } from '@horae/fixtures';
import { checkJob } from '@horae/jobs';
import { readInputFile, withFile } from '@horae/kernel/node';
import { expect, test } from 'vitest';

const RECORDS = resolve(import.meta.dirname, '../../../records');

/** By problem: its data set, and the file and parameters that a record's name stands for. */
const INSTANCES = {
  tdcarp: ['tdcarp', (name) => [`Type_${name.replace('-', '/')}.dat`]],
  tdvrptw: ['tdvrptw-dabia', (name) => [`${name}.json`]],
  satnet: ['satnet', (name) => [`${name}.json`]],
  'integrated-agile': ['iaeossp', (name) => [`${name.split('-')[0]}.inst`, `variant=${name.split('-')[1]}`]],
};

for (const [problem, [set, instanceOf]] of Object.entries(INSTANCES)) {
  test.skipIf(lacksData(set))(`the records of ${problem} pass the check`, async () => {
    for (const record of readdirSync(join(RECORDS, problem))) {
      const [file, ...param] = instanceOf(record.replace('.json', ''));
      const settings = { problem, instance: join(dataFolder(), set, file), param };
      const result = await readInputFile(join(RECORDS, problem, record));
      const { violations } = await checkJob('solve', settings, { read: readInputFile, withSource: withFile }, result);
      expect({ record, violations }).toEqual({ record, violations: [] });
    }
  });
}
