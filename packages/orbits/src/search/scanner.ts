import { grown } from '@horae/kernel/internal';
import { STEP_SECONDS } from '../geometry/grid.ts';
import type { Signal } from '../geometry/sight.ts';
import { crossing, extremum } from './brent.ts';

/** Closed intervals in order, as `[start0, end0, start1, end1, ...]`. One may be an instant. */
export type Spans = number[];

/** A sample this near to each end shows the slope there, and so an extremum in the first or the last step. */
const NUDGE_SECONDS = 0.01;

/**
 * Finds where a signal lies within limits. It looks for the extrema first and for the crossings between them second, so
 * an interval may be far shorter than a step. Only two extrema within one step could hide one.
 */
export class Scanner {
  #times = new Float64Array(256);
  #values = new Float64Array(256);
  #count = 0;

  /** The parts of `spans` in which `least <= signal <= most`. `timesIn` names further times to sample, in order. */
  within(
    spans: Spans,
    signal: Signal,
    least: number,
    most: number,
    timesIn?: (from: number, to: number) => number[],
  ): Spans {
    const found: Spans = [];
    for (let i = 0; i < spans.length; i += 2) {
      this.#sample(signal, spans[i], spans[i + 1], timesIn?.(spans[i], spans[i + 1]));
      this.#collect(signal, least, most, found);
    }
    return found;
  }

  /** The time at which a signal is highest, which may be an end. */
  peak(signal: Signal, from: number, to: number): number {
    this.#sample(signal, from, to, undefined);
    const values = this.#values;
    const last = this.#count - 1;
    let best = values[0] >= values[last] ? from : to;
    let highest = Math.max(values[0], values[last]);
    for (let i = 1; i < last; i++) {
      if (!(values[i] > values[i - 1] && values[i] >= values[i + 1])) continue;
      const time = extremum(signal, 1, this.#times, values, i);
      const value = signal(time);
      if (value <= highest) continue;
      best = time;
      highest = value;
    }
    return best;
  }

  #add(signal: Signal, time: number): void {
    const count = this.#count;
    if (count > 0 && time <= this.#times[count - 1]) return;
    if (count === this.#times.length) {
      this.#times = grown(this.#times, 0);
      this.#values = grown(this.#values, 0);
    }
    this.#times[count] = time;
    this.#values[count] = signal(time);
    this.#count++;
  }

  #sample(signal: Signal, from: number, to: number, given: readonly number[] | undefined): void {
    const nudge = Math.min(NUDGE_SECONDS, (to - from) / 4);
    const steps = Math.max(2, Math.ceil((to - from) / STEP_SECONDS));
    this.#count = 0;
    this.#add(signal, from);
    this.#add(signal, from + nudge);
    if (given) for (const time of given) this.#add(signal, time);
    else for (let i = 1; i < steps; i++) this.#add(signal, from + (i * (to - from)) / steps);
    this.#add(signal, to - nudge);
    this.#add(signal, to);
  }

  /** Moves each sample that is a turning point to the extremum beside it, if a limit lies beyond it. */
  #sharpen(signal: Signal, least: number, most: number): void {
    const times = this.#times;
    const values = this.#values;
    for (let i = 1; i < this.#count - 1; i++) {
      const value = values[i];
      const isTop =
        value > values[i - 1] && value >= values[i + 1] && (value < least || (value <= most && most < Infinity));
      const isBottom =
        value < values[i - 1] && value <= values[i + 1] && (value > most || (value >= least && least > -Infinity));
      if (!isTop && !isBottom) continue;
      times[i] = extremum(signal, isTop ? 1 : -1, times, values, i);
      values[i] = signal(times[i]);
    }
  }

  #collect(signal: Signal, least: number, most: number, found: Spans): void {
    this.#sharpen(signal, least, most);
    const times = this.#times;
    const values = this.#values;
    let side = values[0] < least ? -1 : values[0] > most ? 1 : 0;
    if (side === 0) found.push(times[0]);
    for (let i = 1; i < this.#count; i++) {
      const next = values[i] < least ? -1 : values[i] > most ? 1 : 0;
      if (next === side) continue;
      if (side !== 0) found.push(this.#crossing(signal, side < 0 ? least : most, i));
      if (next !== 0) found.push(Math.max(found[found.length - 1], this.#crossing(signal, next < 0 ? least : most, i)));
      side = next;
    }
    if (side === 0) found.push(times[this.#count - 1]);
  }

  #crossing(signal: Signal, level: number, i: number): number {
    const before = this.#values[i - 1] - level;
    return before === 0
      ? this.#times[i - 1]
      : crossing(signal, level, this.#times[i - 1], before, this.#times[i], this.#values[i] - level);
  }
}

/** The spans rounded inwards to multiples of `1 / perSecond`, in UTC. An instant goes to the nearest. */
export function roundedInwards(spans: Spans, perSecond: number, startMs: number): Spans {
  const offset = (startMs % 1000) / 1000;
  const rounded: Spans = [];
  for (let i = 0; i < spans.length; i += 2) {
    const [from, to] = [(spans[i] + offset) * perSecond, (spans[i + 1] + offset) * perSecond];
    // The slack keeps a limit that is a multiple already, such as the end of the horizon.
    const first = from === to ? Math.round(from) : Math.ceil(from - 1e-5);
    const last = from === to ? first : Math.floor(to + 1e-5);
    if (first <= last) rounded.push(thousandths(first / perSecond - offset), thousandths(last / perSecond - offset));
  }
  return rounded;
}

export function atLeastAsLongAs(spans: Spans, seconds: number): Spans {
  return seconds > 0 ? spans.filter((_, i) => spans[i | 1] - spans[i & ~1] >= seconds - 1e-9) : spans;
}

/** Results are given to a millisecond, a thousandth of a degree and a metre, which is the same on every platform. */
export function thousandths(value: number): number {
  return Math.round(1000 * value) / 1000 + 0;
}
