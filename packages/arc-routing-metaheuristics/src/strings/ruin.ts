import type { Random } from '@horae/kernel';
import { NEXT, NODE, PREVIOUS, type Routes } from './routes.ts';

const MEAN_REMOVED = 10;
const MAX_STRING = 10;

/** Takes services out of the routes, around one of them. */
export class Ruin {
  readonly removed: Int32Array;
  count = 0;
  private readonly routes: Routes;
  /** By route: the ruin in which it last lost a string. */
  private readonly ruinedIn: Float64Array;
  private ruins = 0;
  /** Whether the repair needs exact times. */
  private readonly retimes: boolean;

  constructor(routes: Routes, retimes: boolean) {
    this.retimes = retimes;
    this.routes = routes;
    this.removed = new Int32Array(routes.tables.services);
    this.ruinedIn = new Float64Array(routes.tables.maxRoutes);
  }

  /** Adjacent string removal (Christiaens and Vanden Berghe 2020): a string from each of a few routes near `seed`. */
  removeStrings(seed: number, random: Random, loose: boolean): void {
    const { routes } = this;
    const { services, neighbours, neighbourCount } = routes.tables;
    // Strings are usually no longer than the mean route; a loose ruin can also empty a long route among short ones.
    const longest = loose ? MAX_STRING : Math.min(MAX_STRING, services / routes.used);
    let strings = Math.floor(1 + random.next() * ((4 * MEAN_REMOVED) / (1 + longest) - 1));
    this.count = 0;
    this.ruins++;
    for (let i = -1; i < neighbourCount && strings > 0; i++) {
      const s = i < 0 ? seed : neighbours[seed * neighbourCount + i];
      const route = routes.routeOf[s];
      if (route < 0 || this.ruinedIn[route] === this.ruins) continue;
      this.ruinedIn[route] = this.ruins;
      strings--;
      const size = routes.size[route];
      const length = Math.floor(1 + random.next() * Math.min(size, longest));
      // Half of the strings spare a run of services in their middle.
      const spared = length > 1 && length < size && random.next() < 0.5 ? 1 + random.int(size - length) : 0;
      const before = this.removeString(NODE * s, length, spared, random);
      routes.refresh(route);
      if (this.retimes) routes.retime(route, before);
    }
  }

  /** Drives the route of `seed` the other way round, which changes the traffic that it meets. */
  reverse(seed: number): void {
    const route = this.routes.routeOf[seed];
    this.routes.assign(route, this.routes.servicesOf(route).toReversed());
  }

  /** Exchanges the ends of the routes of `seed` and a near service, which string removal could do only by many steps. */
  exchangeTails(seed: number, random: Random): void {
    const { routes } = this;
    const { neighbours, neighbourCount } = routes.tables;
    const other = neighbours[seed * neighbourCount + random.int(Math.min(neighbourCount, 15))];
    const [first, second] = [routes.routeOf[seed], routes.routeOf[other]];
    if (neighbourCount === 0 || first === second) return;
    const [a, b] = [routes.servicesOf(first), routes.servicesOf(second)];
    if (random.next() < 0.5) b.reverse();
    const [i, j] = [a.indexOf(seed) + random.int(2), b.indexOf(other) + random.int(2)];
    routes.assign(first, [...a.slice(0, i), ...b.slice(j)]);
    routes.assign(second, [...b.slice(0, j), ...a.slice(i)]);
  }

  /** Removes `length` services from a stretch of `length + spared` that holds `node`. Returns the node before it. */
  private removeString(node: number, length: number, spared: number, random: Random): number {
    const { routes } = this;
    const { nodes } = routes;
    const firstDepot = NODE * routes.tables.services;
    const span = length + spared;
    let [behind, ahead] = [0, 0];
    for (let p = nodes[node + PREVIOUS]; p < firstDepot && behind < span - 1; p = nodes[p + PREVIOUS]) behind++;
    for (let p = nodes[node + NEXT]; p < firstDepot && ahead < span - 1; p = nodes[p + NEXT]) ahead++;
    const fewest = span - 1 - ahead;
    let at = node;
    for (let back = fewest + random.int(behind - fewest + 1); back > 0; back--) at = nodes[at + PREVIOUS];
    const before = nodes[at + PREVIOUS];
    const spareFrom = spared > 0 ? 1 + random.int(length - 1) : span;
    for (let i = 0; i < span; i++, at = nodes[at + NEXT]) {
      if (i >= spareFrom && i < spareFrom + spared) continue;
      routes.remove(at);
      this.removed[this.count++] = at >> 3;
    }
    return before;
  }
}
