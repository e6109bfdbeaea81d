import type { Random } from '@horae/kernel';
import { SAME_GAIN, type Best, type Plan } from './plan.ts';
import type { Tables } from './tables.ts';

/** Plans below this share of the best gain are not noted. */
const LEAST_SHARE = 0.985;
const MAX_SKELETONS = 20_000;

/**
 * The best plan seen for each skeleton, which is all of a plan but its requests of one strip. Annealing passes through
 * many that are one target short of a record, and cannot itself find the order that makes room for it.
 */
export class Skeletons {
  readonly #best: Best;
  readonly #keys: Int32Array;
  readonly #plans = new Map<number, { shots: readonly number[]; gain: number; tries: number }>();

  constructor(tables: Tables, best: Best, random: Random) {
    this.#best = best;
    this.#keys = tables.twin.map((_, strip) => (tables.isSingle(strip) ? 0 : random.int(2 ** 30)));
  }

  note({ gain, sequence }: Plan): void {
    if (gain < LEAST_SHARE * this.#best.gain) return;
    let key = 0;
    for (let p = 0; p < sequence.length; p++) key ^= this.#keys[sequence.strips[p]];
    const known = this.#plans.get(key);
    if (known && gain <= known.gain + SAME_GAIN) return;
    if (this.#plans.size === MAX_SKELETONS) this.#plans.clear();
    this.#plans.set(key, { shots: sequence.shots(), gain, tries: known?.tries ?? 0 });
  }

  /** The plan of the greatest gain, where each earlier turn counts as the loss of half the range. */
  next(): readonly number[] {
    const penalty = ((1 - LEAST_SHARE) * this.#best.gain) / 2;
    let top = { shots: this.#best.shots, gain: -Infinity, tries: 0 };
    for (const plan of this.#plans.values())
      if (plan.gain - penalty * plan.tries > top.gain - penalty * top.tries) top = plan;
    top.tries++;
    return top.shots;
  }
}
