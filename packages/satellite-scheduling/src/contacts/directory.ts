import { InputError, locate, quote, within } from '@horae/kernel/internal';
import type { Warn } from '@horae/kernel/io';
import type { Satellite } from '@horae/orbits';
import { listsBy } from '../lists.ts';
import { DAY, MAX_ANTENNAS, MAX_DAYS, PRIORITY, type ContactsInput, type GroundStation, type Need } from './input.ts';
import type { Antenna, Craft } from './model.ts';

/** Names are the same in any letter case, and with any kind of space. */
export const keyOf = (name: string | number): string => String(name).normalize('NFKC').trim().toUpperCase();

function fitsPattern(name: string, pattern: string): boolean {
  const parts = pattern.split('*');
  if (parts.length === 1) return name === pattern;
  let at = name.startsWith(parts[0]) ? parts[0].length : -1;
  for (const part of parts.slice(1, -1)) {
    const found = at < 0 ? -1 : name.indexOf(part, at);
    at = found < 0 ? -1 : found + part.length;
  }
  return at >= 0 && name.slice(at).endsWith(parts.at(-1)!);
}

type Known = Pick<Satellite, 'id'> & Partial<Satellite>;

function craftOf(satellite: Known, index: number, needs: readonly Need[], minContact: number): Craft {
  const stated = <Key extends keyof Need>(key: Key): Need[Key] | undefined =>
    needs.findLast((need) => need[key] !== undefined)?.[key];
  return locate({ place: `needs of ${quote(satellite.id)}` }, () => ({
    index,
    name: satellite.id,
    catalogNumber: satellite.catalogNumber,
    elements: satellite.elements,
    bands: stated('bands') ?? satellite.bands,
    priority: within('the priority', stated('priority') ?? 1, ...PRIORITY),
    minContact: Math.max(
      1,
      Math.ceil(within('the shortest contact', stated('minContactSeconds') ?? minContact, 0, MAX_DAYS * DAY)),
    ),
    secondsPerDay: Math.round(60 * within('the minutes a day', stated('minutesPerDay') ?? 0, 0, DAY / 60)),
    passesPerDay: within('the passes a day', stated('passesPerDay') ?? 0, 0, DAY / 60),
    maxGap: Math.floor(within('the longest gap', stated('maxGapSeconds') ?? Infinity, 0, Infinity)),
  }));
}

/** The satellites and antennas of a job, and the ways in which users' tables name them. */
export class Directory {
  readonly crafts: Craft[];
  readonly antennas: Antenna[] = [];
  readonly #input: ContactsInput;
  readonly #craftNamed = new Map<string, Craft>();
  readonly #byStation = new Map<string, Antenna[]>();
  readonly #byName = new Map<string, Antenna[]>();

  /** Of several element sets of a satellite, the one nearest to `middleMs` is used. */
  constructor(input: ContactsInput, middleMs: number, warn: Warn) {
    this.#input = input;
    const minContact = within('the shortest contact', input.minContactSeconds ?? 60, 0, MAX_DAYS * DAY);
    const age = ({ elements }: Known): number => Math.abs((elements?.epochMs ?? 0) - middleMs);
    const given: readonly Known[] = input.satellites ?? input.passes!.map(({ satellite }) => ({ id: satellite }));
    const satellites = [...listsBy(given, ({ id }) => (input.satellites ? id : keyOf(id))).values()].map((sets) =>
      sets.reduce((best, set) => (age(set) < age(best) ? set : best)),
    );
    const needs = this.#needsOf(satellites, warn);
    this.crafts = satellites.map((satellite, index) => craftOf(satellite, index, needs[index], minContact));
    for (const craft of this.crafts)
      for (const name of [craft.catalogNumber ?? craft.name, craft.name]) this.#craftNamed.set(keyOf(name), craft);
    for (const craft of this.crafts) this.#craftNamed.set(craft.name, craft);

    for (const station of input.stations ?? [])
      locate({ place: `station ${quote(station.id)}` }, () => this.#add(station, station));
    if (input.stations) return;
    for (const rows of listsBy(input.passes!, ({ station }) => keyOf(station)).values()) {
      const names = [
        ...listsBy(
          rows.flatMap(({ antenna }) => antenna ?? []),
          keyOf,
        ).values(),
      ].map(([name]) => name);
      this.#add({ id: rows[0].station, antennas: names.length > 0 ? names : 1 }, undefined);
    }
  }

  craft(name: string): Craft | undefined {
    return this.#craftNamed.get(name) ?? this.#craftNamed.get(keyOf(name));
  }

  /** Those that a row means; none if there is no such. An antenna's name will also do in place of the station's. */
  antennasOf(station: string | undefined, antenna: string | undefined): readonly Antenna[] {
    const named = (name: string): Antenna[] => this.#byName.get(keyOf(name)) ?? [];
    if (station === undefined) return named(antenna!);
    const there = this.#byStation.get(keyOf(station)) ?? named(station);
    return antenna === undefined ? there : there.filter(({ name }) => keyOf(name) === keyOf(antenna));
  }

  #needsOf(satellites: readonly Known[], warn: Warn): Need[][] {
    const names = satellites.flatMap(({ id, catalogNumber }, index) =>
      [id, catalogNumber ?? []].flat().map((name) => ({ key: keyOf(name), index })),
    );
    const exact = listsBy(names, ({ key }) => key);
    const needs = satellites.map((): Need[] => []);
    const unknown = (this.#input.needs ?? []).filter((need) => {
      const pattern = keyOf(need.satellite);
      const meant =
        exact.get(pattern) ?? (pattern.includes('*') ? names.filter(({ key }) => fitsPattern(key, pattern)) : []);
      for (const { index } of meant) needs[index].push(need);
      return meant.length === 0;
    });
    if (unknown.length > 0) {
      const some = unknown.slice(0, 5).map(({ satellite }) => quote(satellite));
      warn(`The needs of ${some.join(', ')} are not used: no such satellite takes part.`);
    }
    return needs;
  }

  #add(own: Omit<GroundStation, 'lat' | 'lon'>, given: GroundStation | undefined): void {
    const input = this.#input;
    const { id, site = id, antennas = 1 } = own;
    // A site keeps the spelling that it had first.
    const spelt = this.#byStation.get(keyOf(site))?.find((other) => keyOf(other.station) === keyOf(site));
    const station = spelt?.station ?? site;
    const count = within(
      'the number of antennas',
      typeof antennas === 'number' ? antennas : antennas.length,
      1,
      MAX_ANTENNAS,
    );
    const names = typeof antennas === 'number' ? Array.from({ length: count }, (_, k) => `${id}-${k + 1}`) : antennas;
    const seconds = (what: string, value: number): number => Math.ceil(within(`the seconds of ${what}`, value, 0, DAY));
    const setup = seconds('setup', own.setupSeconds ?? input.setupSeconds ?? 0);
    const teardown = seconds('teardown', own.teardownSeconds ?? input.teardownSeconds ?? 0);
    const turnaround = Math.max(
      setup + teardown,
      seconds('turnaround', own.turnaroundSeconds ?? input.turnaroundSeconds ?? 60),
    );
    const place = given && {
      ...given,
      minElevationDeg: given.minElevationDeg ?? (given.mask ? undefined : (input.minElevationDeg ?? 5)),
    };
    const list = (lists: Map<string, Antenna[]>, key: string, antenna: Antenna): unknown =>
      lists.get(key)?.push(antenna) ?? lists.set(key, [antenna]);
    for (const name of names) {
      if (this.#byStation.get(keyOf(station))?.some((other) => keyOf(other.name) === keyOf(name)))
        throw new InputError(`${quote(station)} has two antennas named ${quote(name)}`);
      const antenna = { index: this.antennas.length, station, name, turnaround, setup, teardown, place };
      this.antennas.push(antenna);
      for (const key of new Set([keyOf(station), keyOf(id)])) list(this.#byStation, key, antenna);
      list(this.#byName, keyOf(name), antenna);
    }
  }
}
