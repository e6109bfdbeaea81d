import type { Bands } from './bands.ts';
import type { CompletionBounds } from './completion.ts';
import type { Fronts } from './fronts.ts';
import { type Labels, LOAD, MEMORY, NODE, NUMBERS, PARENT, PRICE, RANK, TIME } from './labels.ts';
import { Shortlists } from './shortlists.ts';
import { CutBits } from './subset-cuts.ts';
import type { LoadLevels, TourGraph, TourPrices } from './tour-graph.ts';

/** A search whose few labels take very many comparisons gives up too. */
const WORK_PER_LABEL = 2000;

/** What all searches in one graph share. */
export interface Ground {
  readonly graph: TourGraph;
  readonly levels: LoadLevels;
  readonly bands: Bands;
  readonly labels: Labels;
  readonly fronts: Fronts;
}

export interface Pass extends TourPrices {
  /** At `item * words + word`: the items that stay in memory on a visit to it. */
  readonly kept: Int32Array;
  readonly bounds: CompletionBounds | undefined;
  /** What a label's rank is: its price; its value, which adds its time; or its promise, which adds its bound too. */
  readonly rank: 'price' | 'value' | 'promise';
  /** By how much the bounds are lowered. */
  readonly slack: number;
  readonly maxLabels: number;
}

/**
 * Grows labels from the depot in order of load. They wait in one bucket for each load and node; what is let in, and what is
 * then extended, is for a subclass to say.
 */
export abstract class ForwardSearch {
  /** By arc: 1 if a tour below the threshold may use it. */
  readonly usedArcs: Uint8Array;
  protected readonly labels: Labels;
  protected readonly nodes: number;
  protected readonly pass: Pass;
  /** By bucket: the rank from which on it lets no label in. */
  protected readonly ceiling: Float64Array;
  protected threshold: number;
  readonly #ground: Ground;
  /** By node: the ends of its open arcs. */
  readonly #heads: number[][] = [];
  readonly #shortlists: Shortlists | undefined;

  constructor(ground: Ground, pass: Pass) {
    const { graph, levels, labels } = ground;
    const nodes = (this.nodes = graph.itemOf.length);
    [this.#ground, this.pass, this.labels, this.threshold] = [ground, pass, labels, pass.threshold];
    labels.reset(new CutBits(pass.penalties ?? [], graph.demand.length));
    ground.fronts.work = 0;

    this.ceiling = new Float64Array((levels.top + 1) * nodes).fill(Infinity);
    this.#shortlists =
      pass.bounds && new Shortlists({ ...ground, arcPrices: pass.arcPrices, table: pass.bounds.table });
    this.usedArcs = new Uint8Array((nodes + 1) ** 2);
    for (let from = 0; from <= nodes; from++) {
      const heads: number[] = [];
      for (let to = 0; to < nodes; to++) if (pass.arcPrices[from * (nodes + 1) + to] < Infinity) heads.push(to);
      this.#heads.push(heads);
    }
  }

  /** False if the store ran full, or the budget stopped it. */
  async run(): Promise<boolean> {
    const { labels, nodes } = this;
    const { fronts } = this.#ground;
    const { budget, maxLabels } = this.pass;
    const origin = labels.allocate();
    labels.numbers.fill(0, 0, NUMBERS);
    labels.words.fill(0, 0, labels.stride)[NODE] = nodes;
    this.#prepare([origin], 0, nodes);
    this.#extend(origin, 0);
    for (let level = 0, extended = 0; level <= this.#ground.levels.top; level++) {
      for (let node = 0; node < nodes; node++) {
        const waiting = this.take(level * nodes + node, node);
        if (!waiting) continue;
        this.#prepare(waiting, level, node);
        for (const label of waiting) {
          this.#close(label);
          this.#extend(label, level);
          if (labels.count > maxLabels || fronts.work > WORK_PER_LABEL * maxLabels) return false;
          if (++extended % 256 !== 0) continue;
          if (budget.due()) await budget.breathe();
          if (budget.stopped) return false;
        }
      }
    }
    return true;
  }

  /** Puts a new label into a bucket, or releases it. */
  protected abstract admit(label: number, bucket: number): void;

  /** Those of a bucket's labels that are to be extended. */
  protected abstract take(bucket: number, node: number): number[] | undefined;

  /** Hears a label whose way home makes a tour below the threshold. */
  protected abstract collect(label: number, duration: number, value: number): void;

  #prepare(labels: readonly number[], level: number, node: number): void {
    this.#shortlists?.prepare(
      { labels, level, node, heads: this.#heads[node] },
      this.labels,
      this.threshold + this.pass.slack,
    );
  }

  #close(label: number): void {
    const { numbers, words, stride } = this.labels;
    const { graph, bands } = this.#ground;
    const node = words[label * stride + NODE];
    const arc = node * (this.nodes + 1) + this.nodes;
    const price = numbers[label * NUMBERS + PRICE] + this.pass.arcPrices[arc];
    const time = numbers[label * NUMBERS + TIME];
    const least = bands.leastFrom[(node * bands.count + bands.at(time)) * (this.nodes + 1) + this.nodes];
    if (price + time + least >= this.threshold) return;
    const duration = graph.advance(node, this.nodes, time);
    if (duration > (graph.maxTime ?? Infinity) || price + duration >= this.threshold) return;
    this.usedArcs[arc] = 1;
    this.collect(label, duration, price + duration);
  }

  #extend(label: number, level: number): void {
    const { labels, nodes, ceiling, usedArcs } = this;
    const { graph, levels, bands } = this.#ground;
    const { itemOf, demand, capacity, maxTime = Infinity } = graph;
    const { top, unitsOf } = levels;
    const { count: bandCount, leastFrom } = bands;
    const { arcPrices, bounds, rank: rankBy } = this.pass;
    const { stride, state, cuts } = labels;
    const table = bounds?.table;

    const limit = this.threshold + this.pass.slack;
    const time = labels.numbers[label * NUMBERS + TIME];
    const load = labels.numbers[label * NUMBERS + LOAD];
    const price = labels.numbers[label * NUMBERS + PRICE];
    const from = labels.words[label * stride + NODE];
    const band = bands.at(time);
    const leastRow = (from * bandCount + band) * (nodes + 1);
    const shortlists = this.#shortlists;
    const open = this.#heads[from];
    const count = shortlists ? shortlists.sizes[band] : open.length;
    for (let i = 0; i < count; i++) {
      if (shortlists && price + time + shortlists.rests[band * nodes + i] >= limit) break;
      const to = shortlists ? shortlists.heads[band * nodes + i] : open[i];
      const item = itemOf[to];
      const nextLevel = level + unitsOf[item];
      if (nextLevel > top || load + demand[item] > capacity) continue;
      const { words } = labels;
      if (words[label * stride + MEMORY + (item >> 5)] & (1 << item)) continue;
      const arc = from * (nodes + 1) + to;

      const bucket = nextLevel * nodes + to;
      let nextPrice = price + arcPrices[arc];
      if (!shortlists && nextPrice + time + leastFrom[leastRow + to] >= ceiling[bucket]) continue;
      const row = ((top - nextLevel) * nodes + to) * bandCount;

      const nextTime = graph.advance(from, to, time);
      if (!(nextTime <= maxTime && nextTime < Infinity)) continue;
      for (let w = 0; w < cuts.words; w++) {
        const paired = words[label * stride + state + w] & cuts.members[item * cuts.words + w];
        if (paired !== 0) nextPrice += cuts.penaltyOf(paired, w);
      }
      const value = nextPrice + nextTime;
      const promise = table ? value + table[row + bands.at(nextTime)] : -Infinity;
      const rank = rankBy === 'promise' ? promise : rankBy === 'value' ? value : nextPrice;
      if (rank >= ceiling[bucket] || promise >= limit) continue;
      usedArcs[arc] = 1;
      const child = this.#childOf(label, to, item);
      const { numbers } = labels;
      numbers[child * NUMBERS + RANK] = rank;
      numbers[child * NUMBERS + TIME] = nextTime;
      numbers[child * NUMBERS + LOAD] = load + demand[item];
      numbers[child * NUMBERS + PRICE] = nextPrice;
      this.admit(child, bucket);
    }
  }

  /** A new label with all its words set. */
  #childOf(parent: number, node: number, item: number): number {
    const child = this.labels.allocate();
    const { words, stride, state, cuts } = this.labels;
    const { kept } = this.pass;
    const from = parent * stride;
    const to = child * stride;
    words[to + NODE] = node;
    words[to + PARENT] = parent;
    for (let w = MEMORY, k = item * (state - MEMORY); w < state; w++, k++) words[to + w] = words[from + w] & kept[k];
    words[to + MEMORY + (item >> 5)] |= 1 << item;
    for (let w = state, k = item * cuts.words; w < stride; w++, k++) {
      words[to + w] = (words[from + w] & cuts.memory[k]) ^ cuts.members[k];
    }
    return child;
  }
}
