import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { readInputFile } from '@horae/kernel/node';
import { readSatellites, selectSatellites } from '@horae/orbits';
import { planImaging, readDownlinkStations, readImagingPlan, readImagingRequests, type ImagingInput } from '@horae/satellite-scheduling';
import { isolated } from '../processes.ts';
import { isSelected, type Row, type SuiteOptions, type Table } from '../suite.ts';

const START = '2026-04-28T00:00:00Z';
const NOON = '2026-04-28T12:00:00Z';
const SKYSATS = { select: 'SKYSAT*', cities: 5000 };

interface Case {
  readonly name: string;
  readonly select: string;
  readonly cities: number;
  readonly seconds: number;
  readonly method?: string;
  /** It adds ten urgent requests at noon to the plan of the case before. */
  readonly isReplan?: boolean;
}

const CASES: readonly Case[] = [
  { name: 'skysat-greedy', ...SKYSATS, seconds: 60, method: 'greedy' },
  { name: 'skysat-minute', ...SKYSATS, seconds: 60 },
  { name: 'skysat-5s', ...SKYSATS, seconds: 5 },
  { name: 'skysat-replan', ...SKYSATS, seconds: 3, isReplan: true },
  { name: 'planet', select: '*', cities: 40_000, seconds: 60 },
];

async function inputOf(data: string, { select, cities, isReplan }: Case, previous: string): Promise<ImagingInput> {
  const content = gunzipSync(readFileSync(join(data, 'orbits/world-cities.csv.gz'))).toString().replace('population', 'priority');
  const all = (await readImagingRequests({ name: 'cities', content })).toSorted((a, b) => b.priority! - a.priority!);
  const input = {
    satellites: selectSatellites(await readSatellites([await readInputFile(join(data, 'orbits/tle/planet.tle'))]), [select]),
    stations: await readDownlinkStations(await readInputFile(join(data, 'orbits/stations/ksat.json'))),
    targets: all.slice(0, cities),
    start: START,
  };
  if (!isReplan) return input;
  // The next largest cities that the satellites can still reach by day.
  const urgent = all.slice(cities).filter(({ lon }) => lon < -30).slice(0, 10).map((city) => ({ ...city, urgent: true, priority: 1e8 }));
  return { ...input, targets: [...input.targets, ...urgent], now: NOON, previous: readImagingPlan(await readInputFile(previous)) };
}

/** All that `horae imaging` does, which includes the check. */
export async function planCase(data: string, own: Case, previous: string, seed: number): Promise<{ row: Row }> {
  const input = await inputOf(data, own, previous);
  const result = await planImaging(input, { seed, method: own.method, timeLimitSeconds: own.seconds, secondsSpent: process.uptime() });
  if (result.solution === null) return { row: { instance: own.name, ok: false } };
  writeFileSync(previous, JSON.stringify(result));
  const urgent = new Set(input.targets.filter((target) => target.urgent).map(({ id }) => id));
  const row = {
    instance: own.name,
    images: result.metrics.images,
    value: result.objective,
    bound: result.bound ?? null,
    'certified %': result.gap === undefined ? null : 100 * result.gap,
    'urgent/changes': own.isReplan ? `${result.solution.observations.filter(({ target }) => urgent.has(target)).length}/${result.metrics.changes}` : null,
    'total s': process.uptime(),
    ok: result.bound !== undefined,
  };
  return { row };
}

export async function* suite(options: SuiteOptions): AsyncGenerator<Table> {
  const { data, quick, seed, scratch, overrides } = options;
  const isChosen = (own: Case | undefined): boolean =>
    own !== undefined && isSelected(options, own.name) && !(quick && own.seconds > 10 && !own.method);
  const rows = CASES.filter((own, i) => isChosen(own) || (CASES.at(i + 1)?.isReplan && isChosen(CASES[i + 1]))).map((own) => {
    const timed = { ...own, seconds: overrides.seconds ?? own.seconds };
    const { row, peakMb } = isolated(import.meta.url, planCase, data, timed, join(scratch, 'previous.json'), seed);
    return { ...row, 'peak MB': peakMb };
  });
  yield await Promise.resolve({ title: "imaging: Planet's satellites, cities by population, and KSAT's stations", rows });
}
