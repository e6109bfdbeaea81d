import { grown, lowerBound } from '@horae/kernel';
import { WINDOWS, type Bands } from './bands.ts';
import type { LoadLevels, TourGraph, TourPrices } from './tour-graph.ts';

/** The backward pass remembers fewer neighbours where its index would pass this size. */
const MAX_INDEX = 8e6;

/** The nodes with an open arc to some node. On an arc between items that are not neighbours, all memory is dropped. */
interface Tails {
  readonly near: number[];
  readonly far: number[];
}

interface State {
  readonly load: number;
  readonly node: number;
  readonly memory: number;
  /** By band. */
  readonly values: Float32Array;
}

/**
 * Lower bounds on what the rest of a tour adds to its value, by node, room left and band of time. They come from a backward
 * pass over ng-routes, in which one state holds the values of all bands. Cuts only add to a value, and are left out.
 */
export class CompletionBounds {
  /** At `(room * nodes + node) * bands + band`, for leaving the node with so many units of room. */
  readonly table: Float32Array;
  /** The size of the largest finite bound. */
  largest = 0;
  readonly #graph: TourGraph;
  readonly #levels: LoadLevels;
  readonly #bands: Bands;
  readonly #nodes: number;
  readonly #bits: number;
  /** At `item * items + other`: the bit that stands for `other` in the memory of `item`, or 0. */
  readonly #bitOf: Uint8Array;
  /** At `(load * nodes + node) << bits | memory`: where the state's values begin, or 0. */
  readonly #stateAt: Int32Array;
  #values = new Float32Array(1 << 16);
  #used = 0;
  readonly #free: number[] = [];
  /** At `(node << bits | memory) * bands`: the least values so far, at any load. */
  readonly #record: Float32Array;
  /** The least of one state's values in each of the bands' windows. */
  readonly #inWindow: Float32Array;
  /** The values of a node and load that beat all before them, whatever their memory. */
  readonly #best: Float32Array;

  constructor(graph: TourGraph, levels: LoadLevels, bands: Bands, neighbours: number) {
    [this.#graph, this.#levels, this.#bands] = [graph, levels, bands];
    const nodes = (this.#nodes = graph.itemOf.length);
    const items = graph.demand.length;
    const states = (levels.top + 1) * nodes;
    this.#bits = Math.max(0, Math.min(neighbours, Math.floor(Math.log2(MAX_INDEX / states))));
    this.#bitOf = new Uint8Array(items * items);
    graph.neighbours.forEach((others, item) => {
      for (let k = 0; k < Math.min(this.#bits, others.length); k++) this.#bitOf[item * items + others[k]] = 1 << k;
    });
    this.table = new Float32Array(states * bands.count);
    this.#stateAt = new Int32Array(states << this.#bits);
    this.#inWindow = new Float32Array((WINDOWS + 1) * bands.count);
    this.#best = new Float32Array(bands.count);
    this.#record = new Float32Array((nodes << this.#bits) * bands.count);
  }

  /** False if the budget stopped it. */
  async compute({ arcPrices: prices, budget }: TourPrices): Promise<boolean> {
    const [nodes, bands, { itemOf }, { top, unitsOf }] = [this.#nodes, this.#bands.count, this.#graph, this.#levels];

    const inTo = Array.from({ length: nodes }, (_, to) => this.#openArcsTo(to, prices));
    const memories = Array.from({ length: nodes }, (): number[] => []);
    this.#stateAt.fill(0);
    this.#record.fill(Infinity);
    const perLoad = nodes * bands;
    this.table.fill(Infinity, 0, perLoad);
    this.largest = 1;
    this.#used = bands;
    this.#free.length = 0;
    for (let node = 0; node < nodes; node++) {
      const arc = node * (nodes + 1) + nodes;
      const at = this.#stateOf(0, node, 0);
      for (let b = 0; b < bands; b++) this.#values[at + b] = prices[arc] + this.#bands.least[arc * bands + b];
    }
    for (let load = 0; load <= top; load++) {
      if (load > 0) this.table.copyWithin(load * perLoad, (load - 1) * perLoad, load * perLoad);
      for (let node = 0; node < nodes; node++) {
        if (budget.due()) await budget.breathe();
        if (budget.stopped) return false;
        if (load + unitsOf[itemOf[node]] <= top) this.#settle(load, node, memories[node], inTo[node], prices);
      }
    }

    return true;
  }

  #openArcsTo(to: number, prices: Float64Array): Tails {
    const { itemOf, demand } = this.#graph;
    const tails: Tails = { near: [], far: [] };
    for (let from = 0; from < this.#nodes; from++) {
      const [a, b] = [itemOf[from], itemOf[to]];
      if (a === b || prices[from * (this.#nodes + 1) + to] === Infinity) continue;
      tails[this.#bitOf[a * demand.length + b] | this.#bitOf[b * demand.length + a] ? 'near' : 'far'].push(from);
    }
    return tails;
  }

  #stateOf(load: number, node: number, memory: number): number {
    const index = ((load * this.#nodes + node) << this.#bits) | memory;
    if (this.#stateAt[index] !== 0) return this.#stateAt[index];
    const bands = this.#bands.count;
    const at = this.#free.pop() ?? (this.#used += bands) - bands;
    if (this.#used > this.#values.length) this.#values = grown(this.#values, this.#used);
    for (let b = 0; b < bands; b++) this.#values[at + b] = Infinity;
    return (this.#stateAt[index] = at);
  }

  /** Extends the states of a node and load, in those bands where no state with less load and memory is as good. */
  #settle(load: number, node: number, memories: number[], tails: Tails, prices: Float64Array): void {
    const [bits, bands, record, table] = [this.#bits, this.#bands.count, this.#record, this.table];
    const row = load * this.#nodes + node;

    const best = this.#best.fill(Infinity);
    for (let memory = 0; memory < 1 << bits; memory++) {
      const at = this.#stateAt[(row << bits) | memory];
      if (at === 0) continue;
      const values = this.#values;
      for (const other of memories) {
        if ((other & ~memory) !== 0) continue;
        const rival = ((node << bits) | other) * bands;
        for (let b = 0; b < bands; b++) if (record[rival + b] <= values[at + b]) values[at + b] = Infinity;
      }
      const own = ((node << bits) | memory) * bands;
      let isUseful = false;
      for (let b = 0; b < bands; b++) {
        const value = values[at + b];
        if (value === Infinity) continue;
        isUseful = true;
        record[own + b] = value;
        if (value < table[row * bands + b]) best[b] = table[row * bands + b] = value;
        if (Math.abs(value) > this.largest) this.largest = Math.abs(value);
      }
      if (isUseful) {
        if (!memories.includes(memory)) memories.push(memory);
        this.#extend({ load, node, memory, values: values.subarray(at, at + bands) }, tails.near, prices);
      }
      this.#free.push(at);
    }
    this.#extend({ load, node, memory: 0, values: best }, tails.far, prices);
  }

  #windowsOf(values: Float32Array): Float32Array {
    const [bands, inWindow] = [this.#bands.count, this.#inWindow];
    for (let b = bands - 1; b >= 0; b--) {
      const value = (inWindow[b] = values[b]);
      for (let width = 1; width <= WINDOWS; width++) {
        const rest = b + 1 < bands ? inWindow[(width < WINDOWS ? width - 1 : width) * bands + b + 1] : Infinity;
        inWindow[width * bands + b] = value < rest ? value : rest;
      }
    }
    return inWindow;
  }

  #extend(state: State, tails: readonly number[], prices: Float64Array): void {
    const { node, memory } = state;
    let [first, last] = [0, state.values.length - 1];
    while (first <= last && state.values[first] === Infinity) first++;
    while (first <= last && state.values[last] === Infinity) last--;
    if (first > last) return;
    const { itemOf, neighbours, demand } = this.#graph;
    const { count: bands, least, firstReached, lastReached, window } = this.#bands;
    const inWindow = this.#windowsOf(state.values);
    const { top, unitsOf } = this.#levels;
    const bitOf = this.#bitOf;
    const items = demand.length;
    const item = itemOf[node];
    const load = state.load + unitsOf[item];
    const remembered = [item];
    for (let k = 0; memory >> k; k++) if ((memory >> k) & 1) remembered.push(neighbours[item][k]);
    for (let i = 0; i < tails.length; i++) {
      const tail = tails[i];
      const tailItem = itemOf[tail];
      if (load + unitsOf[tailItem] > top || memory & bitOf[item * items + tailItem]) continue;
      let tailMemory = 0;
      for (let k = 0; k < remembered.length; k++) tailMemory |= bitOf[tailItem * items + remembered[k]];
      const target = this.#stateOf(load, tail, tailMemory);
      const values = this.#values;
      const arc = tail * (this.#nodes + 1) + node;
      const price = prices[arc];
      const row = arc * bands;
      const end = lowerBound(firstReached, last + 1, row, row + bands);
      for (
        let entry = lowerBound(lastReached, first, row, end), slot = target + entry - row;
        entry < end;
        entry++, slot++
      ) {
        const value = inWindow[window[entry]] + least[entry] + price;
        if (value < values[slot]) values[slot] = value;
      }
    }
  }
}
