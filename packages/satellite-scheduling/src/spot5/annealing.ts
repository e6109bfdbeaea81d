import { anneal, type Annealable } from '@horae/kernel/internal/search';
import { crossSelections } from './crossover.ts';
import type { Incumbent } from './incumbent.ts';
import { Selection } from './selection.ts';
import { compressed } from './tiers.ts';

/** Most tries fail at a glance, so one iteration makes this many. */
const TRIES = 16;
/** The first temperature as a share of a large weight, and the last as a share of a small one. */
const [HOT, COLD] = [0.15, 0.14];
/** Each round draws from this range how much one tier of profits outweighs the next. */
const TIER_STEP = { least: 4, most: 10 };
const PRICE_STEP = 1.02;
const ELITE_PRICE_SHARE = 0.7;
/** In iterations for each item: the length of the first round and of the longest. */
const [FIRST_LENGTH, MAX_LENGTH] = [6, 60];
const GROWTH = 1.03;
/** Rounds without a gain after which the elite is given up, since it may hold the wrong large profits. */
const PATIENCE = 10;

/** Switches single items on and off. Memory beyond the capacity has a price that keeps the walk near that limit. */
class SelectionWalk implements Annealable {
  readonly selection: Selection;
  price: number;
  private sinceCrossing = 0;
  private readonly best: Incumbent;
  private readonly donate: (walk: SelectionWalk) => void;

  constructor(best: Incumbent, weight: Float64Array, price: number, donate: (walk: SelectionWalk) => void) {
    this.price = price;
    this.donate = donate;
    this.best = best;
    this.selection = new Selection(best.items, { weight, countsTriples: false });
  }

  /** Moves are judged before they are made, so there is never anything to undo. */
  change(allowance: number): boolean {
    const { selection, best } = this;
    const { chosen, rivalWeight, rivalSize } = selection;
    const { count, size } = best.items;
    const { weight } = selection;
    const { random } = best.run;
    let item = random.int(count);
    const stride = random.int(count);
    for (let tries = 0; tries < TRIES; tries++) {
      item += stride;
      if (item >= count) item -= count;
      if (chosen[item]) {
        if (this.loss(-weight[item], -size[item]) < allowance) selection.flip(item);
      } else if (this.loss(weight[item] - rivalWeight[item], size[item] - rivalSize[item]) < allowance) {
        selection.planInsertion(item);
        if (this.loss(weight[item] - selection.droppedWeight, size[item] - selection.droppedSize) < allowance)
          selection.insert(item);
      }
    }
    this.sinceCrossing++;
    return true;
  }

  keep(): void {}

  undo(): void {}

  pause(): void {
    const price = this.selection.fits ? this.price / PRICE_STEP : this.price * PRICE_STEP;
    this.price = Math.min(1e15, Math.max(1e-15, price));
    if (this.sinceCrossing < this.best.items.count) return;
    this.sinceCrossing = 0;
    this.donate(this);
  }

  private loss(gain: number, growth: number): number {
    const excess = this.selection.size - this.best.items.capacity;
    if (excess <= 0 && excess + growth <= 0) return -gain;
    return this.price * (Math.max(0, excess + growth) - Math.max(0, excess)) - gain;
  }
}

/** Short annealings, whose states are crossed into an elite selection. */
export class Annealer {
  readonly #best: Incumbent;
  #length = FIRST_LENGTH;
  #price = 1;
  readonly #elite: { readonly chosen: Uint8Array; profit: number; leastRatio: number };
  #idleRounds = 0;

  constructor(best: Incumbent) {
    this.#best = best;
    this.#elite = { chosen: new Uint8Array(best.items.count), profit: 0, leastRatio: 0 };
  }

  /** One cooling, within a share of what is left of the run. */
  async round(share = 1): Promise<void> {
    const { run, items } = this.#best;
    // With profits of very different orders, the large ones would freeze long before the small ones had a say.
    const weights = compressed(items.profit, TIER_STEP.least * (TIER_STEP.most / TIER_STEP.least) ** run.random.next());
    const sorted = weights.filter((weight) => weight > 0).sort();
    const walk = new SelectionWalk(this.#best, weights, this.#price, (donor) => this.#cross(donor));
    const { seconds, iterations } = run.share(share);
    const cooling = {
      startTemperature: HOT * sorted[Math.floor(0.9 * sorted.length)],
      endTemperature: COLD * sorted[Math.floor(0.1 * sorted.length)],
      seconds,
      iterations: Math.min(iterations, Math.ceil(this.#length * items.count)),
    };
    run.iterations += await anneal(walk, cooling, run.random, run.budget);
    this.#cross(walk);
    if (++this.#idleRounds > PATIENCE) this.#retireElite();
    this.#price = walk.price;
    this.#length = Math.min(MAX_LENGTH, GROWTH * this.#length);
  }

  /** Goes on from the best selection, which another method may have improved. */
  async toTheEnd(): Promise<void> {
    this.#elite.chosen.set(this.#best.chosen);
    this.#elite.profit = this.#best.profit;
    this.#idleRounds = 0;
    while (!this.#best.run.finished) await this.round();
  }

  #cross({ selection, price }: SelectionWalk): void {
    const [best, elite] = [this.#best, this.#elite];
    const { random } = best.run;
    // Memory is worth what the elite would drop to make room. Now and then the walk's price gives another view.
    const drawnPrice = random.next() < ELITE_PRICE_SHARE ? 0.99 * elite.leastRatio : price * random.between(0.3, 1.3);
    const child = best.offerMended(crossSelections(best.items, elite.chosen, selection.chosen, drawnPrice));
    if (child.profit < elite.profit) return;
    if (child.profit > elite.profit) this.#idleRounds = 0;
    elite.chosen.set(child.chosen);
    elite.profit = child.profit;
    elite.leastRatio = child.leastRatio;
  }

  #retireElite(): void {
    const [best, elite] = [this.#best, this.#elite];
    for (const factor of [0.5, 0.75, 1])
      best.offerMended(crossSelections(best.items, best.chosen, elite.chosen, factor * this.#price));
    elite.chosen.fill(0);
    elite.profit = 0;
  }
}
