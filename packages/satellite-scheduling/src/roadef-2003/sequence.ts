import type { Tables } from './tables.ts';

/** Directions as bits. */
export const EITHER = 3;
/** Latest starts come from subtractions, and the rule knows no tolerance. */
const MARGIN = 1e-9;

/**
 * Strips in flight order, each with the directions that it may still take. Times are kept for both directions, so a
 * test of an insertion also turns round whichever neighbours that needs, however many.
 */
export class Sequence {
  length = 0;
  readonly strips: Int32Array;
  readonly directions: Uint8Array;
  /** The slot found by the last `findSlot`. */
  slot = 0;
  /** By position and direction: the earliest end, or Infinity; and the latest start, or -Infinity. */
  readonly ends: Float64Array;
  readonly lasts: Float64Array;
  readonly #tables: Tables;

  constructor(tables: Tables) {
    this.#tables = tables;
    this.strips = new Int32Array(tables.shotCount / 2);
    this.directions = new Uint8Array(tables.shotCount / 2);
    this.ends = new Float64Array(tables.shotCount);
    this.lasts = new Float64Array(tables.shotCount);
  }

  /** Whether the times, as last updated, hold. */
  get isFeasible(): boolean {
    return this.length === 0 || this.endAt(this.length - 1) < Infinity;
  }

  endAt(position: number): number {
    return Math.min(this.ends[2 * position], this.ends[2 * position + 1]);
  }

  lastAt(position: number): number {
    return Math.max(this.lasts[2 * position], this.lasts[2 * position + 1]);
  }

  copyFrom(other: Sequence): void {
    this.length = other.length;
    for (let p = 0; p < other.length; p++) {
      this.strips[p] = other.strips[p];
      this.directions[p] = other.directions[p];
    }
    for (let i = 0; i < 2 * other.length; i++) {
      this.ends[i] = other.ends[i];
      this.lasts[i] = other.lasts[i];
    }
  }

  /** With `isFree`, mono strips may turn round. */
  load(shots: readonly number[], isFree: boolean): void {
    this.length = shots.length;
    for (const [p, shot] of shots.entries()) {
      this.strips[p] = shot >> 1;
      this.directions[p] = isFree && this.#tables.twin[shot >> 1] < 0 ? EITHER : 1 << (shot & 1);
    }
    this.#update(0, shots.length - 1);
  }

  /** Keeps the strips for which `isTaken` is set. Where a strip was faster than the slew past it, the rest may not be feasible. */
  keepOnly(isTaken: Uint8Array): void {
    let length = 0;
    for (let p = 0; p < this.length; p++) {
      if (!isTaken[this.strips[p]]) continue;
      this.strips[length] = this.strips[p];
      this.directions[length++] = this.directions[p];
    }
    this.length = length;
    this.#update(0, length - 1);
  }

  insert(strip: number, directions: number, slot: number): void {
    for (let p = this.length++; p > slot; p--) {
      this.strips[p] = this.strips[p - 1];
      this.directions[p] = this.directions[p - 1];
      this.lasts[2 * p] = this.lasts[2 * p - 2];
      this.lasts[2 * p + 1] = this.lasts[2 * p - 1];
    }
    this.strips[slot] = strip;
    this.directions[slot] = directions;
    this.#update(slot, slot);
  }

  /** Reverses the order of the positions `from` up to but excluding `to`. The times are then stale until `refresh`. */
  reverse(from: number, to: number): void {
    const { strips, directions } = this;
    for (let p = from, q = to - 1; p < q; p++, q--) {
      const strip = strips[p];
      const allowed = directions[p];
      strips[p] = strips[q];
      directions[p] = directions[q];
      strips[q] = strip;
      directions[q] = allowed;
    }
  }

  refresh(from: number, to: number): void {
    this.#update(from, to - 1);
  }

  /** The least that a strip would add to the transitions in a slot, with its own duration and the wait for it; Infinity if it does not fit. */
  costIn(strip: number, directions: number, slot: number): number {
    const { open, close, seconds, transition, shotCount } = this.#tables;
    const { strips, lasts } = this;
    let slack = -Infinity;
    for (let shot = 2 * strip; shot < 2 * strip + 2; shot++) {
      if (!(directions & (1 << (shot & 1)))) continue;
      const start = this.#startOf(shot, slot);
      if (start > close[shot]) continue;
      if (slot === this.length) {
        slack = Math.max(slack, -(start + seconds[strip]));
        continue;
      }
      const row = (shot ^ 1) * shotCount + 2 * strips[slot];
      const left =
        Math.max(lasts[2 * slot] - transition[row], lasts[2 * slot + 1] - transition[row + 1]) - start - seconds[strip];
      if (left >= MARGIN) slack = Math.max(slack, left);
    }
    if (slack === -Infinity) return Infinity;
    const before = slot === 0 ? Math.min(open[2 * strip], open[2 * strip + 1]) : this.endAt(slot - 1);
    return slot === this.length
      ? -slack - before
      : this.lastAt(slot) - before - slack - (slot === 0 ? 0 : this.#gapBefore(slot));
  }

  /** Sets `slot` to the cheapest for a strip, passing over slots whose bit in `blinks` is set. Returns its cost. */
  findSlot(strip: number, directions: number, blinks = 0): number {
    const { open, close, seconds, settle } = this.#tables;
    const first = Math.min(open[2 * strip], open[2 * strip + 1]);
    const last = Math.max(close[2 * strip], close[2 * strip + 1]);
    let least = Infinity;
    for (let slot = this.firstSlotAfter(first + seconds[strip] + settle); slot <= this.length; slot++) {
      const ready = slot === 0 ? -Infinity : this.endAt(slot - 1) + settle;
      if (ready > last) break;
      if (blinks & (1 << (slot & 31)) || (slot < this.length && ready + seconds[strip] + settle > this.lastAt(slot)))
        continue;
      const cost = this.costIn(strip, directions, slot);
      if (cost >= least) continue;
      least = cost;
      this.slot = slot;
    }
    return least;
  }

  /** No strip that takes longer fits between two others, or in the time left at the ends. */
  longestFit(): number {
    const { settle, horizon } = this.#tables;
    let longest = -Infinity;
    for (let slot = 0, ready = horizon[0]; slot <= this.length; ready = this.endAt(slot++) + settle) {
      longest = Math.max(longest, (slot === this.length ? horizon[1] : this.lastAt(slot) - settle) - ready);
    }
    return longest + MARGIN;
  }

  /** The first position whose strip can start at `time` or later. */
  firstSlotAfter(time: number): number {
    let low = 0;
    for (let high = this.length; low < high;) {
      const middle = (low + high) >> 1;
      if (this.lastAt(middle) < time) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** The sum of the transitions of the shots that end earliest, which are also written to `shots` if it is given. */
  transitionSeconds(shots?: number[]): number {
    const { transition, shotCount } = this.#tables;
    const { strips, ends } = this;
    let sum = 0;
    for (let p = this.length - 1, next = -1; p >= 0; p--) {
      const row = next * shotCount + 2 * strips[p];
      const [forward, backward] = next < 0 ? [0, 0] : [transition[row + 1], transition[row]];
      const direction = Number(ends[2 * p + 1] + backward < ends[2 * p] + forward);
      sum += direction ? backward : forward;
      next = 2 * strips[p] + direction;
      if (shots) shots[p] = next;
    }
    return sum;
  }

  /** The transitions, and the time of the horizon that the windows of the first and the last strip leave unused. */
  lostSeconds(): number {
    const { horizon, seconds } = this.#tables;
    const last = this.length - 1;
    if (last < 0) return 0;
    const [start, end] = [this.endAt(0) - seconds[this.strips[0]], this.lastAt(last) + seconds[this.strips[last]]];
    return this.transitionSeconds() + start - horizon[0] + horizon[1] - end;
  }

  shots(): number[] {
    const shots = Array.from({ length: this.length }, () => 0);
    this.transitionSeconds(shots);
    return shots;
  }

  /** The shortest transition across a slot. */
  #gapBefore(slot: number): number {
    const { transition, shotCount } = this.#tables;
    const row = 2 * this.strips[slot - 1] * shotCount + 2 * this.strips[slot];
    return Math.min(transition[row], transition[row + 1], transition[row + shotCount], transition[row + shotCount + 1]);
  }

  #startOf(shot: number, slot: number): number {
    const { open, transition, shotCount } = this.#tables;
    if (slot === 0) return open[shot];
    const row = shot * shotCount + 2 * this.strips[slot - 1];
    return Math.max(
      open[shot],
      Math.min(this.ends[2 * slot - 2] + transition[row + 1], this.ends[2 * slot - 1] + transition[row]),
    );
  }

  #update(forwardFrom: number, backwardFrom: number): void {
    const { open, close, seconds, transition, shotCount } = this.#tables;
    const { strips, directions, ends, lasts, length } = this;
    for (let i = 2 * forwardFrom; i < 2 * length; i++) {
      const shot = 2 * strips[i >> 1] + (i & 1);
      const start = directions[i >> 1] & (1 << (i & 1)) ? this.#startOf(shot, i >> 1) : Infinity;
      ends[i] = start <= close[shot] ? start + seconds[shot >> 1] : Infinity;
    }
    for (let i = 2 * backwardFrom + 1; i >= 0; i--) {
      const p = i >> 1;
      const shot = 2 * strips[p] + (i & 1);
      let last = close[shot];
      if (p + 1 < length) {
        const row = (shot ^ 1) * shotCount + 2 * strips[p + 1];
        last = Math.min(
          last,
          Math.max(lasts[2 * p + 2] - transition[row], lasts[2 * p + 3] - transition[row + 1]) - seconds[shot >> 1],
        );
      }
      lasts[i] = directions[p] & (1 << (i & 1)) && last >= open[shot] ? last : -Infinity;
    }
  }
}
