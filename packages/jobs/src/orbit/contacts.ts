import { InputError } from '@horae/kernel';
import { formatDuration, formatTable, printable, type InputFile } from '@horae/kernel/internal/io';
import { parseBands } from '@horae/orbits/internal';
import {
  checkContacts,
  contactsToCsv,
  contactsToICalendar,
  planContacts,
  readAntennaOutages,
  readContactRequests,
  readContacts,
  readGroundStations,
  readNeeds,
  type ContactsPlan,
  type ContactsInput,
} from '@horae/satellite-scheduling/contacts';
import type { Verdict } from '@horae/kernel/problem';
import { flagName, type FlagsOf } from '../catalogue/field.ts';
import type { CONTACTS } from '../catalogue/orbit.ts';
import { numberFlag, readAll, required, shareFlag } from '../run/flags.ts';
import type { Answer, Context } from '../run/host.ts';
import { runSearch } from '../run/search.ts';
import { contactsScene } from '../scene/contacts.ts';
import { passOptions, placesOf, satellitesOf, withMasks } from './orbit-flags.ts';

type ContactFlags = FlagsOf<typeof CONTACTS>;

const ORBIT_FLAGS = ['satellites', 'select', 'maxAge', 'minElevation', 'minPeak', 'minDuration', 'masks'] as const;

async function orbitsOf(given: ContactFlags, context: Context): Promise<ContactsInput> {
  const flags = { ...given, outages: [] };
  const options = await passOptions(flags, context);
  const stations = await placesOf(required('--stations', flags.stations), readGroundStations, context);
  return {
    ...options,
    stations: await withMasks(stations, flags.masks, context),
    satellites: await satellitesOf(flags, context),
  };
}

async function tableOf(flags: ContactFlags, context: Context): Promise<ContactsInput> {
  const idle = ORBIT_FLAGS.find((name) => flags[name] !== undefined);
  if (idle)
    throw new InputError('it is for orbits, and has no use with --passes', {
      file: flagName(idle),
    });
  const { start, hours, setupSeconds, teardownSeconds } = await passOptions(
    { ...flags, start: flags.start ?? 'now', outages: [] },
    context,
  );
  return {
    start: flags.start === undefined ? undefined : start,
    hours: flags.hours === undefined ? undefined : hours,
    setupSeconds,
    teardownSeconds,
    passes: await readAll(flags.passes, readContactRequests, context),
    stations: flags.stations === undefined ? undefined : await placesOf(flags.stations, readGroundStations, context),
    needs: flags.bands === undefined ? [] : [{ satellite: '*', bands: parseBands(flags.bands) }],
  };
}

async function inputOf(flags: ContactFlags, context: Context): Promise<ContactsInput> {
  const source = await (flags.passes ? tableOf(flags, context) : orbitsOf(flags, context));
  return {
    ...source,
    turnaroundSeconds: numberFlag('--turnaround', flags.turnaround, 's'),
    minContactSeconds: numberFlag('--min-contact', flags.minContact, 's'),
    changeCostSeconds: numberFlag('--change-cost', flags.changeCost, 's'),
    outages: await readAll(flags.outages, readAntennaOutages, context),
    needs: [...(source.needs ?? []), ...(await readAll(flags.needs, readNeeds, context))],
    locked: await readAll(flags.locked, readContacts, context),
    previous: flags.previous === undefined ? undefined : await readAll([flags.previous], readContacts, context),
  };
}

function planText({ contacts, unplanned, antennas = [], satellites = [], dropped }: ContactsPlan): string {
  const clock = (iso: string): string => `${iso.slice(0, 10)} ${iso.slice(11, 19)}`;
  const minutes = (seconds: number): string => (seconds / 60).toFixed(1);
  const extras = (['Request', 'Change'] as const)
    .map((title) => ({ title, key: title === 'Request' ? ('request' as const) : ('change' as const) }))
    .filter(({ key }) => contacts.some((contact) => contact[key] !== undefined));
  const tables = [
    [
      ['Start (UTC)', 'End', 'Seconds', 'Satellite', 'Station', 'Antenna', ...extras.map(({ title }) => title)],
      ...contacts.map((contact) => {
        const { start, end, satellite, station, antenna } = contact;
        const until = end.startsWith(start.slice(0, 10)) ? end.slice(11, 19) : clock(end);
        const seconds = String((Date.parse(end) - Date.parse(start)) / 1000);
        return [
          clock(start),
          until,
          seconds,
          satellite,
          station,
          antenna,
          ...extras.map(({ key }) => contact[key] ?? ''),
        ];
      }),
    ],
    [
      ['Station', 'Antenna', 'Contacts', 'Minutes', 'Use'],
      ...antennas.map((use) => [
        use.station,
        use.antenna,
        String(use.contacts),
        minutes(use.connectedSeconds),
        `${(100 * use.share).toFixed(1)}%`,
      ]),
    ],
    [
      ['Satellite', 'Contacts', 'Minutes', 'Longest gap'],
      ...satellites.map((use) => [
        use.satellite,
        String(use.contacts),
        minutes(use.connectedSeconds),
        formatDuration(use.longestGapSeconds),
      ]),
    ],
  ];
  const notes = [
    ...(dropped ?? []).map(
      ({ satellite, station, start }) => `Dropped: ${satellite} at ${station} from ${clock(start)}.`,
    ),
    ...unplanned.map(({ satellite, reason }) => `Unmet for ${satellite}: ${reason}.`),
  ];
  return [...tables.map(formatTable), notes.map(printable).join('\n')].filter(Boolean).join('\n\n');
}

export function run(flags: ContactFlags, context: Context): Promise<Answer> {
  const gap = shareFlag('--gap', flags.gap);
  return runSearch(flags, context, {
    read: () => inputOf(flags, context),
    solve: (input, options) => planContacts(input, { ...options, gap }),
    writers: { table: planText, csv: (plan) => contactsToCsv(plan), ics: (plan) => contactsToICalendar(plan) },
    scene: async (plan, input) => contactsScene(plan, input),
  });
}

export async function check(flags: ContactFlags, context: Context, result: InputFile): Promise<Verdict> {
  return checkContacts(await inputOf(flags, context), result);
}
