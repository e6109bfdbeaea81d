import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { drillEmbedded, drillRedis, lacksRedis, ServiceClient, until } from '@horae/fixtures';
import { Redis } from 'ioredis';
import { describe, expect, test } from 'vitest';
import { bestAnswer } from '../dist/service/queue/best.js';
import { call, generated, isValid, rig, solving, STREETS, TOWN } from './service.ts';

const [small, large] = [await generated('carp', 8), await generated('carp', 60)];
const drill = { jobs: 12, instance: small, check: (result) => isValid('carp', small, result) };
const WHOLE = { accepted: 12, stored: 12, checked: 12, changed: 0 };
const isSearching = ({ objective }) => objective > 0;

test.each([
  [
    'min',
    [
      [10, 4],
      [12, 8],
      [undefined, 9],
    ],
    { run: 0, objective: 10, bound: 9, gap: 0.1, status: 'feasible' },
  ],
  [
    'max',
    [
      [10, 20],
      [12, undefined],
      [5, 16],
    ],
    { run: 1, objective: 12, bound: 16, gap: 0.25, status: 'feasible' },
  ],
  [
    'min',
    [
      [10, undefined],
      [12, 10],
    ],
    { run: 0, objective: 10, bound: 10, gap: 0, status: 'optimal' },
  ],
])('runs that seek the %s with the objectives and bounds %j give %j', (sense, found, best) => {
  const answerOf = ([objective, bound]) => ({
    sense,
    objective,
    bound,
    status: objective ? 'feasible' : 'no-solution-found',
  });
  const runs = [
    ...found.map((run) => ({ outcome: { state: 'done', answer: answerOf(run) } })),
    { outcome: { state: 'failed' } },
  ];
  expect(bestAnswer({ runs })).toMatchObject(best);
});

describe('the embedded queue', () => {
  test('gives every job one checked result, though the server is killed', async () => {
    expect(await drillEmbedded(rig, drill)).toMatchObject(WHOLE);
  });

  test('takes up a job after a shutdown, and leaves alone what it cannot read', async () => {
    const flags = ['--data', 'kept'];
    const first = await rig.serve(...flags);
    const client = new ServiceClient(first.url);
    const { id } = await client.submit(...solving('carp', large, { iterations: 1e12 }));
    await client.wait(id, ({ state }) => state === 'running');
    expect(await first.kill('SIGTERM')).toBe(0);

    const later = join(rig.folder, 'kept/jobs', 'f'.repeat(32));
    mkdirSync(later);
    writeFileSync(join(later, 'job.json'), '{"record":{"format":"horae-job/99"}}');
    const second = await rig.serve(...flags);
    client.url = second.url;
    expect(await client.wait(id, isSearching)).toMatchObject({ state: 'running', runs: [{ attempts: 1 }] });
    await call(`${second.url}/v1/jobs/${id}`, { method: 'DELETE' });
    expect(second.log()).toContain('this release reads horae-job/1, not "horae-job/99"');
    expect(readFileSync(join(later, 'job.json'), 'utf8')).toContain('99');
  });

  test('ends a job at the time limit, with its plan if it has one by then', async () => {
    const client = new ServiceClient((await rig.serve('--data', 'brief', '--max-seconds', '1')).url);
    const { id } = await client.submit(...solving('carp', large, { iterations: 1e12 }));
    const { error } = await client.wait(id);
    const said = error?.message ?? (await client.json(`/v1/jobs/${id}/result`)).warnings.join();
    expect(said).toMatch(/longer than the limit of 1 s|The run was interrupted/);
  });

  test('opens a job as it was stored in version 1, and deletes it when it is old', async () => {
    const [id, at] = ['a'.repeat(32), '2026-01-01T00:00:00.000Z'];
    const folder = join(rig.folder, 'stored/jobs', id);
    const limits = { maxSeconds: 60, maxMemoryMb: 500 };
    const settings = { problem: 'carp', instance: 'in', iterations: '20' };
    const record = {
      format: 'horae-job/1',
      id,
      job: 'solve',
      settings,
      runs: [{}],
      files: ['in'],
      maps: [],
      limits,
      submittedAt: at,
      sha256: '',
    };
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, 'job.json'), JSON.stringify({ record, runs: [{ attempts: 1, startedAt: at }] }));
    writeFileSync(join(folder, 'file-0'), small);
    const { url } = await rig.serve('--data', 'stored', '--keep', '1s');
    expect(await new ServiceClient(url).wait(id)).toMatchObject({ state: 'done', runs: [{ attempts: 2 }] });
    await until(async () => (await call(`${url}/v1/jobs/${id}`)).status === 404, 30);
  });
});

describe.skipIf(lacksRedis())('the queue in Redis', () => {
  test('gives every job one checked result, though a worker and Redis are killed', async () => {
    expect(await drillRedis(rig, drill)).toMatchObject(WHOLE);
  });

  test('serves a worker that has nothing but its address', async () => {
    const redis = await rig.redis();
    const server = await rig.serve('--redis', redis.url, '--concurrency', '0', '--map', TOWN, '--route-processes', '1');
    const client = new ServiceClient(server.url);
    const cancel = (id) => client.json(`/v1/jobs/${id}/cancel`, { method: 'POST' });
    const unwanted = await client.submit(...solving('carp', small, {}));
    expect(await cancel(unwanted.id)).toMatchObject({ state: 'cancelled', formats: [] });

    // As if the server had died between storing the job and telling BullMQ.
    const streets = await client.submit({ job: 'streets', settings: STREETS, fanOut: { seeds: [1, 2] } });
    const direct = new Redis(redis.url);
    await until(async () => (await direct.llen('horae:runs:wait')) === 3, 30);
    await direct.del(await direct.keys('horae:runs:*'));
    direct.disconnect();

    const leaving = await rig.worker(redis.url, '--concurrency', '1');
    const { id } = await client.submit(...solving('carp', large, { timeLimit: 80 }));
    await client.wait(id, isSearching);
    expect(await leaving.kill('SIGTERM')).toBe(0);
    expect(await client.wait(id, () => true)).toMatchObject({ state: 'queued' });

    await rig.worker(redis.url, '--concurrency', '2');
    await client.wait(id, isSearching);
    await cancel(id);
    expect(await client.wait(id)).toMatchObject({ state: 'cancelled', runs: [{ attempts: 1 }] });
    expect(await isValid('carp', large, await client.json(`/v1/jobs/${id}/result`))).toBe(true);
    expect(await client.wait(streets.id)).toMatchObject({ state: 'done', solved: true });
    expect(await client.json(`/v1/jobs/${streets.id}/result`)).toMatchObject({ problem: 'streets', solution: {} });
    expect(await client.json('/v1/service')).toMatchObject({ queue: 'redis', workers: 1, unfinishedRuns: 0 });

    await redis.kill('SIGKILL');
    expect((await call(`${server.url}/health`)).status).toBe(503);
    const withPassword = redis.url.replace('//', '//:secret@');
    await expect(rig.worker(withPassword)).rejects.toThrow(/error: redis:\/\/127.0.0.1:\d+: cannot be used/);
  });
});
