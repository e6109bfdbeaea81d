import { InputError, NumberList, sharedBuffer } from '@horae/kernel/internal';
import type { TimeFunction } from './function.ts';

/** Functions in the store's own form, before they have their buffer and index. Each thread can pack its share. */
export interface PackedFunctions {
  /** Three numbers a line: the last time at which it holds, its value at time 0, and its slope. */
  readonly lines: Float64Array;
  /** The lines of each function. */
  readonly counts: Int32Array;
}

/** 2.1 GB. */
export const MAX_LINES = 90_000_000;
const MAX_BUCKETS = 256;
const HEADER_BYTES = 32;

/** The greatest number below `time`, or nearly so. */
function justBefore(time: number): number {
  return time - Math.max(Math.abs(time) * Number.EPSILON, Number.MIN_VALUE);
}

/**
 * Packs `lower` functions. With `keepsDuration`, a departure after the end of a function's domain takes as long as its last
 * one does, which is exact once speeds no longer change; otherwise the value there is Infinity.
 */
export function pack(functions: Iterable<TimeFunction>, { keepsDuration = false } = {}): PackedFunctions {
  const lines = new NumberList(Float64Array);
  const counts = new NumberList(Int32Array);
  const add = (until: number, intercept: number, slope: number): void => {
    lines.push(until);
    lines.push(intercept);
    lines.push(slope);
  };
  for (const { pieces, side } of functions) {
    if (side !== 'lower') throw new InputError('a store holds only functions whose lower value counts at a jump');
    const before = lines.length;
    // `held` is the value at the end of the pieces so far.
    for (let p = 0, held = Infinity; p < pieces.length; p += 4) {
      const [x0, y0, x1, y1] = [pieces[p], pieces[p + 1], pieces[p + 2], pieces[p + 3]];
      // A time belongs to the first line that reaches it, so a line ends early where the next one starts lower.
      if (p === 0 || pieces[p - 2] < x0) add(justBefore(x0), Infinity, 0);
      else if (y0 < held)
        for (let line = lines.length - 3; lines.data[line] === x0; line -= 3) lines.data[line] = justBefore(x0);
      held = x1 === pieces[p - 2] ? Math.min(held, y1) : y1;
      const slope = x1 > x0 ? (y1 - y0) / (x1 - x0) : 0;
      add(x1, y0 - slope * x0, slope);
    }
    if (keepsDuration && pieces.length > 0) add(Infinity, pieces[pieces.length - 1] - pieces[pieces.length - 2], 1);
    else add(Infinity, Infinity, 0);
    counts.push((lines.length - before) / 3);
  }
  return { lines: lines.toArray(), counts: counts.toArray() };
}

/**
 * Many functions in one buffer, which threads can share: `new FunctionStore(store.buffer)` opens it elsewhere. Time is cut
 * into equal buckets, each of which points to its first line, so a query hardly searches (Vidal, Martinelli, Pham and Hà
 * 2021, section 3.1).
 */
export class FunctionStore {
  readonly buffer: ArrayBufferLike;
  readonly count: number;
  private readonly buckets: number;
  private readonly start: number;
  private readonly bucketsPerTime: number;
  /** By function and bucket: an offset in `lines`. */
  private readonly index: Int32Array;
  private readonly lines: Float64Array;

  constructor(buffer: ArrayBufferLike) {
    const header = new Float64Array(buffer, 0, HEADER_BYTES / 8);
    this.buffer = buffer;
    this.count = header[0] | 0;
    this.buckets = header[1] | 0;
    this.start = header[2];
    this.bucketsPerTime = header[3];
    this.index = new Int32Array(buffer, HEADER_BYTES, this.count * this.buckets);
    this.lines = new Float64Array(buffer, HEADER_BYTES + this.index.byteLength);
  }

  /** A store of the functions of all `parts`, in order. Queries are fastest for times from `from` to `to`. */
  static of(parts: readonly PackedFunctions[], from: number, to: number): FunctionStore {
    const count = parts.reduce((sum, { counts }) => sum + counts.length, 0);
    const lineCount = parts.reduce((sum, { lines }) => sum + lines.length / 3, 0);
    if (lineCount > MAX_LINES) throw new InputError(`the functions have more than ${MAX_LINES} pieces in all`);
    // About one bucket a line, and an even number, which keeps the lines aligned.
    const buckets = 2 * Math.ceil(Math.min(MAX_BUCKETS, lineCount / Math.max(1, count)) / 2);
    const buffer = sharedBuffer(HEADER_BYTES + 4 * count * buckets + 24 * lineCount);
    new Float64Array(buffer, 0, HEADER_BYTES / 8).set([count, buckets, from, to > from ? buckets / (to - from) : 0]);
    const store = new FunctionStore(buffer);
    const { index, lines } = store;
    let [line, slot] = [0, 0];
    for (const part of parts) {
      lines.set(part.lines, line);
      for (const length of part.counts) {
        for (let bucket = 0, at = line; bucket < buckets; bucket++) {
          while (lines[at] < Infinity && store.bucketOf(lines[at]) < bucket) at += 3;
          index[slot++] = at;
        }
        line += 3 * length;
      }
    }
    return store;
  }

  /** In all functions, counting the stretches on which they are not defined. */
  get pieceCount(): number {
    return this.lines.length / 3;
  }

  /** The value of function `f` at a finite time. */
  evaluate(f: number, time: number): number {
    const { lines } = this;
    let line = this.index[f * this.buckets + this.bucketOf(time)];
    while (lines[line] < time) line += 3;
    return lines[line + 1] + lines[line + 2] * time;
  }

  /** For a function that never falls nor lies below its time: the latest time whose value is at most `value`, or -Infinity. */
  latestFor(f: number, value: number): number {
    const { lines, index } = this;
    let line = index[f * this.buckets + this.bucketOf(value)];
    while (lines[line] < value) line += 3;
    for (const first = index[f * this.buckets]; line > first; line -= 3) {
      const slope = lines[line + 2];
      if (lines[line + 1] + slope * lines[line - 3] > value) continue;
      return slope > 0 ? Math.min(lines[line], (value - lines[line + 1]) / slope) : lines[line];
    }
    return -Infinity;
  }

  /** The least of `value - time` over the domain of function `f`. */
  leastDuration(f: number): number {
    const { lines } = this;
    let least = Infinity;
    for (let line = this.index[f * this.buckets]; lines[line] < Infinity; line += 3) {
      // At the end of this line and at the start of the next.
      const time = lines[line];
      least = Math.min(
        least,
        lines[line + 1] + (lines[line + 2] - 1) * time,
        lines[line + 4] + (lines[line + 5] - 1) * time,
      );
    }
    return least;
  }

  private bucketOf(time: number): number {
    const position = (time - this.start) * this.bucketsPerTime;
    return position < this.buckets ? (position > 0 ? position | 0 : 0) : this.buckets - 1;
  }
}
