import type { Random } from '@horae/kernel';
import type { Individual } from '../search/individual.ts';
import type { Tables } from '../search/tables.ts';

/**
 * Grafts a few neighbouring routes of `donor` onto `base`, in place of the routes that overlap them most. Services that
 * are then in no route are left for the search to insert. It returns the routes, and the services that they touch.
 */
export function graftRoutes(
  base: Individual,
  donor: Individual,
  around: number,
  tables: Tables,
  random: Random,
): { routes: number[][]; focus: number[] } {
  const { items, width } = tables.neighbours;
  const routeOf = new Int32Array(tables.services);
  donor.routes.forEach((route, r) => route.forEach((s) => (routeOf[s] = r)));
  const near = [around, ...items.subarray(around * width, (around + 1) * width)];
  const nearRoutes = [...new Set(near.map((s) => routeOf[s]))];
  const graft = nearRoutes
    .slice(0, 1 + random.int(Math.min(nearRoutes.length, Math.ceil(donor.routes.length / 2))))
    .map((r) => [...donor.routes[r]]);

  const grafted = new Set(graft.flat());
  const remains = base.routes
    .map((route) => ({ route, left: route.filter((s) => !grafted.has(s)) }))
    .toSorted((a, b) => a.left.length / a.route.length - b.left.length / b.route.length);
  const touched = remains.filter(({ route, left }, i) => i < graft.length || left.length < route.length);
  const others = remains.slice(graft.length).map(({ left }) => left);
  return {
    routes: [...graft, ...others.filter((route) => route.length > 0)],
    focus: touched.flatMap(({ route }) => route),
  };
}
