import type { Random } from '@horae/kernel';
import { SAME_GAIN, type Incumbent } from './incumbent.ts';
import type { Plan } from './plan.ts';
import type { Tables } from './tables.ts';

/** Plans below this share of the best gain are not noted. */
const LEAST_SHARE = 0.94;
const MAX_FAMILIES = 5000;
/** A polygon counts as chosen from this share on. */
export const CHOSEN_SHARE = 0.5;

/**
 * What its turns cost a leader, as a share of the best gain. An annealing may gain some percent, so even poor leaders get a
 * few. A reordering gains a strip at most, and only a few of its many variants do.
 */
const TURN_COSTS = {
  annealing: (turns: number) => 0.012 * Math.log(1 + turns),
  reordering: (turns: number) => 0.0001 * turns,
};
type Use = keyof typeof TURN_COSTS;

interface Leader {
  readonly shots: readonly number[];
  readonly gain: number;
  /** Since it last became better. */
  readonly turns: Record<Use, number>;
}

/**
 * The best plan seen for each choice of polygons. A free annealing passes through most such families only once, at some
 * percent below their best, and falls back into the one that is easiest to order. So each gets turns of its own.
 */
export class Families {
  readonly #tables: Tables;
  readonly #best: Incumbent;
  readonly #random: Random;
  /** By request; 0 for one of a single strip or pair. */
  readonly #keys: Int32Array;
  readonly #leaders = new Map<number, Leader>();

  constructor(tables: Tables, best: Incumbent, random: Random) {
    [this.#tables, this.#best, this.#random] = [tables, best, random];
    this.#keys = Int32Array.from(tables.unitsOf, ({ length }) => (length > 1 ? 1 + random.int(2 ** 30) : 0));
  }

  note({ gain, sequence, covered }: Plan): void {
    if (gain < LEAST_SHARE * this.#best.gain) return;
    let key = 0;
    const counted: number[] = [];
    for (let p = 0; p < sequence.length; p++) {
      const request = this.#tables.request[sequence.strips[p]];
      if (this.#keys[request] === 0 || covered[request] < CHOSEN_SHARE || counted.includes(request)) continue;
      counted.push(request);
      key ^= this.#keys[request];
    }
    if (gain <= (this.#leaders.get(key)?.gain ?? 0) + SAME_GAIN) return;
    if (this.#leaders.size === MAX_FAMILIES) this.#leaders.clear();
    this.#leaders.set(key, { shots: sequence.shots(), gain, turns: { annealing: 0, reordering: 0 } });
  }

  /** The leader of the greatest gain, less the cost of its turns. */
  next(use: Use): readonly number[] {
    const scoreOf = ({ gain, turns }: Leader): number => gain - this.#best.gain * TURN_COSTS[use](turns[use]);
    let top: Leader | undefined;
    for (const leader of this.#leaders.values()) if (!top || scoreOf(leader) > scoreOf(top)) top = leader;
    if (top) top.turns[use]++;
    return (top ?? this.#best).shots;
  }

  any(): readonly number[] {
    return this.#random.pick([this.#best, ...this.#leaders.values()]).shots;
  }
}
