import type { Items } from './items.ts';

/** Beyond so many broken triples, the cheaper item of each is dropped without a search. */
const MAX_SEARCHED_TRIPLES = 6;

/** A set of items that breaks no pair or triple, with what adding any other would cost. It may exceed the capacity. */
export class Selection {
  readonly items: Items;
  /** What stands for the profits when moves are judged. */
  readonly weight: Float64Array;
  readonly chosen: Uint8Array;
  profit = 0;
  size = 0;
  /** For each item, the total weight and the total size of its chosen rivals. */
  readonly rivalWeight: Float64Array;
  readonly rivalSize: Float64Array;
  /** For each item, how many of its triples have both other items chosen. It pays only if all moves are looked at. */
  private readonly fullTriples: Int32Array | undefined;
  /** After `planInsertion`: the items that have to go, and their totals. */
  readonly dropped: Int32Array;
  droppedCount = 0;
  droppedWeight = 0;
  droppedSize = 0;
  private readonly broken: Int32Array;
  /** Those that take memory, the least profit for their size first. */
  private readonly byRatio: Int32Array;

  constructor(items: Items, { weight = items.profit, countsTriples = true } = {}) {
    const { count, profit, size } = items;
    this.items = items;
    this.weight = weight;
    this.chosen = new Uint8Array(count);
    this.rivalWeight = new Float64Array(count);
    this.rivalSize = new Float64Array(count);
    this.fullTriples = countsTriples ? new Int32Array(count) : undefined;
    this.dropped = new Int32Array(count);
    this.broken = new Int32Array(items.triples.items.length);
    this.byRatio = Int32Array.from(size.keys())
      .filter((item) => size[item] > 0)
      .sort((a, b) => profit[a] / size[a] - profit[b] / size[b]);
  }

  get fits(): boolean {
    return this.size <= this.items.capacity;
  }

  /** The least profit that a chosen item earns for a unit of memory; 0 if none takes any. */
  get leastRatio(): number {
    const item = this.byRatio.find((candidate) => this.chosen[candidate] === 1);
    return item === undefined ? 0 : this.items.profit[item] / this.items.size[item];
  }

  flip(item: number): void {
    const { chosen, rivalWeight, rivalSize, fullTriples } = this;
    const { rivals, triples } = this.items;
    const sign = chosen[item] ? -1 : 1;
    const weight = sign * this.weight[item];
    const size = sign * this.items.size[item];
    chosen[item] ^= 1;
    this.profit += sign * this.items.profit[item];
    this.size += size;
    const others = rivals.items;
    const begin = rivals.first[item];
    const end = rivals.first[item + 1];
    for (let k = begin; k < end; k++) rivalWeight[others[k]] += weight;
    if (size !== 0) for (let k = begin; k < end; k++) rivalSize[others[k]] += size;
    if (!fullTriples) return;
    const mates = triples.items;
    for (let k = triples.first[item], last = triples.first[item + 1]; k < last; k += 2) {
      fullTriples[mates[k]] += sign * chosen[mates[k + 1]];
      fullTriples[mates[k + 1]] += sign * chosen[mates[k]];
    }
  }

  /** Whether adding an item would complete a forbidden triple; without `fullTriples`, whether it might. */
  meetsTriple(item: number): boolean {
    return !this.fullTriples || this.fullTriples[item] > 0;
  }

  load(chosen: Uint8Array): void {
    for (let item = 0; item < chosen.length; item++) if (chosen[item] !== this.chosen[item]) this.flip(item);
    // Summed afresh, so that rounding errors do not gather.
    this.size = 0;
    for (let item = 0; item < chosen.length; item++) this.size += chosen[item] * this.items.size[item];
  }

  /** Finds the least profitable set of items that has to go if `item` comes (the paper's section 5.3). */
  planInsertion(item: number): void {
    const { chosen, dropped } = this;
    const { first, items: rivals } = this.items.rivals;
    this.droppedCount = this.droppedWeight = this.droppedSize = 0;
    // What is planned to go counts as gone until the plan is complete.
    for (let k = first[item], end = first[item + 1]; k < end; k++) if (chosen[rivals[k]]) this.planDrop(rivals[k]);
    if (this.meetsTriple(item)) this.planTriples(item);
    for (let k = 0; k < this.droppedCount; k++) chosen[dropped[k]] = 1;
  }

  /** Carries out the last plan, which must be that for `item`. */
  insert(item: number): void {
    for (let k = 0; k < this.droppedCount; k++) this.flip(this.dropped[k]);
    this.flip(item);
  }

  /** Drops the items with the least profit for their size until the rest fits (section 3.3.8). */
  shrinkToFit(onDrop?: (item: number) => void): void {
    for (let k = 0; k < this.byRatio.length && !this.fits; k++) {
      if (!this.chosen[this.byRatio[k]]) continue;
      this.flip(this.byRatio[k]);
      onDrop?.(this.byRatio[k]);
    }
  }

  /** Adds, in the order given, each item that fits without dropping any. */
  fill(order: Int32Array): void {
    const { size, profit, capacity } = this.items;
    for (const item of order) {
      if (this.chosen[item] || this.rivalWeight[item] > 0 || this.meetsTriple(item)) continue;
      if (profit[item] === 0 || this.size + size[item] > capacity) continue;
      this.planInsertion(item);
      this.insert(item);
    }
  }

  private planDrop(item: number): void {
    this.chosen[item] = 0;
    this.dropped[this.droppedCount++] = item;
    this.droppedWeight += this.weight[item];
    this.droppedSize += this.items.size[item];
  }

  private planTriples(item: number): void {
    const { chosen, broken } = this;
    const { first, items: mates } = this.items.triples;
    let end = 0;
    for (let k = first[item]; k < first[item + 1]; k += 2) {
      if (!(chosen[mates[k]] & chosen[mates[k + 1]])) continue;
      broken[end++] = mates[k];
      broken[end++] = mates[k + 1];
    }
    for (let k = 0; k < end; k += 2) {
      if (!(chosen[broken[k]] & chosen[broken[k + 1]])) continue;
      const horizon = end > 2 * MAX_SEARCHED_TRIPLES ? k + 2 : end;
      this.planDrop(broken[this.costWithout(k, horizon) <= this.costWithout(k + 1, horizon) ? k : k + 1]);
    }
  }

  /** The least profit lost by dropping `broken[at]` and then mending the broken triples after it, up to `end`. */
  private costWithout(at: number, end: number): number {
    const { chosen, broken } = this;
    chosen[broken[at]] = 0;
    let k = (at | 1) + 1;
    while (k < end && !(chosen[broken[k]] & chosen[broken[k + 1]])) k += 2;
    const rest = k < end ? Math.min(this.costWithout(k, end), this.costWithout(k + 1, end)) : 0;
    chosen[broken[at]] = 1;
    return this.weight[broken[at]] + rest;
  }
}
