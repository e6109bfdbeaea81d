import { InputError, quote } from '@horae/kernel';
import {
  normalName,
  parseClock,
  parseDateTime,
  parseDuration,
  parseNumber,
  type Fields,
} from '@horae/kernel/internal/io';
import { isClock } from '../calendar.ts';
import type { FleetStop } from '../input.ts';

/** Checks a time of day, or a date and time. It stays a text until the day and the time zone are known. */
export function parseTime(text: string): string {
  if (/^0?[.,]\d{3,}$/.test(text))
    throw new InputError(`${quote(text)} looks like a share of a day; format the cell as a time`);
  if (isClock(text)) parseClock(text);
  else if (parseDateTime(text).dateOnly) throw new InputError(`${quote(text)} has no time of day`);
  return text;
}

/** Reads `08:00-12:00`, or two dated times with ` - `, ` to ` or a slash between them. */
function parseSpan(text: string): { from: string; until: string } {
  for (const separator of [/\s+(?:[-–—/]|to|bis)\s+/i, /\s*[-–—]\s*/, '/']) {
    const ends = text.split(separator);
    if (ends.length === 2) return { from: parseTime(ends[0].trim()), until: parseTime(ends[1].trim()) };
  }
  throw new InputError(`${quote(text)} is not a span of time such as 08:00-12:00`);
}

export function parseList(text: string): string[] {
  return text
    .split(/[;,|\n]/)
    .map((item) => item.trim().normalize())
    .filter(Boolean);
}

export function parseWindows(text: string): { from: string; until: string }[] {
  return parseList(text).map(parseSpan);
}

/** Reads `90 s`, `1h30m`, `0:05` or `00:05:30`; undefined for a bare number, whose unit the column gives. */
function secondsWithUnit(text: string): number | undefined {
  const match = /^(\d+):([0-5]\d)(?::([0-5]\d))?$/.exec(text);
  if (match) return 3600 * Number(match[1]) + 60 * Number(match[2]) + Number(match[3] ?? 0);
  return /\d\s*[dhms]/i.test(text) ? parseDuration(text) : undefined;
}

/** A duration in seconds, from a column whose bare numbers count in `unit` seconds. */
export function durationIn<Field extends string>(
  fields: Fields<Field>,
  field: Field,
  unit: number,
): number | undefined {
  const seconds = fields.read(field, secondsWithUnit);
  const bare = seconds === undefined ? fields.numberIn(field, 0, 1e7 / unit) : undefined;
  return bare === undefined ? seconds : unit * bare;
}

/** Reads `5`, `90 s`, or `5; 11:00-14:00 = 12`, which is 12 over noon. Bare numbers are minutes. */
export function parseService(text: string): Pick<FleetStop, 'serviceSeconds' | 'serviceByHour'> {
  const secondsOf = (part: string): number => {
    const seconds = secondsWithUnit(part.trim()) ?? 60 * parseNumber(part);
    if (seconds >= 0 && seconds <= 1e7) return seconds;
    throw new InputError(`${quote(part.trim())} is no time that a service can take`);
  };
  const parts = text.split(/[;|\n]/).filter((part) => part.trim() !== '');
  const plain = parts.filter((part) => !part.includes('='));
  if (plain.length !== 1) throw new InputError(`${quote(text)} needs one usual time, as in "5; 11:00-14:00 = 12"`);
  const serviceByHour = parts
    .filter((part) => part.includes('='))
    .map((part) => {
      const { from, until } = parseSpan(part.slice(0, part.indexOf('=')).trim());
      [from, until].forEach(parseClock);
      return { from, until, seconds: secondsOf(part.slice(part.indexOf('=') + 1)) };
    });
  return { serviceSeconds: secondsOf(plain[0]), serviceByHour: serviceByHour.length > 0 ? serviceByHour : undefined };
}

export function parseYesNo(text: string): boolean {
  const word = normalName(text);
  if (/^(yes|y|true|1|x|ja|wahr|oui|vrai|si)$/.test(word)) return true;
  if (/^(no|n|false|0|nein|falsch|non|faux|)$/.test(word)) return false;
  throw new InputError(`${quote(text)} is neither yes nor no`);
}

export function wholeIn<Field extends string>(fields: Fields<Field>, field: Field, most: number): number | undefined {
  const value = fields.numberIn(field, 0, most);
  if (value === undefined || Number.isInteger(value)) return value;
  return fields.read(field, (text) => {
    throw new InputError(`${quote(text)} is not a whole number`);
  });
}

/** Without the entries that are undefined, so that defaults spread before it stay. */
export function given<T extends object>(values: T): Partial<T> {
  return Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined)) as Partial<T>;
}
