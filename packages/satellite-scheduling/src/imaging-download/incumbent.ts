import type { Run } from '@horae/kernel/problem';
import type { ImagingDownloadSolution } from './model.ts';
import type { Tables } from './tables.ts';

/** The best windows so far, which every method hands its finds to. */
export class Incumbent {
  windows: readonly number[] = [];
  profit = 0;
  readonly #tables: Tables;
  readonly #run: Run<ImagingDownloadSolution>;

  constructor(tables: Tables, run: Run<ImagingDownloadSolution>) {
    this.#tables = tables;
    this.#run = run;
    run.improve(0, () => tables.solutionOf([]));
    const { first, items } = tables.windowsOf;
    this.prove(tables.profitOf(items.filter((window, i) => i === first[tables.strip[window]])));
  }

  offer(windows: readonly number[]): void {
    const profit = this.#tables.profitOf(windows);
    if (profit <= this.profit) return;
    [this.windows, this.profit] = [windows, profit];
    this.#run.improve(profit, () => this.#tables.solutionOf(windows));
  }

  prove(bound: number): void {
    const rounded = this.#tables.hasWholeProfits ? Math.floor(bound + 1e-6 + 1e-9 * bound) : bound;
    if (Number.isFinite(rounded)) this.#run.prove(Math.max(this.profit, rounded));
  }
}
