import type { Span } from '@horae/kernel/internal/problem';
import { anneal, type Annealable } from '@horae/kernel/internal/search';
import type { Model } from './model.ts';

const NEIGHBOURS = 10;

/**
 * A tour under reversals and moves of stretches, each of which puts a node beside one of its neighbours. A change is timed
 * from its first position on, since it shifts every later service. Allowances are shares of the duration, which may span
 * many orders of magnitude.
 */
class TourState implements Annealable {
  private readonly model: Model;
  private readonly neighbours: number[][];
  /** With the depot at both ends. */
  private readonly order: Int32Array;
  private readonly trial: Int32Array;
  private readonly position: Int32Array;
  /** By position: when the node is left. */
  private readonly leaves: Float64Array;
  private readonly trialLeaves: Float64Array;
  private first = 1;
  private last = 1;

  constructor(model: Model) {
    const { size } = model;
    this.model = model;
    this.neighbours = Array.from({ length: size }, (_, node) => model.neighbours(node, NEIGHBOURS));
    this.order = Int32Array.of(0, ...model.best, 0);
    this.trial = this.order.slice();
    this.position = new Int32Array(size);
    this.leaves = new Float64Array(size + 1).fill(model.departure);
    this.trialLeaves = this.leaves.slice();
    this.last = size - 1;
    this.time(Infinity);
    this.keep();
  }

  change(allowance: number): boolean {
    const { size, departure, run } = this.model;
    const { random } = run;
    const i = random.int(size);
    const j = this.position[random.pick(this.neighbours[this.order[i]])];
    const kind = random.next();
    const low = Math.min(i, j);
    const high = Math.max(i, j);
    if (kind < 0.01) this.rearrange(1, size - 1, size, true);
    else if (kind < 0.2) this.rearrange(low + 1, high, high + 1, true);
    else if (kind < 0.4) this.rearrange(low || high, low ? high - 1 : size - 1, low ? high : size, true);
    else this.moveStretch(i, j, 1 + random.int(kind < 0.8 ? 3 : size >> 1));
    const limit = departure + (this.leaves[size] - departure) * (1 + allowance);
    return this.time(limit) <= limit;
  }

  keep(): void {
    const { order, trial, model } = this;
    for (let k = this.first; k <= this.last; k++) this.position[(order[k] = trial[k])] = k;
    for (let k = this.first; k <= model.size; k++) this.leaves[k] = this.trialLeaves[k];
    if (this.leaves[model.size] < model.bestReturn) model.offer(order.subarray(1, model.size));
  }

  undo(): void {
    for (let k = this.first; k <= this.last; k++) this.trial[k] = this.order[k];
  }

  pause(): void {}

  /** Puts a stretch that ends at position `j` before or after position `i`, that end first. */
  private moveStretch(i: number, j: number, length: number): void {
    const { size, run } = this.model;
    const extendsRight = run.random.next() < 0.5;
    const isAfter = i === 0 || run.random.next() < 0.5;
    const from = extendsRight ? j : Math.max(j > i ? i + 1 : 1, j - length + 1);
    const to = extendsRight ? Math.min(j < i ? i - 1 : size - 1, j + length - 1) : j;
    this.rearrange(from, to, isAfter ? i + 1 : i, extendsRight !== isAfter);
  }

  /** Moves the positions `from` to `to` before position `before`, which is not inside them. */
  private rearrange(from: number, to: number, before: number, isReversed: boolean): void {
    const { order, trial } = this;
    let at = (this.first = Math.min(from, before));
    this.last = Math.max(to, before - 1);
    for (let k = to + 1; k < before; k++) trial[at++] = order[k];
    for (let k = from; k <= to; k++) trial[at++] = order[isReversed ? from + to - k : k];
    for (let k = before; k < from; k++) trial[at++] = order[k];
  }

  /** The return of the trial tour, or Infinity once it is past `limit`. */
  private time(limit: number): number {
    const { size, travel, services } = this.model;
    const { trial, trialLeaves } = this;
    let time = this.leaves[this.first - 1];
    for (let k = this.first; k < size; k++) {
      if (time < Infinity) time = services[trial[k]].end(time + travel[trial[k - 1] * size + trial[k]]);
      if (time > limit) return Infinity;
      trialLeaves[k] = time;
    }
    return (trialLeaves[size] = time + travel[trial[size - 1] * size]);
  }
}

/** One cooling from the model's best tour. Returns the moves tried. */
export function annealTour(model: Model, span: Span): Promise<number> {
  const { size, run } = model;
  if (size < 3) return Promise.resolve(span.iterations);
  const cooling = { ...span, startTemperature: 0.4 / size, endTemperature: 0.02 / size };
  return anneal(new TourState(model), cooling, run.random, run.budget);
}

/** Coolings of doubling length until the run is over. */
export async function annealToEnd(model: Model): Promise<void> {
  const { size, run } = model;
  for (let moves = 100 * size ** 2; !run.finished; moves *= 2) {
    const { iterations, seconds } = run.share(1);
    run.iterations += await annealTour(model, { iterations: Math.min(moves, iterations), seconds });
    if (size < 3) model.prove(model.bestReturn);
    await run.budget.breathe();
  }
}
