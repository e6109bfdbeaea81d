import { Random, type Budget } from '@horae/kernel';
import { bestPartition, searchPartition, type ItemSet, type Partition, type PartitionOptions } from './partition.ts';
import { reprice } from './prices.ts';

interface Costed {
  readonly cost: number;
}

/** Routes by a key that stands for their set of items; a rare clash only loses a route. */
export type KeyedRoutes<Route> = Map<number, Route>;

const MAX_ROUTES = 50_000;
/** Up to so many, prices are found without a linear solver. */
const FEW_ITEMS = 30;
/** A relaxation begins with so many of the routes that the last one favoured, which halves its time. */
const START_PER_ITEM = 3;
/** Keys stay small integers, which a map handles fastest. */
const KEY_MASK = 2 ** 30 - 1;

/** The routes that a search passes: of those that serve the same items, the cheapest. Threads can send its `routes`. */
export class RouteLog<Route extends Costed> {
  readonly routes: KeyedRoutes<Route> = new Map();
  private readonly keys: Int32Array;

  constructor(itemOfStop: Int32Array) {
    this.keys = itemOfStop.map((item) => new Random(item).int(KEY_MASK + 1));
  }

  /** The key of a route with one more stop. That of an empty route is 0. */
  keyWith(key: number, stop: number): number {
    return (key + this.keys[stop]) & KEY_MASK;
  }

  /** Most routes are not wanted, so ask before making one. */
  wants(key: number, cost: number): boolean {
    const known = this.routes.get(key);
    return known ? cost < known.cost - 1e-9 : this.routes.size < MAX_ROUTES;
  }
}

interface Pooled<Route> extends ItemSet {
  readonly key: number;
  readonly route: Route;
}

type Shape = Pick<PartitionOptions, 'itemCount' | 'minSets' | 'maxSets'>;

/** The routes of many searches, from which set partitioning puts together plans that none of them saw whole. */
export class RoutePool<Route extends Costed> {
  /** Of the last combining. It tells which routes are worth adding. */
  relaxation: Partition<unknown>['relaxation'];
  readonly #shape: Shape;
  readonly #itemsOf: (route: Route) => ArrayLike<number>;
  #pooled: KeyedRoutes<Pooled<Route>> = new Map();
  #ranking: readonly Pooled<Route>[] = [];
  #prices: Float64Array | undefined;

  constructor(shape: Shape, itemsOf: (route: Route) => ArrayLike<number>) {
    this.#shape = shape;
    this.#itemsOf = itemsOf;
  }

  /** Whether it is time to combine, which drops the least promising routes. */
  get isOverfull(): boolean {
    return this.#pooled.size > 2 * MAX_ROUTES;
  }

  add(routes: KeyedRoutes<Route>): void {
    for (const [key, route] of routes) {
      if (route.cost < (this.#pooled.get(key)?.cost ?? Infinity))
        this.#pooled.set(key, { key, route, items: this.#itemsOf(route), cost: route.cost });
    }
  }

  /** The routes of least reduced cost, when last combined. */
  promising(count: number): Route[] {
    return this.#ranking.slice(0, count).map(({ route }) => route);
  }

  /** A plan that serves every item and costs less than `bestCost`. */
  async combine(
    bestCost: number,
    maxWork: number,
    budget: Budget,
  ): Promise<{ routes: Route[]; cost: number } | undefined> {
    const options = { ...this.#shape, toBeat: bestCost * (1 - 1e-9), maxWork, budget };
    const all = [...this.#pooled.values()];
    const { sets, ranking, relaxation } = await (options.itemCount <= FEW_ITEMS && bestCost < Infinity
      ? this.#partitionFew(all, bestCost, options)
      : bestPartition(all, { ...options, start: this.#ranking.slice(0, START_PER_ITEM * options.itemCount) }));
    this.relaxation = relaxation;
    this.#ranking = ranking.slice(0, MAX_ROUTES);
    if (ranking.length > MAX_ROUTES) this.#pooled = new Map(this.#ranking.map((set) => [set.key, set]));
    return sets && { routes: sets.map(({ route }) => route), cost: sets.reduce((sum, { cost }) => sum + cost, 0) };
  }

  async #partitionFew(
    sets: Pooled<Route>[],
    bestCost: number,
    options: PartitionOptions,
  ): Promise<Partition<Pooled<Route>>> {
    const prices = (this.#prices ??= new Float64Array(options.itemCount).fill(bestCost / options.itemCount));
    const reduced = reprice(sets, prices);
    const order = sets.map((_, s) => s).sort((a, b) => reduced[a] - reduced[b]);
    const [ranking, reducedCosts] = [order.map((s) => sets[s]), order.map((s) => reduced[s])];
    const bound = prices.reduce((a, b) => a + b);
    const relaxation = { bound, prices, least: 0 };
    return { ...(await searchPartition(ranking, { ...options, reducedCosts, bound })), ranking, relaxation };
  }
}
