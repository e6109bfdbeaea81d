import { InputError } from '@horae/kernel';
import {
  EMPTY,
  evaluate,
  firstReaching,
  fromPoints,
  isEmpty,
  NOISE,
  valueOn,
  writer,
  type TimeFunction,
} from './function.ts';

/**
 * `outer(inner(t))`: first `inner`, then `outer`. Pieces are closed, so at a jump of `inner` the result is the better of
 * what its two values lead to; for arrival functions that is the value of the earlier one.
 */
export function compose(outer: TimeFunction, inner: TimeFunction): TimeFunction {
  const f = inner.pieces;
  const g = outer.pieces;
  writer.begin(outer.side);
  for (let p = 0, q = 0; p < f.length; p += 4) {
    const x0 = f[p];
    const y0 = f[p + 1];
    const x1 = f[p + 2];
    const y1 = f[p + 3];
    if (y0 === y1) {
      const value = evaluate(outer, y0);
      if (Number.isFinite(value)) writer.add(x0, value, x1, value);
      continue;
    }
    // The outer pieces that the values of this one meet, in the order in which it meets them.
    const rising = y1 > y0;
    const low = rising ? y0 : y1;
    const high = rising ? y1 : y0;
    if (q > 0 && g[q - 2] >= low) q = firstReaching(g, 2, low);
    while (q < g.length && g[q + 2] < low) q += 4;
    let end = q;
    while (end < g.length && g[end] <= high) end += 4;
    for (let i = q, time = x0; i < end; i += 4) {
      const at = rising ? i : q + end - 4 - i;
      const from = rising ? Math.max(low, g[at]) : Math.min(high, g[at + 2]);
      const to = rising ? Math.min(high, g[at + 2]) : Math.max(low, g[at]);
      const start = from === y0 ? x0 : Math.max(time, timeOf(f, p, from));
      time = Math.max(start, timeOf(f, p, to));
      writer.add(start, valueOn(g, at, start === time ? to : from), time, valueOn(g, at, to));
    }
  }
  return writer.finish();
}

function timeOf(f: Float64Array, p: number, value: number): number {
  if (value === f[p + 3]) return f[p + 2];
  return Math.min(f[p + 2], f[p] + ((value - f[p + 1]) * (f[p + 2] - f[p])) / (f[p + 3] - f[p + 1]));
}

/** The function for times from `from` to `to` only. */
export function restrict({ pieces, side }: TimeFunction, from: number, to: number): TimeFunction {
  writer.begin(side);
  for (let p = firstReaching(pieces, 2, from); from <= to && p < pieces.length && pieces[p] <= to; p += 4) {
    const [start, end] = [Math.max(from, pieces[p]), Math.min(to, pieces[p + 2])];
    writer.add(start, valueOn(pieces, p, start), end, valueOn(pieces, p, end));
  }
  return writer.finish();
}

/** An arrival function at a stop with a time window: who comes before `opens` waits, and after `closes` is too late. */
export function arriveWithin(f: TimeFunction, opens: number, closes: number): TimeFunction {
  if (isEmpty(f) || opens > closes) return EMPTY;
  const values = f.pieces.filter((_, i) => i % 2 === 1);
  const [least, most] = [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
  const first = Math.max(opens, Math.min(least, closes));
  const last = Math.max(first, Math.min(closes, most));
  return compose(
    fromPoints([
      [Math.min(least, first), first],
      [first, first],
      [last, last],
    ]),
    f,
  );
}

/**
 * The inverse of a function that never falls, over the range of its values. For arrivals (`lower`) it is the latest
 * departure that arrives by a time, so a flat part gives its right end; for latest departures, the earliest arrival.
 */
export function inverse({ pieces, side }: TimeFunction): TimeFunction {
  writer.begin(side === 'lower' ? 'upper' : 'lower');
  for (let p = 0, reached = pieces[1]; p < pieces.length; p += 4) {
    const [x0, y0, x1, y1] = pieces.subarray(p, p + 4);
    const noise = 64 * NOISE * (Math.abs(reached) + 1);
    if (y0 < reached - noise || y1 < y0 - noise)
      throw new InputError(`the function falls at time ${x0}, so it has no inverse`);
    const jumps = y0 > reached + noise;
    if (jumps) {
      const across = side === 'lower' ? pieces[p - 2] : x0;
      writer.add(reached, across, y0, across);
      reached = y0;
    }
    const ofFlat = side === 'lower' ? x1 : x0;
    if (y1 > reached) writer.add(reached, x0, (reached = y1), x1);
    else writer.add(reached, ofFlat, reached, ofFlat);
  }
  return writer.finish();
}
