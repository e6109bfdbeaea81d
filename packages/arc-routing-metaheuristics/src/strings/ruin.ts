import type { Random } from '@horae/kernel';
import { StringRemoval, type Strung } from '@horae/kernel/internal/search';
import { NEXT, NODE, PREVIOUS, type Routes } from './routes.ts';

const MEAN_REMOVED = 10;
const MAX_STRING = 10;
/** Ends are exchanged with the route of one of so many nearest services. */
const TAIL_NEIGHBOURS = 15;

/** Takes services out of the routes, around one of them. */
export class Ruin implements Strung {
  /** It holds the services that were last taken out. */
  readonly removal: StringRemoval;
  private readonly routes: Routes;
  /** Whether the repair needs exact times. */
  private readonly retimes: boolean;

  constructor(routes: Routes, retimes: boolean) {
    this.retimes = retimes;
    this.routes = routes;
    this.removal = new StringRemoval(routes.tables.services, routes.tables.neighbours);
  }

  routeOf(s: number): number {
    return this.routes.routeOf[s];
  }

  itemsOf(route: number, services: Int32Array): number {
    const { nodes, size } = this.routes;
    for (let i = 0, node = this.routes.headOf(route); i < size[route]; i++)
      services[i] = (node = nodes[node + NEXT]) >> 3;
    return size[route];
  }

  /** A string from each of a few routes near `seed`. All routes together hold so many `services`. */
  removeStrings(seed: number, services: number, random: Random, loose: boolean): void {
    const { routes, removal } = this;
    const { items } = removal;
    // Strings are usually no longer than the mean route; a loose ruin can also empty a long route among short ones.
    const longest = loose ? MAX_STRING : Math.min(MAX_STRING, services / routes.used);
    removal.choose(this, seed, MEAN_REMOVED, longest, random);
    for (let i = 0; i < removal.count;) {
      const route = routes.routeOf[items[i]];
      const before = routes.nodes[NODE * items[i] + PREVIOUS];
      while (i < removal.count && routes.routeOf[items[i]] === route) routes.remove(NODE * items[i++]);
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
    const { items, width } = routes.tables.neighbours;
    const other = items[seed * width + random.int(Math.min(width, TAIL_NEIGHBOURS))];
    const [first, second] = [routes.routeOf[seed], routes.routeOf[other]];
    if (width === 0 || first === second || second < 0) return;
    const [a, b] = [routes.servicesOf(first), routes.servicesOf(second)];
    if (random.next() < 0.5) b.reverse();
    const [i, j] = [a.indexOf(seed) + random.int(2), b.indexOf(other) + random.int(2)];
    routes.assign(first, [...a.slice(0, i), ...b.slice(j)]);
    routes.assign(second, [...b.slice(0, j), ...a.slice(i)]);
  }
}
