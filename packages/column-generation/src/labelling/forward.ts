import type { Bands } from './bands.ts';
import type { CompletionBounds } from './completion.ts';
import { type Labels, LOAD, MEMORY, NEXT, NODE, NUMBERS, PARENT, PRICE, RANK, TIME } from './labels.ts';
import { CutBits } from './subset-cuts.ts';
import type { LoadLevels, TourGraph, TourPrices } from './tour-graph.ts';

/** What all searches in one graph share. */
export interface Ground {
  readonly graph: TourGraph;
  readonly levels: LoadLevels;
  readonly bands: Bands;
  readonly labels: Labels;
}

export interface Pass extends TourPrices {
  /** At `item * words + word`: the items that stay in memory on a visit to it. */
  readonly kept: Int32Array;
  readonly bounds: CompletionBounds | undefined;
  /** The share of its time that counts in a label's rank. */
  readonly timeShare: number;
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
  /** By bucket: the first label of its list, or -1; and the value from which on it lets none in. */
  protected readonly firstIn: Int32Array;
  protected readonly ceiling: Float64Array;
  protected threshold: number;
  readonly #ground: Ground;
  readonly #heads: Int32Array[];

  constructor(ground: Ground, pass: Pass) {
    const { graph, levels, labels } = ground;
    const nodes = (this.nodes = graph.itemOf.length);
    [this.#ground, this.pass, this.labels, this.threshold] = [ground, pass, labels, pass.threshold];
    labels.reset(new CutBits(pass.penalties ?? [], graph.demand.length));
    this.firstIn = new Int32Array((levels.top + 1) * nodes).fill(-1);
    this.ceiling = new Float64Array(this.firstIn.length).fill(Infinity);
    this.usedArcs = new Uint8Array((nodes + 1) ** 2);
    const all = Int32Array.from({ length: nodes }, (_, node) => node);
    this.#heads = [...all, nodes].map((from) => all.filter((to) => pass.arcPrices[from * (nodes + 1) + to] < Infinity));
  }

  /** False if the store ran full, or the budget stopped it. */
  async run(): Promise<boolean> {
    const { labels, nodes } = this;
    const { budget, maxLabels } = this.pass;
    const origin = labels.allocate();
    labels.numbers.fill(0, 0, NUMBERS);
    labels.words.fill(0, 0, labels.stride)[NODE] = nodes;
    this.#extend(origin, 0);
    for (let level = 0, work = 0; level <= this.#ground.levels.top; level++) {
      for (let node = 0; node < nodes; node++) {
        const waiting = this.#take(level * nodes + node);
        if (!waiting) continue;
        for (const label of this.settle(node, waiting)) {
          this.#close(label);
          this.#extend(label, level);
          if (labels.count > maxLabels) return false;
          if (++work % 256 !== 0) continue;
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
  protected abstract settle(node: number, waiting: number[]): number[];

  /** Hears a label whose way home makes a tour below the threshold. */
  protected abstract collect(label: number, duration: number, value: number): void;

  #take(bucket: number): number[] | undefined {
    if (this.firstIn[bucket] < 0) return undefined;
    const { words, stride } = this.labels;
    const waiting: number[] = [];
    for (let label = this.firstIn[bucket]; label >= 0; label = words[label * stride + NEXT]) waiting.push(label);
    this.firstIn[bucket] = -1;
    return waiting;
  }

  #close(label: number): void {
    const { numbers, words, stride } = this.labels;
    const { graph } = this.#ground;
    const node = words[label * stride + NODE];
    const arc = node * (this.nodes + 1) + this.nodes;
    const price = numbers[label * NUMBERS + PRICE] + this.pass.arcPrices[arc];
    const time = numbers[label * NUMBERS + TIME];
    if (price + time >= this.threshold) return;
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
    const { count: bandCount, least, firstReached, lastReached } = bands;
    const { arcPrices, bounds } = this.pass;
    const { stride, state, cuts } = labels;
    const table = bounds?.table;
    const limit = this.threshold + (bounds?.slack ?? 0);
    const time = labels.numbers[label * NUMBERS + TIME];
    const load = labels.numbers[label * NUMBERS + LOAD];
    const price = labels.numbers[label * NUMBERS + PRICE];
    const from = labels.words[label * stride + NODE];
    const band = bands.at(time);
    const heads = this.#heads[from];
    for (let i = 0; i < heads.length; i++) {
      const to = heads[i];
      const item = itemOf[to];
      const nextLevel = level + unitsOf[item];
      if (nextLevel > top || load + demand[item] > capacity) continue;
      const { words } = labels;
      if (words[label * stride + MEMORY + (item >> 5)] & (1 << item)) continue;
      const arc = from * (nodes + 1) + to;
      const entry = arc * bandCount + band;
      const bucket = nextLevel * nodes + to;
      let nextPrice = price + arcPrices[arc];
      const hoped = nextPrice + time + least[entry];
      if (hoped >= ceiling[bucket]) continue;
      const row = ((top - nextLevel) * nodes + to) * bandCount;
      if (table) {
        let reached = firstReached[entry];
        while (reached <= lastReached[entry] && hoped + table[row + reached] >= limit) reached++;
        if (reached > lastReached[entry]) continue;
      }
      const nextTime = graph.advance(from, to, time);
      if (!(nextTime <= maxTime && nextTime < Infinity)) continue;
      for (let w = 0; w < cuts.words; w++) {
        const paired = words[label * stride + state + w] & cuts.members[item * cuts.words + w];
        if (paired !== 0) nextPrice += cuts.penaltyOf(paired, w);
      }
      const value = nextPrice + nextTime;
      if (value >= ceiling[bucket] || (table && value + table[row + bands.at(nextTime)] >= limit)) continue;
      usedArcs[arc] = 1;
      const child = this.#childOf(label, to, item);
      const { numbers } = labels;
      numbers[child * NUMBERS + RANK] = nextPrice + this.pass.timeShare * nextTime;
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
