import { InputError, quote } from '@horae/kernel';
import {
  decodeText,
  isArchive,
  looksLikeJson,
  parseDateTime,
  parseDuration,
  parseJson,
  parseUtc,
  readPlaces,
  readTable,
  validate,
  type Fields,
  type InputFile,
  type Warn,
} from '@horae/kernel/internal/io';
import { OUTAGE_COLUMNS, parseBands, STATION_COLUMNS, stationOf } from '@horae/orbits/internal';
import * as z from '@horae/kernel/internal/zod';
import { listsBy } from '../lists.ts';
import { keyOf } from './directory.ts';
import { DAY, MAX_ANTENNAS, MAX_DAYS, PRIORITY } from './input.ts';
import type { AntennaOutage, Booking, ContactRequest, GroundStation, Need } from './input.ts';

const UNITS = {
  Seconds: { size: 1, endings: ['s', 'sec', 'seconds'] },
  Minutes: { size: 60, endings: ['min', 'minutes'] },
  Hours: { size: 3600, endings: ['h', 'hours'] },
} as const;
type Unit = keyof typeof UNITS;
type DurationField<Key extends string> = Key | `${Key}${Unit}`;

/** The columns of a duration: one for each unit, and one whose values bring their own. */
function durationColumns<Key extends string>(key: Key, names: readonly string[]): Record<DurationField<Key>, string[]> {
  const byUnit = Object.entries(UNITS).map(([unit, { endings }]) => [
    key + unit,
    names.flatMap((name) => endings.map((ending) => name + ending)),
  ]);
  return Object.fromEntries([[key, names], ...byUnit]) as Record<DurationField<Key>, string[]>;
}

/** `isInSeconds` says that a bare number is seconds; otherwise it is refused for lack of a unit. */
function secondsOf<Key extends string>(
  row: Fields<DurationField<NoInfer<Key>>>,
  key: Key,
  isInSeconds: boolean,
): number | undefined {
  for (const [unit, { size }] of Object.entries(UNITS)) {
    const value = row.numberIn(`${key}${unit as Unit}`, 0, (MAX_DAYS * DAY) / size);
    if (value !== undefined) return Math.round(value * size);
  }
  const isBare = !/[a-z]/i.test(row.text(key) ?? '');
  const seconds = isBare && isInSeconds ? row.numberIn(key, 0, MAX_DAYS * DAY) : row.read(key, parseDuration);
  return seconds === undefined ? undefined : Math.round(seconds);
}

function wholeIn<Field extends string>(
  row: Fields<Field>,
  field: Field,
  least: number,
  most: number,
): number | undefined {
  const value = row.numberIn(field, least, most);
  if (value === undefined || Number.isInteger(value)) return value;
  return row.read(field, (text) => {
    throw new InputError(`${quote(text)} is not a whole number`);
  });
}

const ANTENNA = ['antenna', 'antennaid', 'antennaname', 'dish'];
const PRIORITY_NAMES = ['priority', 'weight'];

/** Reads stations as `readStations` does, with `antennas`, `antenna` and `turnaround_s`. */
export async function readGroundStations(file: InputFile, warn?: Warn): Promise<GroundStation[]> {
  const columns = {
    ...STATION_COLUMNS,
    count: ['antennas', 'antennacount', 'numberofantennas', 'numantennas', 'dishes'],
    antenna: ANTENNA,
    ...durationColumns('turnaround', ['turnaround', 'turnaroundtime']),
  };
  const places = await readPlaces(file, columns, warn);
  const namesakes = listsBy(places, ({ name = '' }) => keyOf(name));
  return places.map((place) => {
    const { fields, name, id } = place;
    const [antenna, count] = [fields.text('antenna'), wholeIn(fields, 'count', 1, MAX_ANTENNAS)];
    const station = { ...stationOf(place), turnaroundSeconds: secondsOf(fields, 'turnaround', true) };
    if (antenna === undefined) return { ...station, antennas: count };
    if ((count ?? 1) > 1) fields.fail(`the row names one antenna, but counts ${count}`);
    const [{ name: site }, second] = namesakes.get(keyOf(name ?? ''))!;
    const isShared = site !== undefined && second && (id === name || id.startsWith(`${name} (row `));
    return { ...station, antennas: [antenna], ...(isShared && { id: `${site} ${antenna}`, site }) };
  });
}

const BOOKING_COLUMNS = {
  ...OUTAGE_COLUMNS,
  start: [...OUTAGE_COLUMNS.start, 'aos', 'aosutc', 'rise'],
  end: [...OUTAGE_COLUMNS.end, 'los', 'losutc', 'set'],
  antenna: ANTENNA,
};

/** Tables of passes and plans, also our own, describe each with angles and lengths. */
const BOOKINGS = { columns: BOOKING_COLUMNS, required: ['satellite', 'start', 'end'], hasOtherFigures: true } as const;

/** An end without a time of day includes that day. */
function periodOf(row: Fields<'start' | 'end'>): { start: Date; end: Date } {
  const start = row.read('start', parseUtc) ?? row.fail('the start is missing');
  const end = row.read('end', (text) => {
    const ms = parseUtc(text) + (parseDateTime(text).dateOnly ? 1000 * DAY : 0);
    if (ms <= start) throw new InputError(`${quote(text)} is not after the start`);
    return ms;
  });
  return { start: new Date(start), end: new Date(end ?? row.fail('the end is missing')) };
}

function bookingOf(row: Fields<keyof typeof BOOKING_COLUMNS>): Booking {
  const antenna = row.text('antenna');
  return {
    satellite: row.text('satellite') ?? row.fail('the satellite is missing'),
    station: row.text('station') ?? antenna ?? row.fail('the station is missing'),
    antenna,
    ...periodOf(row),
  };
}

/** Reads outages as `readOutages` does, with `antenna`. */
export async function readAntennaOutages(file: InputFile, warn?: Warn): Promise<AntennaOutage[]> {
  const rows = await readTable(file, { columns: BOOKING_COLUMNS, required: ['start', 'end'] }, warn);
  return rows.map((row) => {
    const [station, antenna, satellite] = [row.text('station'), row.text('antenna'), row.text('satellite')];
    if ((station ?? antenna ?? satellite) === undefined)
      row.fail('an outage needs a station, an antenna or a satellite');
    return { station, antenna, satellite, ...periodOf(row) };
  });
}

export async function readNeeds(file: InputFile, warn?: Warn): Promise<Need[]> {
  const columns = {
    satellite: [...OUTAGE_COLUMNS.satellite, 'name', 'id'],
    priority: PRIORITY_NAMES,
    minutes: ['minutesperday', 'minutesaday', 'minutesday', 'minperday', 'dailyminutes', 'minminutesperday', 'minutes'],
    passes: [
      'passesperday',
      'passesaday',
      'passesday',
      'contactsperday',
      'dailypasses',
      'minpassesperday',
      'passes',
      'contacts',
    ],
    ...durationColumns('contact', ['mincontact', 'minimumcontact', 'shortestcontact', 'minduration']),
    ...durationColumns('gap', ['maxgap', 'maximumgap', 'longestgap']),
    bands: STATION_COLUMNS.bands,
  };
  const needs = (await readTable(file, { columns, required: ['satellite'] }, warn)).map((row) => ({
    satellite: row.text('satellite') ?? row.fail('the satellite is missing'),
    priority: row.numberIn('priority', ...PRIORITY),
    minutesPerDay: row.numberIn('minutes', 0, DAY / 60),
    passesPerDay: wholeIn(row, 'passes', 0, DAY / 60),
    minContactSeconds: secondsOf(row, 'contact', true),
    maxGapSeconds: secondsOf(row, 'gap', false),
    bands: row.read('bands', parseBands),
  }));
  if (
    needs.length > 0 &&
    needs.every((need) => Object.values(need).filter((value) => value !== undefined).length === 1)
  )
    warn?.(
      `${file.name} states no need: its columns can be priority, minutes_per_day, passes_per_day, min_contact_s, max_gap_h and bands.`,
    );
  return needs;
}

const time = z.iso.datetime({ offset: true });
const bookingsSchema = z.array(
  z.object({ satellite: z.string(), station: z.string(), antenna: z.string().optional(), start: time, end: time }),
);

/** The list under `key` in a document of ours, or in its solution; undefined if the file is a table. */
function listIn(file: InputFile, key: string): Booking[] | undefined {
  const text = isArchive(file.content) ? '' : decodeText(file, undefined, { isTable: true });
  if (!looksLikeJson(text)) return undefined;
  const document = parseJson(text, file.name) as { solution?: unknown } | null;
  return validate(z.object({ [key]: bookingsSchema }), document?.solution ?? document, file.name)[key];
}

/** Reads contacts from a result document or from a table, such as the plan's own CSV. */
export async function readContacts(file: InputFile, warn?: Warn): Promise<Booking[]> {
  return listIn(file, 'contacts') ?? (await readTable(file, BOOKINGS, warn)).map(bookingOf);
}

/** Reads a table of passes or requests, or the output of `horae passes`. */
export async function readContactRequests(file: InputFile, warn?: Warn): Promise<ContactRequest[]> {
  const listed = listIn(file, 'passes');
  if (listed) return listed;
  const columns = {
    ...BOOKING_COLUMNS,
    request: ['request', 'requestid'],
    priority: PRIORITY_NAMES,
    ...durationColumns('duration', ['duration', 'contactduration']),
  };
  return (await readTable(file, { ...BOOKINGS, columns }, warn)).map((row) => {
    const booking = bookingOf(row);
    const request = row.text('request');
    const duration = secondsOf(row, 'duration', false);
    // Tables of passes often state each one's own length, which asks for nothing.
    const isOwnLength =
      request === undefined && Math.abs((+booking.end - +booking.start) / 1000 - (duration ?? 0)) <= 6;
    const priority = row.numberIn('priority', ...PRIORITY);
    return { ...booking, request, priority, durationSeconds: isOwnLength ? undefined : duration };
  });
}
