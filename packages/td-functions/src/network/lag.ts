import { InputError } from '@horae/kernel';
import { firstReaching, valueOn, type TimeFunction } from '../function.ts';

/** How a least duration changes as either of its two times grows. Knowing it lets a cycle prove an inconsistency. */
export type Trend = 'non-decreasing' | 'non-increasing';

/**
 * The least time from one event to another. Leaving earlier or arriving later must never break it (first in, first
 * out). A negative lag in the other direction is an upper limit.
 */
export type Lag =
  | number
  | { readonly duration: (from: number, to: number) => number; readonly trend?: Trend }
  | { readonly arrival: TimeFunction; readonly trend?: Trend };

/** A lag in whole ticks. */
export interface Rule {
  /** The lag itself, if it does not depend on time. */
  readonly constant: number | undefined;
  readonly trend: Trend | undefined;
  /** The first allowed arrival after leaving at `from`. Any value up to `low`, or above `high`, says just that. */
  earliestArrival(from: number, low: number, high: number): number;
  /** The last allowed departure to arrive at `to`. Any value from `high`, or below `low`, says just that. */
  latestDeparture(to: number, low: number, high: number): number;
}

/** So much of a tick is rounding noise. */
export const TICK_NOISE = 1e-6;

/**
 * The first whole `x` from `low` to `high` at which a falling `excess` is not positive, else `high + 1`. False position
 * with the Illinois rule, which keeps both ends moving; it stops on the bracket's width and returns its allowed end.
 */
export function firstAllowed(excess: (x: number) => number, low: number, high: number): number {
  const checked = (x: number, most: number, least: number): number => {
    const value = excess(x) - TICK_NOISE;
    if (value <= most + 1 && value >= least - 1) return value;
    throw new InputError(Number.isNaN(value) ? 'a duration is not a number' : 'a duration is not first in, first out');
  };
  let atLow = checked(low, Infinity, -Infinity);
  if (atLow <= 0) return low;
  let atHigh = checked(high, atLow, -Infinity);
  if (atHigh > 0) return high + 1;
  let [lowWeight, highWeight] = [1, 1];
  for (let step = 0; high - low > 1; step++) {
    const share = (lowWeight * atLow) / (lowWeight * atLow - highWeight * atHigh);
    // Jumps and infinite durations defeat interpolation.
    const guess = low + (high - low) * (step < 12 && share > 0 ? share : 0.5);
    const x = Math.max(low + 1, Math.min(high - 1, Math.ceil(guess)));
    const value = checked(x, atLow, atHigh);
    if (value > 0)
      [low, atLow, lowWeight, highWeight] = [x, value, 1, step > 0 && lowWeight === 1 ? highWeight / 2 : highWeight];
    else
      [high, atHigh, highWeight, lowWeight] = [x, value, 1, step > 0 && highWeight === 1 ? lowWeight / 2 : lowWeight];
  }
  return high;
}

function constantRule(lag: number, tick: number): Rule {
  if (!Number.isFinite(lag)) throw new InputError(`a lag must be finite, not ${lag}`);
  // To the nearest tick, so that a lag and its opposite still make a fixed duration.
  const constant = Math.sign(lag) * Math.round(Math.abs(lag) / tick);
  return {
    constant,
    trend: undefined,
    earliestArrival: (from) => from + constant,
    latestDeparture: (to) => to - constant,
  };
}

function durationRule(duration: (from: number, to: number) => number, trend: Trend | undefined, tick: number): Rule {
  const excess = (from: number, to: number): number => from - to + duration(from * tick, to * tick) / tick;
  return {
    constant: undefined,
    trend,
    earliestArrival: (from, low, high) => firstAllowed((to) => excess(from, to), low, high),
    latestDeparture: (to, low, high) => -firstAllowed((from) => excess(-from, to), -high, -low),
  };
}

/** Before its domain and in its gaps, one waits. After it, nothing arrives. */
function arrivalRule({ pieces, side }: TimeFunction, trend: Trend | undefined, tick: number): Rule {
  const falls = pieces.some((value, i) => i % 2 === 1 && i > 1 && value < pieces[i - 2] - TICK_NOISE * tick);
  if (falls || side !== 'lower') throw new InputError('an arrival function must be first in, first out');
  const earliestArrival = (from: number): number => {
    const p = firstReaching(pieces, 2, (from - TICK_NOISE) * tick);
    return p === pieces.length
      ? Infinity
      : Math.ceil(valueOn(pieces, p, Math.max(pieces[p], from * tick)) / tick - TICK_NOISE);
  };
  const latestDeparture = (to: number): number => {
    const limit = (to + TICK_NOISE) * tick;
    const p = firstReaching(pieces, 3, limit);
    if (p === pieces.length || pieces[p + 1] >= limit)
      return p === 0 ? -Infinity : Math.floor(pieces[p - 2] / tick + TICK_NOISE);
    return Math.floor(
      (pieces[p] + ((limit - pieces[p + 1]) * (pieces[p + 2] - pieces[p])) / (pieces[p + 3] - pieces[p + 1])) / tick,
    );
  };
  return { constant: undefined, trend, earliestArrival, latestDeparture };
}

export function ruleOf(lag: Lag, tick: number): Rule {
  if (typeof lag === 'number') return constantRule(lag, tick);
  return 'arrival' in lag ? arrivalRule(lag.arrival, lag.trend, tick) : durationRule(lag.duration, lag.trend, tick);
}
