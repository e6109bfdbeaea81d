import type { Variable } from '../lp/sparse.ts';
import type { Solution } from '../master/model.ts';

const INTEGRALITY = 1e-6;
/** Objectives that differ by less than this share count as equal. */
const TOLERANCE = 5e-8;

export function isWhole(value: number): boolean {
  return Math.abs(value - Math.round(value)) <= INTEGRALITY;
}

interface Terms<Data> {
  readonly sign: number;
  readonly variables: readonly Variable[];
  readonly step: number | undefined;
  readonly toBeat: (() => number | undefined) | undefined;
  readonly onSolution: ((solution: Solution<Data>) => void) | undefined;
}

/** The best solution so far, and what it means for bounds. Costs and bounds are in the master's sense. */
export class Incumbent<Data> {
  solution: Solution<Data> | undefined;
  readonly #terms: Terms<Data>;

  constructor(terms: Terms<Data>) {
    this.#terms = terms;
  }

  /** The cost of the best solution known, here or outside. */
  get cost(): number {
    const { sign, toBeat } = this.#terms;
    return Math.min(sign * (this.solution?.objective ?? sign * Infinity), sign * (toBeat?.() ?? sign * Infinity));
  }

  /** Where the bound is at least this, there is no better solution. */
  get cutoff(): number {
    const { cost } = this;
    const { step } = this.#terms;
    if (cost === Infinity) return cost;
    if (!step) return cost - TOLERANCE * Math.max(1, Math.abs(cost));
    return step * Math.ceil((cost - this.#margin(cost)) / step - 1) + 2 * this.#margin(cost);
  }

  /** The most that can be made of a bound. */
  rounded(bound: number): number {
    const { step } = this.#terms;
    if (bound >= this.cutoff) return this.cost;
    if (!step || !Number.isFinite(bound)) return bound;
    return Math.min(this.cost, step * Math.ceil((bound - this.#margin(bound)) / step));
  }

  /** Takes a solution of the master if it is integer and better. Returns whether it is integer. */
  offer({ choices, values }: Pick<Solution<Data>, 'choices' | 'values'>): boolean {
    const { sign, variables, onSolution } = this.#terms;
    if (!choices.every(({ amount }) => isWhole(amount))) return false;
    if (!variables.every(({ integer }, j) => !integer || isWhole(values[j]))) return false;
    const whole = {
      choices: choices.map((choice) => ({ ...choice, amount: Math.round(choice.amount) })).filter((c) => c.amount > 0),
      values: values.map((value, j) => (variables[j].integer ? Math.round(value) : value)),
    };
    const objective =
      whole.choices.reduce((sum, { column, amount }) => sum + amount * column.cost, 0) +
      variables.reduce((sum, { cost = 0 }, j) => sum + cost * whole.values[j], 0);
    if (sign * objective < this.cost - 1e-12 * Math.abs(objective)) {
      this.solution = { objective, ...whole };
      onSolution?.(this.solution);
    }
    return true;
  }

  #margin(value: number): number {
    return Math.min(0.1 * this.#terms.step!, 1e-5 + 1e-9 * Math.abs(value));
  }
}
