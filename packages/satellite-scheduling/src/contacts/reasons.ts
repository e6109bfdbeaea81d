import { intervalsOf, pairsOf } from '@horae/kernel/internal';
import { DAY, isoOf } from './input.ts';
import type { Craft, Network, Period } from './model.ts';

/** What a satellite got and what it could have got, both in order of start. */
export interface Standing {
  readonly craft: Craft;
  readonly contacts: readonly Period[];
  /** Its usable windows. Those of one task give one contact. */
  readonly windows: readonly (Period & { readonly task: number })[];
  readonly hasPasses: boolean;
  /** The other satellites that have its antennas in a period, as a clause. */
  readonly rivalsIn: (period: Period) => string;
}

const minutes = (seconds: number): string => `${Number((seconds / 60).toFixed(2))} min`;

function secondsIn(periods: readonly Period[], day: Period): number {
  const parts = intervalsOf(periods.map(({ start, end }) => [Math.max(start, day.start), Math.min(end, day.end)]));
  return pairsOf(parts).reduce((sum, [from, to]) => sum + to - from, 0);
}

/** The times without any of some periods, which are in order of start. The first and the last may be empty. */
export function gapsOf(periods: readonly Period[], horizon: Period): Period[] {
  const gaps: Period[] = [];
  let reach = horizon.start;
  for (const { start, end } of [...periods, { start: horizon.end, end: horizon.end }]) {
    gaps.push({ start: reach, end: Math.max(reach, start) });
    reach = Math.max(reach, end);
  }
  return gaps;
}

function dailyReasons({ craft, contacts, windows, rivalsIn }: Standing, day: Period): string[] {
  const reasons: string[] = [];
  const owed = (daily: number): number => Math.floor((daily * (day.end - day.start)) / DAY);
  const when = `in the day from ${isoOf(day.start)}`;
  const seconds = secondsIn(contacts, day);
  if (seconds < owed(craft.secondsPerDay)) {
    const inView = secondsIn(windows, day);
    const cause = inView < owed(craft.secondsPerDay) ? `its usable passes last only ${minutes(inView)}` : rivalsIn(day);
    reasons.push(`it has ${minutes(seconds)} of ${minutes(owed(craft.secondsPerDay))} ${when}: ${cause}`);
  }
  const passes = contacts.filter(({ start }) => start >= day.start && start < day.end).length;
  if (passes < owed(craft.passesPerDay)) {
    const usable = new Set(
      windows.filter(({ start, end }) => start < day.end && end > day.start).map(({ task }) => task),
    ).size;
    const cause = usable < owed(craft.passesPerDay) ? `it has only ${usable} usable` : rivalsIn(day);
    reasons.push(`it has ${passes} of ${owed(craft.passesPerDay)} passes ${when}: ${cause}`);
  }
  return reasons;
}

function gapReasons({ craft, contacts, windows, rivalsIn }: Standing, horizon: Period): string[] {
  const isTooLong = ({ start, end }: Period): boolean => end - start > craft.maxGap;
  const tooLong = gapsOf(contacts, horizon).filter(isTooLong);
  if (tooLong.length === 0) return [];
  const worst = tooLong.reduce((a, b) => (b.end - b.start > a.end - a.start ? b : a));
  const blind = gapsOf(windows, horizon).find(
    (gap) => isTooLong(gap) && gap.start >= worst.start && gap.end <= worst.end,
  );
  const cause = blind ? `it has no usable pass for ${minutes(blind.end - blind.start)} of it` : rivalsIn(worst);
  const others = tooLong.length > 1 ? `, the longest of ${tooLong.length}` : '';
  return [
    `its gap from ${isoOf(worst.start)}${others} lasts ${minutes(worst.end - worst.start)}, over ${minutes(craft.maxGap)}: ${cause}`,
  ];
}

/** Why a satellite has no contact, and why each of its needs is unmet. */
export function reasonsOf(network: Network, standing: Standing): string[] {
  const { craft, contacts, windows, hasPasses, rivalsIn } = standing;
  const reasons: string[] = [];
  if (contacts.length === 0) {
    const unusable = hasPasses
      ? 'its passes are too short, or lost to outages, bands or locked contacts'
      : 'it has no pass over a working station with its bands in this time';
    reasons.push(`it has no contact: ${windows.length > 0 ? rivalsIn(network) : unusable}`);
  }
  for (let start = network.start; start < network.end && craft.secondsPerDay + craft.passesPerDay > 0; start += DAY)
    reasons.push(...dailyReasons(standing, { start, end: Math.min(network.end, start + DAY) }));
  return [...reasons, ...gapReasons(standing, network)];
}
