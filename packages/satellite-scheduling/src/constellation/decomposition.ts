import type { Block, Column, Model, Pricer, Variable } from '@horae/column-generation';
import type { Constellation } from './constellation.ts';
import type { PathFinder } from './paths.ts';

/** The first guess at a target's price, as a share of its worth. */
const FIRST_PRICE = 0.75;

/** The data of a column: its windows in flight order. Those of a target's block have none. */
export type Schedule = readonly number[];

/** How windows enter the rows: each belongs to one group or to none (-1), and puts its amount into the group's rows. */
export interface Term {
  readonly group: ArrayLike<number>;
  readonly rowsOf: readonly (readonly number[])[];
  /** By window. @defaultValue all 1 */
  readonly amount?: ArrayLike<number>;
}

/**
 * The Dantzig-Wolfe master of a constellation. Each piece of a track takes one schedule; rows, which are all upper limits,
 * couple the pieces. `Lagrange` bounds it at any size, and `model` suits `@horae/column-generation`.
 */
export class Decomposition {
  readonly constellation: Constellation;
  /** By window: what it earns by itself, apart from what variables and targets' blocks earn. */
  readonly worth: Float64Array;
  readonly rows: { readonly upper: number }[] = [];
  /** By row: a guess at its dual. */
  readonly guesses: number[] = [];
  /** Each needs finite limits. */
  readonly variables: Variable[] = [];
  readonly blocks: Block<Schedule>[] = [];
  readonly terms: Term[] = [];
  private readonly weights: Float64Array;
  private weighedAt: Float64Array | undefined;

  constructor(constellation: Constellation, worth: Float64Array = new Float64Array(constellation.windowCount)) {
    this.constellation = constellation;
    this.worth = worth;
    this.weights = new Float64Array(worth.length);
  }

  get model(): Model<Schedule> {
    return { sense: 'maximize', rows: this.rows, variables: this.variables, blocks: this.blocks };
  }

  /** `Lagrange` converges best if a typical window puts about 1 into a row. */
  addRow(upper: number, guess = 0): number {
    this.guesses.push(guess);
    return this.rows.push({ upper }) - 1;
  }

  /** A row for each target, which allows it one observation. */
  limitToOnce(): void {
    const { target, windowsOf, targetCount } = this.constellation;
    const rowsOf = Array.from({ length: targetCount }, (_, t) => {
      const own = windowsOf.items.subarray(windowsOf.first[t], windowsOf.first[t + 1]);
      return own.length === 0
        ? []
        : [this.addRow(1, own.reduce((most, w) => Math.max(most, this.worth[w]), 0) * FIRST_PRICE)];
    });
    this.terms.push({ group: target, rowsOf });
  }

  /** A block whose best column at any duals is known, such as the choice among the ways to serve a target. */
  addChoice(bestAt: (duals: Float64Array) => Column<Schedule>): void {
    this.blocks.push({ pricers: [({ duals }) => ({ columns: [bestAt(duals)], isExact: true })] });
  }

  /** A block for the schedules of a piece. */
  addPiece(piece: Int32Array, paths: PathFinder, start: readonly Schedule[] = []): void {
    const pricer: Pricer<Schedule> = ({ duals }) => {
      const { windows, bound } = paths.heaviest(piece, this.weightsAt(duals));
      return { columns: [this.columnOf(windows)], bound };
    };
    this.blocks.push({ pricers: [pricer], columns: start.map((windows) => this.columnOf(windows)) });
  }

  columnOf(windows: Schedule): Column<Schedule> {
    const rows: number[] = [];
    const coefficients: number[] = [];
    for (const { group, rowsOf, amount } of this.terms) {
      for (let i = 0, sum = 0; i < windows.length; i++) {
        const own = group[windows[i]];
        if (own < 0) continue;
        sum += amount ? amount[windows[i]] : 1;
        if (i + 1 < windows.length && group[windows[i + 1]] === own) continue;
        for (const row of rowsOf[own]) {
          rows.push(row);
          coefficients.push(sum);
        }
        sum = 0;
      }
    }
    return { cost: windows.reduce((sum, window) => sum + this.worth[window], 0), rows, coefficients, data: windows };
  }

  /** By window: its worth less its prices. The array is reused, and `duals` must not change afterwards. */
  weightsAt(duals: Float64Array): Float64Array {
    const { weights } = this;
    if (duals === this.weighedAt) return weights;
    this.weighedAt = duals;
    weights.set(this.worth);
    for (const { group, rowsOf, amount } of this.terms) {
      const prices = new Float64Array(rowsOf.length);
      for (let g = 0; g < prices.length; g++) for (const row of rowsOf[g]) prices[g] += duals[row];
      for (let w = 0; w < weights.length; w++) {
        if (group[w] >= 0) weights[w] -= prices[group[w]] * (amount ? amount[w] : 1);
      }
    }
    return weights;
  }
}
