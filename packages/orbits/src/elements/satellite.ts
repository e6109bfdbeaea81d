import { InputError, quote } from '@horae/kernel';

/** Mean elements in the sense of SGP4, as a TLE or an OMM gives them. */
export interface MeanElements {
  /** Milliseconds since 1970 UTC, with their fraction. */
  readonly epochMs: number;
  readonly meanMotionRevPerDay: number;
  readonly eccentricity: number;
  readonly inclinationDeg: number;
  /** Right ascension of the ascending node. */
  readonly raanDeg: number;
  readonly argumentOfPerigeeDeg: number;
  readonly meanAnomalyDeg: number;
  /** The drag term, per Earth radius. */
  readonly bstar: number;
}

export interface ElementSet {
  readonly name?: string | undefined;
  readonly catalogNumber?: number | undefined;
  readonly elements: MeanElements;
}

/** Several with one `id` are one satellite at different epochs. */
export interface Satellite extends ElementSet {
  /** Its name, with its catalogue number where names repeat or are missing. */
  readonly id: string;
  /** The radio bands that it can use. Without them, it fits every station. */
  readonly bands?: readonly string[] | undefined;
}

export function checkRange(what: string, value: number | undefined, least: number, most: number): void {
  if (value !== undefined && !(value >= least && value <= most)) {
    throw new InputError(`${what} must be from ${least} to ${most}, not ${value}`);
  }
}

export function checkElements(elements: MeanElements): MeanElements {
  const ranges: [string, number | undefined, number, number][] = [
    ['the year of the epoch', new Date(elements.epochMs).getUTCFullYear(), 1957, 2200],
    ['the mean motion, in revolutions a day,', elements.meanMotionRevPerDay, 0.001, 18],
    ['the eccentricity', elements.eccentricity, 0, 0.9999999],
    ['the inclination', elements.inclinationDeg, 0, 180],
    ['the right ascension of the node', elements.raanDeg, -360, 360],
    ['the argument of perigee', elements.argumentOfPerigeeDeg, -360, 360],
    ['the mean anomaly', elements.meanAnomalyDeg, -360, 360],
    ['the drag term', elements.bstar, -1000, 1000],
  ];
  for (const [what, value = NaN, least, most] of ranges) checkRange(what, value, least, most);
  return elements;
}

/** The catalogue number in digits, or in the Alpha-5 form, whose letters skip I and O: A0000 is 100000. */
export function parseCatalogNumber(text: string): number {
  const field = text.trim().toUpperCase();
  if (/^\d{1,9}([.,]0{1,2})?$/.test(field)) return parseInt(field, 10);
  if (!/^[A-HJ-NP-Z]\d{4}$/.test(field)) throw new InputError(`${quote(text)} is not a catalogue number`);
  return (10 + 'ABCDEFGHJKLMNPQRSTUVWXYZ'.indexOf(field[0])) * 10_000 + Number(field.slice(1));
}

/** Gives each set its id. Sets that agree in name and number share one. */
export function identify(sets: readonly ElementSet[]): Satellite[] {
  const nameOfNumber = new Map<number | undefined, string>();
  const numbersOfName = new Map<string, Set<number | undefined>>();
  for (const { name, catalogNumber } of sets) {
    if (name === undefined) continue;
    nameOfNumber.set(catalogNumber, name);
    numbersOfName.set(name, (numbersOfName.get(name) ?? new Set<number | undefined>()).add(catalogNumber));
  }
  return sets.map(({ catalogNumber, name = nameOfNumber.get(catalogNumber), elements }) => {
    const needsNumber = name !== undefined && numbersOfName.get(name)!.size > 1 && catalogNumber !== undefined;
    return {
      id: needsNumber ? `${name} (${catalogNumber})` : (name ?? String(catalogNumber)),
      name,
      catalogNumber,
      elements,
    };
  });
}

/** Whether `text` is `parts` with anything between them. */
function fits(text: string, parts: readonly string[]): boolean {
  if (parts.length === 1) return text === parts[0];
  if (!text.startsWith(parts[0])) return false;
  let at = parts[0].length;
  for (const part of parts.slice(1, -1)) {
    const found = text.indexOf(part, at);
    if (found < 0) return false;
    at = found + part.length;
  }
  return text.slice(at).endsWith(parts.at(-1)!);
}

/**
 * The satellites that one of the patterns names: an id, a name or a catalogue number, in any case, with `*` for any
 * text. A pattern that names none is an error.
 */
export function selectSatellites(satellites: readonly Satellite[], patterns: readonly string[]): Satellite[] {
  const chosen = new Set<Satellite>();
  for (const pattern of patterns) {
    const text = pattern.trim().toUpperCase();
    const number = /^(\d{1,9}|[A-HJ-NP-Z]\d{4})$/.test(text) ? parseCatalogNumber(text) : NaN;
    const parts = text.split('*');
    const named = satellites.filter(
      ({ id, name = id, catalogNumber }) =>
        catalogNumber === number || fits(id.toUpperCase(), parts) || fits(name.toUpperCase(), parts),
    );
    if (named.length === 0) {
      const alike = satellites.find(({ id }) => id.toUpperCase().includes(text.slice(0, 4)));
      throw new InputError(`no satellite is called ${quote(pattern)}${alike ? `; there is ${quote(alike.id)}` : ''}`);
    }
    for (const satellite of named) chosen.add(satellite);
  }
  return satellites.filter((satellite) => chosen.has(satellite));
}
