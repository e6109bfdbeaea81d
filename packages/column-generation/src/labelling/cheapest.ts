import { ForwardSearch, type Ground, type Pass } from './forward.ts';
import type { Fronts } from './fronts.ts';
import { NUMBERS, RANK } from './labels.ts';
import type { Tour } from './tour-graph.ts';

/** Of the labels that have been extended from a node: each rank that was the least so far, and how many came before its load. */
interface Lows {
  readonly ranks: number[];
  readonly earlier: number[];
}

/** Seeks the tours of least value, and drops labels that others dominate. */
export class CheapestSearch extends ForwardSearch {
  readonly #beam: number;
  readonly #maxTours: number;
  /** One for each bucket, and then one for each node with the labels that have been extended from it. */
  readonly #fronts: Fronts;
  readonly #lows: Lows[];
  #found: { label: number; duration: number; value: number }[] = [];

  /** A finite `beam` is the most labels in a bucket. */
  constructor(ground: Ground, pass: Pass, { beam, maxTours }: { beam: number; maxTours: number }) {
    super(ground, pass);
    const { steadyAfter = 0, maxTime = Infinity } = ground.graph;
    this.#beam = beam;
    this.#maxTours = maxTours;
    this.#fronts = ground.fronts;
    const comparesTime = (beam === Infinity || pass.rank === 'promise') && (steadyAfter > 0 || maxTime < Infinity);
    this.#fronts.reset(this.ceiling.length + this.nodes, comparesTime);
    this.#lows = Array.from({ length: this.nodes }, () => ({ ranks: [], earlier: [] }));
  }

  /** The best first. */
  tours(): Tour[] {
    this.#trim();
    return this.#found.map(({ label, duration, value }) => ({ nodes: this.labels.nodesOf(label), duration, value }));
  }

  protected collect(label: number, duration: number, value: number): void {
    if (this.#maxTours === 0 || this.#found.push({ label, duration, value }) < 2 * this.#maxTours) return;
    this.#trim();
    this.threshold = this.#found.at(-1)!.value;
  }

  protected admit(label: number, bucket: number): void {
    const fronts = this.#fronts;
    if (fronts.dominates(bucket, label)) return this.labels.release(label);
    fronts.dropDominated(bucket, label);
    fronts.add(bucket, label);
    if (fronts.sizeOf(bucket) >= this.#beam) this.ceiling[bucket] = fronts.narrow(bucket, this.#beam);
  }

  protected take(bucket: number, node: number): number[] | undefined {
    const fronts = this.#fronts;
    if (fronts.sizeOf(bucket) === 0) return undefined;
    // More room loosens a bound, so promises say nothing between loads.
    if (this.pass.rank === 'promise') return fronts.take(bucket);
    const settled = this.ceiling.length + node;
    const { ranks, earlier } = this.#lows[node];
    const survivors: number[] = [];
    let least = Infinity;
    for (const label of fronts.take(bucket)) {
      const rank = this.labels.numbers[label * NUMBERS + RANK];
      // Ranks mostly fall as loads grow, so the labels of much less load need no look.
      let low = ranks.length;
      while (low > 0 && ranks[low - 1] <= rank) low--;
      if (low < ranks.length && fronts.dominates(settled, label, earlier[low])) this.labels.release(label);
      else {
        survivors.push(label);
        least = Math.min(least, rank);
      }
    }
    if (least < (ranks.at(-1) ?? Infinity)) {
      ranks.push(least);
      earlier.push(fronts.sizeOf(settled));
    }
    for (const label of survivors) fronts.add(settled, label);
    return survivors;
  }

  #trim(): void {
    this.#found = this.#found.sort((a, b) => a.value - b.value).slice(0, this.#maxTours);
  }
}
