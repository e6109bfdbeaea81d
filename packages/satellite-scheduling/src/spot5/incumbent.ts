import type { Method, Run } from '@horae/kernel/problem';
import { itemsOf, type Items } from './items.ts';
import type { Spot5, Spot5Solution } from './model.ts';
import { Selection } from './selection.ts';

/** The best selection that fits, shared by the parts of a method. It begins as the greedy one. */
export class Incumbent {
  readonly items: Items;
  readonly run: Run<Spot5Solution>;
  readonly chosen: Uint8Array;
  profit = -1;
  /** The most profitable first. */
  readonly #order: Int32Array;
  readonly #scratch: Selection;

  constructor(items: Items, run: Run<Spot5Solution>) {
    const { profit, size } = items;
    this.items = items;
    this.run = run;
    this.chosen = new Uint8Array(items.count);
    this.#order = Int32Array.from(profit.keys()).sort((a, b) => profit[b] - profit[a] || size[a] - size[b]);
    this.#scratch = new Selection(items);
    this.offerMended(this.chosen);
  }

  /** Takes a selection that fits, if it is no worse. */
  offer({ chosen, profit }: Selection): void {
    if (profit < this.profit) return;
    this.profit = profit;
    this.chosen.set(chosen);
    this.run.improve(profit, () => this.items.solutionOf(this.chosen));
  }

  /**
   * Offers items that break no pair or triple, after shrinking them to the capacity and filling what is left. The
   * result is valid until the next call.
   */
  offerMended(chosen: Uint8Array): Selection {
    this.#scratch.load(chosen);
    this.#scratch.shrinkToFit();
    this.#scratch.fill(this.#order);
    this.offer(this.#scratch);
    return this.#scratch;
  }

  /** States a bound, which may carry a solver's rounding error. Profits are whole numbers. */
  prove(bound: number): void {
    this.run.prove(Math.max(this.profit, Math.floor(bound + 1e-4 + 1e-12 * bound)));
  }
}

export function methodOf(search: (best: Incumbent) => Promise<void>): Method<Spot5, Spot5Solution> {
  return async (instance, run) => {
    if (instance.capacity !== undefined) run.warnings.push(`Memory is counted by the rule ${instance.capacityRule}.`);
    const best = new Incumbent(itemsOf(instance), run);
    best.prove(best.items.totalProfit);
    if (!run.finished) await search(best);
  };
}
