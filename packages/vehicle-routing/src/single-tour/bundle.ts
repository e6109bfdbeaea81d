/** What one relaxed path says of all penalties: their value is at least `constant - penalties · excess`. */
interface Cut {
  readonly constant: number;
  readonly excess: Float64Array;
  weight: number;
}

const MAX_CUTS = 60;
const MAX_EXCHANGES = 60;

function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

/**
 * Finds the penalties on visits that minimise a Lagrangian bound, by a proximal bundle method (Kiwiel 1990). Relaxed paths
 * jump wildly from one evaluation to the next, so remembering them takes far fewer evaluations than subgradient steps do.
 */
export class PenaltyBundle {
  /** The penalties to evaluate next. */
  readonly trial: Float64Array;
  /** The penalties of `value`. */
  readonly center: Float64Array;
  value = Infinity;
  /** How far the last cuts let the value fall near the center. */
  promise = Infinity;
  readonly #floor: number;
  readonly #direction: Float64Array;
  readonly #cuts: Cut[] = [];
  #reach = 0;
  #failures = 0;

  /** `floor` is the least penalty: 0 where a visit may be left out. */
  constructor(start: Float64Array, floor: number) {
    this.trial = start.slice();
    this.center = start.slice();
    this.#direction = new Float64Array(start.length);
    this.#floor = floor;
  }

  /** Takes the value at `trial`, with the relaxed path's visits less 1, and moves `trial`. No value is below `goal`. */
  learn(value: number, excess: Float64Array, goal: number): void {
    const cuts = this.#cuts;
    const isFirst = cuts.length === 0;
    if (cuts.length === MAX_CUTS) this.#dropCut();
    cuts.push({ constant: value + dot(this.trial, excess), excess: excess.slice(), weight: isFirst ? 1 : 0 });
    const gain = this.value - value;
    if (isFirst) this.#reach = (value - goal) / Math.max(1, dot(excess, excess));
    else if (gain > 0.3 * this.promise) this.#reach *= 2;
    else if (gain < 0 && ++this.#failures % 2 === 0) this.#reach *= 0.7;
    if (gain > 0) {
      this.value = value;
      this.center.set(this.trial);
      this.#failures = 0;
    }
    this.#moveTrial();
  }

  /** Drops the oldest unused cut, or else merges the two oldest. */
  #dropCut(): void {
    const cuts = this.#cuts;
    const unused = cuts.findIndex(({ weight }) => weight === 0);
    if (unused >= 0) return void cuts.splice(unused, 1);
    const [a, b] = cuts.splice(0, 2);
    const weight = a.weight + b.weight;
    const mix = (x: number, y: number): number => (a.weight * x + b.weight * y) / weight;
    cuts.push({ constant: mix(a.constant, b.constant), excess: a.excess.map((x, i) => mix(x, b.excess[i])), weight });
  }

  /** Solves the dual of the proximal step by moving weight from the lowest cut in use to the highest. */
  #moveTrial(): void {
    const { trial, center } = this;
    const cuts = this.#cuts;
    const direction = this.#direction.fill(0);
    for (const { excess, weight } of cuts) for (let i = 0; i < trial.length; i++) direction[i] += weight * excess[i];
    for (let exchange = 0; ; exchange++) {
      for (let i = 0; i < trial.length; i++) trial[i] = Math.max(this.#floor, center[i] + this.#reach * direction[i]);
      let high = cuts[0];
      let low = cuts[0];
      let highest = -Infinity;
      let lowest = Infinity;
      let mean = 0;
      for (const cut of cuts) {
        const height = cut.constant - dot(trial, cut.excess);
        mean += cut.weight * height;
        if (height > highest) [high, highest] = [cut, height];
        if (cut.weight > 0 && height < lowest) [low, lowest] = [cut, height];
      }
      this.promise = this.value - mean;
      if (exchange === MAX_EXCHANGES || highest - mean <= 0.05 * Math.abs(this.promise)) return;
      let distance = 0;
      for (let i = 0; i < trial.length; i++) distance += (high.excess[i] - low.excess[i]) ** 2;
      const moved = Math.min(low.weight, (highest - lowest) / (this.#reach * distance) || 0);
      high.weight += moved;
      low.weight -= moved;
      for (let i = 0; i < trial.length; i++) direction[i] += moved * (high.excess[i] - low.excess[i]);
    }
  }
}
