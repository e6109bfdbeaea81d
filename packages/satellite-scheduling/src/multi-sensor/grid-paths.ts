import type { Path, PathFinder } from '../constellation/index.ts';
import { lastStart, spanOf, type Window } from './windows.ts';

/** Starts on the grid, over all windows, that a round of pricing should take, and that it may take. */
const STARTS = { wanted: 1e6, most: 5e7 };
const MAX_CELLS = 1e6;
const FINEST_STEP = 1 / 64;

/** A power of two, or undefined if the missions are too short for any grid that their intervals could afford. */
export function gridStepOf(intervals: readonly Window[][]): number | undefined {
  const windows = intervals.flat();
  const play = windows.reduce((sum, window) => sum + lastStart(window) - window.start, 0);
  const shortest = windows.reduce((least, { seconds, setup }) => Math.min(least, seconds + setup), Infinity);
  const isWhole = windows.every(({ start, seconds, setup }) => [start, seconds + setup].every(Number.isInteger));
  const finest = Math.max(isWhole ? 1 : FINEST_STEP, play / STARTS.wanted);
  const step = 2 ** Math.min(Math.ceil(Math.log2(finest)), Math.floor(Math.log2(shortest)));
  const cells = intervals.map((own) => (spanOf(own) + own[0].setup) / step);
  const work = cells.reduce((sum, count) => sum + count, play / step);
  return work <= STARTS.most && cells.every((count) => count <= MAX_CELLS) ? step : undefined;
}

/**
 * The heaviest sequence of an interval, with all times rounded down to a grid, which loses no schedule. With constant
 * setups the past matters only through the time at which the sensor is ready. Each such time keeps its best two sequences
 * with different last windows, so that no window follows itself.
 */
export class GridPaths implements PathFinder {
  private readonly open: Int32Array;
  private readonly close: Int32Array;
  private readonly length: Int32Array;
  private readonly live: Int32Array;
  /** By state: twice the cell for the best sequence, and one more for the second. */
  private readonly value: Float64Array;
  private readonly last: Int32Array;
  private readonly parent: Int32Array;

  constructor(intervals: readonly Window[][], step: number) {
    const cellOf = (seconds: number): number => Math.floor((seconds + 1e-8) / step);
    const cellsOf = (timeOf: (window: Window) => number): Int32Array =>
      Int32Array.from(intervals.flatMap((own) => own.map((window) => cellOf(timeOf(window)) - cellOf(own[0].start))));
    this.open = cellsOf(({ start }) => start);
    this.close = cellsOf(lastStart);
    this.length = Int32Array.from(intervals.flat(), ({ seconds, setup }) => Math.floor((seconds + setup) / step));
    this.live = new Int32Array(this.open.length);
    const states = 2 * this.close.reduce((most, close, w) => Math.max(most, close + this.length[w] + 1), 0);
    this.value = new Float64Array(states);
    this.last = new Int32Array(states);
    this.parent = new Int32Array(states);
  }

  heaviest(piece: ArrayLike<number>, weights: Float64Array): Path {
    const { open, close, length, live, value, last, parent } = this;
    let end = 0;
    for (let i = 0; i < piece.length; i++) end = Math.max(end, close[piece[i]] + length[piece[i]]);
    value.fill(0, 0, 2 * end + 2);
    last.fill(-1, 0, 2 * end + 2);
    for (let cell = 0, next = 0, count = 0; cell < end; cell++) {
      const state = 2 * cell;
      const older = count;
      for (; next < piece.length && open[piece[next]] <= cell; next++) {
        if (weights[piece[next]] > 0) live[count++] = piece[next];
      }
      // Waiting never pays, so only a window that has just opened starts from sequences that were ready earlier.
      const isFresh = cell > 0 && (value[state] > value[state - 2] || value[state + 1] > value[state - 1]);
      for (let i = count - 1; i >= (isFresh ? 0 : older); i--) {
        const window = live[i];
        const from = last[state] === window ? state + 1 : state;
        if (close[window] < cell) live[i] = live[--count];
        else this.offer(state + 2 * length[window], value[from] + weights[window], window, from);
      }
      this.offer(state + 2, value[state], last[state], parent[state]);
      this.offer(state + 2, value[state + 1], last[state + 1], parent[state + 1]);
    }
    const windows: number[] = [];
    for (let state = 2 * end; last[state] >= 0; state = parent[state]) windows.push(last[state]);
    return { windows: windows.toReversed(), bound: value[2 * end] };
  }

  private offer(best: number, weight: number, window: number, from: number): void {
    const { value, last, parent } = this;
    if (weight <= value[best + 1]) return;
    const state = weight > value[best] ? best : best + 1;
    if (window === last[best]) {
      if (state !== best) return;
    } else if (state === best) {
      value[best + 1] = value[best];
      last[best + 1] = last[best];
      parent[best + 1] = parent[best];
    }
    value[state] = weight;
    last[state] = window;
    parent[state] = from;
  }
}
