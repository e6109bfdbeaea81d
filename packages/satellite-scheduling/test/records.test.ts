import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { dataFolder, lacksData } from '@horae/fixtures';
import { readInputFile } from '@horae/kernel/node';
import { checkResult, openInstance } from '@horae/kernel/problem';
import { expect, test } from 'vitest';
import { integratedAgile } from '../dist/integrated-agile/index.js';
import { satnet } from '../dist/satnet/index.js';

/** Of the first and the last record of a problem; reading all their instances would take seconds. */
async function violationsOf(problem, instanceOf) {
  const folder = join(import.meta.dirname, '../../../records', problem.id);
  const files = readdirSync(folder).toSorted();
  const verdicts = [files[0], files.at(-1)].map(async (file) => {
    const [path, params] = instanceOf(file.replace('.json', ''));
    const instance = await openInstance(problem, join(dataFolder(), path), readInputFile, params);
    return checkResult(problem, instance, await readInputFile(join(folder, file))).violations;
  });
  return (await Promise.all(verdicts)).flat();
}

test.skipIf(lacksData('iaeossp'))('records of integrated-agile pass the checker', async () => {
  const instanceOf = (name) => [`iaeossp/${name.split('-')[0]}.inst`, { variant: name.split('-')[1] }];
  expect(await violationsOf(integratedAgile, instanceOf)).toEqual([]);
});

test.skipIf(lacksData('satnet'))('records of satnet pass the checker', async () => {
  expect(await violationsOf(satnet, (name) => [`satnet/${name}.json`, {}])).toEqual([]);
});
