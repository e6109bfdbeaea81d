import { RoutePool, type RouteLog } from '@horae/column-generation/internal';
import type { Random } from '@horae/kernel';
import type { Outcome, RoutingModel, Tour } from '../routes/model.ts';
import type { Route } from '../routes/route.ts';
import { without } from '../routes/salvage.ts';

/** A better plan's routes share the gap above the relaxation between them, so few take more than this share of it. */
const GAP_SHARE = 0.4;
/** A route joins a blend if at least this share of its stops is not served yet. */
const NEW_SHARE = 0.75;

/** A route is promising if its cost, less the prices of its stops, is below `limit`. */
export interface Sieve {
  readonly prices: Float64Array;
  readonly limit: number;
}

export function logRoute(log: RouteLog<Tour>, route: Route, sieve?: Sieve): void {
  const { stops, size, cost } = route;
  if (size === 0 || cost === Infinity) return;
  if (sieve) {
    const { prices } = sieve;
    let reduced = cost;
    for (let p = 1; p <= size; p++) reduced -= prices[stops[p]];
    if (reduced >= sieve.limit) return;
  }
  let key = 0;
  for (let p = 1; p <= size; p++) key = log.keyWith(key, stops[p]);
  if (log.wants(key, cost)) log.routes.set(key, route.toTour());
}

/** Undefined until the pool has been combined. */
export function sieveOf({ relaxation }: RoutePool<Tour>, bestCost: number, model: RoutingModel): Sieve | undefined {
  if (!relaxation) return undefined;
  const prices = new Float64Array(model.stops.length);
  model.requests.forEach(({ stops }, request) => stops.forEach((stop) => (prices[stop] = relaxation.prices[request])));
  return { prices, limit: relaxation.least + GAP_SHARE * (bestCost - relaxation.bound) };
}

/** Undefined where a pool does not suit: a partition must serve every request, and has one limit on its vehicles. */
export function poolFor({ stops, types, requests }: RoutingModel): RoutePool<Tour> | undefined {
  if (types.length !== 1 || requests.some(({ isOptional }) => isOptional)) return undefined;
  // By stop: its request, if it is where that begins.
  const requestAt = new Int32Array(stops.length).fill(-1);
  requests.forEach(({ stops: first }, request) => first.forEach((stop) => (requestAt[stop] = request)));
  const demand = requests.reduce((sum, { delivery, dropOffs }) => sum + (dropOffs ? 0 : (delivery[0] ?? 0)), 0);
  const shape = {
    itemCount: requests.length,
    minSets: Math.ceil(demand / types[0].capacity[0] - 1e-9) || 0,
    maxSets: Math.min(types[0].count, requests.length),
  };
  return new RoutePool(shape, (tour) => tour.stops.map((stop) => requestAt[stop]).filter((request) => request >= 0));
}

/**
 * Most of a plan, from routes that the relaxation favours, the best first. They seldom fit together exactly, so a route gives
 * up the requests that an earlier one has.
 */
export function blend(routes: readonly Tour[], model: RoutingModel, random: Random): Omit<Outcome, 'cost'> {
  const { stops, requests, types } = model;
  const requestOf = new Int32Array(stops.length);
  requests.forEach(({ stops: first, dropOffs = [] }, r) => [...first, ...dropOffs].forEach((s) => (requestOf[s] = r)));
  const order = routes.map((tour, rank) => ({ tour, key: (rank + requests.length) * random.next() }));
  order.sort((a, b) => a.key - b.key);
  const served = new Set<number>();
  const tours: Tour[] = [];
  for (const share of [1, NEW_SHARE]) {
    for (const { tour } of order) {
      const unserved = tour.stops.filter((stop) => !served.has(requestOf[stop]));
      if (unserved.length < share * tour.stops.length || tours.length >= types[0].count) continue;
      tours.push(...without([tour], requestOf, served));
      for (const stop of unserved) served.add(requestOf[stop]);
    }
  }
  return { tours, unserved: [...requests.keys()].filter((request) => !served.has(request)) };
}
