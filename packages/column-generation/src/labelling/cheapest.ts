import { ForwardSearch, type Ground, type Pass } from './forward.ts';
import { NUMBERS, RANK, TIME } from './labels.ts';
import type { Tour } from './tour-graph.ts';

/** Labels in ascending order of rank, as rank, time and label in turn, so that most comparisons read nothing else. */
type Front = number[];

/** The labels that have been extended from a node: a front for each load, with the least rank in it and all before it. */
interface Settled {
  readonly fronts: Front[];
  readonly leastRanks: number[];
}

/** Where the labels of a higher rank begin. */
function placeIn(front: Front, rank: number): number {
  let low = 0;
  let high = (front.length / 3) | 0;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (front[3 * middle] <= rank) low = middle + 1;
    else high = middle;
  }
  return 3 * low;
}

/** Seeks the tours of least value, and drops labels that others dominate. */
export class CheapestSearch extends ForwardSearch {
  readonly #beam: number;
  readonly #maxTours: number;
  readonly #comparesTime: boolean;
  readonly #waiting: (Front | undefined)[] = [];
  readonly #settled: Settled[];
  #found: { label: number; duration: number; value: number }[] = [];

  /** A finite `beam` is the most labels in a bucket, and needs ranks that are values. */
  constructor(ground: Ground, pass: Pass, { beam, maxTours }: { beam: number; maxTours: number }) {
    super(ground, pass);
    const { steadyAfter = 0, maxTime = Infinity } = ground.graph;
    this.#beam = beam;
    this.#maxTours = maxTours;
    this.#comparesTime = beam === Infinity && (steadyAfter > 0 || maxTime < Infinity);
    for (let bucket = 0; bucket < this.ceiling.length; bucket++) this.#waiting.push(undefined);
    this.#settled = Array.from({ length: this.nodes }, () => ({ fronts: [], leastRanks: [] }));
    this.labels.comparesMemory = beam > 1;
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
    const { labels } = this;
    const front = (this.#waiting[bucket] ??= []);
    const rank = labels.numbers[label * NUMBERS + RANK];
    const time = this.#comparesTime ? labels.numbers[label * NUMBERS + TIME] : 0;
    const place = placeIn(front, rank);
    if (this.#isDominated(label, time, front, place)) return labels.release(label);
    // One pass puts it in its place, moves the others up, and drops those that it dominates.
    const [length, most] = [front.length, 3 * this.#beam];
    let [heldRank, heldTime, held, end] = [rank, time, label, place];
    for (let i = place; i < length; i += 3) {
      const [otherRank, otherTime, other] = [front[i], front[i + 1], front[i + 2] | 0];
      if (end + 3 >= most || (time <= otherTime && labels.dominates(label, other))) {
        labels.release(other);
        continue;
      }
      front[end++] = heldRank;
      front[end++] = heldTime;
      front[end++] = held;
      heldRank = otherRank;
      heldTime = otherTime;
      held = other;
    }
    front[end++] = heldRank;
    front[end++] = heldTime;
    front[end++] = held;
    if (end < length) front.length = end;
    if (end >= most) this.ceiling[bucket] = heldRank;
    this.work += length - place;
  }

  protected take(bucket: number, node: number): number[] | undefined {
    const waiting = this.#waiting[bucket];
    if (!waiting) return undefined;
    const { fronts, leastRanks } = this.#settled[node];
    const front: Front = [];
    const survivors: number[] = [];
    for (let i = 0; i < waiting.length; i += 3) {
      const [rank, time, label] = [waiting[i], waiting[i + 1], waiting[i + 2] | 0];
      let rival = fronts.length - 1;
      while (
        rival >= 0 &&
        leastRanks[rival] <= rank &&
        !this.#isDominated(label, time, fronts[rival], placeIn(fronts[rival], rank))
      )
        rival--;
      if (rival >= 0 && leastRanks[rival] <= rank) this.labels.release(label);
      else {
        front.push(rank, time, label);
        survivors.push(label);
      }
    }
    if (front.length > 0) {
      fronts.push(front);
      leastRanks.push(Math.min(leastRanks.at(-1) ?? Infinity, front[0]));
    }
    return survivors;
  }

  /** Those nearest in rank are the likeliest to be earlier too, so they go first. */
  #isDominated(label: number, time: number, front: Front, place: number): boolean {
    let i = place - 3;
    while (i >= 0 && !(front[i + 1] <= time && this.labels.dominates(front[i + 2] | 0, label))) i -= 3;
    this.work += place - i;
    return i >= 0;
  }

  #trim(): void {
    this.#found = this.#found.sort((a, b) => a.value - b.value).slice(0, this.#maxTours);
  }
}
