import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { readInputFile } from '@horae/kernel/node';
import { readSatellites, selectSatellites } from '@horae/orbits';
import {
  ImagingWindows,
  planImaging,
  readDownlinkStations,
  readImagingPlan,
  readImagingRequests,
  type ImagingInput,
} from '@horae/satellite-scheduling';
import { problemTable } from '../problem-table.ts';
import { isolated } from '../processes.ts';
import { isSelected, type Row, type SuiteOptions, type Table, type Trace } from '../suite.ts';

const START = '2026-04-28T00:00:00Z';
const NOON = '2026-04-28T12:00:00Z';
const PLANET = { select: '*', cities: 40_000 };
const SKYSATS = { select: 'SKYSAT*', cities: 5000 };

type Points = Trace['points'];

interface Case {
  readonly name: string;
  readonly select: string;
  readonly cities: number;
  readonly seconds: number;
  readonly method?: string;
  readonly threads?: number;
  /** It adds ten urgent requests at noon to the plan of the case before, whose windows it knows. */
  readonly isReplan?: boolean;
}

const CASES: readonly Case[] = [
  { name: 'skysat-greedy', ...SKYSATS, seconds: 10, method: 'greedy' },
  { name: 'skysat-minute', ...SKYSATS, seconds: 60 },
  { name: 'skysat-two-threads', ...SKYSATS, seconds: 60, threads: 2 },
  { name: 'skysat-5s', ...SKYSATS, seconds: 5 },
  { name: 'skysat-replan', ...SKYSATS, seconds: 1.5, isReplan: true },
  { name: 'all-search', ...PLANET, seconds: 100 },
];

/** Writes the largest cities as a table of requests, so that a run reads no more than an operator's would. */
function writeRequests(data: string, { cities, isReplan }: Case, path: string): void {
  const [, ...lines] = gunzipSync(readFileSync(join(data, 'orbits/world-cities.csv.gz')))
    .toString()
    .trim()
    .split(/\r?\n/);
  const all = lines
    .map((line, row) => ({ row, fields: line.split(',').slice(-3).map(Number) }))
    .toSorted((a, b) => b.fields[2] - a.fields[2]);
  const rows = all.slice(0, cities).map(({ row, fields }) => [row, ...fields, 'no']);
  // The next largest cities that still have their day ahead at noon.
  const urgent = isReplan
    ? all
        .slice(cities)
        .filter(({ fields }) => fields[1] < -30)
        .slice(0, 10)
    : [];
  for (const { row, fields } of urgent) rows.push([row, fields[0], fields[1], 1e8, 'yes']);
  writeFileSync(path, ['id,lat,lon,priority,urgent', ...rows].join('\n'));
}

async function inputOf(data: string, { select, isReplan }: Case, scratch: string): Promise<ImagingInput> {
  return {
    satellites: selectSatellites(await readSatellites([await readInputFile(join(data, 'orbits/tle/planet.tle'))]), [
      select,
    ]),
    stations: await readDownlinkStations(await readInputFile(join(data, 'orbits/stations/ksat.json'))),
    targets: await readImagingRequests(await readInputFile(join(scratch, 'requests.csv'))),
    start: START,
    ...(isReplan && { now: NOON, previous: readImagingPlan(await readInputFile(join(scratch, 'previous.json'))) }),
  };
}

/** All that `horae imaging` does, which includes the check. */
export async function planCase(
  data: string,
  own: Case,
  scratch: string,
  seed: number,
): Promise<{ row: Row; points: Points }> {
  const input = await inputOf(data, own, scratch);
  const windows = new ImagingWindows();
  const known = input.targets.filter(({ urgent }) => !urgent);
  if (own.isReplan) await planImaging({ ...input, targets: known }, { method: 'greedy', windows });
  const began = own.isReplan ? process.uptime() : 0;
  const { method, threads, seconds: timeLimitSeconds } = own;
  const points: [number, number][] = [];
  const result = await planImaging(input, {
    onProgress: ({ seconds, objective = 0 }) => points.push([seconds, objective]),
    seed,
    method,
    threads,
    timeLimitSeconds,
    windows,
    secondsSpent: process.uptime() - began,
  });
  const seconds = process.uptime() - began;
  if (result.solution === null) return { row: { instance: own.name, ok: false }, points };
  writeFileSync(join(scratch, 'previous.json'), JSON.stringify(result));
  const urgent = new Set(input.targets.filter((target) => target.urgent).map(({ id }) => id));
  const row = {
    instance: own.name,
    images: result.metrics.images,
    value: result.objective,
    bound: result.bound ?? null,
    'certified %': result.gap === undefined ? null : 100 * result.gap,
    'urgent/changes': own.isReplan
      ? `${result.solution.observations.filter(({ target }) => urgent.has(target)).length}/${result.metrics.changes}`
      : null,
    'total s': seconds,
    ok: result.bound !== undefined,
  };
  return { row, points };
}

/** Times to targets at and below what one thread ends with, from one run on one thread and one on two. */
function speedupOf(one: Points, two: Points): Table {
  const rows = [1, 0.5, 0.25, 0].map((percent) => {
    const target = (1 - percent / 100) * one.at(-1)![1];
    const [alone, shared] = [one, two].map((points) => points.find(([, value]) => value >= target)?.[0] ?? null);
    const speedup = alone === null || shared === null ? null : alone / shared;
    return { instance: `${percent}% below`, target, 'one thread s': alone, 'two threads s': shared, speedup };
  });
  return { title: 'imaging: skysat-two-threads against skysat-minute, time to a target', rows };
}

const AGILE_FILES = [
  'T200_S1_G2_H1',
  'T200_S3_G2_H2',
  'T400_S3_G2_H2',
  'T600_S3_G4_H3',
  'T600_S6_G2_H2',
  'T800_S3_G2_H3',
  'T800_S6_G4_H3',
];
const AGILE_SECONDS = 5;

/** The job's planner, and the problem's own default, on the files of Rocha et al. and under that problem's checker. */
async function agileTable(options: SuiteOptions): Promise<Table> {
  const tableOf = (method: string): Promise<Table> =>
    problemTable(
      {
        problem: ['@horae/satellite-scheduling/integrated-agile', 'integratedAgile'],
        name: 'agile',
        method,
        seconds: AGILE_SECONDS,
        quick: { every: 3, seconds: 2 },
        cases: ({ data }) => AGILE_FILES.map((name) => ({ name, path: join(data, 'iaeossp', `${name}.inst`) })),
      },
      options,
    );
  const [own, planner] = [await tableOf('search'), await tableOf('imaging')];
  const rows = own.rows.map(({ instance, value, ok }, i) => {
    const behind = 100 * (1 - Number(planner.rows[i].value) / Number(value));
    return {
      instance,
      default: value,
      planner: planner.rows[i].value,
      'behind %': behind,
      ok: ok !== false && planner.rows[i].ok !== false,
    };
  });
  return { title: 'imaging: the planner under the rules of integrated-agile, at equal time', rows };
}

export async function* suite(options: SuiteOptions): AsyncGenerator<Table> {
  const { data, quick, seed, scratch, overrides } = options;
  const isChosen = (own: Case | undefined): boolean =>
    own !== undefined && isSelected(options, own.name) && !(quick && own.seconds > 10);
  const traces = new Map<string, Points>();
  const rows = CASES.filter((own, i) => isChosen(own) || (CASES.at(i + 1)?.isReplan && isChosen(CASES[i + 1]))).map(
    (own) => {
      writeRequests(data, own, join(scratch, 'requests.csv'));
      const timed = { ...own, seconds: overrides.seconds ?? own.seconds };
      const { row, points, peakMb } = isolated(import.meta.url, planCase, data, timed, scratch, seed);
      traces.set(own.name, points);
      return { ...row, 'peak MB': peakMb };
    },
  );
  yield { title: "imaging: Planet's satellites, cities by population, and KSAT's stations", rows };
  const [one, two] = [traces.get('skysat-minute'), traces.get('skysat-two-threads')];
  if (one?.length && two) yield speedupOf(one, two);
  yield await agileTable(options);
}
