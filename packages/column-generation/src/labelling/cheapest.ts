import { ForwardSearch, type Ground, type Pass } from './forward.ts';
import { NEXT, NUMBERS, RANK } from './labels.ts';
import type { Tour } from './tour-graph.ts';

/** The labels that have been extended from a node, in runs of ascending rank: one for each bucket. */
interface Settled {
  readonly labels: number[];
  readonly ranks: number[];
  readonly runStarts: number[];
  /** By run: the least rank in it and all before it. */
  readonly leastRanks: number[];
}

/** Seeks the tours of least value, and drops labels that others dominate. */
export class CheapestSearch extends ForwardSearch {
  readonly #beam: number;
  readonly #maxTours: number;
  readonly #settled: Settled[];
  #found: { label: number; duration: number; value: number }[] = [];

  /** A finite `beam` is the most labels in a bucket, and needs ranks that are values. */
  constructor(ground: Ground, pass: Pass, { beam, maxTours }: { beam: number; maxTours: number }) {
    super(ground, pass);
    const { steadyAfter = 0, maxTime = Infinity } = ground.graph;
    this.#beam = beam;
    this.#maxTours = maxTours;
    this.#settled = Array.from({ length: this.nodes }, () => ({
      labels: [],
      ranks: [],
      runStarts: [],
      leastRanks: [],
    }));
    this.labels.comparesMemory = beam > 1;
    this.labels.comparesTime = beam === Infinity && (steadyAfter > 0 || maxTime < Infinity);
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

  /** A bucket's list is in ascending order of rank, so only those before a label can dominate it. */
  protected admit(label: number, bucket: number): void {
    const { labels, firstIn } = this;
    const { numbers, words, stride } = labels;
    const rank = numbers[label * NUMBERS + RANK];
    let before = -1;
    let other = firstIn[bucket];
    let size = 1;
    for (; other >= 0 && numbers[other * NUMBERS + RANK] <= rank; other = words[(before = other) * stride + NEXT]) {
      if (labels.dominates(other, label)) return labels.release(label);
      size++;
    }
    if (before < 0) firstIn[bucket] = label;
    else words[before * stride + NEXT] = label;
    let last = label;
    while (other >= 0) {
      const next = words[other * stride + NEXT];
      if (size >= this.#beam || labels.dominates(label, other)) labels.release(other);
      else {
        last = words[last * stride + NEXT] = other;
        size++;
      }
      other = next;
    }
    words[last * stride + NEXT] = -1;
    if (size >= this.#beam) this.ceiling[bucket] = numbers[last * NUMBERS + RANK];
  }

  protected settle(node: number, waiting: number[]): number[] {
    const settled = this.#settled[node];
    const survivors = waiting.filter((label) => {
      if (!this.#isDominated(label, settled)) return true;
      this.labels.release(label);
      return false;
    });
    if (survivors.length === 0) return survivors;
    const { numbers } = this.labels;
    settled.runStarts.push(settled.labels.length);
    settled.leastRanks.push(Math.min(settled.leastRanks.at(-1) ?? Infinity, numbers[survivors[0] * NUMBERS + RANK]));
    for (const label of survivors) {
      settled.labels.push(label);
      settled.ranks.push(numbers[label * NUMBERS + RANK]);
    }
    return survivors;
  }

  #isDominated(label: number, { labels, ranks, runStarts, leastRanks }: Settled): boolean {
    const rank = this.labels.numbers[label * NUMBERS + RANK];
    for (
      let run = runStarts.length - 1, end = labels.length;
      run >= 0 && leastRanks[run] <= rank;
      end = runStarts[run--]
    ) {
      for (let i = runStarts[run]; i < end && ranks[i] <= rank; i++) {
        if (this.labels.dominates(labels[i], label)) return true;
      }
    }
    return false;
  }

  #trim(): void {
    this.#found = this.#found.sort((a, b) => a.value - b.value).slice(0, this.#maxTours);
  }
}
