export interface PenaltyRule {
  /** Observations between adjustments. */
  readonly period: number;
  /** The share of feasible observations is steered into this range. */
  readonly feasible: readonly [low: number, high: number];
  readonly raise: number;
  readonly lower: number;
}

/** The price of breaking a constraint by one unit. It adapts so that a search spends a set share of its time feasible. */
export class Penalty {
  value: number;
  readonly #rule: PenaltyRule;
  readonly #initial: number;
  #seen = 0;
  #feasible = 0;

  constructor(initial: number, rule: PenaltyRule) {
    this.value = this.#initial = initial;
    this.#rule = rule;
  }

  raise(factor: number): void {
    this.value = Math.min(this.value * factor, 1e4 * this.#initial);
  }

  observe(feasible: boolean): void {
    const { period, feasible: range, raise, lower } = this.#rule;
    if (feasible) this.#feasible++;
    if (++this.#seen < period) return;
    const share = this.#feasible / period;
    if (share < range[0]) this.raise(raise);
    else if (share > range[1]) this.value = Math.max(this.value * lower, 1e-3 * this.#initial);
    this.#seen = this.#feasible = 0;
  }
}
