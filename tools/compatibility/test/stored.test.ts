import { execFileSync } from 'node:child_process';
import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Rig, ServiceClient } from '@horae/fixtures';
import { allProblems, checkJob, runJob } from '@horae/jobs';
import { readInputFile, withFile } from '@horae/kernel/node';
import { ROOT } from '@horae/release';
import { afterAll, expect, test } from 'vitest';
import { PLANS, STORED } from '../dist/stored.js';

const rig = new Rig();
afterAll(() => rig.close());

const host = {
  read: (name) => readInputFile(join(STORED, name)),
  withSource: (name, use) => withFile(join(STORED, name), use),
};
const jsonOf = (name) => JSON.parse(readFileSync(join(STORED, name), 'utf8'));

const results = (await allProblems()).map(({ id }) => ({
  job: 'solve',
  result: `problems/${id}.result.json`,
  settings: { problem: id, instance: `problems/${id}.json` },
}));

test.each([...results, ...PLANS])(
  '$result passes the check against its stored inputs',
  async ({ job, settings, result }) => {
    const { objective, routes } = jsonOf(result);
    expect(await checkJob(job, settings, host, await host.read(result))).toMatchObject({
      violations: [],
      objective: expect.closeTo(objective ?? routes.at(-1).cost, 4),
    });
  },
);

test.each([results[0], ...PLANS])('later versions of the files behind $result are refused as such', async (plan) => {
  const names = [plan.result, ...Object.values(plan.settings).filter((name) => name.endsWith('.json'))];
  for (const name of names) {
    const later = {
      name,
      content: JSON.stringify({ ...jsonOf(name), format: jsonOf(name).format.replace('/1', '/2') }),
    };
    const read = async (wanted) => (wanted === name ? later : host.read(wanted));
    await expect(checkJob(plan.job, plan.settings, { ...host, read }, await read(plan.result))).rejects.toThrow(
      /format: horae-.*\/2 comes from a later release/,
    );
  }
});

test('the stored map and bans give the stored routes', async () => {
  const [{ settings, result }] = PLANS;
  const { routes } = JSON.parse([...(await runJob('route', settings, host)).write('json')].join(''));
  expect(routes).toMatchObject(jsonOf(result).routes);
});

test('a server opens the stored job, with its result', async () => {
  cpSync(join(STORED, 'jobs'), join(rig.folder, 'data/jobs'), { recursive: true });
  const client = new ServiceClient((await rig.serve('--data', 'data', '--keep', '36500d')).url);
  for (const id of readdirSync(join(STORED, 'jobs'))) {
    const result = await client.json(`/v1/jobs/${id}/result`);
    const settings = { problem: 'carp', instance: 'problems/carp.json' };
    expect(await client.json(`/v1/jobs/${id}`)).toMatchObject({ state: 'done', objective: result.objective });
    expect((await checkJob('solve', settings, host, { name: id, content: JSON.stringify(result) })).violations).toEqual(
      [],
    );
  }
});

test('the stored benchmark run makes a report', () => {
  const page = join(rig.folder, 'report.html');
  execFileSync(process.execPath, [
    join(ROOT, 'apps/bench/dist/main.js'),
    'report',
    join(STORED, 'bench.json'),
    '--out',
    page,
  ]);
  expect(readFileSync(page, 'utf8')).toContain(jsonOf('bench.json').tables[0].rows[0].instance);
});
