import type { Tables } from './tables.ts';

/** The windows `from` up to but excluding `to`. None of them conflicts with a window outside. */
export interface Block {
  readonly from: number;
  readonly to: number;
}

/**
 * The period splitting of Hu et al., Algorithm 1: cuts at the downloads, and as late as possible before a strip would
 * occur twice. Unlike there, no cut is made across a conflict, so a block may hold several periods or a strip twice.
 */
export function splitIntoBlocks({ count, period, strip, stripCount, conflicts }: Tables): Block[] {
  const blocks: Block[] = [];
  const seenAt = new Int32Array(stripCount).fill(-1);
  let [from, lastCut, reach] = [0, 0, -1];
  const cut = (to: number): void => {
    if (to > from) blocks.push({ from, to });
    from = Math.max(from, to);
  };
  for (let w = 0; w < count; w++) {
    if (w > reach) lastCut = w;
    if (w > reach && period[w] !== period[from]) cut(w);
    if (seenAt[strip[w]] >= from && seenAt[strip[w]] < lastCut) cut(lastCut);
    seenAt[strip[w]] = w;
    if (conflicts.first[w + 1] > conflicts.first[w])
      reach = Math.max(reach, conflicts.items[conflicts.first[w + 1] - 1]);
  }
  cut(count);
  return blocks;
}

/** Heaviest sets of windows without a conflict, as longest paths: the paper's recurrence (20) fails when transitions differ. */
export class Chains {
  /** By window; the caller's to fill. */
  readonly weights: Float64Array;
  readonly #tables: Tables;
  /** The windows of positive weight in the block, with the heaviest chain that ends in each, or anywhere up to it. */
  readonly #useful: Int32Array;
  readonly #ending: Float64Array;
  readonly #bestUpTo: Int32Array;
  readonly #parent: Int32Array;

  constructor(tables: Tables) {
    this.#tables = tables;
    this.weights = new Float64Array(tables.count);
    this.#useful = new Int32Array(tables.count + 1);
    this.#ending = new Float64Array(tables.count + 1);
    this.#bestUpTo = new Int32Array(tables.count + 1);
    this.#parent = new Int32Array(tables.count + 1);
  }

  heaviest(block: Block): number[] {
    const chain: number[] = [];
    for (let at = this.#sweep(block, 1); at > 0; at = this.#parent[at]) chain.push(this.#useful[at]);
    return chain.reverse();
  }

  /** Writes for each window how much lighter than the heaviest chain the heaviest one through it is. Returns that weight. */
  regrets(block: Block, regrets: Float64Array): number {
    regrets.fill(0, block.from, block.to);
    this.#sweep(block, 1, regrets);
    const most = this.#ending[this.#sweep(block, -1, regrets)];
    for (let w = block.from; w < block.to; w++) regrets[w] = most - regrets[w] - this.weights[w];
    return most;
  }

  /** Goes through a block in one direction, and adds the heaviest chain before each window to `leads`. Place 0 is the empty chain. */
  #sweep({ from, to }: Block, direction: 1 | -1, leads?: Float64Array): number {
    const tables = this.#tables;
    const { first, items } = tables.conflicts;
    const [useful, ending, bestUpTo] = [this.#useful, this.#ending, this.#bestUpTo];
    let size = 0;
    for (let w = direction > 0 ? from : to - 1; w >= from && w < to; w += direction) {
      if (this.weights[w] <= 0 && !leads) continue;
      const farthest = first[w] === first[w + 1] ? w : items[direction > 0 ? first[w] : first[w + 1] - 1];
      let parent = 0;
      let at = size;
      for (; at > 0 && direction * (useful[at] - farthest) >= 0; at--) {
        if (
          ending[at] > ending[parent] &&
          (direction > 0 ? tables.follows(useful[at], w) : tables.follows(w, useful[at]))
        )
          parent = at;
      }
      if (ending[bestUpTo[at]] > ending[parent]) parent = bestUpTo[at];
      if (leads) leads[w] += ending[parent];
      if (this.weights[w] <= 0) continue;
      useful[++size] = w;
      ending[size] = ending[parent] + this.weights[w];
      this.#parent[size] = parent;
      bestUpTo[size] = ending[size] > ending[bestUpTo[size - 1]] ? size : bestUpTo[size - 1];
    }
    return bestUpTo[size];
  }
}
