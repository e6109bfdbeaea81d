import { join } from 'node:path';
import { carp, tdcarp } from '@horae/arc-routing-metaheuristics';
import {
  drillEmbedded,
  drillRedis,
  greedyInstance,
  HOSTILE_INPUTS,
  lacksRedis,
  Rig,
  ServiceClient,
} from '@horae/fixtures';
import { withFile } from '@horae/kernel/node';
import { checkResult, generateInstance, type AnyProblem } from '@horae/kernel/problem';
import { openMap } from '@horae/road-graph';
import { bodyRow, CAP_MB, fileRow, HOSTILE_BODIES } from '../parts/refusals.ts';
import { routeQueries, sendQueries, type Load } from '../parts/route-load.ts';
import { peakMb } from '../peak-memory.ts';
import { isSelected, type Row, type SuiteOptions, type Table } from '../suite.ts';

const MAP = 'osm-extracts/liechtenstein-2024.osm.pbf';
const SAMPLES = 3;

async function withRig<T>(use: (rig: Rig) => Promise<T>): Promise<T> {
  const rig = new Rig();
  return use(rig).finally(() => rig.close());
}

async function memoryMb(client: ServiceClient): Promise<number> {
  return (await client.json<{ memoryMb: number }>('/v1/service')).memoryMb;
}

function solving(
  client: ServiceClient,
  problem: AnyProblem,
  size: number,
  settings: Record<string, number>,
): ReturnType<ServiceClient['submit']> {
  const instance = JSON.stringify(generateInstance(problem, { size, seed: settings.seed }));
  return client.submit(
    { job: 'solve', settings: { problem: problem.id, instance: 'in', ...settings } },
    { in: instance },
  );
}

async function crashRows(options: SuiteOptions): Promise<Row[]> {
  const [jobs, instance] = [options.quick ? 20 : 200, generateInstance(carp, { size: 20, seed: options.seed })];
  const check = async (content: string): Promise<boolean> =>
    checkResult(carp, instance, { name: 'result', content }).violations.length === 0;
  const rows: Row[] = [];
  for (const [queue, drill] of [
    ['embedded', drillEmbedded],
    ['redis', drillRedis],
  ] as const) {
    if (!isSelected(options, `crashes:${queue}`) || (queue === 'redis' && lacksRedis())) continue;
    const start = performance.now();
    const report = await withRig((rig) => drill(rig, { jobs, instance: JSON.stringify(instance), check }));
    const { accepted, stored, checked, changed } = report;
    const ok = [accepted, stored, checked].every((count) => count === jobs) && changed === 0;
    rows.push({ queue, ...report, 'total s': (performance.now() - start) / 1000, ok });
  }
  return rows;
}

async function memoryRows(rig: Rig, { seed }: SuiteOptions): Promise<Row[]> {
  const client = new ServiceClient((await rig.serve('--max-memory', '200', '--concurrency', '2')).url);
  const jobs = [
    ['small, beside it', await solving(client, tdcarp, 50, { seed, timeLimit: 3 })],
    [
      'too large',
      await client.submit({ job: 'solve', settings: { problem: 'carp', instance: 'in' } }, { in: greedyInstance() }),
    ],
    ['small, after it', await solving(client, carp, 50, { seed, timeLimit: 1 })],
  ] as const;
  const rows: Row[] = [];
  for (const [job, { id }] of jobs) {
    const { state, error } = await client.wait(id);
    rows.push({
      job,
      state,
      message: error?.message ?? null,
      ok: job === 'too large' ? error?.code === 'memory' : state === 'done',
    });
  }
  return rows;
}

function loadRow(name: string, { latencies, seconds, errors, withRoute }: Load, memory: readonly number[]): Row {
  const quantile = (share: number): number => latencies[Math.ceil(share * latencies.length) - 1];
  return {
    load: name,
    queries: latencies.length,
    'per s': latencies.length / seconds,
    errors,
    'with a route': withRoute,
    'p50 ms': quantile(0.5),
    'p99 ms': quantile(0.99),
    'max ms': quantile(1),
    'MB over time': memory.join(' '),
    ok: errors === 0,
  };
}

async function routeRows(rig: Rig, { data, seed, quick }: SuiteOptions): Promise<Row[]> {
  const { url } = await rig.serve('--map', join(data, MAP));
  const client = new ServiceClient(url);
  const queries = routeQueries(await withFile(join(data, MAP), openMap), seed);
  const measure = async (name: string, rate: number, seconds: number): Promise<Row> => {
    const memory = [memoryMb(client)];
    const timer = setInterval(() => memory.push(memoryMb(client)), (1000 * seconds) / SAMPLES - 10);
    const load = await sendQueries(url, queries, rate, seconds).finally(() => clearInterval(timer));
    return loadRow(name, load, await Promise.all(memory));
  };
  const seconds = quick ? 6 : 30;
  const rows = [
    await measure('from the start, 200 a second', 200, quick ? 3 : 10),
    await measure('500 a second', 500, seconds),
  ];
  const { id } = await solving(client, tdcarp, 200, { seed, threads: 2, timeLimit: 10 * seconds });
  const row = await measure('100 a second, beside a solve', 100, seconds);
  const { state } = await client.wait(id, () => true);
  return [...rows, { ...row, ok: row.ok === true && state === 'running' }];
}

async function refusalTable(rig: Rig, options: SuiteOptions): Promise<Omit<Table, 'title'>> {
  const isChosen = ({ name }: { name: string }, i: number): boolean =>
    isSelected(options, `refusals:${name}`) && (!options.quick || i % 3 === 0);
  const [files, bodies] = [HOSTILE_INPUTS.filter(isChosen), HOSTILE_BODIES.filter(isChosen)];
  if (files.length + bodies.length === 0) return { rows: [] };
  const { url, child } = await rig.serve('--max-memory', String(CAP_MB));
  const rows: Row[] = [];
  for (const input of files) rows.push(await fileRow(input, url, rig.folder));
  for (const body of bodies) rows.push(await bodyRow(body, url));
  return { rows, summary: `The server's own process held at most ${Math.round(peakMb(child.pid))} MB.` };
}

export async function* suite(options: SuiteOptions): AsyncGenerator<Table> {
  yield { title: 'Jobs through crashes', rows: await crashRows(options) };
  if (isSelected(options, 'memory'))
    yield { title: 'A job that exhausts its 200 MB', rows: await withRig((rig) => memoryRows(rig, options)) };
  if (isSelected(options, 'routes'))
    yield { title: 'Route queries on Liechtenstein', rows: await withRig((rig) => routeRows(rig, options)) };
  yield { title: `Refusals, under ${CAP_MB} MB`, ...(await withRig((rig) => refusalTable(rig, options))) };
}
