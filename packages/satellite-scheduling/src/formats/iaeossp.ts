import { InputError, quote } from '@horae/kernel';
import { filledLines } from '@horae/kernel/internal/io';

export interface RolledWindow {
  /** The target or the station, from 0. */
  readonly place: number;
  readonly start: number;
  readonly end: number;
  readonly rollDeg: number;
}

/** A benchmark file of Rocha, Chagas, Coelho and Subramanian (2024). Times are seconds. */
export interface IaeosspFile {
  readonly name: string;
  readonly stationCount: number;
  readonly days: number;
  readonly observationSeconds: number;
  readonly profits: readonly number[];
  readonly satellites: readonly {
    readonly sunlight: readonly (readonly [start: number, end: number])[];
    readonly observations: readonly RolledWindow[];
    readonly downloads: readonly RolledWindow[];
  }[];
}

/** After the name, lines of words are labels, which are not reliable, and lines of numbers are read by position. */
export function parseIaeossp(text: string, file: string): IaeosspFile {
  const lines = filledLines(text);
  const first = lines.findIndex((line) => /^instance$/i.test(line.text));
  if (first < 0) throw new InputError('expected JSON, or an IAEOSSP file, which starts with "Instance"', { file });
  const values = lines.slice(first + 2).filter((line) => !/^[a-z]/i.test(line.text));
  let next = 0;
  const read = (what: string, count: number, least = 0): number[] => {
    if (count === 0) return [];
    const line = values.at(next++);
    if (!line) throw new InputError(`the file ends before ${what}`, { file });
    const words = line.text.split(/\s+/);
    const where = { file, place: line.place };
    const wrong = words.find((word) => !/^-?\d{1,9}$/.test(word) || Number(word) < least);
    if (wrong !== undefined) throw new InputError(`${quote(wrong)} cannot be among ${what}`, where);
    if (words.length !== count)
      throw new InputError(`expected ${count} numbers for ${what}, not ${words.length}`, where);
    return words.map(Number);
  };
  /** Lists of tuples, after a line with the length of each list. */
  const lists = (what: string, count: number, width: number): number[][][] => {
    const lengths = read(`the counts of ${what}`, count);
    const numbers = read(what, width * lengths.reduce((sum, length) => sum + length, 0), -360);
    let at = 0;
    return lengths.map((length) => Array.from({ length }, () => numbers.slice(at, (at += width))));
  };
  const [targets, satellites, stationCount, days, , observationSeconds] = [
    'targets',
    'satellites',
    'stations',
    'days',
    'targets with windows',
    'seconds of an observation',
  ].map((what) => read(`the number of ${what}`, 1)[0]);
  const profits = read('the profits', targets);
  const sunlight = lists('the sun zones', satellites, 2);
  const observations = lists('the observation windows', satellites * targets, 3);
  const downloads = lists('the download windows', satellites * stationCount, 3);
  const windowsOf = (all: number[][][], satellite: number, places: number): RolledWindow[] =>
    all
      .slice(satellite * places, (satellite + 1) * places)
      .flatMap((own, place) => own.map(([start, end, rollDeg]) => ({ place, start, end, rollDeg })));
  return {
    name: lines[first + 1].text,
    stationCount,
    days,
    observationSeconds,
    profits,
    satellites: sunlight.map((zones, s) => ({
      sunlight: zones.map(([start, end]) => [start, end] as const),
      observations: windowsOf(observations, s, targets),
      downloads: windowsOf(downloads, s, stationCount),
    })),
  };
}
