import {
  bestPartition,
  searchPartition,
  type ItemSet,
  type Partition,
  type PartitionOptions,
} from '@horae/column-generation';
import { Random, type Budget } from '@horae/kernel';
import type { Outcome, RoutingModel, Tour } from '../routes/model.ts';
import type { Plan } from './plan.ts';
import { reprice } from './prices.ts';

/** Tours by a key that stands for their set of requests; a rare clash only loses a tour. */
export type KeyedTours = Map<number, Tour>;

const MAX_TOURS = 40_000;
/** Up to so many, prices are found without a linear solver. */
const FEW_REQUESTS = 30;

/** Notes the routes that a search accepts: of those that serve the same requests, the cheapest. */
export class RouteLog {
  readonly tours: KeyedTours = new Map();
  private readonly keys: Int32Array;

  constructor(requestOfStop: Int32Array) {
    this.keys = requestOfStop.map((request) => new Random(request).int(2 ** 30));
  }

  noteChanged({ changed, routes }: Plan): void {
    for (let i = 0; i < changed.length; i++) {
      const route = routes[changed.data[i]];
      let key = 0;
      for (let p = 1; p <= route.size; p++) key = (key + this.keys[route.stops[p]]) & (2 ** 30 - 1);
      const known = this.tours.get(key);
      if (
        route.size > 0 &&
        route.cost < Infinity &&
        (known ? route.cost < known.cost - 1e-9 : this.tours.size < MAX_TOURS)
      )
        this.tours.set(key, route.toTour());
    }
  }
}

interface Pooled extends ItemSet {
  readonly key: number;
  readonly tour: Tour;
}

/** The routes of many annealings, from which set partitioning puts together plans that none of them saw whole. */
export class RoutePool {
  private pooled = new Map<number, Pooled>();
  private prices: Float64Array | undefined;
  private readonly model: RoutingModel;
  /** By stop: its request, if it is where that begins. */
  private readonly requestAt: Int32Array;

  constructor(model: RoutingModel) {
    this.model = model;
    this.requestAt = new Int32Array(model.stops.length).fill(-1);
    model.requests.forEach(({ stops }, request) => stops.forEach((stop) => (this.requestAt[stop] = request)));
  }

  /** A partition must serve every request, and has one limit on its vehicles. */
  static suits({ types, requests }: RoutingModel): boolean {
    return types.length === 1 && !requests.some(({ isOptional }) => isOptional);
  }

  add(tours: KeyedTours): void {
    for (const [key, tour] of tours) {
      if (tour.cost >= (this.pooled.get(key)?.cost ?? Infinity)) continue;
      const items = tour.stops.map((stop) => this.requestAt[stop]).filter((request) => request >= 0);
      this.pooled.set(key, { key, tour, items, cost: tour.cost });
    }
  }

  /** A plan that costs less than `best`, which serves all requests. */
  async combine(best: Outcome, maxWork: number, budget: Budget): Promise<Outcome | undefined> {
    const { requests, types } = this.model;
    const demand = requests.reduce((sum, { delivery, dropOffs }) => sum + (dropOffs ? 0 : (delivery[0] ?? 0)), 0);
    const options = {
      itemCount: requests.length,
      minSets: Math.ceil(demand / types[0].capacity[0] - 1e-9) || 0,
      maxSets: Math.min(types[0].count, requests.length),
      toBeat: best.cost * (1 - 1e-9),
      maxWork,
      budget,
    };
    const all = [...this.pooled.values()];
    const { sets, ranking } = await (requests.length > FEW_REQUESTS
      ? bestPartition(all, options)
      : this.partitionFew(all, best, options));
    if (ranking.length > MAX_TOURS) this.pooled = new Map(ranking.slice(0, MAX_TOURS).map((set) => [set.key, set]));
    return (
      sets && { tours: sets.map(({ tour }) => tour), unserved: [], cost: sets.reduce((sum, { cost }) => sum + cost, 0) }
    );
  }

  private async partitionFew(sets: Pooled[], best: Outcome, options: PartitionOptions): Promise<Partition<Pooled>> {
    const prices = (this.prices ??= new Float64Array(options.itemCount).fill(best.cost / options.itemCount));
    const reduced = reprice(sets, prices);
    const order = sets.map((_, s) => s).sort((a, b) => reduced[a] - reduced[b]);
    const [ranking, reducedCosts] = [order.map((s) => sets[s]), order.map((s) => reduced[s])];
    const bound = prices.reduce((a, b) => a + b);
    return { ...(await searchPartition(ranking, { ...options, reducedCosts, bound })), ranking };
  }
}
