import { join } from 'node:path';
import {
  evaluateInTraffic,
  perturbTraffic,
  solveTdcarp,
  tdcarp,
  withUniformSpeed,
  type ArcSolution,
  type TdcarpInstance,
} from '@horae/arc-routing-metaheuristics';
import { Random } from '@horae/kernel';
import { readInputFile } from '@horae/kernel/node';
import { readInstance } from '@horae/kernel/problem';
import { profileTable, TimedDijkstra } from '@horae/road-graph';
import { arrivalAtSpeeds } from '@horae/td-functions';
import { speedupTable, type SpeedupTable } from '../parts/speedup.ts';
import { named, problemTable, type ProblemTable } from '../problem-table.ts';
import { isolated } from '../processes.ts';
import { isSelected, mean, type Row, type SuiteOptions, type Table } from '../suite.ts';

const PACKAGE = '@horae/arc-routing-metaheuristics';
const TDCARP = { problem: [PACKAGE, 'tdcarp'], dataSet: 'tdcarp', extension: '.dat' } as const;

const TDCARP_TABLES: readonly ProblemTable[] = [
  { ...TDCARP, name: 'optima', includes: ({ optimal }) => optimal, seconds: 30, quick: { every: 3, seconds: 3 } },
  {
    ...TDCARP,
    name: 'large',
    includes: named(/egl-(s2|s4|g1)/),
    seconds: 60,
    withPeer: true,
    quick: { every: 4, seconds: 7 },
  },
  {
    ...TDCARP,
    name: 'two-minutes',
    includes: named(/H\/egl-(s2|s4|g1)/),
    seconds: 120,
    threads: 2,
    quick: { every: 3, seconds: 5 },
  },
  {
    ...TDCARP,
    name: 'ten-minutes',
    includes: named(/H\/egl-(s2|s4|g1)/),
    seconds: 600,
    threads: 2,
    quick: { every: 3, seconds: 10 },
  },
  {
    ...TDCARP,
    name: 'open',
    includes: ({ name, optimal }) => !optimal && !/s2|s4|g1/.test(name),
    seconds: 30,
    quick: { every: 7, seconds: 2 },
  },
];

const SPEEDUP = { ...TDCARP, seconds: 120, quick: { every: 3, seconds: 15 } };
const SPEEDUP_TABLES: readonly SpeedupTable[] = [
  { ...SPEEDUP, name: 'speedup-s', includes: named(/H\/egl-(s2|s4)/), gapPercent: 0.7, seeds: 3 },
  { ...SPEEDUP, name: 'speedup-g', includes: named(/H\/egl-g1/), gapPercent: 1.2, seeds: 2 },
];

async function loadTdcarp(data: string, name: string): Promise<ReturnType<typeof tdcarp.adjust>> {
  return readInstance(tdcarp, await readInputFile(join(data, 'tdcarp', `${name}.dat`)));
}

/** All-pairs profiles, from the speeds to the finished store, compared with Dijkstra's algorithm at sampled times. */
export async function measureProfiles(data: string, name: string, threads: number, seed: number): Promise<Row> {
  const { links, maxDuration = 0 } = await loadTdcarp(data, name);
  const start = performance.now();
  const directions = links.flatMap(({ from, to, length, speeds, reverseSpeeds = speeds }) => [
    { tail: Number(from), head: Number(to), arrival: arrivalAtSpeeds(length, speeds, 0, 100 * maxDuration) },
    { tail: Number(to), head: Number(from), arrival: arrivalAtSpeeds(length, reverseSpeeds, 0, 100 * maxDuration) },
  ]);
  const tail = directions.map((arc) => arc.tail);
  const arcs = {
    vertexCount: Math.max(...tail) + 1,
    tail,
    head: directions.map(({ head }) => head),
    arrival: directions.map(({ arrival }) => arrival),
  };
  const all = Array.from({ length: arcs.vertexCount }, (_, vertex) => vertex);
  const store = (await profileTable(arcs, { sources: all, targets: all, earliest: 0, latest: maxDuration, threads }))!;
  const seconds = (performance.now() - start) / 1000;

  const [random, dijkstra] = [new Random(seed), new TimedDijkstra(arcs)];
  let error = 0;
  for (const source of all.flatMap((vertex) => Array.from({ length: 10 }, () => vertex))) {
    const time = random.between(0, maxDuration);
    dijkstra
      .arrivals(source, time)
      .forEach(
        (arrival, to) => (error = Math.max(error, Math.abs(arrival - store.evaluate(source * all.length + to, time)))),
      );
  }
  return {
    instance: name,
    threads,
    seconds,
    pieces: store.pieceCount,
    samples: 10 * store.count,
    'worst error': error.toExponential(1),
    ok: error < 1e-7,
  };
}

/** The paper's section 4.5: plans made with and without traffic data, against plans made knowing each scenario. */
async function trafficRows({ data, seed, quick }: SuiteOptions): Promise<Row[]> {
  const plan = async (instance: TdcarpInstance): Promise<{ objective: number | null; solution: ArcSolution | null }> =>
    solveTdcarp({ ...instance, maxDuration: undefined }, { seed, maxIterations: quick ? 3000 : 20_000 });
  const scenarios = quick ? 1 : 3;
  const rows: Row[] = [];
  for (const name of quick ? ['Type_H/C06'] : ['Type_L/C06', 'Type_H/C06']) {
    const instance = await loadTdcarp(data, name);
    const plans = [await plan(instance), await plan(withUniformSpeed(instance))];
    for (const sigma of [0.05, 0.2, 0.6]) {
      const perfect: number[] = [];
      for (let i = 0; i < scenarios; i++)
        perfect.push((await plan(perturbTraffic(instance, sigma, seed + i))).objective!);
      const [timed, uniform] = plans.map(
        ({ solution }) =>
          100 * (evaluateInTraffic(instance, solution!, { sigma, scenarios, seed }).mean / mean(perfect) - 1),
      );
      rows.push({ instance: name, sigma, scenarios, 'with traffic data %': timed, 'at uniform speed %': uniform });
    }
  }
  return rows;
}

export async function* suite(options: SuiteOptions): AsyncGenerator<Table> {
  const { data, seed, quick } = options;
  if (isSelected(options, 'profiles')) {
    const runs = (quick ? ['H'] : ['L', 'M', 'H']).map((level) =>
      isolated(import.meta.url, measureProfiles, data, `Type_${level}/egl-g1-B`, 2, seed),
    );
    yield { title: 'All-pairs profiles', rows: runs.map(({ peakMb, ...row }) => ({ ...row, 'peak MB': peakMb })) };
  }
  for (const table of TDCARP_TABLES) yield await problemTable(table, options);
  for (const table of SPEEDUP_TABLES) yield await speedupTable(table, options);
  if (isSelected(options, 'traffic'))
    yield { title: 'Time lost to inaccurate speeds, against perfect knowledge', rows: await trafficRows(options) };
}
