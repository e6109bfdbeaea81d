import type { Choice, Column, Model, Pricing, Rule } from '@horae/column-generation';
import { Chains, splitIntoBlocks, type Block } from './blocks.ts';
import { couplingRows, entriesOf, weightOf } from './rows.ts';
import type { Tables } from './tables.ts';

/** The windows of a column. */
export type Chain = readonly number[];

export interface Decision extends Rule<Chain> {
  readonly window: number;
  readonly isTaken: boolean;
}

/** The Dantzig-Wolfe master of Hu et al., section 5.1: each block takes one set of windows without a conflict. */
export class Decomposition {
  readonly tables: Tables;
  readonly blocks: readonly Block[];
  readonly model: Model<Chain, Decision>;
  readonly #chains: Chains;
  readonly #blockOf: Int32Array;

  /** `known` are the windows of a solution, whose columns are there from the start. */
  constructor(tables: Tables, known: readonly number[] = []) {
    this.tables = tables;
    this.blocks = splitIntoBlocks(tables);
    this.#chains = new Chains(tables);
    this.#chains.weights.set(tables.profit);
    this.#blockOf = new Int32Array(tables.count);
    for (const [b, { from, to }] of this.blocks.entries()) this.#blockOf.fill(b, from, to);
    const { rows, leftovers } = couplingRows(tables);
    const start = this.choicesOf(known);
    this.model = {
      sense: 'maximize',
      rows,
      variables: leftovers,
      blocks: this.blocks.map((block, b) => ({
        lower: 1,
        columns: [this.#columnOf([]), this.#columnOf(this.#chains.heaviest(block)), start[b].column],
        pricers: [(pricing: Pricing<Decision>) => ({ columns: [this.#price(pricing)], isExact: true })],
      })),
      objectiveStep: tables.hasWholeProfits ? 1 : undefined,
      branchings: ({ choices }) =>
        this.#fractional(choices).map((window) => [this.#decide(window, true), this.#decide(window, false)]),
    };
  }

  choicesOf(windows: readonly number[]): Choice<Chain>[] {
    const chains = this.blocks.map((): number[] => []);
    for (const window of windows) chains[this.#blockOf[window]].push(window);
    return chains.map((chain, block) => ({ block, column: this.#columnOf(chain), amount: 1 }));
  }

  /** For each window, by how much taking it lowers the Lagrangian bound at these duals. */
  regrets(duals: Float64Array): Float64Array {
    const regrets = new Float64Array(this.tables.count);
    for (let w = 0; w < regrets.length; w++) this.#chains.weights[w] = weightOf(this.tables, w, duals);
    for (const block of this.blocks) this.#chains.regrets(block, regrets);
    return regrets;
  }

  #columnOf(chain: Chain): Column<Chain> {
    return { cost: this.tables.profitOf(chain), ...entriesOf(this.tables, chain), data: chain };
  }

  /** Decisions filter the windows, in place of the paper's weights of plus and minus M. */
  #price({ block, duals, rules }: Pricing<Decision>): Column<Chain> {
    const { tables } = this;
    const { weights } = this.#chains;
    const { from, to } = this.blocks[block];
    for (let w = from; w < to; w++) weights[w] = weightOf(tables, w, duals);
    const forced: number[] = [];
    for (const { rule } of rules) {
      const { window, isTaken } = rule;
      weights[window] = 0;
      if (!isTaken) continue;
      const { first, items } = tables.windowsOf;
      for (let i = first[tables.strip[window]]; i < first[tables.strip[window] + 1]; i++) weights[items[i]] = 0;
      if (this.#blockOf[window] !== block) continue;
      forced.push(window);
      for (let i = tables.conflicts.first[window]; i < tables.conflicts.first[window + 1]; i++)
        weights[tables.conflicts.items[i]] = 0;
    }
    return this.#columnOf([...forced, ...this.#chains.heaviest(this.blocks[block])].toSorted((a, b) => a - b));
  }

  #decide(window: number, isTaken: boolean): Decision {
    const { strip } = this.tables;
    const admits = (chain: Chain, block: number): boolean =>
      (block !== this.#blockOf[window] || chain.includes(window) === isTaken) &&
      !(isTaken && chain.some((other) => other !== window && strip[other] === strip[window]));
    return { window, isTaken, admits };
  }

  /** The paper gives no rule. Large strips that are half taken come first, since they are what the recorders cannot split. */
  #fractional(choices: readonly Choice<Chain>[]): number[] {
    const { size, profit } = this.tables;
    const shares = new Map<number, number>();
    for (const { column, amount } of choices)
      for (const window of column.data) shares.set(window, (shares.get(window) ?? 0) + amount);
    let [best, bestScore] = [-1, -Infinity];
    for (const [window, share] of shares) {
      const doubt = Math.min(share, 1 - share);
      const score = doubt * (size[window] || profit[window]);
      if (doubt > 1e-6 && score > bestScore) [best, bestScore] = [window, score];
    }
    return best < 0 ? [] : [best];
  }
}
