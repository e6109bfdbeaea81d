import type { Budget } from '@horae/kernel';

/** A set with what it adds to the relaxation's bound. */
export interface Piece {
  readonly items: ArrayLike<number>;
  readonly cost: number;
  readonly reducedCost: number;
}

/** Depth-first search for the cheapest exact cover, pruned by the sum of reduced costs. */
export class CoverSearch {
  /** Places among the pieces. */
  best: number[] | undefined;
  /** Looks at a piece so far. */
  work = 0;
  #toBeat: number;
  readonly #pieces: readonly Piece[];
  readonly #limits: { itemCount: number; maxSets: number; bound: number; maxWork: number; budget: Budget };
  readonly #words: number;
  readonly #bits: Int32Array;
  readonly #reduced: Float64Array;
  /** The pieces that still fit, at each depth in turn. */
  readonly #lists: Int32Array[] = [];
  readonly #chosen: number[] = [];
  readonly #isCovered: Uint8Array;
  readonly #counts: Int32Array;
  readonly #shares: Float64Array;

  /** The pieces come in ascending order of reduced cost. */
  constructor(
    pieces: readonly Piece[],
    toBeat: number,
    limits: { itemCount: number; maxSets: number; bound: number; maxWork: number; budget: Budget },
  ) {
    [this.#pieces, this.#toBeat, this.#limits] = [pieces, toBeat, limits];
    this.#words = (limits.itemCount + 31) >> 5;
    this.#bits = new Int32Array(pieces.length * this.#words);
    pieces.forEach(({ items }, p) => {
      for (let i = 0; i < items.length; i++) this.#bits[p * this.#words + (items[i] >> 5)] |= 1 << items[i];
    });
    this.#reduced = Float64Array.from(pieces, ({ reducedCost }) => reducedCost);
    this.#isCovered = new Uint8Array(limits.itemCount);
    this.#counts = new Int32Array(limits.itemCount);
    this.#shares = new Float64Array(limits.itemCount);
  }

  /** Whether it searched to the end. */
  run(): boolean {
    const all = Int32Array.from(this.#pieces, (_, p) => p);
    return this.#descend(all, all.length, this.#limits.bound, this.#limits.itemCount);
  }

  #descend(list: Int32Array, size: number, bound: number, uncovered: number): boolean {
    if (uncovered === 0) this.#finish();
    const depth = this.#chosen.length;
    const item = uncovered > 0 && depth < this.#limits.maxSets ? this.#scarcestItem(list, size, bound) : -1;
    if (item < 0) return true;
    const [bits, words, reduced] = [this.#bits, this.#words, this.#reduced];
    const next = (this.#lists[depth] ??= new Int32Array(this.#pieces.length));
    for (let i = 0; i < size && bound + reduced[list[i]] < this.#toBeat; i++) {
      const piece = list[i];
      if (!(bits[piece * words + (item >> 5)] & (1 << item))) continue;
      if (this.work > this.#limits.maxWork || (size > 256 && this.#limits.budget.stopped)) return false;
      const { items } = this.#pieces[piece];
      const nextSize = this.#filter(list, size, piece, this.#toBeat - bound - reduced[piece], next);
      this.#chosen.push(piece);
      for (let k = 0; k < items.length; k++) this.#isCovered[items[k]] = 1;
      const isDone = this.#descend(next, nextSize, bound + reduced[piece], uncovered - items.length);
      for (let k = 0; k < items.length; k++) this.#isCovered[items[k]] = 0;
      this.#chosen.pop();
      if (!isDone) return false;
    }
    return true;
  }

  /** Copies the pieces that miss `piece` and fit into `room`, and returns their number. */
  #filter(list: Int32Array, size: number, piece: number, room: number, into: Int32Array): number {
    const [bits, words, reduced] = [this.#bits, this.#words, this.#reduced];
    let count = 0;
    let i = 0;
    for (; i < size && reduced[list[i]] < room; i++) {
      let shared = 0;
      for (let w = 0, other = list[i] * words; w < words; w++) shared |= bits[other + w] & bits[piece * words + w];
      into[count] = list[i];
      count += +(shared === 0);
    }
    this.work += i + 20;
    return count;
  }

  /** The open item in the fewest pieces; -1 if the items' least shares of a reduced cost already rule out a gain. */
  #scarcestItem(list: Int32Array, size: number, bound: number): number {
    const [counts, shares] = [this.#counts.fill(0), this.#shares.fill(Infinity)];
    for (let i = 0; i < size; i++) {
      const { items } = this.#pieces[list[i]];
      const share = this.#reduced[list[i]] / items.length;
      for (let k = 0; k < items.length; k++) {
        counts[items[k]]++;
        if (share < shares[items[k]]) shares[items[k]] = share;
      }
    }
    this.work += 8 * size + counts.length;
    let scarcest = -1;
    for (let item = 0; item < counts.length; item++) {
      if (this.#isCovered[item]) continue;
      bound += shares[item];
      if (scarcest < 0 || counts[item] < counts[scarcest]) scarcest = item;
    }
    return bound < this.#toBeat ? scarcest : -1;
  }

  #finish(): void {
    const cost = this.#chosen.reduce((sum, piece) => sum + this.#pieces[piece].cost, 0);
    if (cost >= this.#toBeat) return;
    this.best = [...this.#chosen];
    this.#toBeat = cost - 1e-9 * Math.abs(cost);
  }
}
