import { groupByKey, grown } from '@horae/kernel/internal';
import type { Windows } from '../ground/windows.ts';

/** A price holds for 2^`CELL_SHIFT` seconds. */
export const CELL_SHIFT = 4;
/** Smaller gains are rounding noise, on which the processor would mispredict every other branch. */
const TIE = 1e-9;

/**
 * The most valuable contacts of one antenna at given prices, with its turnaround and their least lengths, by dynamic
 * programming over ticks of time. A pass may give several. A run is a stretch of an antenna's windows that no other meets.
 */
export class AntennaSweep {
  readonly runCount: number;
  /** Grows with the ticks and windows that have been visited. */
  work = 0;
  private readonly windows: Windows;
  private readonly prices: Float64Array;
  private readonly offsets: Int32Array;
  /** By window: what a second earns before its satellite's price. */
  private readonly rates: Float64Array;
  /** The windows by antenna and time, where each run begins among them, and when it ends. */
  private readonly order: Int32Array;
  private readonly runFirst: number[] = [];
  private readonly runEnd: number[] = [];
  /** By tick of the run: the best value of contacts that end by then, and the last of them, with its start and end. */
  private best = new Float64Array(0);
  private lastContact = new Int32Array(0);
  /** For each open window: itself, its first and last tick, its least ticks, its offset, and its best contact's start. */
  private open = new Int32Array(6 * 16);
  /** And its rate, the gain of its last least ticks, and the best value that ends with a contact in it. */
  private gains = new Float64Array(3 * 16);

  constructor(windows: Windows, prices: Float64Array, offsets: Int32Array, rates: Float64Array) {
    const { task, lane, lag, width, from, to, laneCount } = windows;
    this.windows = windows;
    this.prices = prices;
    this.offsets = offsets;
    this.rates = rates;
    this.order = groupByKey(
      task.map((_, window) => lane[window * width]),
      laneCount,
    ).items;
    this.order.forEach((window, k) => {
      const isNew = k === 0 || lane[window * width] !== lane[this.order[k - 1] * width];
      if (isNew || from[window] >= this.runEnd.at(-1)! + lag[window * width]) {
        this.runFirst.push(k);
        this.runEnd.push(0);
      }
      this.runEnd.push(Math.max(this.runEnd.pop()!, to[window]));
    });
    this.runCount = this.runEnd.length;
    this.runFirst.push(this.order.length);
  }

  /** The value of a run with ticks of 2^`shift` seconds. Tells `use` each contact, in seconds. */
  solve(run: number, shift: number, use: (window: number, start: number, end: number) => void): number {
    const { from, lag, width } = this.windows;
    const half = (1 << shift) >> 1;
    const firstWindow = this.order[this.runFirst[run]];
    const origin = (from[firstWindow] + half) >> shift;
    const ticks = ((this.runEnd[run] + half) >> shift) - origin;
    const turnaround = (lag[firstWindow * width] + half) >> shift;
    if (this.best.length <= ticks) {
      this.best = new Float64Array(2 * ticks + 1);
      this.lastContact = new Int32Array(3 * this.best.length);
    }
    this.advance(run, shift, origin, ticks, turnaround);
    const { best, lastContact } = this;
    for (let tick = ticks; tick > 0 && best[tick] > 0; tick = lastContact[3 * tick + 1] - turnaround)
      use(
        lastContact[3 * tick],
        (origin + lastContact[3 * tick + 1]) << shift,
        (origin + lastContact[3 * tick + 2]) << shift,
      );
    return (best[ticks] + 2 * TIE * ticks) * (1 << shift);
  }

  private advance(run: number, shift: number, origin: number, ticks: number, turnaround: number): void {
    const { best, lastContact, prices, order } = this;
    const { from } = this.windows;
    const half = (1 << shift) >> 1;
    const toCell = CELL_SHIFT - shift;
    const end = this.runFirst[run + 1];
    let { open, gains } = this;
    let value = 0;
    let window = 0;
    let start = 0;
    let stop = 0;
    best[0] = 0;
    for (let tick = 1, next = this.runFirst[run], count = 0; tick <= ticks; tick++) {
      while (next < end && ((from[order[next]] + half) >> shift) - origin < tick) {
        if (this.enter(order[next++], count, shift, origin)) count++;
        open = this.open;
        gains = this.gains;
      }
      const cell = (origin + tick - 1) >> toCell;
      this.work += count + 1;
      for (let k = count - 1; k >= 0; k--) {
        const o = 6 * k;
        const g = 3 * k;
        const gain = gains[g] - prices[open[o + 4] + cell];
        const begin = tick - open[o + 3];
        let recent = gains[g + 1] + gain;
        if (begin >= open[o + 1]) {
          let ending = gains[g + 2] + gain;
          const fresh = recent + (begin > turnaround ? best[begin - turnaround] : 0);
          if (fresh > ending + TIE) {
            ending = fresh;
            open[o + 5] = begin;
          }
          if (ending > value + TIE) {
            value = ending;
            window = open[o];
            start = open[o + 5];
            stop = tick;
          }
          gains[g + 2] = ending;
          recent -= gains[g] - prices[open[o + 4] + ((origin + begin) >> toCell)];
        }
        gains[g + 1] = recent;
        if (tick < open[o + 2]) continue;
        count--;
        for (let i = 0; i < 6; i++) open[o + i] = open[6 * count + i];
        for (let i = 0; i < 3; i++) gains[g + i] = gains[3 * count + i];
      }
      best[tick] = value;
      lastContact[3 * tick] = window;
      lastContact[3 * tick + 1] = start;
      lastContact[3 * tick + 2] = stop;
    }
  }

  /** Opens a window at place `k`, unless it has no whole tick. */
  private enter(window: number, k: number, shift: number, origin: number): boolean {
    const { from, to, least } = this.windows;
    const half = (1 << shift) >> 1;
    const first = ((from[window] + half) >> shift) - origin;
    const last = ((to[window] + half) >> shift) - origin;
    if (first === last) return false;
    if (6 * k + 6 > this.open.length) [this.open, this.gains] = [grown(this.open, 12 * k), grown(this.gains, 6 * k)];
    const { open, gains } = this;
    open[6 * k] = window;
    open[6 * k + 1] = first;
    open[6 * k + 2] = last;
    open[6 * k + 3] = Math.max(1, Math.min(last - first, (least[window] + half) >> shift));
    open[6 * k + 4] = this.offsets[window];
    gains[3 * k] = this.rates[window];
    gains[3 * k + 1] = 0;
    gains[3 * k + 2] = -Infinity;
    return true;
  }
}
