import { InputError } from '@horae/kernel';
import { formatDuration, formatTable, printable, type Warn } from '@horae/kernel/io';
import { readInputFile } from '@horae/kernel/node';
import { parseBands } from '@horae/orbits';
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
  type ContactPlan,
  type ContactsInput,
} from '@horae/satellite-scheduling/contacts';
import type { ContactFlags } from '../contacts-command.ts';
import type { OutputFlags, SearchFlags } from '../options.ts';
import { numberFlag, readAll, required } from './flags.ts';
import { inputsOf, passOptions, placesOf, satellitesOf, withMasks } from './orbit-flags.ts';
import { printVerdict, runSearch } from './search.ts';

const ORBIT_FLAGS = ['satellites', 'select', 'maxAge', 'minElevation', 'minPeak', 'minDuration', 'masks'] as const;

async function orbitsOf(given: ContactFlags, warn: Warn): Promise<ContactsInput> {
  const flags = { ...given, hours: given.hours ?? '24', outages: [] };
  const options = await passOptions(flags, warn);
  const stations = await placesOf(required('--stations', flags.stations), readGroundStations, warn);
  return { ...options, stations: await withMasks(stations, flags, warn), satellites: await satellitesOf(flags, warn) };
}

async function tableOf(flags: ContactFlags, warn: Warn): Promise<ContactsInput> {
  const idle = ORBIT_FLAGS.find((name) => flags[name] !== undefined);
  if (idle)
    throw new InputError('it is for orbits, and has no use with --passes', {
      file: `--${idle.replace(/[A-Z]/, '-$&').toLowerCase()}`,
    });
  const { start, hours, setupSeconds, teardownSeconds } = await passOptions(
    { ...flags, start: flags.start ?? 'now', hours: flags.hours ?? '24', outages: [] },
    warn,
  );
  return {
    start: flags.start === undefined ? undefined : start,
    hours: flags.hours === undefined ? undefined : hours,
    setupSeconds,
    teardownSeconds,
    passes: await readAll(flags.passes, readContactRequests, warn),
    stations: flags.stations === undefined ? undefined : await placesOf(flags.stations, readGroundStations, warn),
    needs: flags.bands === undefined ? [] : [{ satellite: '*', bands: parseBands(flags.bands) }],
  };
}

async function inputOf(flags: ContactFlags, warn: Warn): Promise<ContactsInput> {
  const source = await (flags.passes ? tableOf(flags, warn) : orbitsOf(flags, warn));
  return {
    ...source,
    turnaroundSeconds: numberFlag('--turnaround', flags.turnaround, 's'),
    minContactSeconds: numberFlag('--min-contact', flags.minContact, 's'),
    changeCostSeconds: numberFlag('--change-cost', flags.changeCost, 's'),
    outages: await readAll(flags.outages, readAntennaOutages, warn),
    needs: [...(source.needs ?? []), ...(await readAll(flags.needs, readNeeds, warn))],
    locked: await readAll(flags.locked, readContacts, warn),
    previous: flags.previous === undefined ? undefined : await readAll([flags.previous], readContacts, warn),
  };
}

function planText({ contacts, unplanned, antennas = [], satellites = [], dropped }: ContactPlan): string {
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

export function plan(flags: ContactFlags & SearchFlags): Promise<number> {
  const given = numberFlag('--gap', flags.gap, '%');
  const gap = flags.gap?.endsWith('%') ? given! / 100 : given;
  // The previous plan is not among the inputs, so that its repair may replace it.
  const tables = [flags.passes, flags.needs, flags.locked].flatMap((paths) => paths ?? []);
  return runSearch(flags, {
    inputs: [...inputsOf({ ...flags, hours: '' }), ...tables],
    read: (warn) => inputOf(flags, warn),
    solve: (input, options) => planContacts(input, { ...options, gap }),
    text: planText,
    formats: { csv: contactsToCsv, ics: contactsToICalendar },
  });
}

export async function check(resultPath: string, flags: ContactFlags & OutputFlags): Promise<number> {
  const result = await readInputFile(resultPath);
  return printVerdict('contacts', checkContacts(await inputOf(flags, () => {}), result), flags);
}
