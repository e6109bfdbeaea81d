import { InputError, locate } from '@horae/kernel';
import { parseClock, parseDateTime } from '@horae/kernel/internal/io';
import { checkTimeZone, DAY_MS, formatInstant, instantOf, timeZoneAt } from '@horae/road-graph/internal';
import type { Steps } from '@horae/td-functions';
import { FIRST_UNIX_TIME, type Input, type Time } from './input.ts';

const USUAL = { from: '06:00', until: '22:00', shiftSeconds: 8 * 3600 };
const MAX_DAYS = 62;

export function isClock(text: string): boolean {
  return !/\d{4}|\d[-/.]\d+[-/.]\d/.test(text.replace(/(:\d\d)\.\d+/, '$1'));
}

export interface Shift {
  readonly from: number;
  readonly until: number;
  readonly maxSeconds: number;
}

/** The days of a plan. Its times are seconds after the first shift begins. */
export class Calendar {
  readonly timeZone: string;
  /** Such as 2026-04-28. */
  readonly date: string;
  /** Milliseconds since 1970. */
  readonly start: number;
  /** Until the last shift ends. */
  readonly seconds: number;
  /** By vehicle. */
  readonly shifts: readonly Shift[];
  private readonly midnight: number;

  constructor({ map, vehicles, stops, maxSnapMeters, ...given }: Input) {
    const depot = vehicles.flatMap(({ start, end }) => start ?? end ?? [])[0] ?? stops[0];
    const ofMap = (): string | undefined =>
      map &&
      locate(depot.source ?? { file: 'the depot' }, () =>
        timeZoneAt(map, { lat: depot.lat!, lon: depot.lon! }, maxSnapMeters),
      );
    this.timeZone = checkTimeZone(given.timeZone ?? ofMap() ?? 'UTC');
    const times = [
      ...vehicles.flatMap(({ from, until }) => [from, until]),
      ...stops.flatMap(({ windows = [] }) => windows.flatMap(({ from, until }) => [from, until])),
    ];
    const dated = times.flatMap((time) => (time === undefined ? [] : (this.datedInstant(time) ?? [])));
    const day =
      given.date === undefined
        ? (dated[0] ?? Date.now())
        : locate({ file: 'the date' }, () => instantOf(parseDateTime(given.date!), this.timeZone));
    this.date = formatInstant(day, this.timeZone).slice(0, 10);
    this.midnight = Date.parse(this.date);

    const spans = vehicles.map(({ from = USUAL.from, until, shiftSeconds, source }) =>
      locate(source ?? {}, () => {
        const maxSeconds =
          shiftSeconds === undefined && until === undefined ? USUAL.shiftSeconds : (shiftSeconds ?? Infinity);
        const first = this.instant(from, 0);
        let last = this.instant(until ?? USUAL.until, 0);
        if (until === undefined) last = Math.max(last, first + 1000 * (shiftSeconds ?? USUAL.shiftSeconds));
        else if (last <= first && typeof until === 'string') last = this.instant(until, 1);
        if (last < first) throw new InputError('the shift ends before it begins');
        return { first, last, maxSeconds };
      }),
    );
    this.start = 1000 * Math.ceil(Math.min(...spans.map(({ first }) => first)) / 1000);
    this.shifts = spans.map(({ first, last, maxSeconds }) => ({
      from: Math.ceil(this.since(first)),
      until: this.since(last),
      maxSeconds,
    }));
    this.seconds = Math.max(1, ...this.shifts.map(({ until }) => until));
    if (1000 * this.seconds > MAX_DAYS * DAY_MS) throw new InputError(`the shifts span more than ${MAX_DAYS} days`);
  }

  /** In a plan that runs over midnight, a time of day from before its start is on the next day. */
  window(from: Time | undefined, until: Time | undefined): [number, number] {
    const at = (time: Time): number => {
      const [today, tomorrow] = [0, 1].map((days) => this.since(this.instant(time, days)));
      return today < 0 && tomorrow <= this.seconds ? tomorrow : today;
    };
    const opens = from === undefined ? -Infinity : at(from);
    let closes = until === undefined ? Infinity : at(until);
    if (
      closes < opens &&
      (this.seconds > this.since(this.instant('00:00', 1)) || closes === this.since(this.instant('00:00', 0)))
    )
      closes = this.since(this.instant(until!, 1));
    if (closes < opens) throw new InputError(`the window closes at ${until}, before it opens at ${from}`);
    return [opens, closes];
  }

  /** What changes at the same times of each day, as steps over the plan. `valueAt` gets seconds after midnight. */
  daily(edges: readonly number[], valueAt: (second: number) => number): Steps {
    const steps = { changes: [] as number[], values: [] as number[] };
    const seconds = [...new Set([0, ...edges.map((edge) => edge % 86_400)])].sort((a, b) => a - b);
    const first = Math.floor((this.start - this.midnight) / DAY_MS) - 1;
    for (let day = first; this.since(this.wallInstant(day, 0)) < this.seconds; day++) {
      for (const second of seconds) {
        const [time, value] = [this.since(this.wallInstant(day, second)), valueAt(second)];
        if (time <= 0) steps.values[0] = value;
        else if (time < this.seconds && value !== steps.values.at(-1) && !(time <= steps.changes.at(-1)!)) {
          steps.changes.push(time);
          steps.values.push(value);
        }
      }
    }
    return steps;
  }

  /** ISO 8601, local. */
  format(time: number): string {
    return formatInstant(this.start + 1000 * time, this.timeZone);
  }

  /** The local time of day, with the date if that is another. */
  clock(time: number): string {
    const iso = this.format(time);
    return iso.startsWith(this.date) ? iso.slice(11, 16) : `${iso.slice(0, 10)} ${iso.slice(11, 16)}`;
  }

  since(instant: number): number {
    return (instant - this.start) / 1000;
  }

  private datedInstant(time: Time): number | undefined {
    if (typeof time === 'number') return time >= FIRST_UNIX_TIME ? 1000 * time : undefined;
    return isClock(time) ? undefined : instantOf(parseDateTime(time), this.timeZone);
  }

  /** A time of day is taken so many `days` after the date. */
  private instant(time: Time, days: number): number {
    return (
      this.datedInstant(time) ??
      (typeof time === 'number' ? this.wallInstant(0, 0) + 1000 * time : this.wallInstant(days, parseClock(time)))
    );
  }

  /** A time of day that the clocks skip is when they do, and one that they show twice is its first showing. */
  private wallInstant(days: number, second: number): number {
    return instantOf(
      { wallMs: this.midnight + days * DAY_MS + 1000 * second, offsetMs: undefined, dateOnly: true },
      this.timeZone,
    );
  }
}
