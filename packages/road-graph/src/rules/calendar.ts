import { difference, intersection, intervalsOf, pairsOf, union, type Intervals } from '@horae/kernel/internal';
import type { LatLon } from '@horae/kernel/io';
import { getTimes } from 'suncalc';
import type { DaySelector, Schedule, ScheduleRule, TimeOfDay } from './schedule.ts';
import { DAY_MS, instantsOf, wallTimeOf } from './time-zone.ts';

/** What it takes to turn a schedule into instants at one place. Days count from 1970-01-01. */
export interface Calendar {
  readonly timeZone: string;
  /** For sunrise and sunset. */
  readonly position: LatLon;
  /** Undefined where it is not known. */
  readonly isHoliday: (day: number) => boolean | undefined;
}

/**
 * How doubts are settled: unknown holidays, comments, and rules that overlap. `widest` is for closures: every time that
 * may be meant, with later rules adding to earlier ones. `narrowest` is for openings: only what is certain, with a later
 * rule replacing earlier ones on its days, as the syntax has it.
 */
export type Reading = 'widest' | 'narrowest';

function selects(selector: DaySelector, day: number, date: Date, calendar: Calendar): boolean | undefined {
  if (selector.kind !== 'weekday')
    return selector.kind === 'ph' ? calendar.isHoliday(day - selector.offsetDays) : undefined;
  if ((date.getUTCDay() + 6) % 7 !== selector.weekday) return false;
  if (selector.nth >= 0) return selector.nth === 0 || selector.nth === Math.ceil(date.getUTCDate() / 7);
  const daysInMonth = new Date(Date.UTC(date.getUTCFullYear(), date.getUTCMonth() + 1, 0)).getUTCDate();
  return -selector.nth === Math.ceil((daysInMonth - date.getUTCDate() + 1) / 7);
}

/** Whether the rule speaks of `day`; undefined if it may. */
function applies(rule: ScheduleRule, day: number, calendar: Calendar): boolean | undefined {
  const date = new Date(day * DAY_MS);
  const monthDay = 100 * (date.getUTCMonth() + 1) + date.getUTCDate();
  const inDates = rule.dates.some(({ from, to }) => {
    const today = from > 10_000 ? 10_000 * date.getUTCFullYear() + monthDay : monthDay;
    return from <= to ? from <= today && today <= to : from <= today || today <= to;
  });
  if (rule.dates.length > 0 && !inDates) return false;
  const answers = rule.days.map((selector) => selects(selector, day, date, calendar));
  if (answers.length === 0 || answers.includes(true)) return rule.commented ? undefined : true;
  return answers.includes(undefined) ? undefined : false;
}

function wallTime({ event, minutes }: TimeOfDay, day: number, { position, timeZone }: Calendar): number {
  const midnight = day * DAY_MS;
  if (!event) return midnight + 60_000 * minutes;
  const noon = midnight + DAY_MS / 2;
  const sun = getTimes(new Date(2 * noon - wallTimeOf(noon, timeZone)), position.lat, position.lon);
  // In polar night the day shrinks to a minute at noon, and under the midnight sun the night to one at midnight.
  const morning = event === 'sunrise' || event === 'dawn';
  const polar = noon + (morning ? -1 : 1) * (sun.alwaysDown ? 30_000 : DAY_MS / 2 - 30_000);
  const time = sun[event] ? wallTimeOf(sun[event].getTime(), timeZone) : polar;
  return 60_000 * (Math.round(time / 60_000) + minutes);
}

/** The wall times that the schedule gives to `day`. A span past midnight belongs to the day on which it starts. */
function timesOfDay(schedule: Schedule, day: number, calendar: Calendar, reading: Reading): Intervals {
  let times: Intervals = [];
  for (const rule of schedule) {
    const certain = applies(rule, day, calendar);
    if (certain === false) continue;
    const listed = rule.spans.map(([from, to]): [number, number] => {
      const [start, end] = [wallTime(from, day, calendar), wallTime(to, day, calendar)];
      return [start, end > start ? end : wallTime(to, day + 1, calendar)];
    });
    const spans = listed.length > 0 ? intervalsOf(listed) : [day * DAY_MS, (day + (rule.off ? 3 : 1)) * DAY_MS];
    if (rule.off) {
      if (certain || reading === 'narrowest') times = difference(times, spans);
    } else if (reading === 'widest' || (certain && rule.additional)) times = union(times, spans);
    else if (!rule.additional) times = certain ? spans : intersection(times, spans);
  }
  return times;
}

/** The instants of a schedule within [`from`, `to`), in milliseconds since 1970 UTC. */
export function scheduledTimes(
  schedule: Schedule,
  calendar: Calendar,
  reading: Reading,
  from: number,
  to: number,
): Intervals {
  const pairs: [number, number][] = [];
  // A span may end 48 hours after its day began, and a local day starts up to a day from the UTC one.
  for (let day = Math.floor(from / DAY_MS) - 2; day <= to / DAY_MS + 1; day++) {
    pairs.push(...pairsOf(timesOfDay(schedule, day, calendar, reading)));
  }
  return instantsOf(intervalsOf(pairs), calendar.timeZone, from, to);
}
