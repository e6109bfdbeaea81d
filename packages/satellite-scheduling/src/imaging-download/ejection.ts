import type { Random } from '@horae/kernel';
import type { Annealable } from '@horae/kernel/internal/search';
import type { Incumbent } from './incumbent.ts';
import { Recorders } from './plan.ts';
import type { Tables } from './tables.ts';

const MAX_EJECTED = 4;

/**
 * A feasible plan under one move: a window is forced in, whatever excludes it in time or memory is thrown out, and each
 * strip that was thrown out takes another of its windows if one is free.
 */
export class Ejection implements Annealable {
  /** The windows that moves draw from. */
  candidates: Int32Array;
  readonly #tables: Tables;
  readonly #best: Incumbent;
  readonly #random: Random;
  readonly #recorders: Recorders;
  /** By strip; -1 if it is not imaged. */
  readonly #windowOf: Int32Array;
  /** These two are as they were before the move: the taken windows that exclude each window, and those of each period. */
  readonly #blockers: Int32Array;
  readonly #members: number[][];
  readonly #added = new Int32Array(MAX_EJECTED + 2);
  readonly #removed = new Int32Array(MAX_EJECTED + 2);
  #addedCount = 0;
  #removedCount = 0;
  #profit = 0;
  /** The plan is better than the best, which hears of it only before it gets worse. */
  #isRecord = false;
  #gain = 0;

  constructor(tables: Tables, best: Incumbent, random: Random) {
    this.#tables = tables;
    this.#best = best;
    this.#random = random;
    this.#recorders = new Recorders(tables);
    this.#windowOf = new Int32Array(tables.stripCount).fill(-1);
    this.#blockers = new Int32Array(tables.count);
    this.#members = tables.periods.map(() => []);
    this.candidates = Int32Array.from(tables.strip.keys());
    for (const window of best.windows) {
      this.#place(window, 1);
      this.#register(window, 1);
    }
    this.#profit = best.profit;
  }

  change(allowance: number): boolean {
    const { strip, period, conflicts, profit } = this.#tables;
    const window = this.candidates[this.#random.int(this.candidates.length)];
    const former = this.#windowOf[strip[window]];
    this.#addedCount = this.#removedCount = this.#gain = 0;
    if (former === window || this.#blockers[window] > 2) return false;
    if (former >= 0) this.#remove(former);
    const firstEjected = this.#removedCount;
    if (this.#blockers[window] > 0) {
      for (let i = conflicts.first[window]; i < conflicts.first[window + 1]; i++) {
        const other = conflicts.items[i];
        if (this.#windowOf[strip[other]] === other) this.#remove(other);
      }
    }
    const recorders = this.#recorders;
    for (let full; (full = recorders.overflowWith(period[window], recorders.size[window])) >= 0;) {
      const victim = this.#removedCount > MAX_EJECTED ? -1 : this.#victimUpTo(full);
      if (victim < 0) return false;
      this.#remove(victim);
    }
    this.#add(window);
    let hope = this.#gain;
    for (let i = firstEjected; i < this.#removedCount; i++) hope += profit[this.#removed[i]];
    for (let i = firstEjected; i < this.#removedCount && -hope < allowance; i++) {
      if (!this.#relocate(this.#removed[i])) hope -= profit[this.#removed[i]];
    }
    return -this.#gain < allowance;
  }

  keep(): void {
    if (this.#isRecord && this.#gain < 0) this.#report();
    for (let i = 0; i < this.#removedCount; i++) this.#register(this.#removed[i], -1);
    for (let i = 0; i < this.#addedCount; i++) this.#register(this.#added[i], 1);
    this.#profit += this.#gain;
    if (this.#gain > 0 && this.#profit > this.#best.profit) this.#isRecord = true;
  }

  undo(): void {
    for (let i = 0; i < this.#addedCount; i++) this.#place(this.#added[i], -1);
    for (let i = 0; i < this.#removedCount; i++) this.#place(this.#removed[i], 1);
  }

  pause(): void {}

  /** Hands the plan to the best, if it is a record. */
  finish(): void {
    if (this.#isRecord) this.#report();
  }

  #report(): void {
    this.#best.offer(this.#members.flat());
    this.#isRecord = false;
  }

  /** A taken window whose data is still on board in a full period: the poorer for its size of two at random. */
  #victimUpTo(full: number): number {
    const { strip, profit, size } = this.#tables;
    const { load, link } = this.#recorders;
    let from = full;
    while (from > 0 && load[from - 1] > link[from - 1]) from--;
    let victim = -1;
    for (let tries = 0, found = 0; tries < 6 && found < 2; tries++) {
      const members = this.#members[from + this.#random.int(full - from + 1)];
      if (members.length === 0) continue;
      const window = members[this.#random.int(members.length)];
      if (this.#windowOf[strip[window]] !== window) continue;
      if (found++ === 0 || profit[window] * size[victim] < profit[victim] * size[window]) victim = window;
    }
    return victim;
  }

  #relocate(ejected: number): boolean {
    const { strip, period, windowsOf } = this.#tables;
    const recorders = this.#recorders;
    const first = windowsOf.first[strip[ejected]];
    const count = windowsOf.first[strip[ejected] + 1] - first;
    for (let i = 0, at = this.#random.int(count); i < count; i++, at = at + 1 === count ? 0 : at + 1) {
      const window = windowsOf.items[first + at];
      if (
        window === ejected ||
        !this.#isFree(window) ||
        recorders.overflowWith(period[window], recorders.size[window]) >= 0
      )
        continue;
      this.#add(window);
      return true;
    }
    return false;
  }

  #isFree(window: number): boolean {
    const tables = this.#tables;
    let blockers = this.#blockers[window];
    if (blockers > 1) return false;
    for (let i = 0; i < this.#removedCount && blockers > 0; i++)
      if (tables.conflict(this.#removed[i], window)) blockers--;
    for (let i = 0; i < this.#addedCount && blockers === 0; i++)
      if (tables.conflict(this.#added[i], window)) blockers++;
    return blockers === 0;
  }

  #add(window: number): void {
    this.#added[this.#addedCount++] = window;
    this.#gain += this.#tables.profit[window];
    this.#place(window, 1);
  }

  #remove(window: number): void {
    this.#removed[this.#removedCount++] = window;
    this.#gain -= this.#tables.profit[window];
    this.#place(window, -1);
  }

  #place(window: number, sign: 1 | -1): void {
    this.#windowOf[this.#tables.strip[window]] = sign > 0 ? window : -1;
    this.#recorders.change(this.#tables.period[window], sign * this.#recorders.size[window]);
  }

  #register(window: number, sign: 1 | -1): void {
    const { conflicts, period } = this.#tables;
    for (let i = conflicts.first[window]; i < conflicts.first[window + 1]; i++)
      this.#blockers[conflicts.items[i]] += sign;
    const members = this.#members[period[window]];
    if (sign > 0) members.push(window);
    else {
      members[members.indexOf(window)] = members[members.length - 1];
      members.pop();
    }
  }
}
