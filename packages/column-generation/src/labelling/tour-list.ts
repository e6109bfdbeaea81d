import { CutBits } from './subset-cuts.ts';
import type { Tour, TourGraph, TourPrices } from './tour-graph.ts';

/** The nodes of tour `t` are `nodes[first[t]]` up to but excluding `nodes[first[t + 1]]`. */
interface Store {
  readonly first: Int32Array;
  readonly nodes: Int32Array;
  readonly durations: Float64Array;
}

/** Enumerated tours. Pricing them is a look at each, however many cuts there are. */
export class TourList {
  readonly #graph: TourGraph;
  readonly #store: Store;
  readonly #tours: Int32Array;

  /** @internal */
  constructor(graph: TourGraph, store: Store, tours = Int32Array.from(store.durations, (_, t) => t)) {
    this.#graph = graph;
    this.#store = store;
    this.#tours = tours;
  }

  get size(): number {
    return this.#tours.length;
  }

  /** The best first. */
  cheapest(prices: TourPrices, maxTours: number): Tour[] {
    const { first, nodes, durations } = this.#store;
    let found: { tour: number; value: number }[] = [];
    const best = (): typeof found => found.sort((a, b) => a.value - b.value).slice(0, maxTours);
    let { threshold } = prices;
    this.#scan(prices, (tour, value) => {
      if (found.push({ tour, value }) >= 2 * maxTours) threshold = (found = best()).at(-1)!.value;
      return threshold;
    });
    return best().map(({ tour, value }) => ({
      nodes: Array.from(nodes.subarray(first[tour], first[tour + 1])),
      duration: durations[tour],
      value,
    }));
  }

  /** Those that are still below the threshold. */
  filter(prices: TourPrices): TourList {
    const kept: number[] = [];
    this.#scan(prices, (tour) => {
      kept.push(tour);
      return prices.threshold;
    });
    return new TourList(this.#graph, this.#store, Int32Array.from(kept));
  }

  /** Shows `visit` each tour below the threshold, and takes a new threshold from it. */
  #scan({ arcPrices, penalties = [], threshold }: TourPrices, visit: (tour: number, value: number) => number): void {
    const { itemOf, demand } = this.#graph;
    const { first, nodes, durations } = this.#store;
    const depot = itemOf.length;
    const cuts = new CutBits(penalties, demand.length);
    const { words, members, memory } = cuts;
    for (const tour of this.#tours) {
      const end = first[tour + 1];
      let value = durations[tour];
      let at = depot;
      for (let i = first[tour]; i < end; at = nodes[i++]) value += arcPrices[at * (depot + 1) + nodes[i]];
      value += arcPrices[at * (depot + 1) + depot];
      for (let w = 0; w < words && value < threshold; w++) {
        for (let i = first[tour], state = 0; i < end; i++) {
          const entry = itemOf[nodes[i]] * words + w;
          if (state & members[entry]) value += cuts.penaltyOf(state & members[entry], w);
          state = (state & memory[entry]) ^ members[entry];
        }
      }
      if (value < threshold) threshold = visit(tour, value);
    }
  }
}
