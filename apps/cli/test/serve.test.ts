import { join } from 'node:path';
import { greedyInstance, ServiceClient } from '@horae/fixtures';
import { JOBS } from '@horae/jobs';
import { beforeAll, describe, expect, test } from 'vitest';
import { horae, ROOT } from './horae.ts';
import { call, eventsOf, example, generated, isValid, post, rig, solving, STREETS, TOWN } from './service.ts';

const ALPS = join(ROOT, 'examples/alps-schematic.osm');
const TRIP = { from: '48.972,8.437', to: '45.535,9.150', depart: '2026-10-12T18:00' };
const [small, large] = [await generated('carp', 8), await generated('carp', 60)];
let [url, client] = ['', new ServiceClient('')];

beforeAll(async () => {
  const limits = ['--max-memory', '200', '--max-seconds', '90', '--max-queue', '8', '--max-body', '10'];
  ({ url } = await rig.serve(
    '--map',
    `alps=${ALPS}`,
    '--map',
    TOWN,
    '--route-processes',
    '1',
    '--concurrency',
    '2',
    ...limits,
  ));
  client = new ServiceClient(url);
});

describe('a route query', () => {
  const query = (settings) => call(`${url}/v1/route?${new URLSearchParams({ map: 'alps', ...TRIP, ...settings })}`);
  const command = (...flags) => {
    const trip = Object.entries(TRIP).flatMap(([key, value]) => [`--${key}`, value]);
    return JSON.parse(horae(['route', ALPS, ...trip, ...flags, '--json']).stdout);
  };

  test('is answered as the command answers it, whatever was asked before', async () => {
    const usual = (await query({})).json;
    expect(usual).toEqual(command());
    const van = (await query({ weight: '3' })).json;
    expect(van.routes).not.toEqual(usual.routes);
    expect((await query({ nationalBans: 'false' })).json.bans).toEqual([]);
    for (let weight = 10; weight < 20; weight++)
      expect((await query({ weight })).json.vehicle.weightTonnes).toBe(weight);
    expect([(await query({})).json, (await query({ weight: '3' })).json]).toEqual([usual, van]);
    expect((await query({ format: 'gpx' })).text).toContain('<gpx');
  });

  test('keeps the + of an offset, which a query takes for a space', async () => {
    expect((await query({ depart: '2026-10-12T17:00 01:00' })).json.routes).toEqual((await query({})).json.routes);
  });

  test('takes closures with the request, which leave no trace in the next one', async () => {
    const settings = { map: 'alps', ...TRIP };
    const before = (await query({})).json;
    const files = { 'c.json': { base64: btoa(example('closures.geojson')) } };
    const closed = (await post(`${url}/v1/route`, { settings: { ...settings, closures: 'c.json' }, files })).json;
    expect(closed.routes).toEqual(command('--closures', 'examples/closures.geojson').routes);
    expect((await post(`${url}/v1/route`, { settings })).json).toEqual(before);
  });

  test.each([
    [{ from: '95,9' }, /^from: latitude 95/],
    [{ maxSnap: 'far' }, /^maxSnap: /],
    [{ map: ALPS }, /there is no map .* alps, town/],
    [{ closures: join(ROOT, 'examples/closures.geojson') }, /no file of this name was given/],
    [{ speed: '80' }, /no setting "speed"/],
    [{ format: 'html' }, /^format: expected/],
  ])('with %j is refused', async (settings, message) => {
    expect(await query(settings)).toMatchObject({
      status: 400,
      json: { error: { message: expect.stringMatching(message) } },
    });
  });
});

test.each([
  ['route', { settings: { map: 'alps', ...TRIP } }],
  ['jobs', { job: 'streets', settings: STREETS }],
])('a file that no setting names is refused by /v1/%s', async (path, request) => {
  expect(await post(`${url}/v1/${path}`, { ...request, files: { 'mine.csv': 'a' } })).toMatchObject({
    status: 400,
    json: { error: { message: expect.stringMatching(/^mine.csv: no setting names/) } },
  });
});

describe('a job', () => {
  test('gives a valid solution, is made once for one key, and can be deleted', async () => {
    const [request, files] = solving('carp', small, { iterations: 50, seed: 4 });
    const send = (change = {}) => post(`${url}/v1/jobs`, { ...request, files, ...change }, { 'Idempotency-Key': 'a' });
    const { status, headers, json } = await send();
    expect([status, headers.location]).toEqual([202, `/v1/jobs/${json.id}`]);
    expect(await send()).toMatchObject({ status: 200, json: { id: json.id } });
    expect((await send({ files: { in: large } })).status).toBe(409);

    const ended = await client.wait(json.id);
    const result = await client.json(`/v1/jobs/${json.id}/result`);
    expect(ended).toMatchObject({ state: 'done', solved: true, objective: result.objective });
    expect([result.seed, await isValid('carp', small, result)]).toEqual([4, true]);
    expect((await client.json(`/v1/jobs/${json.id}/result?format=history`)).at(-1)[1]).toBe(result.objective);
    expect((await call(`${url}/v1/jobs/${json.id}/result?format=../job.json`)).status).toBe(400);
    expect((await client.jobs()).map(({ id }) => id)).toEqual([json.id]);
    expect((await call(url + headers.location, { method: 'DELETE' })).status).toBe(204);
    expect((await call(url + headers.location)).status).toBe(404);
  });

  test('can name a map of the server, and comes in each of its formats', async () => {
    const { id } = await client.submit(
      { job: 'streets', settings: { ...STREETS, traffic: 't.csv' }, report: true },
      { 't.csv': example('traffic.csv') },
    );
    expect((await client.wait(id)).formats).toEqual(
      expect.arrayContaining(['json', 'table', 'html', ...JOBS.streets.formats]),
    );
    expect(await call(`${url}/v1/jobs/${id}/result?format=geojson`)).toMatchObject({
      headers: { 'content-type': 'application/geo+json' },
      json: { type: 'FeatureCollection' },
    });
  });

  test('tells its progress, and keeps its best plan when it is cancelled', async () => {
    const { id } = await client.submit(...solving('carp', large, { timeLimit: 80 }));
    const events = [];
    for await (const event of eventsOf(url, id)) {
      if (event.objective === undefined || events.push(event) > 1) continue;
      expect((await call(`${url}/v1/jobs/${id}/result`)).status).toBe(409);
      expect((await call(`${url}/v1/jobs/${id}/cancel`, { method: 'POST' })).status).toBe(202);
    }
    const result = await client.json(`/v1/jobs/${id}/result`);
    expect(events[0]).toMatchObject({ event: 'progress', state: 'running' });
    expect(events.at(-1)).toMatchObject({ event: 'end', state: 'cancelled', objective: result.objective });
    expect(result.objective).toBeLessThanOrEqual(events[0].objective);
    expect([result.seconds < 70, await isValid('carp', large, result)]).toEqual([true, true]);
  });

  test('that fans out gives the best solution of its runs', async () => {
    const instance = await generated('optw', 100);
    const { id } = await client.submit(...solving('optw', instance, { iterations: 3, seed: 5 }, { seeds: 3 }));
    const { runs } = await client.wait(id);
    const best = runs.toSorted((a, b) => b.objective - a.objective)[0];
    const result = await client.json(`/v1/jobs/${id}/result`);
    expect(runs.map(({ seed }) => seed)).toEqual([5, 6, 7]);
    expect(new Set(runs.map(({ objective }) => objective)).size).toBeGreaterThan(1);
    expect(result).toMatchObject({ objective: best.objective, seed: best.seed });
    expect(await isValid('optw', instance, result)).toBe(true);
  });

  test('that fans out over methods ends when one of them has a proof', async () => {
    const { id } = await client.submit(...solving('carp', small, { timeLimit: 80 }, { methods: 'all' }));
    const { state, runs } = await client.wait(id);
    const result = await client.json(`/v1/jobs/${id}/result`);
    expect([state, runs.some((run) => run.state === 'cancelled')]).toEqual(['done', true]);
    expect(result).toMatchObject({ status: 'optimal', bound: result.objective, gap: 0 });
  });

  test('that exhausts its memory fails alone', async () => {
    const beside = await client.submit(...solving('carp', large, { timeLimit: 80 }));
    const greedy = await client.submit(...solving('carp', greedyInstance(), { timeLimit: 80 }));
    expect(await client.wait(greedy.id)).toMatchObject({
      state: 'failed',
      error: { code: 'memory', message: 'it needed more memory than the limit of 200 MB (--max-memory)' },
    });
    expect(await client.wait(beside.id, ({ objective }) => objective > 0)).toMatchObject({
      state: 'running',
      runs: [{ attempts: 1 }],
    });
    await call(`${url}/v1/jobs/${beside.id}`, { method: 'DELETE' });
  });

  test('reads no path that a parameter names', async () => {
    const param = `maintenance=${join(ROOT, 'examples/outages.csv')}`;
    const { id } = await client.submit(...solving('satnet', '{}', { param }));
    expect((await client.wait(id)).error).toEqual({
      code: 'input',
      message: expect.stringMatching(/outages.csv: no file of this name was given/),
    });
  });

  test('is refused while the queue is full, and a cancel makes room', async () => {
    const [request, files] = solving('carp', large, { timeLimit: 80 }, { seeds: 8 });
    const { id } = await client.submit(request, files);
    const another = () => post(`${url}/v1/jobs`, { ...request, fanOut: undefined, files });
    expect(await another()).toMatchObject({ status: 429, headers: { 'retry-after': '1' } });
    await call(`${url}/v1/jobs/${id}/cancel`, { method: 'POST' });
    expect((await client.wait(id)).runs.filter(({ attempts }) => attempts === 0)).toHaveLength(6);
    expect((await client.json('/v1/service')).unfinishedRuns).toBe(0);
  });

  const settings = { problem: 'carp', instance: 'in' };
  test.each([
    ['a path', { settings: { ...settings, instance: TOWN } }, 400, /^instance: .* is no file of this request/],
    ['an unknown job', { job: 'constructor' }, 400, /^request: job: /],
    ['an unknown problem', { settings: { ...settings, problem: 'x' } }, 400, /there is no problem "x"/],
    ['an unknown method', { fanOut: { methods: ['x'] } }, 400, /carp has no method "x"/],
    ['too long a time limit', { settings: { ...settings, timeLimit: '91s' } }, 400, /at most 90 s/],
    ['too many runs', { fanOut: { seeds: 9 } }, 400, /9 runs are above the limit of 8/],
    [
      'runs at different times',
      { job: 'streets', settings: { ...STREETS, start: 'now' }, fanOut: { seeds: 2 } },
      400,
      /fixed time/,
    ],
    ['a damaged file', { files: { in: { base64: '{}' } } }, 400, /^in: this is not base64/],
    ['endless settings', { settings: { ...settings, seed: '1'.repeat(1e5) } }, 400, /more than 32768 characters/],
    ['deep nesting', '['.repeat(1e5), 400, /nested deeper than 64/],
    ['a million values', `[${'{},'.repeat(1e6)}0]`, 400, /more than 10000 values/],
  ])('with %s is refused at once', async (_, change, status, message) => {
    const body = typeof change === 'string' ? change : { job: 'solve', settings, files: { in: small }, ...change };
    expect(await post(`${url}/v1/jobs`, body)).toMatchObject({
      status,
      json: { error: { message: expect.stringMatching(message) } },
    });
  });

  const form = { 'Content-Type': 'multipart/form-data; boundary=b' };
  const part = (name) => `--b\r\nContent-Disposition: form-data; name="${name}"\r\n\r\n{}\r\n`;
  test.each([
    ['says that it is too large', '', { 'Content-Length': 2 ** 32, Expect: '100-continue' }, 413],
    ['turns out too large', ' '.repeat(2 ** 23 + 1), { 'Transfer-Encoding': 'chunked' }, 413],
    ['is compressed', '{}', { 'Content-Encoding': 'gzip' }, 415],
    ['is plain text', '{}', { 'Content-Type': 'text/plain' }, 415],
    ['is a form that is cut short', part('request'), form, 400],
    ['is a form without a boundary', '', { 'Content-Type': 'multipart/form-data' }, 400],
    ['is a form without a request', `${part('a')}--b--\r\n`, form, 400],
    ['is a form of nameless parts', '--b\r\n\r\n\r\n'.repeat(1e4), form, 413],
    ['is a form of one header', `--b\r\nA: ${'a'.repeat(2 ** 20)}`, form, 400],
    ['is a form of too many files', `${part('a').repeat(100)}--b--\r\n`, form, 413],
  ])('whose body %s is refused', async (_, body, headers, status) => {
    expect((await post(`${url}/v1/jobs`, body, headers)).status).toBe(status);
    expect((await call(`${url}/health`)).json).toEqual({ status: 'ok' });
  });
});

test('the OpenAPI document has every job, and only routes that exist', async () => {
  const { paths, components } = (await call(`${url}/openapi.json`)).json;
  for (const [job, { fields }] of Object.entries(JOBS))
    expect(Object.keys(components.schemas[job].properties.settings.properties)).toEqual(Object.keys(fields));
  for (const [, name] of JSON.stringify([paths, components]).matchAll(/"\$ref":"([^"]*)"/g))
    expect(components.schemas).toHaveProperty([name.replace('#/components/schemas/', '')]);
  for (const [path, { parameters: _, ...operations }] of Object.entries(paths)) {
    for (const method of Object.keys(operations))
      expect((await call(url + path.replace('{id}', 'x'), { method })).text).not.toContain('no such route');
  }
  const { problems } = await client.json('/v1/problems');
  for (const { id } of problems)
    expect((await client.json(`/v1/problems/${id}`)).schemas.instance).toHaveProperty('$schema');
});

test('the demo is at /, and no file outside it', async () => {
  const { headers, text } = await call(`${url}/`);
  expect(headers).toMatchObject({
    'content-type': 'text/html; charset=utf-8',
    'content-security-policy': expect.any(String),
  });
  const script = await call(new URL(/<script[^>]* src="([^"]+)"/.exec(text)[1], url));
  expect(script).toMatchObject({ status: 200, headers: { 'content-type': 'text/javascript; charset=utf-8' } });
  for (const path of ['/..%2fmain.js', '/%2e%2e%2f%2e%2e%2fpackage.json', '/assets'])
    expect((await call(url + path)).status).toBe(404);
});
