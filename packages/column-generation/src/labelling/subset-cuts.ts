/**
 * A subset-row cut (Jepsen and others, 2008): among an odd number of items, each served once, the tours can form at most
 * half as many pairs. With limited memory (Pecin and others, 2017), a pair counts only if the tour stays within `memory`
 * between its two visits, which keeps labels comparable.
 */
export class SubsetCut {
  readonly items: readonly number[];
  readonly upper: number;
  /** By item: 0 forgets a lone visit, 1 keeps it, 2 is one of the cut's own. */
  readonly roleOf: Uint8Array;

  /** Without `memory`, nothing is forgotten. */
  constructor(items: readonly number[], itemCount: number, memory?: Iterable<number>) {
    this.items = items;
    this.upper = items.length >> 1;
    this.roleOf = new Uint8Array(itemCount).fill(memory ? 0 : 1);
    for (const item of memory ?? []) this.roleOf[item] = 1;
    for (const item of items) this.roleOf[item] = 2;
  }

  /** The coefficient of a tour that serves these items in this order. */
  pairsIn(tour: ArrayLike<number>): number {
    let [pairs, open] = [0, 0];
    for (let i = 0; i < tour.length; i++) {
      const role = this.roleOf[tour[i]];
      if (role === 2) pairs += open;
      open = role === 2 ? open ^ 1 : open & role;
    }
    return pairs;
  }
}

/** The cuts that have a penalty, as bits: a label's state has one for each cut in which it has made a lone visit. */
export class CutBits {
  readonly words: number;
  /** At `item * words + word`. */
  readonly members: Int32Array;
  readonly memory: Int32Array;
  readonly #penalties: Float64Array;

  constructor(penalties: readonly { cut: SubsetCut; penalty: number }[], itemCount: number) {
    // The dearest first, so that a comparison of two labels fails early.
    const active = penalties.filter(({ penalty }) => penalty > 0).sort((a, b) => b.penalty - a.penalty);
    this.words = (active.length + 31) >> 5;
    this.members = new Int32Array(itemCount * this.words);
    this.memory = new Int32Array(itemCount * this.words);
    this.#penalties = Float64Array.from(active, ({ penalty }) => penalty);
    active.forEach(({ cut }, c) => {
      cut.roleOf.forEach((role, item) => {
        if (role > 0) this.memory[item * this.words + (c >> 5)] |= 1 << c;
        if (role > 1) this.members[item * this.words + (c >> 5)] |= 1 << c;
      });
    });
  }

  penaltyOf(bits: number, word: number): number {
    let sum = 0;
    for (; bits !== 0; bits &= bits - 1) sum += this.#penalties[32 * word + 31 - Math.clz32(bits & -bits)];
    return sum;
  }
}
