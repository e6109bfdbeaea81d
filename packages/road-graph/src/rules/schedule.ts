/** A range of dates, both ends included, as `yyyymmdd`; or as `mmdd`, in which case it recurs and may wrap. */
export interface DateRange {
  readonly from: number;
  readonly to: number;
}

export type DaySelector =
  /** `weekday` counts from Monday = 0. `nth` is its place in the month, negative from the end, or 0 for every one. */
  | { readonly kind: 'weekday'; readonly weekday: number; readonly nth: number }
  /** The day `offsetDays` after a public or school holiday. */
  | { readonly kind: 'ph' | 'sh'; readonly offsetDays: number };

export type SunEvent = 'sunrise' | 'sunset' | 'dawn' | 'dusk';

/** Minutes after midnight, or after an event of the sun. */
export interface TimeOfDay {
  readonly event?: SunEvent;
  readonly minutes: number;
}

/** An empty list of dates, days or spans selects all of them. */
export interface ScheduleRule {
  readonly dates: readonly DateRange[];
  readonly days: readonly DaySelector[];
  readonly spans: readonly (readonly [TimeOfDay, TimeOfDay])[];
  readonly off: boolean;
  /** It follows a comma, so it adds to the rules before it instead of replacing them on its days. */
  readonly additional: boolean;
  /** A comment qualifies it in a way that only a person can read. */
  readonly commented: boolean;
}

/** Recurring local times, from the `opening_hours` syntax of OpenStreetMap. */
export type Schedule = readonly ScheduleRule[];

const MAX_LENGTH = 2000;
const WEEKDAYS = ['mo', 'tu', 'we', 'th', 'fr', 'sa', 'su'];
const MONTHS = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec'];

const WEEKDAY =
  /(mo(?:n(?:day)?)?|tu(?:e(?:sday)?)?|we(?:d(?:nesday)?)?|th(?:u(?:rsday)?)?|fr(?:i(?:day)?)?|sa(?:t(?:urday)?)?|su(?:n(?:day)?)?)(?![a-z])/y;
const MONTH =
  /(jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?|sep(?:tember)?|oct(?:ober)?|nov(?:ember)?|dec(?:ember)?)(?![a-z])/y;
const YEAR = /((?:19|2[01])\d\d)(?![\d:])/y;
const DAY_OF_MONTH = /(0?[1-9]|[12]\d|3[01])(?!\d|:\d)/y;
const DASH = /[-–]/y;

class Unreadable extends Error {}

class ScheduleParser {
  private readonly text: string;
  private position = 0;

  constructor(text: string) {
    this.text = text.toLowerCase().replace(/\s+/g, ' ').trim();
  }

  schedule(): Schedule {
    const rules = [this.rule(false)];
    while (this.position < this.text.length) {
      const [separator] = this.need(this.take(/[;,]/y));
      if (this.position < this.text.length) rules.push(this.rule(separator === ','));
    }
    return rules;
  }

  private take(pattern: RegExp): RegExpExecArray | undefined {
    pattern.lastIndex = this.position;
    const match = pattern.exec(this.text);
    if (!match) return undefined;
    this.position = pattern.lastIndex + +(this.text[pattern.lastIndex] === ' ');
    return match;
  }

  private need<T>(value: T | undefined): T {
    if (value === undefined) throw new Unreadable();
    return value;
  }

  /** Items joined by commas. A comma that no such item follows is left to start an additional rule. */
  private list<T>(item: () => T[] | undefined): T[] {
    const items = item() ?? [];
    while (items.length > 0) {
      const beforeComma = this.position;
      const next = this.take(/,/y) && item();
      if (!next) {
        this.position = beforeComma;
        break;
      }
      items.push(...next);
    }
    return items;
  }

  private rule(additional: boolean): ScheduleRule {
    const always = this.take(/24\/7/y);
    const dates = this.list(() => this.dateRange());
    if (dates.length > 0) this.take(/:/y);
    const days = this.list(() => this.days());
    if (days.length > 0) this.take(/:/y);
    const spans = this.list(() => this.span());
    if (!always && dates.length + days.length + spans.length === 0) throw new Unreadable();
    const state = this.take(/off|closed|open/y)?.[0] ?? 'open';
    return { dates, days, spans, off: state !== 'open', additional, commented: this.take(/"[^"]*"/y) !== undefined };
  }

  /** Year, month and day, with 0 for those not written. */
  private date(): [number, number, number] {
    const iso = this.take(/(\d{4})-(0[1-9]|1[0-2])-(0[1-9]|[12]\d|3[01])/y);
    if (iso) return [+iso[1], +iso[2], +iso[3]];
    const year = Number(this.take(YEAR)?.[1] ?? 0);
    const month = MONTHS.indexOf(this.take(MONTH)?.[1].slice(0, 3) ?? '') + 1;
    return [year, month, month > 0 ? Number(this.take(DAY_OF_MONTH)?.[1] ?? 0) : 0];
  }

  private dateRange(): DateRange[] | undefined {
    const [year, month, day] = this.date();
    if (year + month === 0) return undefined;
    let [endYear, endMonth, endDay] = [year, month, day];
    if (this.take(DASH)) {
      const sameMonthDay = day > 0 ? this.take(DAY_OF_MONTH) : undefined;
      [endYear, endMonth, endDay] = sameMonthDay ? [0, month, +sameMonthDay[1]] : this.date();
      if (endYear + endMonth === 0 || (endYear > 0 && year === 0) || (sameMonthDay && endDay < day))
        throw new Unreadable();
    }
    const from = 100 * (month || 1) + (day || 1);
    const to = 100 * (endMonth || 12) + (endDay || 31);
    if (year === 0) return [{ from, to }];
    const range = { from: 10_000 * year + from, to: 10_000 * (endYear || year + +(to < from)) + to };
    if (range.to < range.from) throw new Unreadable();
    return [range];
  }

  private days(): DaySelector[] | undefined {
    const holiday = this.take(/(ph|sh)(?![a-z])(?: ([+-]\d{1,2}) ?days?)?/y);
    if (holiday) return [{ kind: holiday[1] as 'ph' | 'sh', offsetDays: Number(holiday[2] ?? 0) }];
    const name = this.take(WEEKDAY);
    if (!name) return undefined;
    const first = WEEKDAYS.indexOf(name[1].slice(0, 2));
    const places = this.take(/\[(-?[1-5](?:,-?[1-5])*)\]/y);
    if (places) return places[1].split(',').map((nth) => ({ kind: 'weekday', weekday: first, nth: Number(nth) }));
    const last = this.take(DASH) ? WEEKDAYS.indexOf(this.need(this.take(WEEKDAY))[1].slice(0, 2)) : first;
    return Array.from({ length: ((last - first + 7) % 7) + 1 }, (_, i) => ({
      kind: 'weekday',
      weekday: (first + i) % 7,
      nth: 0,
    }));
  }

  private time(latestHour: number): TimeOfDay | undefined {
    const sun =
      this.take(/(sunrise|sunset|dawn|dusk)/y) ??
      this.take(/\((sunrise|sunset|dawn|dusk) ?([+-]) ?(\d\d?):([0-5]\d)\)/y);
    if (sun)
      return { event: sun[1] as SunEvent, minutes: sun[2] ? Number(`${sun[2]}1`) * (60 * +sun[3] + +sun[4]) : 0 };
    const clock = this.take(/(\d\d?):([0-5]\d)(?!\d)/y);
    if (!clock) return undefined;
    const minutes = 60 * +clock[1] + +clock[2];
    if (minutes > 60 * latestHour) throw new Unreadable();
    return { minutes };
  }

  private span(): [TimeOfDay, TimeOfDay][] | undefined {
    const start = this.time(24);
    if (!start) return undefined;
    this.need(this.take(DASH));
    return [[start, this.need(this.time(48))]];
  }
}

/** Reads weekdays, dates, holidays and times of day in `opening_hours` syntax; undefined if any part is not understood. */
export function parseSchedule(text: string): Schedule | undefined {
  if (text.length > MAX_LENGTH) return undefined;
  try {
    return new ScheduleParser(text).schedule();
  } catch (error) {
    if (error instanceof Unreadable) return undefined;
    throw error;
  }
}

export function namesHolidays(schedule: Schedule, kind: 'ph' | 'sh'): boolean {
  return schedule.some((rule) => rule.days.some((selector) => selector.kind === kind));
}

export function followsTheSun(schedule: Schedule): boolean {
  return schedule.some((rule) => rule.spans.flat().some((time) => time.event !== undefined));
}
