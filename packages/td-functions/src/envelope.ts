import { evaluate, NOISE, valueOn, writer, type TimeFunction } from './function.ts';

/** A function must be better by this relative amount to take over. Label-correcting searches rely on it to end. */
const GAIN = 16 * NOISE;

/** The offset of the first piece from `p` on that is more than a point and goes beyond `time`. */
function skipTo(pieces: Float64Array, p: number, time: number): number {
  while (p < pieces.length && (pieces[p + 2] <= time || pieces[p + 2] === pieces[p])) p += 4;
  return p;
}

/** Writes the envelope of all pieces but points, in one sweep. Returns whether `g` has a part in it. */
function sweep(f: Float64Array, g: Float64Array, sign: number): boolean {
  let gained = false;
  let time = -Infinity;
  for (let p = skipTo(f, 0, time), q = skipTo(g, 0, time); p < f.length || q < g.length;) {
    const startF = p < f.length ? f[p] : Infinity;
    const startG = q < g.length ? g[q] : Infinity;
    if (time < startF && time < startG) time = startF < startG ? startF : startG;
    const endF = startF <= time ? f[p + 2] : startF;
    const endG = startG <= time ? g[q + 2] : startG;
    const end = endF < endG ? endF : endG;
    if (startG > time) writer.add(time, valueOn(f, p, time), end, valueOn(f, p, end));
    else if (startF > time) {
      gained = true;
      writer.add(time, valueOn(g, q, time), end, valueOn(g, q, end));
    } else {
      const f0 = valueOn(f, p, time);
      const f1 = valueOn(f, p, end);
      const g0 = valueOn(g, q, time);
      const g1 = valueOn(g, q, end);
      const gain0 = sign * (f0 - g0);
      const gain1 = sign * (f1 - g1);
      const least = GAIN * (Math.abs(f1) + 1);
      // Where the two meet at one end, the other end decides.
      if (gain0 <= least && gain1 <= least) writer.add(time, f0, end, f1);
      else {
        gained = true;
        if (gain0 >= -least && gain1 >= -least) writer.add(time, g0, end, g1);
        else {
          const share = gain0 / (gain0 - gain1);
          const crossing = Math.min(end, time + share * (end - time));
          const value = f0 + share * (f1 - f0);
          if (crossing > time) writer.add(time, gain0 > 0 ? g0 : f0, crossing, value);
          if (crossing < end) writer.add(crossing, value, end, gain0 > 0 ? f1 : g1);
        }
      }
    }
    time = end;
    p = skipTo(f, p, time);
    q = skipTo(g, q, time);
  }
  return gained;
}

/** `f` with the value at one time replaced. */
function withPoint({ pieces, side }: TimeFunction, time: number, value: number): TimeFunction {
  writer.begin(side);
  for (let p = 0; p < pieces.length && pieces[p] < time; p += 4) {
    const end = Math.min(time, pieces[p + 2]);
    writer.add(pieces[p], pieces[p + 1], end, valueOn(pieces, p, end));
  }
  writer.add(time, value, time, value);
  for (let p = 0; p < pieces.length; p += 4) {
    const start = Math.max(time, pieces[p]);
    if (pieces[p + 2] > time) writer.add(start, valueOn(pieces, p, start), pieces[p + 2], pieces[p + 3]);
  }
  return writer.finish();
}

function envelope(f: TimeFunction, g: TimeFunction, side: TimeFunction['side']): TimeFunction {
  const sign = side === 'lower' ? 1 : -1;
  writer.begin(side);
  const gained = sweep(f.pieces, g.pieces, sign);
  let result = gained || f.side !== side ? writer.finish() : f;
  for (const { pieces } of result === f ? [g] : [f, g]) {
    for (let p = 0; p < pieces.length; p += 4) {
      if (pieces[p] !== pieces[p + 2]) continue;
      const gain = sign * (evaluate(result, pieces[p]) - pieces[p + 1]);
      if (gain > GAIN * (Math.abs(pieces[p + 1]) + 1)) result = withPoint(result, pieces[p], pieces[p + 1]);
    }
  }
  return result;
}

/** The lower of two functions, wherever either is defined. It returns `f` itself if `g` is nowhere lower. */
export function lowerEnvelope(f: TimeFunction, g: TimeFunction): TimeFunction {
  return envelope(f, g, 'lower');
}

/** The higher of two functions, wherever either is defined. */
export function upperEnvelope(f: TimeFunction, g: TimeFunction): TimeFunction {
  return envelope(f, g, 'upper');
}
