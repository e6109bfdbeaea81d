import { InputError, quote } from '../errors.ts';

/** A date and time as a user wrote it, before any time zone is known. */
export interface WrittenTime {
  /** The clock reading, in milliseconds since 1970-01-01T00:00 on that same clock. */
  readonly wallMs: number;
  /** The offset from UTC, if one was written. */
  readonly offsetMs: number | undefined;
  /** No time of day was written; `wallMs` is the start of the day. */
  readonly dateOnly: boolean;
}

const MONTHS = 'january february march april may june july august september october november december'.split(' ');
const CLOCK =
  /(?:T|,? (?:at )?)(\d{1,2}):(\d\d)(?::(\d\d(?:[.,]\d+)?))? ?([ap]\.?m\.?)? ?(Z|UTC|GMT|[+-]\d\d(?::?\d\d)?)?$/i;

function monthNamed(name: string): number {
  return MONTHS.findIndex((month) => month.startsWith(name.toLowerCase())) + 1;
}

/** Year, month and day, or undefined for a spelling that is no date. */
function splitDate(date: string, text: string): [number, number, number] | undefined {
  let m = /^(\d{4})[-/.](\d\d?)[-/.](\d\d?)$/.exec(date) ?? /^(\d{4})(\d\d)(\d\d)$/.exec(date);
  if (m) return [+m[1], +m[2], +m[3]];
  if ((m = /^(\d{4})-(\d{3})$/.exec(date))) {
    const day = new Date(Date.UTC(+m[1], 0, +m[2]));
    return [+m[1], day.getUTCFullYear() === +m[1] ? day.getUTCMonth() + 1 : 0, day.getUTCDate()];
  }
  if ((m = /^(\d\d?)\. ?(\d\d?)\. ?(\d{4})$/.exec(date))) return [+m[3], +m[2], +m[1]];
  if ((m = /^(\d\d?)\.?[ -]([a-z]{3,9})\.?,?[ -](\d{4})$/i.exec(date))) return [+m[3], monthNamed(m[2]), +m[1]];
  if ((m = /^([a-z]{3,9})\.? (\d\d?),? (\d{4})$/i.exec(date))) return [+m[3], monthNamed(m[1]), +m[2]];
  if ((m = /^(\d\d?)[/-](\d\d?)[/-](\d{4})$/.exec(date))) {
    const [a, b, year] = [+m[1], +m[2], +m[3]];
    if (a !== b && a <= 12 && b <= 12) {
      throw new InputError(`${quote(text)} can be day/month or month/day; write the date as YYYY-MM-DD`);
    }
    return a > 12 ? [year, b, a] : [year, a, b];
  }
  if (/^\d\d?[-/. ]\w{1,9}[-/. ]\d\d$/.test(date)) {
    throw new InputError(`${quote(text)} has a two-digit year; write the date as YYYY-MM-DD`);
  }
  return undefined;
}

/** Reads ISO 8601 and the usual other spellings. A date that can be read in two ways is an error, never a guess. */
export function parseDateTime(text: string): WrittenTime {
  const tidy = text
    .slice(0, 100)
    .trim()
    .replace(/\s+/g, ' ')
    .replace(/^(mon|tue|wed|thu|fri|sat|sun)[a-z]*,? /i, '')
    .replace(/^(\d{8}T\d\d)(\d\d)(\d\d)?/, (_, start: string, minute: string, second?: string) => {
      return `${start}:${minute}:${second ?? '00'}`;
    });
  const clock = CLOCK.exec(tidy);
  const date = splitDate(clock ? tidy.slice(0, clock.index) : tidy, text);
  if (!date) throw new InputError(`${quote(text)} is not a date and time such as 2026-04-28T21:50`);

  const [year, month, day] = date;
  const midnight = Date.UTC(year, month - 1, day);
  if (month < 1 || month > 12 || new Date(midnight).getUTCDate() !== day) {
    throw new InputError(`${quote(text)} does not exist: the calendar has no such day`);
  }
  if (year < 1900 || year > 2200) throw new InputError(`${quote(text)} is outside the years 1900 to 2200`);
  if (!clock) return { wallMs: midnight, offsetMs: undefined, dateOnly: true };

  const [, hourText, minuteText, secondText = '0', half, zone] = clock as (string | undefined)[];
  const [written, minute, second] = [Number(hourText), Number(minuteText), Number(secondText.replace(',', '.'))];
  const hour = half === undefined ? written : (written % 12) + (/^p/i.test(half) ? 12 : 0);
  const sinceMidnight = Math.round(((hour * 60 + minute) * 60 + second) * 1000);
  if (minute > 59 || second >= 60 || sinceMidnight > 86_400_000 || (half !== undefined && written > 12)) {
    throw new InputError(`${quote(text)} does not exist: the day has no such time`);
  }
  return { wallMs: midnight + sinceMidnight, offsetMs: offsetOf(zone, text), dateOnly: false };
}

/** Milliseconds since 1970. A time without an offset is taken for UTC. */
export function parseUtc(text: string): number {
  const { wallMs, offsetMs = 0 } = parseDateTime(text);
  return wallMs - offsetMs;
}

function offsetOf(zone: string | undefined, text: string): number | undefined {
  if (zone === undefined) return undefined;
  if (!/^[+-]/.test(zone)) return 0;
  const [hours, minutes] = [+zone.slice(1, 3), zone.length > 3 ? +zone.slice(-2) : 0];
  if (hours > 14 || minutes > 59) throw new InputError(`${quote(text)} has an offset that no time zone uses`);
  return (zone[0] === '-' ? -60_000 : 60_000) * (hours * 60 + minutes);
}
