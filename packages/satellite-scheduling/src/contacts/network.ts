import { InputError, quote, within } from '@horae/kernel/internal';
import { parseUtc, type Warn } from '@horae/kernel/internal/io';
import { findPasses, type Outage } from '@horae/orbits';
import { shareBand } from '@horae/orbits/internal';
import { listsBy } from '../lists.ts';
import { Directory } from './directory.ts';
import { DAY, isoOf, MAX_DAYS, MAX_WINDOWS, PRIORITY, type Booking, type ContactsInput } from './input.ts';
import type { Downtime, Network, Pass, Period, Visit } from './model.ts';

/** Only a pass longer than this is ever divided, and into no parts shorter than a quarter of it. */
const LONG_PASS = 7200;

function secondsOf(time: string | Date): number {
  const ms = typeof time === 'string' ? parseUtc(time) : time.getTime();
  if (Number.isNaN(ms)) throw new InputError('a date is not valid');
  return ms / 1000;
}

function horizonOf({ satellites, stations, passes, start: given, hours }: ContactsInput): Period {
  if (passes && satellites) throw new InputError('give either satellites or a table of passes, not both');
  if (!passes && !(satellites && stations && given !== undefined))
    throw new InputError('give satellites, stations and a start, or a table of passes');
  if (passes?.length === 0) throw new InputError('the table of passes is empty');
  const first = (): number => passes!.reduce((least, pass) => Math.min(least, secondsOf(pass.start)), Infinity);
  const start = given === undefined ? first() : secondsOf(given);
  const last = passes?.reduce((most, pass) => Math.max(most, secondsOf(pass.end)), -Infinity) ?? start + DAY;
  const length = hours === undefined ? last - start : 3600 * hours;
  if (!(length >= 2 && length <= MAX_DAYS * DAY))
    throw new InputError(
      `the horizon must be above 0 and at most ${24 * MAX_DAYS} hours, not ${Number((length / 3600).toFixed(2))}`,
    );
  return { start: Math.ceil(start), end: Math.floor(start + length) };
}

/** Looks up the names of rows, and cuts their times to whole seconds of the horizon. */
class Resolver {
  readonly #directory: Directory;
  readonly #horizon: Period;
  readonly #warn: Warn;

  constructor(directory: Directory, horizon: Period, warn: Warn) {
    [this.#directory, this.#horizon, this.#warn] = [directory, horizon, warn];
  }

  /** One entry for each row, undefined where it is not used. A row of unknown names is an error if `isBinding`. */
  visits(rows: readonly Booking[], what: string, isBinding: boolean): (Visit | undefined)[] {
    const unknown = new Set<string>();
    const visits = rows.map((row, i) => {
      const start = Math.max(this.#horizon.start, Math.ceil(secondsOf(row.start)));
      const end = Math.min(this.#horizon.end, Math.floor(secondsOf(row.end)));
      if (start >= end) return undefined;
      const [craft, antennas] = [
        this.#directory.craft(row.satellite),
        this.#directory.antennasOf(row.station, row.antenna),
      ];
      if (craft && antennas.length > 0) return { craft, antennas, start, end };
      const antenna = row.antenna === undefined ? '' : ` with an antenna ${quote(row.antenna)}`;
      const name = craft ? `station ${quote(row.station)}${antenna}` : `satellite ${quote(row.satellite)}`;
      if (isBinding) throw new InputError(`there is no ${name}`, { place: `${what}, entry ${i + 1}` });
      unknown.add(name);
      return undefined;
    });
    if (unknown.size > 0)
      this.#warn(`Some of the ${what} are not used: there is no ${[...unknown].slice(0, 5).join(', no ')}.`);
    else if (rows.length > 0 && !visits.some(Boolean)) this.#warn(`All ${what} lie outside the horizon.`);
    return visits;
  }

  downtimes({ outages = [] }: ContactsInput): Downtime[] {
    const unknown = new Set<string>();
    const downtimes = outages.flatMap(({ station, antenna: name, satellite, ...times }, i) => {
      const [start, end] = [Math.floor(secondsOf(times.start)), Math.ceil(secondsOf(times.end))];
      if (start >= end) throw new InputError('its end is not after its start', { place: `outage ${i + 1}` });
      const craft = satellite === undefined ? undefined : this.#directory.craft(satellite);
      const everywhere = satellite === undefined ? this.#directory.antennas : [undefined];
      const antennas = (station ?? name) === undefined ? everywhere : this.#directory.antennasOf(station, name);
      if (antennas.length === 0) unknown.add(quote([station, name].join(' ').trim()));
      if (satellite === undefined || craft) return antennas.map((antenna) => ({ antenna, craft, start, end }));
      unknown.add(quote(satellite));
      return [];
    });
    if (unknown.size > 0)
      this.#warn(
        `Outages of ${[...unknown].slice(0, 5).join(', ')} are not used: no such satellite, station or antenna takes part.`,
      );
    return downtimes;
  }
}

/** A satellite that stays in view for hours could never meet its needs with one contact. */
function divided(pass: Pass): Pass[] {
  const { craft, start, end } = pass;
  const daily = craft.passesPerDay > 0 || craft.secondsPerDay > 0 ? DAY / Math.max(1, craft.passesPerDay) : Infinity;
  const count = Math.ceil((end - start) / Math.max(LONG_PASS / 4, 2 * craft.minContact, Math.min(daily, craft.maxGap)));
  if (end - start <= LONG_PASS || count <= 1) return [pass];
  const cut = (k: number): number => start + Math.round((k * (end - start)) / count);
  return Array.from({ length: count }, (_, k) => ({ ...pass, start: cut(k), end: cut(k + 1) }));
}

function passesOfOrbits(
  input: ContactsInput,
  directory: Directory,
  horizon: Period,
  downtimes: readonly Downtime[],
  warn: Warn,
): Pass[] {
  const antennasAt = listsBy(directory.antennas, ({ place }) => place!.id);
  // An outage of all antennas of a place makes two passes of one.
  const alike = listsBy(downtimes, ({ antenna, craft, start, end }) =>
    [craft?.index, start, end, antenna?.place!.id].join(),
  );
  const outages = [...alike.values()].flatMap((list): Outage[] => {
    const [{ antenna, craft, start, end }] = list;
    const station = antenna?.place!.id;
    if (station !== undefined && new Set(list.map((own) => own.antenna)).size < antennasAt.get(station)!.length)
      return [];
    return [{ station, satellite: craft?.name, start: new Date(1000 * start), end: new Date(1000 * end) }];
  });
  const satellites = input.satellites!.map((satellite) => ({
    ...satellite,
    bands: directory.craft(satellite.id)!.bands,
  }));
  const [start, hours] = [isoOf(horizon.start), (horizon.end - horizon.start) / 3600];
  const found = findPasses(satellites, input.stations!, { ...input, start, hours, outages, wholeSeconds: true });
  for (const warning of found.warnings) warn(warning);
  checkSize(found.passes.length);
  const passes: Pass[] = [];
  for (const { satellite, station, startSeconds, endSeconds } of found.passes) {
    const craft = directory.craft(satellite)!;
    const times = { start: horizon.start + Math.round(startSeconds), end: horizon.start + Math.round(endSeconds) };
    passes.push(...divided({ craft, antennas: antennasAt.get(station)!, priority: craft.priority, ...times }));
  }
  return passes;
}

function passesOfTable(rows: NonNullable<ContactsInput['passes']>, resolver: Resolver): Pass[] {
  return resolver.visits(rows, 'passes', true).flatMap((visit, i) => {
    if (!visit) return [];
    const { request, priority = visit.craft.priority, durationSeconds } = rows[i];
    const duration = durationSeconds && Math.ceil(within('a duration', durationSeconds, 0, MAX_DAYS * DAY));
    return {
      ...visit,
      antennas: visit.antennas.filter(({ place }) => shareBand(place?.bands, visit.craft.bands)),
      priority: within('a priority', priority, ...PRIORITY),
      request: request ?? `row ${i + 1}`,
      isAsked: request !== undefined || Boolean(duration),
      duration: duration || undefined,
    };
  });
}

function checkSize(windows: number): void {
  if (windows > MAX_WINDOWS)
    throw new InputError(
      `more than ${MAX_WINDOWS} passes, counting each once for each antenna; plan fewer hours at a time`,
    );
}

export function networkOf(input: ContactsInput, warn: Warn): Network {
  const horizon = horizonOf(input);
  const directory = new Directory(input, 500 * (horizon.start + horizon.end), warn);
  const resolver = new Resolver(directory, horizon, warn);
  const used = (visits: (Visit | undefined)[]): Visit[] => visits.filter((visit) => visit !== undefined);
  const downtimes = resolver.downtimes(input);
  const locked = used(resolver.visits(input.locked ?? [], 'locked contacts', true));
  const previous = input.previous && used(resolver.visits(input.previous, 'previous contacts', false));
  const changeCost = within('the cost of a change', input.changeCostSeconds ?? 3600, 0, DAY);
  const passes = input.passes
    ? passesOfTable(input.passes, resolver)
    : passesOfOrbits(input, directory, horizon, downtimes, warn);
  checkSize(passes.reduce((sum, { antennas }) => sum + antennas.length, 0));
  return {
    ...horizon,
    antennas: directory.antennas,
    crafts: directory.crafts,
    passes,
    downtimes,
    locked,
    previous,
    changeCost,
  };
}
