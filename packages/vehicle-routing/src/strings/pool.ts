import { RoutePool, type RouteLog } from '@horae/column-generation/internal';
import type { RoutingModel, Tour } from '../routes/model.ts';
import type { Plan } from './plan.ts';

export function logChanged(log: RouteLog<Tour>, { changed, routes }: Plan): void {
  for (let i = 0; i < changed.length; i++) {
    const route = routes[changed.data[i]];
    let key = 0;
    for (let p = 1; p <= route.size; p++) key = log.keyWith(key, route.stops[p]);
    if (route.size > 0 && route.cost < Infinity && log.wants(key, route.cost)) log.routes.set(key, route.toTour());
  }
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
