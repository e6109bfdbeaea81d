import { DAY_MS } from '@horae/road-graph/internal';
import type { Holiday } from './ban-data.ts';

/** Easter Sunday of the Gregorian calendar, in days since 1970-01-01, by Gauss's formula as Lichtenberg amended it. */
export function easterOf(year: number): number {
  const century = Math.floor(year / 100);
  const dropped = Math.floor((3 * century + 3) / 4);
  const moon = (19 * (year % 19) + 15 + dropped - Math.floor((8 * century + 13) / 25)) % 30;
  const fullMoon = 21 + moon - Math.floor((moon + Math.floor((year % 19) / 11)) / 29);
  const firstSunday = 7 - ((year + Math.floor(year / 4) + 2 - dropped) % 7);
  return Date.UTC(year, 2, fullMoon + 7 - ((fullMoon - firstSunday) % 7)) / DAY_MS;
}

/** Whether a day is one of the holidays; undefined for a regional holiday where the region is not known. */
export function isHolidayIn(holidays: readonly Holiday[], region: string | null, day: number): boolean | undefined {
  const date = new Date(day * DAY_MS);
  const monthDay = [date.getUTCMonth() + 1, date.getUTCDate()].map((n) => String(n).padStart(2, '0')).join('-');
  const weekday = (['Su', 'Mo', 'Tu', 'We', 'Th', 'Fr', 'Sa'] as const)[date.getUTCDay()];
  const sinceEaster = day - easterOf(date.getUTCFullYear());
  const today = holidays.filter(
    (holiday) =>
      (holiday.day.startsWith('easter') ? Number(holiday.day.slice(6)) === sinceEaster : holiday.day === monthDay) &&
      !holiday.exceptOn?.includes(weekday),
  );
  if (today.some(({ regions }) => !regions || (region !== null && regions.includes(region)))) return true;
  return today.length > 0 && region === null ? undefined : false;
}
