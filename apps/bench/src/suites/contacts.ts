import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readInputFile } from '@horae/kernel/node';
import type { Result } from '@horae/kernel/problem';
import { readSatellites } from '@horae/orbits';
import {
  checkContacts,
  planContacts,
  readContacts,
  readGroundStations,
  type ContactsPlan,
  type ContactsInput,
  type ContactsOptions,
} from '@horae/satellite-scheduling/contacts';
import { isolated } from '../processes.ts';
import { isSelected, type Row, type SuiteOptions, type Table } from '../suite.ts';

const START = '2026-04-28T00:00:00Z';

interface Case {
  readonly name: string;
  readonly seconds: number;
  readonly gap?: number;
  readonly antennas?: number;
  readonly input?: Pick<ContactsInput, 'hours' | 'needs' | 'outages'>;
  /** It repairs the plan of the first case. */
  readonly isRepair?: boolean;
}

/** The needs, the outage and the numbers of antennas are ours. */
const CASES: readonly Case[] = [
  { name: 'day', seconds: 10 },
  {
    name: 'day-repair',
    seconds: 10,
    isRepair: true,
    input: { outages: [{ station: 'Svalbard', start: '2026-04-28T06:00Z', end: '2026-04-28T12:00Z' }] },
  },
  { name: 'day-to-1%', seconds: 10, gap: 0.01 },
  { name: 'ten-days-to-1%', seconds: 100, gap: 0.01, input: { hours: 240 } },
  { name: 'two-antennas', seconds: 10, antennas: 2 },
  {
    name: 'needs',
    seconds: 10,
    input: {
      needs: [
        { satellite: '*', minutesPerDay: 60, passesPerDay: 10, maxGapSeconds: 3 * 3600 },
        { satellite: 'SKYSAT*', priority: 3, maxGapSeconds: 2 * 3600 },
      ],
    },
  },
];

async function inputOf(data: string, { input, antennas, isRepair }: Case, previous: string): Promise<ContactsInput> {
  const stations = await readGroundStations(await readInputFile(join(data, 'orbits/stations/ksat.json')));
  return {
    satellites: await readSatellites([await readInputFile(join(data, 'orbits/tle/planet.tle'))]),
    stations: stations.map((station) => ({ ...station, antennas })),
    start: START,
    previous: isRepair ? await readContacts(await readInputFile(previous)) : undefined,
    ...input,
  };
}

/** All that `horae contacts` does. */
export async function planCase(
  data: string,
  own: Case,
  previous: string,
  options: ContactsOptions,
): Promise<{ result: Result<ContactsPlan> }> {
  const input = await inputOf(data, own, previous);
  return { result: await planContacts(input, { ...options, secondsSpent: process.uptime() }) };
}

export async function* suite(options: SuiteOptions): AsyncGenerator<Table> {
  const { data, quick, seed, scratch, overrides } = options;
  const previous = join(scratch, 'previous.json');
  const chosen = CASES.filter(({ name, seconds }) => isSelected(options, name) && !(quick && seconds > 10));
  const rows: Row[] = [];
  for (const own of new Set(chosen.some(({ isRepair }) => isRepair) ? [CASES[0], ...chosen] : chosen)) {
    const limits = { seed, gap: own.gap, timeLimitSeconds: overrides.seconds ?? own.seconds };
    const { result, peakMb } = isolated(import.meta.url, planCase, data, own, previous, limits);
    const content = JSON.stringify(result);
    if (own === CASES[0]) writeFileSync(previous, content);
    const { violations, metrics = {} } = checkContacts(await inputOf(data, own, previous), { name: own.name, content });
    rows.push({
      instance: own.name,
      passes: metrics.passes,
      contacts: metrics.contacts,
      value: result.objective,
      bound: result.bound ?? null,
      'certified %': 'gap' in result ? 100 * result.gap! : null,
      'unmet needs': metrics.unmetNeeds,
      'kept/retimed/dropped/added': own.isRepair
        ? [metrics.kept, metrics.retimed, metrics.dropped, metrics.added].join('/')
        : null,
      'total s': result.seconds,
      'peak MB': peakMb,
      ok: violations.length === 0,
    });
  }
  yield { title: "contacts: Planet's satellites and KSAT's stations", rows };
}
