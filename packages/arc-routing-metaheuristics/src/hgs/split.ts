import type { Decoder } from '../search/decoder.ts';
import type { Prices } from '../search/prices.ts';
import type { Tables } from '../search/tables.ts';

/** Cuts a giant tour into at most `maxRoutes` routes of least penalised cost. */
export function split(tour: readonly number[], tables: Tables, decoder: Decoder, prices: Prices): number[][] {
  const { services, demand, capacity, maxRoutes } = tables;
  // With up to twice the capacity on a route, any tour fits a fleet that can carry the demand.
  const costs = tour.map((_, first) => {
    const row: number[] = [];
    decoder.standAt(services, 0, 0);
    for (let i = first, load = 0; i < services && (load += demand[tour[i]]) <= 2 * capacity; i++) {
      decoder.serve(tour[i]);
      row.push(prices.of(decoder.arrivalAt(0), load));
    }
    return row;
  });

  // `from` may be `to` itself, which allows any number of routes.
  const addRoute = (from: Float64Array, to: Float64Array): Int32Array => {
    const firstOf = new Int32Array(services + 1).fill(-1);
    costs.forEach((row, first) => {
      for (let i = 0; i < row.length && from[first] < Infinity; i++) {
        if (from[first] + row[i] >= to[first + i + 1]) continue;
        to[first + i + 1] = from[first] + row[i];
        firstOf[first + i + 1] = first;
      }
    });
    return firstOf;
  };
  const empty = (): Float64Array => new Float64Array(services + 1).fill(Infinity).fill(0, 0, 1);

  const routes: number[][] = [];
  const unlimited = empty();
  const firstOf = addRoute(unlimited, unlimited);
  for (let end = services; end > 0; end = firstOf[end]) routes.push(tour.slice(firstOf[end], end));
  if (routes.length <= maxRoutes) return routes;

  let best = empty();
  const layers = Array.from({ length: maxRoutes }, () => addRoute(best, (best = best.slice())));
  routes.length = 0;
  for (let end = services; end > 0;) {
    const first = layers.pop()![end];
    if (first < 0) continue;
    routes.push(tour.slice(first, end));
    end = first;
  }
  return routes;
}
