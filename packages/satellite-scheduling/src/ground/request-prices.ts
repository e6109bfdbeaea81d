import { AntennaPaths } from './antenna-paths.ts';
import type { Options } from './options.ts';

/** The first and the last step, as shares of a request's weight. */
const [FIRST_STEP, LAST_STEP] = [0.2, 0.002];
/** The share of the newest paths in the direction of a step. */
const SMOOTHING = 0.2;
/** And in the running mean of the options' uses. */
const MEMORY = 0.005;

/**
 * The Lagrangian relaxation of "each request at most once", which leaves a longest path for each antenna. On an exact
 * grid its best bound is at least as tight as the time-indexed linear program. Satellites are ignored, which only loosens it.
 */
export class RequestPrices {
  /** No schedule serves more weight than this. */
  bound = Infinity;
  /** What is left of each request's weight after its multiplier: near the value of the antenna time that it takes. */
  readonly prices: Float64Array;
  /** A running mean of how often each option is used: near a fractional optimum. */
  readonly shares: Float64Array;
  readonly #options: Options;
  readonly #weights: Float64Array;
  readonly #paths: AntennaPaths;
  readonly #uses: Int32Array;
  readonly #direction: Float64Array;

  constructor(options: Options, weights: Float64Array) {
    this.#options = options;
    this.#weights = weights;
    this.#paths = new AntennaPaths(options);
    this.prices = weights.map((weight) => weight / 2);
    this.shares = new Float64Array(options.request.length);
    this.#uses = new Int32Array(options.request.length);
    this.#direction = new Float64Array(weights.length);
  }

  /** One subgradient step with momentum. Steps shrink as `progress` goes from 0 to 1, whatever the instance's size. */
  step(progress: number): void {
    const { prices, shares } = this;
    const [{ first }, weights, uses, direction] = [this.#options, this.#weights, this.#uses, this.#direction];
    const length = FIRST_STEP * (LAST_STEP / FIRST_STEP) ** progress;
    let bound = this.#paths.solve(prices, uses);
    for (let request = 0; request < weights.length; request++) {
      bound += weights[request] - prices[request];
      let excess = -1;
      for (let option = first[request]; option < first[request + 1]; option++) {
        excess += uses[option];
        shares[option] += MEMORY * (uses[option] - shares[option]);
      }
      direction[request] += SMOOTHING * (excess - direction[request]);
      const price = prices[request] - length * weights[request] * direction[request];
      prices[request] = Math.max(0, Math.min(weights[request], price));
    }
    this.bound = Math.min(this.bound, bound);
  }
}
