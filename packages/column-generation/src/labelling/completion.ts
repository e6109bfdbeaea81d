import { BandValues } from './band-values.ts';
import type { Bands } from './bands.ts';
import type { LoadLevels, TourGraph, TourPrices } from './tour-graph.ts';

/** The backward pass remembers fewer neighbours where its index would pass this size. */
const MAX_INDEX = 8e6;

/** The nodes with an open arc to some node. On an arc between items that are not neighbours, all memory is dropped. */
interface Tails {
  readonly near: number[];
  readonly far: number[];
}

/** The least values so far of a node and memory, at any load. */
interface Best {
  readonly memory: number;
  readonly row: number;
}

interface State {
  readonly load: number;
  readonly node: number;
  readonly memory: number;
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
  /** At `(load * nodes + node) << bits | memory`: the row of the state's values, or 0. */
  readonly #stateAt: Int32Array;
  readonly #values: BandValues;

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
    this.#values = new BandValues(bands);
  }

  /** False if the budget stopped it. */
  async compute({ arcPrices: prices, budget }: TourPrices): Promise<boolean> {
    const [nodes, bands, { itemOf }, { top, unitsOf }] = [this.#nodes, this.#bands.count, this.#graph, this.#levels];

    const inTo = Array.from({ length: nodes }, (_, to) => this.#openArcsTo(to, prices));
    const records = Array.from({ length: nodes }, (): Best[] => []);
    this.#stateAt.fill(0);
    const perLoad = nodes * bands;
    this.table.fill(Infinity, 0, perLoad);
    this.largest = 1;
    this.#values.clear();
    for (let node = 0; node < nodes; node++) {
      const arc = node * (nodes + 1) + nodes;
      const at = this.#stateOf(0, node, 0);
      for (let b = 0; b < bands; b++) this.#values.floats[at + b] = prices[arc] + this.#bands.least[arc * bands + b];
    }
    for (let load = 0; load <= top; load++) {
      if (load > 0) this.table.copyWithin(load * perLoad, (load - 1) * perLoad, load * perLoad);
      for (let node = 0; node < nodes; node++) {
        if (budget.due()) await budget.breathe();
        if (budget.stopped) return false;
        if (load + unitsOf[itemOf[node]] <= top) this.#settle(load, node, records[node], inTo[node], prices);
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
    return this.#stateAt[index] || (this.#stateAt[index] = this.#values.allocate());
  }

  /** Extends the states of a node and load, in those bands where no state with less load and memory is as good. */
  #settle(load: number, node: number, records: Best[], tails: Tails, prices: Float64Array): void {
    const [bits, values] = [this.#bits, this.#values];
    const cell = load * this.#nodes + node;
    // The values that beat all before them, whatever their memory.
    const best = values.allocate();
    for (let memory = 0; memory < 1 << bits; memory++) {
      const row = this.#stateAt[(cell << bits) | memory];
      if (row === 0) continue;
      for (const rival of records) if ((rival.memory & ~memory) === 0) values.beat(row, rival.row);
      if (values.select(row)) {
        let own = records.find((record) => record.memory === memory);
        if (!own) records.push((own = { memory, row: values.allocate() }));
        this.#note(cell, row, own.row, best);
        this.#extend({ load, node, memory }, tails.near, prices);
      }
      values.release(row);
    }
    if (values.select(best)) this.#extend({ load, node, memory: 0 }, tails.far, prices);
    values.release(best);
  }

  /** Enters the finite values of a row in its record and, where they are the least yet, in the table and in `best`. */
  #note(cell: number, row: number, record: number, best: number): void {
    const [bands, { floats }, { table }] = [this.#bands.count, this.#values, this];
    for (let b = 0; b < bands; b++) {
      const value = floats[row + b];
      if (value === Infinity) continue;
      floats[record + b] = value;
      if (value < table[cell * bands + b]) floats[best + b] = table[cell * bands + b] = value;
      if (Math.abs(value) > this.largest) this.largest = Math.abs(value);
    }
  }

  /** Extends the state whose values are selected. */
  #extend(state: State, tails: readonly number[], prices: Float64Array): void {
    const { node, memory } = state;
    const { itemOf, neighbours, demand } = this.#graph;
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
      const arc = tail * (this.#nodes + 1) + node;
      this.#values.relax(this.#stateOf(load, tail, tailMemory), arc, prices[arc]);
    }
  }
}
