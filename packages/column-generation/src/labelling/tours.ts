import { Budget } from '@horae/kernel';
import { Bands } from './bands.ts';
import { CheapestSearch } from './cheapest.ts';
import { CompletionBounds } from './completion.ts';
import { EnumerationSearch } from './enumeration.ts';
import type { Ground, Pass } from './forward.ts';
import { Fronts } from './fronts.ts';
import { Labels } from './labels.ts';
import { loadLevelsOf, type LoadLevels, type Tour, type TourGraph, type TourPrices } from './tour-graph.ts';
import type { TourList } from './tour-list.ts';

export interface TourQuery extends TourPrices {
  /** @defaultValue 50 */
  readonly maxTours?: number;
  /** Makes the search a fast heuristic, with only so many labels for each node and load. */
  readonly beam?: number;
  /** Makes it a heuristic that leaves each node only by so many of its most promising arcs. */
  readonly fanOut?: number;
  /**
   * Makes a `beam` far more reliable: it ranks labels by their value plus their completion bound. The bounds are the `last`
   * ones, whatever prices those were for, or `renewed`. An exact search at the same prices then gets them for nothing.
   */
  readonly guide?: 'last' | 'renewed';
  /**
   * Goes on until the best tour repeats no item, each time making the items on its cycles remember the repeated ones for
   * good (decremental relaxation). Only such tours are returned.
   */
  readonly isElementary?: boolean;
  /** The search gives up when it holds more. @defaultValue 2,000,000 */
  readonly maxLabels?: number;
}

export interface Tours {
  /** The best first. Those after it are good ones, but not always the next best. */
  readonly tours: Tour[];
  /** Whether no elementary tour is better than the first or, if there is none, than the threshold. */
  readonly isExact: boolean;
  /** How many labels it took. */
  readonly labels: number;
}

const MAX_LABELS = 2e6;
/** The backward pass remembers few neighbours, until a search without cuts takes so many labels that more would pay. */
const BACKWARD = { few: 5, many: 7, labels: 50_000, beamLabels: 20_000 };
/** Completion bounds are lowered by these shares of the largest: for single precision, and if made for other prices. */
const SLACKS = { rounding: 5e-5, stale: 0.006 };
/** Into how many levels the capacity is divided, at most. */
const LEVELS = { exact: 320, beam: 40 };

/** Tours of least value over ng-routes (Baldacci, Mingozzi and Roberti, 2011), with time-dependent durations. */
export class TourLabelling {
  readonly #ground: Ground;
  readonly #coarseLevels: LoadLevels;
  readonly #kept: Int32Array;
  readonly #words: number;
  #bounds: CompletionBounds | undefined;
  #backwardNeighbours = BACKWARD.few;
  /** The arc prices for which the bounds were last computed. */
  #boundedFor: Float64Array | undefined;

  private constructor(graph: TourGraph, bands: Bands) {
    const items = graph.demand.length;
    const levels = loadLevelsOf(graph, LEVELS.exact);
    this.#coarseLevels = loadLevelsOf(graph, LEVELS.beam);
    const labels = new Labels(items);
    this.#ground = { graph, levels, bands, labels, fronts: new Fronts(labels) };
    this.#words = (items + 31) >> 5;
    this.#kept = new Int32Array(items * this.#words);

    graph.neighbours.forEach((others, item) => {
      for (const other of Array.from(others)) this.#keep(item, other);
    });
  }

  /** Samples the graph's durations through the day, in from 2 to 255 bands. Undefined if the budget stopped that. */
  static async of(
    graph: TourGraph,
    { budget = new Budget(), maxBands = 128 }: { budget?: Budget; maxBands?: number } = {},
  ): Promise<TourLabelling | undefined> {
    const bands = await Bands.of(graph, maxBands, budget);
    return bands && new TourLabelling(graph, bands);
  }

  async cheapest(query: TourQuery): Promise<Tours> {
    const { maxTours = 50, beam = Infinity, fanOut, guide, maxLabels = MAX_LABELS } = query;
    const isBeam = beam < Infinity;
    const isHeuristic = isBeam || fanOut !== undefined;
    const isGuided = isBeam && guide !== undefined;
    const isStale = isGuided && guide === 'last' && this.#boundedFor !== undefined;
    const isCoarse = isBeam && !isGuided;
    const bounds = isCoarse ? undefined : isStale ? this.#bounds : await this.#boundsFor(query);

    const arcPrices = fanOut === undefined ? query.arcPrices : this.#thinned(query.arcPrices, fanOut);
    const slack = (bounds?.largest ?? 0) * (isStale ? SLACKS.stale : SLACKS.rounding);
    const ground = isCoarse ? { ...this.#ground, levels: this.#coarseLevels } : this.#ground;
    const rank = isGuided && bounds ? 'promise' : isBeam ? 'value' : this.#exactRank;
    for (;;) {
      const pass: Pass = { ...query, arcPrices, kept: this.#kept, bounds, slack, rank, maxLabels };
      const search = new CheapestSearch(ground, pass, { beam, maxTours });
      const isComplete = await search.run();
      const tours = search.tours();
      if (!isCoarse && !isStale) await this.#rememberMoreIfHard(query, isBeam ? BACKWARD.beamLabels : BACKWARD.labels);
      const isExact = isComplete && !isHeuristic;
      if (query.isElementary && isComplete && tours.length > 0 && this.#forbidCycles(tours[0])) continue;
      const wanted = query.isElementary ? tours.filter((tour) => this.#cyclesOf(tour).length === 0) : tours;
      return { tours: wanted, isExact, labels: this.#ground.labels.count };
    }
  }

  /** By arc: 0 if no elementary tour below the threshold uses it. Undefined if the search gave up. */
  async usefulArcs(prices: TourPrices, maxLabels = MAX_LABELS): Promise<Uint8Array | undefined> {
    const search = new CheapestSearch(this.#ground, await this.#exactPass(prices, maxLabels), {
      beam: Infinity,
      maxTours: 0,
    });
    return (await search.run()) ? search.usedArcs : undefined;
  }

  /**
   * For each set of items, its quickest tour if that is below the threshold. Undefined if the search gave up. The arc prices
   * must be dual prices only, so that the quickest tour is also the cheapest.
   */
  async enumerate(prices: TourPrices, maxLabels = MAX_LABELS): Promise<TourList | undefined> {
    const kept = new Int32Array(this.#kept.length).fill(-1);
    const search = new EnumerationSearch(this.#ground, { ...(await this.#exactPass(prices, maxLabels)), kept });
    return (await search.run()) ? search.list() : undefined;
  }

  /** Where durations never change, a lead in time is kept in full. */
  get #exactRank(): Pass['rank'] {
    return this.#ground.graph.steadyAfter ? 'price' : 'value';
  }

  async #rememberMoreIfHard(prices: TourPrices, hardLabels: number): Promise<void> {
    const hasCuts = prices.penalties?.some(({ penalty }) => penalty > 0);
    if (hasCuts || this.#ground.labels.count <= hardLabels || this.#backwardNeighbours === BACKWARD.many) return;
    [this.#backwardNeighbours, this.#bounds, this.#boundedFor] = [BACKWARD.many, undefined, undefined];
    await this.#boundsFor(prices);
  }

  async #exactPass(prices: TourPrices, maxLabels: number): Promise<Pass> {
    const bounds = await this.#boundsFor(prices);
    const slack = (bounds?.largest ?? 0) * SLACKS.rounding;
    return { ...prices, kept: this.#kept, bounds, slack, rank: this.#exactRank, maxLabels };
  }

  async #boundsFor(prices: TourPrices): Promise<CompletionBounds | undefined> {
    const { graph, levels, bands } = this.#ground;
    const known = this.#boundedFor;
    if (known?.every((price, arc) => prices.arcPrices[arc] === price)) return this.#bounds;
    this.#bounds ??= new CompletionBounds(graph, levels, bands, this.#backwardNeighbours);
    this.#boundedFor = (await this.#bounds.compute(prices)) ? prices.arcPrices.slice() : undefined;
    return this.#boundedFor && this.#bounds;
  }

  /** An arc is promising if it costs little more than the cheapest one into the same node. */
  #thinned(arcPrices: Float64Array, fanOut: number): Float64Array {
    const {
      graph: { itemOf },
      bands,
    } = this.#ground;
    const size = itemOf.length + 1;
    const costs = new Float64Array(arcPrices.length);
    const cheapestInto = new Float64Array(size).fill(Number.MAX_VALUE);
    for (let from = 0, arc = 0; from < size; from++) {
      for (let to = 0; to < size; to++, arc++) {
        costs[arc] = itemOf[from] === itemOf[to] ? Infinity : arcPrices[arc] + bands.usual[arc];
        if (costs[arc] < cheapestInto[to]) cheapestInto[to] = costs[arc];
      }
    }
    const thinned = arcPrices.slice();
    const least = new Float64Array(fanOut);
    for (let first = 0; first < size * (size - 1); first += size) {
      least.fill(Infinity);
      for (let to = 0; to < size - 1; to++) {
        const regret = (costs[first + to] -= cheapestInto[to]);
        let at = fanOut;
        for (; at > 0 && least[at - 1] > regret; at--) if (at < fanOut) least[at] = least[at - 1];
        if (at < fanOut) least[at] = regret;
      }
      for (let to = 0; to < size - 1; to++) if (costs[first + to] > least[fanOut - 1]) thinned[first + to] = Infinity;
    }
    return thinned;
  }

  #keep(item: number, other: number): void {
    this.#kept[item * this.#words + (other >> 5)] |= 1 << other;
  }

  /** Each runs from a visit to an item up to the next visit to it. */
  #cyclesOf({ nodes }: Tour): number[][] {
    const items = nodes.map((node) => this.#ground.graph.itemOf[node]);
    return items.flatMap((item, i) =>
      items.includes(item, i + 1) ? [items.slice(i, items.indexOf(item, i + 1))] : [],
    );
  }

  #forbidCycles(tour: Tour): boolean {
    const cycles = this.#cyclesOf(tour);
    for (const cycle of cycles) for (const item of cycle) this.#keep(item, cycle[0]);
    return cycles.length > 0;
  }
}
