import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { lacksRedis, Rig } from '@horae/fixtures';
import { afterAll, expect, test } from 'vitest';

const rig = new Rig();
afterAll(() => rig.close());

test.skipIf(lacksRedis())('a suite that is spread over workers gives the values that it gives here', async () => {
  const bench = async (...flags) => {
    const args = ['multi-user', '--iterations', '5', '--only', 'alone-C-small', '--seed', '914', '--json', ...flags];
    const main = join(import.meta.dirname, '../dist/main.js');
    return JSON.parse((await promisify(execFile)(process.execPath, [main, ...args])).stdout);
  };
  const valuesOf = ({ tables }) =>
    tables.flatMap(({ rows, traces }) => rows.map(({ value, ok }, i) => [value, ok, traces[i].points.at(-1)[1]]));
  const { url } = await rig.redis();
  await rig.worker(url);
  const [here, spread] = await Promise.all([bench(), bench('--redis', url)]);
  expect(valuesOf(spread)).toEqual(valuesOf(here));
  expect(spread).toMatchObject({
    machine: expect.stringContaining('on 1 worker'),
    command: expect.stringContaining('--redis URL'),
  });
});
