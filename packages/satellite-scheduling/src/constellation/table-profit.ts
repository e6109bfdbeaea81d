import type { Constellation } from './constellation.ts';
import type { Profit } from './profit.ts';

/** Each target earns by the number of its observations, from a table that begins with 0 and never falls. */
export class TableProfit implements Profit {
  value = 0;
  /** By target. */
  readonly counts: Int32Array;
  private readonly tables: readonly (readonly number[])[];
  /** By target and count: the best mean of the next few steps, so that a convex table gets started. */
  private readonly slopes: readonly (readonly number[])[];
  private readonly promises: Float64Array;
  private readonly target: Int32Array;

  constructor({ target }: Constellation, tables: readonly (readonly number[])[]) {
    this.target = target;
    this.tables = tables;
    this.counts = new Int32Array(tables.length);
    this.slopes = tables.map((table) =>
      table.map((base, n) => Math.max(0, ...table.slice(n + 1).map((profit, k) => (profit - base) / (k + 1)))),
    );
    this.promises = Float64Array.from(this.slopes, ([slope]) => slope);
  }

  profitOf(target: number, count: number): number {
    const table = this.tables[target];
    return table[Math.min(count, table.length - 1)];
  }

  promise(window: number): number {
    return this.promises[this.target[window]];
  }

  isIdle(window: number): boolean {
    const target = this.target[window];
    return this.profitOf(target, this.counts[target]) === this.profitOf(target, this.counts[target] - 1);
  }

  add(window: number): void {
    this.count(this.target[window], 1);
  }

  remove(window: number): void {
    this.count(this.target[window], -1);
  }

  private count(target: number, change: number): void {
    const before = this.profitOf(target, this.counts[target]);
    const count = (this.counts[target] += change);
    this.value += this.profitOf(target, count) - before;
    this.promises[target] = count < this.slopes[target].length ? this.slopes[target][count] : 0;
  }
}
