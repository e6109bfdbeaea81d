import { SubsetCut } from './subset-cuts.ts';

export interface FractionalTour {
  readonly items: ArrayLike<number>;
  readonly amount: number;
}

export interface SubsetSeparation {
  readonly itemCount: number;
  /** @defaultValue 50 */
  readonly maxCuts?: number;
  /** Whether to give each cut the least memory that keeps it broken. Labelling needs that. @defaultValue true */
  readonly limitMemory?: boolean;
}

interface Candidate {
  readonly items: number[];
  readonly excess: number;
}

const LEAST_EXCESS = 0.03;
/** The cuts of a round are spread: an item is in at most this share of them. */
const ITEM_SHARE = 0.15;
/** Sets of five grow from so many of the fullest triples. */
const SEEDS = 200;

/** How many times the tours visit the items of a set that changes. */
class Tally {
  readonly #amounts: Float64Array;
  readonly #visits: Int32Array;
  readonly #toursOf: number[][];
  pairs = 0;

  constructor(tours: readonly FractionalTour[], itemCount: number) {
    this.#amounts = Float64Array.from(tours, ({ amount }) => amount);
    this.#visits = new Int32Array(tours.length);
    this.#toursOf = Array.from({ length: itemCount }, () => []);
    tours.forEach(({ items }, t) => Array.from(items).forEach((item) => this.#toursOf[item].push(t)));
  }

  add(item: number): void {
    for (const t of this.#toursOf[item]) if (this.#visits[t]++ & 1) this.pairs += this.#amounts[t];
  }

  remove(item: number): void {
    for (const t of this.#toursOf[item]) if (--this.#visits[t] & 1) this.pairs -= this.#amounts[t];
  }

  pairsWith(item: number): number {
    this.add(item);
    const { pairs } = this;
    this.remove(item);
    return pairs;
  }
}

/** By item: those with which it shares a tour. */
function partnersOf(tours: readonly FractionalTour[], itemCount: number): number[][] {
  const partners = Array.from({ length: itemCount }, () => new Set<number>());
  for (const items of tours.map((tour) => Array.from(tour.items))) {
    for (const a of items) for (const b of items) if (a !== b) partners[a].add(b);
  }
  return partners.map((set) => [...set]);
}

/** All single items and triples with at least `leastExcess`. In a broken triple, every two share a tour. */
function smallSets(tally: Tally, partners: number[][], leastExcess: number): Candidate[] {
  const found: Candidate[] = [];
  partners.forEach((others, a) => {
    tally.add(a);
    if (tally.pairs >= LEAST_EXCESS) found.push({ items: [a], excess: tally.pairs });
    const later = others.filter((other) => other > a);
    later.forEach((b, i) => {
      tally.add(b);
      for (const c of later.slice(i + 1)) {
        const excess = tally.pairsWith(c) - 1;
        if (excess >= leastExcess) found.push({ items: [a, b, c], excess });
      }
      tally.remove(b);
    });
    tally.remove(a);
  });
  return found;
}

/** Grows a triple to five items, then exchanges one at a time while that gains. */
function fiveFrom(triple: readonly number[], tally: Tally, partners: number[][]): Candidate {
  const items = [...triple];
  const near = [...new Set(triple.flatMap((item) => partners[item]))];
  const addBest = (): void => {
    let [best, most] = [-1, -1];
    for (const item of near) {
      const pairs = items.includes(item) ? -1 : tally.pairsWith(item);
      if (pairs > most + 1e-9) [best, most] = [item, pairs];
    }
    items.push(best);
    tally.add(best);
  };
  if (near.length < 5) return { items, excess: 0 };
  for (const item of items) tally.add(item);
  addBest();
  addBest();
  for (let idle = 0; idle < 5; idle++) {
    const before = tally.pairs;
    tally.remove(items.shift()!);
    addBest();
    if (tally.pairs > before + 1e-6) idle = 0;
  }
  const excess = tally.pairs - 2;
  for (const item of items) tally.remove(item);
  return { items, excess };
}

/** The items that the tours pass between the two visits of each pair. */
function memoryFor(items: readonly number[], tours: readonly FractionalTour[]): Set<number> {
  const memory = new Set<number>();
  for (const { items: tour } of tours) {
    for (let i = 0, opened = -1; i < tour.length; i++) {
      if (!items.includes(tour[i])) continue;
      for (let k = opened + 1; opened >= 0 && k < i; k++) memory.add(tour[k]);
      opened = opened < 0 ? i : -1;
    }
  }
  return memory;
}

/** Subset-row cuts on one, three and five items that a fractional solution breaks, the most broken first. */
export function separateSubsetCuts(
  solution: readonly FractionalTour[],
  { itemCount, maxCuts = 50, limitMemory = true }: SubsetSeparation,
): SubsetCut[] {
  const tours = solution.filter(({ amount }) => amount < 1 - 1e-6);
  const tally = new Tally(tours, itemCount);
  const partners = partnersOf(tours, itemCount);
  const byExcess = (a: Candidate, b: Candidate): number => b.excess - a.excess;
  const small = smallSets(tally, partners, -0.1).sort(byExcess);
  const seeds = small.filter(({ items }) => items.length === 3);
  const stride = Math.ceil(seeds.length / SEEDS);
  const fives = seeds.filter((_, i) => i % stride === 0).map(({ items }) => fiveFrom(items, tally, partners));
  const uses = new Int32Array(itemCount);
  const seen = new Set<string>();
  const cuts: SubsetCut[] = [];
  // Smaller sets go first, as they cost the labelling less.
  for (const { items, excess } of [...small, ...fives.sort(byExcess)]) {
    const key = items.toSorted((a, b) => a - b).join();
    const isCrowded = items.some((item) => uses[item] > ITEM_SHARE * maxCuts);
    if (cuts.length >= maxCuts || excess < LEAST_EXCESS || seen.has(key) || isCrowded) continue;
    seen.add(key);
    for (const item of items) uses[item]++;
    cuts.push(new SubsetCut(items, itemCount, limitMemory ? memoryFor(items, tours) : undefined));
  }
  return cuts;
}
