import type { Random } from '@horae/kernel';
import type { Prices } from '../search/prices.ts';
import { NEXT, type Routes } from './routes.ts';

/** In changing traffic, this many of the best positions by estimate are timed exactly, */
const SHORTLIST = 4;
/** if their estimates are within this share of the cost of a service from the best. */
const SLACK = 0.3;
/** One position in so many is overlooked, which varies the repairs. */
const BLINK = 100;
/** A loose repair overlooks far more, and trusts estimates less: typical times can hide the best position for good. */
const LOOSE_BLINK = 3;

/** Puts services at their cheapest positions, with both modes of every service of the route left open. */
export class Inserter {
  private readonly routes: Routes;
  private readonly prices: Prices;
  /** Whether each insertion is timed exactly. If not, routes keep their old times until the repair is over. */
  readonly timed: boolean;
  private slack = 0;
  private blink = BLINK;
  /** The shortlist, best first: the node to insert after, and the estimated cost. */
  private readonly positions = new Int32Array(SHORTLIST + 1);
  private readonly costs = new Float64Array(SHORTLIST + 1);
  private count = 0;
  private untilBlink = BLINK;
  private random!: Random;

  constructor(routes: Routes, prices: Prices) {
    this.routes = routes;
    this.prices = prices;
    this.timed = routes.tables.timed !== undefined && !('durations' in routes.tables.timed.travel);
  }

  /** Begins a repair. */
  begin(random: Random, loose: boolean): void {
    this.random = random;
    this.slack = this.timed ? (loose ? 10 : 1) * SLACK * this.prices.scale : 0;
    this.blink = loose ? LOOSE_BLINK : BLINK;
    this.untilBlink = 1 + random.int(2 * this.blink);
  }

  /** In changing traffic the routes must have their exact times, and keep them. */
  insert(s: number): void {
    const { routes, prices } = this;
    const { load, size } = routes;
    const room = routes.tables.capacity - routes.tables.demand[s];
    const end = Math.min(routes.used + 1, routes.most);
    this.count = 0;
    let bar = Infinity;
    let emptyTried = false;
    // Routes with room go first; their best cost rules out most of the others by the penalty alone.
    for (let r = 0; r < end; r++) {
      if (load[r] > room || (size[r] === 0 && emptyTried)) continue;
      emptyTried ||= size[r] === 0;
      bar = this.scan(s, r, 0, bar);
    }
    for (let r = 0; r < end; r++) {
      if (load[r] <= room) continue;
      const penalty = prices.load.value * Math.min(routes.tables.demand[s], load[r] - room);
      if (penalty <= bar) bar = this.scan(s, r, penalty, bar);
    }
    const before = this.count > 1 ? this.cheapestExactly(s) : this.positions[0];
    routes.insertAfter(before, s);
    if (this.timed) routes.retime(routes.routeOf[s], before);
  }

  /** Adds the positions of a route that cost less than `bar` to the shortlist, and returns the new bar. */
  private scan(s: number, route: number, penalty: number, startBar: number): number {
    const { routes, prices } = this;
    const { kernel, found, unit } = routes.estimates;
    const before = routes.estimateOf(route);
    const tail = routes.tailOf(route);
    let bar = startBar;
    for (let node = routes.headOf(route); node !== tail; node = routes.nodes[node + NEXT]) {
      const limit = before + (bar - penalty) / unit;
      if (limit < 0) break;
      node = kernel.nextPosition(s, node, tail, limit < 2 ** 30 ? limit | 0 : 2 ** 30);
      if (node === tail) break;
      const duration = this.timed ? routes.duration[route] : before * unit;
      const rise = prices.ofDuration(duration + (found[0] - before) * unit) - prices.ofDuration(duration);
      bar = this.consider(node, penalty + rise, bar);
    }
    return bar;
  }

  private consider(position: number, cost: number, bar: number): number {
    const { positions, costs } = this;
    if (cost > bar) return bar;
    if (this.count > 0 && --this.untilBlink <= 0) {
      this.untilBlink = 1 + this.random.int(2 * this.blink);
      return bar;
    }
    // Ties are common on a road network, and are broken by chance.
    let at = this.count;
    for (; at > 0 && (costs[at - 1] > cost || (costs[at - 1] === cost && this.random.next() < 0.5)); at--) {
      costs[at] = costs[at - 1];
      positions[at] = positions[at - 1];
    }
    costs[at] = cost;
    positions[at] = position;
    const room = this.timed ? SHORTLIST : 1;
    this.count = Math.min(this.count + 1, room);
    while (costs[this.count - 1] > costs[0] + this.slack) this.count--;
    return this.count === room ? costs[room - 1] : costs[0] + this.slack;
  }

  private cheapestExactly(s: number): number {
    const { routes, prices } = this;
    const { nodes, decoder, load } = routes;
    let best = Infinity;
    let position = this.positions[0];
    for (let i = 0; i < this.count; i++) {
      const before = this.positions[i];
      const route = routes.routeOf[before >> 3];
      routes.standAt(before);
      decoder.serve(s);
      for (let node = nodes[before + NEXT], tail = routes.tailOf(route); node !== tail; node = nodes[node + NEXT])
        decoder.serve(node >> 3);
      const cost =
        prices.of(decoder.arrivalAt(0), load[route] + routes.tables.demand[s]) -
        prices.of(routes.duration[route], load[route]);
      if (cost >= best) continue;
      best = cost;
      position = before;
    }
    return position;
  }
}
