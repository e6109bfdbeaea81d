import type { Budget, Random } from '@horae/kernel';
import { Decoder } from '../search/decoder.ts';
import type { Individual } from '../search/individual.ts';
import type { Prices } from '../search/prices.ts';
import type { Tables } from '../search/tables.ts';
import { Draft } from './draft.ts';
import { Route } from './route.ts';

const NEIGHBOURS = 40;

/** First-improvement descent in random order, on sequences without modes. A move is decoded only if its bound allows a gain. */
export class LocalSearch {
  private readonly tables: Tables;
  private readonly prices: Prices;
  private readonly decoder: Decoder;
  private readonly routes: Route[];
  private readonly routeOf: Route[] = [];
  private readonly positionOf: Int32Array;
  private readonly one: Draft;
  private readonly two: Draft;
  private moves = 0;
  /** Of the routes that the moves under trial would replace, less a margin for rounding. */
  private cost = 0;

  constructor(tables: Tables, prices: Prices) {
    this.tables = tables;
    this.prices = prices;
    this.decoder = new Decoder(tables);
    this.routes = Array.from({ length: tables.maxRoutes }, () => new Route(tables));
    this.positionOf = new Int32Array(tables.services);
    this.one = new Draft(tables, this.decoder);
    this.two = new Draft(tables, this.decoder);
  }

  async improve(start: Individual['routes'], random: Random, budget: Budget): Promise<Individual> {
    const { services, neighbours, capacity, maxDuration } = this.tables;
    this.moves = 0;
    this.routes.forEach((route, r) => this.assign(route, start[r] ?? []));
    const order = Int32Array.from(this.positionOf.keys());
    const testedAt = new Int32Array(services).fill(-1);
    random.shuffle(order);
    for (let before = -1; before < this.moves;) {
      before = this.moves;
      for (const u of order) {
        if (budget.due()) await budget.breathe();
        if (budget.stopped) break;
        const near = neighbours.items.slice(u * neighbours.width, (u + 1) * neighbours.width).subarray(0, NEIGHBOURS);
        random.shuffle(near);
        const since = testedAt[u];
        testedAt[u] = this.moves;
        this.improveAround(u, near, since);
      }
    }
    const used = this.routes.filter((route) => route.last > 1);
    const total = (of: (route: Route) => number): number =>
      used.reduce((sum, route) => sum + Math.max(0, of(route)), 0);
    return {
      routes: used.map((route) => route.stops.slice(1, -1)),
      duration: total((route) => route.duration),
      excessLoad: total((route) => route.load - capacity),
      excessDuration: total((route) => route.duration - maxDuration),
    };
  }

  private improveAround(u: number, near: Int32Array, since: number): void {
    const { routeOf, positionOf } = this;
    for (const v of near) {
      // Nothing can be gained between two routes that are as they were when this was last tried.
      if (routeOf[u].changedAt <= since && routeOf[v].changedAt <= since) continue;
      const swaps = u < v || !this.isNear(v, u);
      if (!this.tryMoves(routeOf[u], positionOf[u], routeOf[v], positionOf[v], swaps) && positionOf[v] === 1)
        this.tryMoves(routeOf[u], positionOf[u], routeOf[v], 0, true);
    }
    const empty =
      since >= 0 && routeOf[u].changedAt > since ? this.routes.find((route) => route.last === 1) : undefined;
    if (empty) this.tryMoves(routeOf[u], positionOf[u], empty, 0, true);
  }

  private isNear(u: number, v: number): boolean {
    const { items, width } = this.tables.neighbours;
    for (let i = Math.min(width, NEIGHBOURS) - 1; i >= 0; i--) if (items[u * width + i] === v) return true;
    return false;
  }

  /**
   * Moves that join position `i` of route `a` to position `j` of route `b`, which may be its depot. `swaps` are the same
   * moves from either side, so one side is enough.
   */
  private tryMoves(a: Route, i: number, b: Route, j: number, swaps: boolean): boolean {
    const { prices } = this;
    this.cost = (prices.of(a.duration, a.load) + (a === b ? 0 : prices.of(b.duration, b.load))) * (1 - 1e-10);
    // One or two services from i go after j, or change places with one or two from j. A third variant reverses the two.
    for (let mine = 1; mine <= (i + 1 < a.last ? 3 : 1); mine++) {
      for (let theirs = 0; theirs <= (j === 0 || !swaps ? 0 : j + 1 < b.last ? 3 : 1); theirs++) {
        const from = theirs === 0 ? j + 1 : j;
        if (this.exchange(a, i, i + +(mine > 1), mine === 3, b, from, j + +(theirs > 1), theirs === 3)) return true;
      }
    }
    const { one, two } = this;
    if (a === b) {
      const [low, high] = i < j ? [i, j] : [j, i];
      one
        .begin(a, low)
        .add(a, low + 1, high, true)
        .end(a, high + 1);
      return swaps && high > low + 1 && this.attempt(a, a);
    }
    one.begin(a, i).end(b, j + 1);
    two.begin(b, j).end(a, i + 1);
    if (swaps && this.attempt(a, b)) return true;
    one.begin(a, i).add(b, 1, j, true).end(a, a.last);
    two
      .begin(b, 0)
      .add(a, i + 1, a.last - 1, true)
      .end(b, j + 1);
    return this.attempt(a, b);
  }

  /** Exchanges positions `i` to `iEnd` of `a` with `j` to `jEnd` of `b`; the second stretch may be empty. */
  private exchange(
    a: Route,
    i: number,
    iEnd: number,
    flipMine: boolean,
    b: Route,
    j: number,
    jEnd: number,
    flipTheirs: boolean,
  ): boolean {
    const { one, two } = this;
    if (a !== b) {
      // Most exchanges fail by their loads alone, which are known without a draft.
      const shift = a.loads[iEnd] - a.loads[i - 1] - (b.loads[jEnd] - b.loads[j - 1]);
      const kept = a.floorWithout(i, iEnd) + b.floorWithout(j, jEnd);
      if (kept + this.prices.of(0, a.load - shift) + this.prices.of(0, b.load + shift) >= this.cost) return false;
      one
        .begin(a, i - 1)
        .add(b, j, jEnd, flipTheirs)
        .end(a, iEnd + 1);
      two
        .begin(b, j - 1)
        .add(a, i, iEnd, flipMine)
        .end(b, jEnd + 1);
    } else if (iEnd < j) {
      one
        .begin(a, i - 1)
        .add(a, j, jEnd, flipTheirs)
        .add(a, iEnd + 1, j - 1)
        .add(a, i, iEnd, flipMine)
        .end(a, jEnd + 1);
    } else if (jEnd < i) {
      one
        .begin(a, j - 1)
        .add(a, i, iEnd, flipMine)
        .add(a, jEnd + 1, i - 1)
        .add(a, j, jEnd, flipTheirs)
        .end(a, iEnd + 1);
    } else return false;
    return this.attempt(a, b);
  }

  /** Replaces `a` by the first draft and `b`, if it is another route, by the second, if that is cheaper. */
  private attempt(a: Route, b: Route): boolean {
    const { one, two, prices } = this;
    const both = a !== b;
    // What the two durations, with their own penalties, must stay below.
    const bar = this.cost - prices.of(0, one.load) - (both ? prices.of(0, two.load) : 0);
    const floor = both ? two.floor() : 0;
    if (one.floor() + floor >= bar) return false;
    one.bound(false);
    const loose = prices.ofDuration(one.least);
    if (loose + floor >= bar) return false;
    if (both) two.bound(false);
    if (both && loose + prices.ofDuration(two.least) >= bar) return false;
    if (both) two.bound(true);
    const second = both ? prices.ofDuration(two.least) : 0;
    if (loose + second >= bar) return false;
    one.bound(true);
    if (prices.ofDuration(one.least) + second >= bar) return false;
    const first = prices.ofDuration(one.decode(bar - second));
    if (first >= bar - second || (both && prices.ofDuration(two.decode(bar - first)) >= bar - first)) return false;
    const [servicesOfA, servicesOfB] = [one.services(), both ? two.services() : undefined];
    this.moves++;
    this.assign(a, servicesOfA);
    if (servicesOfB) this.assign(b, servicesOfB);
    return true;
  }

  private assign(route: Route, services: readonly number[]): void {
    route.assign(services, this.decoder);
    route.changedAt = this.moves;
    services.forEach((s, i) => {
      this.routeOf[s] = route;
      this.positionOf[s] = i + 1;
    });
  }
}
