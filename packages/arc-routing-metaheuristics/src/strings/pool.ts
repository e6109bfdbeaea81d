import { RoutePool, type RouteLog } from '@horae/column-generation/internal';
import { fewestVehicles, type Tables } from '../search/tables.ts';
import { NEXT, type Routes } from './routes.ts';

/** A route that keeps the limits. */
export interface PooledRoute {
  readonly services: readonly number[];
  readonly cost: number;
}

export function logChanged(log: RouteLog<PooledRoute>, routes: Routes): void {
  const { nodes, tables } = routes;
  for (let i = 0; i < routes.changedCount; i++) {
    const route = routes.changed[i];
    const cost = routes.duration[route];
    if (routes.size[route] === 0 || routes.load[route] > tables.capacity || cost > tables.maxDuration) continue;
    const tail = routes.tailOf(route);
    let key = 0;
    for (let node = nodes[routes.headOf(route) + NEXT]; node !== tail; node = nodes[node + NEXT])
      key = log.keyWith(key, node >> 3);
    if (log.wants(key, cost)) log.routes.set(key, { services: routes.servicesOf(route), cost });
  }
}

export function poolFor(tables: Tables): RoutePool<PooledRoute> {
  const shape = { itemCount: tables.services, minSets: fewestVehicles(tables), maxSets: tables.maxRoutes };
  return new RoutePool(shape, ({ services }) => services);
}
