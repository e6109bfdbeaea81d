import { InputError, intersection, intervalsOf, pairsOf, quote, type Intervals } from '@horae/kernel/internal';
import { parseClock, parseDateTime, type WrittenTime } from '@horae/kernel/internal/io';
import { Temporal } from 'temporal-polyfill';

// Instants are milliseconds since 1970 UTC; wall times are the same count on a local clock. Nothing here looks at the
// time zone of the process.

export const DAY_MS = 86_400_000;
const CHUNK_MS = 32 * DAY_MS;

/** Instants during which a zone's offset from UTC does not change. */
interface OffsetSpan {
  readonly start: number;
  readonly end: number;
  readonly offsetMs: number;
}

const chunksByZone = new Map<string, Map<number, OffsetSpan[]>>();

function chunkOf(timeZone: string, index: number): OffsetSpan[] {
  const chunks = chunksByZone.get(timeZone) ?? chunksByZone.set(timeZone, new Map()).get(timeZone)!;
  let spans = chunks.get(index);
  if (!spans) {
    spans = [];
    const chunkEnd = (index + 1) * CHUNK_MS;
    const at = (instant: number): Temporal.ZonedDateTime =>
      Temporal.Instant.fromEpochMilliseconds(instant).toZonedDateTimeISO(timeZone);
    // Searching back from the end bounds the work: a zone without daylight saving has no next transition to find.
    for (let end = chunkEnd; end > chunkEnd - CHUNK_MS;) {
      const { offsetNanoseconds } = at(end - 1);
      const constant = at(chunkEnd - CHUNK_MS).offsetNanoseconds === offsetNanoseconds;
      const start = constant ? chunkEnd - CHUNK_MS : at(end).getTimeZoneTransition('previous')!.epochMilliseconds;
      spans.unshift({ start, end, offsetMs: offsetNanoseconds / 1e6 });
      end = start;
    }
    chunks.set(index, spans);
  }
  return spans;
}

function offsetSpans(timeZone: string, from: number, to: number): OffsetSpan[] {
  const spans: OffsetSpan[] = [];
  for (let index = Math.floor(from / CHUNK_MS); index * CHUNK_MS <= to; index++)
    spans.push(...chunkOf(timeZone, index));
  return spans.filter(({ start, end }) => end > from && start <= to);
}

/** The usual spelling of an IANA time zone's name, or an input error. */
export function checkTimeZone(name: string): string {
  try {
    return new Intl.DateTimeFormat('en', { timeZone: name }).resolvedOptions().timeZone;
  } catch {
    throw new InputError(`${quote(name)} is not a time zone such as Europe/Zurich`);
  }
}

export function wallTimeOf(instant: number, timeZone: string): number {
  return instant + chunkOf(timeZone, Math.floor(instant / CHUNK_MS)).find(({ end }) => end > instant)!.offsetMs;
}

/** The instants in [`from`, `to`) at which the local clock shows one of the `wall` times. */
export function instantsOf(wall: Intervals, timeZone: string, from: number, to: number): Intervals {
  const pairs = offsetSpans(timeZone, from, to).flatMap(({ start, end, offsetMs }) => {
    const shifted = wall.map((time) => time - offsetMs);
    return pairsOf(intersection(shifted, [start, end]));
  });
  return intersection(intervalsOf(pairs), [from, to]);
}

const TWO_DIGITS = Array.from({ length: 100 }, (_, value) => String(value).padStart(2, '0'));
/** A plan holds hundreds of times on a few days, and `toISOString` is slow. */
let lastDate = { day: NaN, text: '' };

/** ISO 8601 in local time with its offset, to the nearest second. */
export function formatInstant(instant: number, timeZone: string): string {
  const rounded = 1000 * Math.round(instant / 1000);
  const offset = Math.round((wallTimeOf(rounded, timeZone) - rounded) / 60_000);
  const wall = rounded + 60_000 * offset;
  const day = Math.floor(wall / DAY_MS);
  if (day !== lastDate.day) lastDate = { day, text: new Date(wall).toISOString().split('T')[0] };
  const seconds = (wall - day * DAY_MS) / 1000;
  const time = `${clockText(Math.floor(seconds / 60))}:${TWO_DIGITS[seconds % 60]}`;
  return `${lastDate.text}T${time}${offset < 0 ? '-' : '+'}${clockText(Math.abs(offset))}`;
}

function clockText(minutes: number): string {
  return `${TWO_DIGITS[Math.floor(minutes / 60)]}:${TWO_DIGITS[minutes % 60]}`;
}

/** The instant of a written time. One that the clocks skip or show twice is an error unless it has an offset. */
export function instantOf({ wallMs, offsetMs, dateOnly }: WrittenTime, timeZone: string): number {
  if (offsetMs !== undefined) return wallMs - offsetMs;
  if (dateOnly) return instantsOf([wallMs, Infinity], timeZone, wallMs - DAY_MS, wallMs + 2 * DAY_MS)[0];
  const instants = instantsOf([wallMs, wallMs + 1], timeZone, wallMs - DAY_MS, wallMs + DAY_MS);
  if (instants.length === 2) return instants[0];
  const written = new Date(wallMs).toISOString().slice(0, 16);
  if (instants.length === 0) throw new InputError(`${written} does not exist in ${timeZone}: the clocks skip it`);
  const [first, second] = [instants[0], instants[2]].map((instant) => formatInstant(instant, timeZone));
  throw new InputError(`${written} occurs twice in ${timeZone}, as the clocks go back; write ${first} or ${second}`);
}

/** The instant of a date and time, which is local unless it has an offset. */
export function instantAt(time: string | Date, timeZone: string): number {
  if (time instanceof Date && Number.isNaN(time.getTime())) throw new InputError('it is an invalid date');
  return instantOf(parseDateTime(time instanceof Date ? time.toISOString() : time), timeZone);
}

/** The instant, in whole seconds, of a date and time; or of a time of day alone, on the local date of `today`. */
export function startOfDay(start: string | Date, timeZone: string, today: number): number {
  if (typeof start !== 'string' || !/^\s*\d\d?(:\d\d){0,2}\s*([ap]m)?\s*$/i.test(start))
    return 1000 * Math.ceil(instantAt(start, timeZone) / 1000);
  const wallMs = DAY_MS * Math.floor(wallTimeOf(today, timeZone) / DAY_MS) + 1000 * parseClock(start);
  return instantOf({ wallMs, offsetMs: undefined, dateOnly: false }, timeZone);
}
