import type { Budget } from '@horae/kernel';
import type { Leaving, Model } from './model.ts';

/** The shifts that start from `first` to `last`, relaxed into one window in which each minute beyond a shift has a price. */
export interface Starts {
  readonly first: number;
  readonly last: number;
  readonly minutePrice: number;
}

/** Moves that are no node. */
const NONE = -1;
const FINISH = -2;
/** Arcs between two looks at the clock. */
const BATCH = 500_000;

/**
 * Longest paths back to the depot in the time-expanded graph, which is never built. Each visit costs its site's penalty.
 * For single visits a path may not return to the site that it has just come from, so each state keeps the best way on, and the
 * best with another next node. Tables are by minute and node.
 */
export class LongestPaths {
  /** What one who is free to leave can still earn, and the next node on that way. */
  readonly best: Float64Array;
  readonly second: Float64Array;
  readonly bestNext: Int32Array;
  readonly secondNext: Int32Array;
  private readonly model: Model;
  /** The same for one who arrives, that visit included; `barred` is the site for which `arrivingSecond` holds. */
  private readonly arriving: Float64Array;
  private readonly arrivingSecond: Float64Array;
  private readonly barred: Int32Array;
  /** By node: the other nodes, nearest first, and how far ahead in the tables their arrivals lie. */
  private readonly heads: Int32Array[] = [];
  private readonly offsets: Int32Array[] = [];
  private starts: Starts = { first: 0, last: 0, minutePrice: 0 };

  constructor(model: Model) {
    const cells = model.profit.length;
    this.model = model;
    this.best = new Float64Array(cells);
    this.second = new Float64Array(cells);
    this.bestNext = new Int32Array(cells);
    this.secondNext = new Int32Array(cells);
    this.arriving = new Float64Array(cells);
    this.arrivingSecond = new Float64Array(cells);
    this.barred = new Int32Array(cells);
    const { size, travel, horizon } = model;
    for (let node = 0; node < size; node++) {
      const offsets = Int32Array.from({ length: size }, (_, head) => {
        const time = head === node ? horizon + 1 : Math.min(horizon + 1, travel[node * size + head]);
        return time * size + head;
      }).toSorted();
      this.offsets.push(offsets);
      this.heads.push(offsets.map((offset) => offset % size));
    }
  }

  /** Fills the tables, and returns a bound on the profit of these shifts; undefined if the budget stopped it. */
  async solve(starts: Starts, penalties: Float64Array, budget: Budget): Promise<number | undefined> {
    const { size, shift } = this.model;
    const minutesPerBatch = Math.ceil(BATCH / size ** 2);
    this.starts = starts;
    for (let minute = starts.last + shift; minute >= starts.first; minute--) {
      this.fillLeaving(minute);
      this.fillArriving(minute, penalties);
      if (minute % minutesPerBatch !== 0) continue;
      if (budget.due()) await budget.breathe();
      if (budget.stopped) return undefined;
    }
    return this.valueFrom(this.bestStart()) + penalties.reduce((sum, penalty) => sum + penalty, 0);
  }

  bestStart(): number {
    let best = this.starts.first;
    for (let start = best + 1; start <= this.starts.last; start++)
      if (this.valueFrom(start) > this.valueFrom(best)) best = start;
    return best;
  }

  /** What each minute of a later start loses between two starts. As the price of a minute, it makes the start indifferent. */
  lossPerMinute(first: number, last: number): number {
    const { size } = this.model;
    return last > first ? (this.best[first * size] - this.best[last * size]) / (last - first) : 0;
  }

  /** The longest path of the last `solve`, and the minutes beyond a shift for which it pays. */
  longest(): { path: Leaving[]; overtime: number } {
    const { size, travel, service, isSingle } = this.model;
    const path: Leaving[] = [];
    const start = this.bestStart();
    for (let node = 0, minute = start, previous = NONE; ;) {
      const cell = minute * size + node;
      const isBarred = isSingle && node > 0 && previous > 0 && this.bestNext[cell] === previous;
      const next = (isBarred ? this.secondNext : this.bestNext)[cell];
      if (next === FINISH) return { path, overtime: minute - start - this.model.shift };
      const arrival = minute + travel[node * size + next];
      if (!this.leavesNow(cell, node, next, isBarred, arrival)) {
        minute++;
        continue;
      }
      path.push([node, minute]);
      [previous, node, minute] = [node, next, arrival + service[arrival * size + next]];
    }
  }

  private leavesNow(cell: number, node: number, next: number, isSecond: boolean, arrival: number): boolean {
    if (arrival > this.starts.last + this.model.shift) return false;
    const there = arrival * this.model.size + next;
    const value = this.barred[there] === node ? this.arrivingSecond[there] : this.arriving[there];
    return value >= (isSecond ? this.second : this.best)[cell];
  }

  private valueFrom(start: number): number {
    return this.best[start * this.model.size] + this.starts.minutePrice * (start + this.model.shift);
  }

  private fillLeaving(minute: number): void {
    const { size, shift, outward, homeward, profit, waitsAtSites, paysStay, isSingle } = this.model;
    const { arriving, arrivingSecond, barred } = this;
    const { first, last, minutePrice } = this.starts;
    const end = last + shift;
    const row = minute * size;
    const beyond = (end + 1) * size - row;
    for (let node = 0; node < size; node++) {
      const cell = row + node;
      let best = -Infinity;
      let second = -Infinity;
      let bestNext = NONE;
      let secondNext = NONE;
      // The paper's pruning, equations (42) and (43).
      if (minute >= first + outward[node] && minute <= end - homeward[node]) {
        if (minute < end && (node === 0 || waitsAtSites)) {
          const pay = paysStay ? profit[cell + size] : 0;
          best = this.best[cell + size] + pay;
          second = this.second[cell + size] + pay;
          bestNext = this.bestNext[cell + size];
          secondNext = this.secondNext[cell + size];
        }
        const offsets = this.offsets[node];
        for (let k = 0; k < size && offsets[k] < beyond; k++) {
          const there = row + offsets[k];
          let value = arriving[there];
          if (value <= second) continue;
          if (barred[there] === node) value = arrivingSecond[there];
          const head = this.heads[node][k];
          if (value > best) {
            if (head !== bestNext) {
              second = best;
              secondNext = bestNext;
            }
            best = value;
            bestNext = head;
            if (!isSingle) second = best;
          } else if (value > second && head !== bestNext) {
            second = value;
            secondNext = head;
          }
        }
        if (node === 0 && minute >= first + shift && -minutePrice * minute >= best) {
          best = -minutePrice * minute;
          bestNext = FINISH;
        }
      }
      this.best[cell] = best;
      this.second[cell] = second;
      this.bestNext[cell] = bestNext;
      this.secondNext[cell] = secondNext;
    }
  }

  private fillArriving(minute: number, penalties: Float64Array): void {
    const { size, shift, profit, service, isSingle } = this.model;
    const end = this.starts.last + shift;
    for (let node = 0, cell = minute * size; node < size; node++, cell++) {
      if (minute + service[cell] > end) {
        this.arriving[cell] = -Infinity;
        this.barred[cell] = NONE;
        continue;
      }
      const free = cell + service[cell] * size;
      const gain = profit[cell] - penalties[node];
      this.arriving[cell] = gain + this.best[free];
      this.arrivingSecond[cell] = gain + this.second[free];
      this.barred[cell] = isSingle && node > 0 && this.bestNext[free] > 0 ? this.bestNext[free] : NONE;
    }
  }
}
