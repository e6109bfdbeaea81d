import { bestPartition, type ItemSet } from '@horae/column-generation';
import { Random } from '@horae/kernel';
import type { Run } from '@horae/kernel/problem';
import type { Individual } from '../search/individual.ts';
import { fewestVehicles, type Tables } from '../search/tables.ts';
import { NEXT, type Routes } from './routes.ts';

/** A route that keeps the limits. Its `key` stands for its set of services. */
export interface PooledRoute extends ItemSet {
  readonly items: readonly number[];
  readonly key: number;
}

const MAX_ROUTES = 60_000;
const PROMISING_ROUTES = 600;
/** Routes are combined after so many iterations for each service, or once the run has grown by this share, if that is more. */
const PERIOD = { length: 400, growth: 0.25 };
/** Looks at a route that the search may take for each iteration since the last time: about a tenth of the iteration's time. */
const WORK_PER_ITERATION = 500;

/** Notes the routes that an annealing passes: of those that serve the same services, the quickest. */
export class RouteLog {
  /** By service: a random number. Their sums tell sets apart; a rare clash only loses a route. */
  private readonly keys: Int32Array;
  private readonly noted = new Map<number, PooledRoute>();

  constructor(services: number) {
    const random = new Random(1);
    this.keys = Int32Array.from({ length: services }, () => random.int(2 ** 30));
  }

  noteChanged(routes: Routes): void {
    const { nodes, tables } = routes;
    for (let i = 0; i < routes.changedCount; i++) {
      const route = routes.changed[i];
      const cost = routes.duration[route];
      if (routes.size[route] === 0 || routes.load[route] > tables.capacity || cost > tables.maxDuration) continue;
      let key = 0;
      for (
        let node = nodes[routes.headOf(route) + NEXT], tail = routes.tailOf(route);
        node !== tail;
        node = nodes[node + NEXT]
      )
        key ^= this.keys[node >> 3];
      const known = this.noted.get(key);
      if (known ? cost < known.cost : this.noted.size < MAX_ROUTES)
        this.noted.set(key, { items: routes.servicesOf(route), cost, key });
    }
  }

  take(): PooledRoute[] {
    const routes = [...this.noted.values()];
    this.noted.clear();
    return routes;
  }
}

/** The routes of all annealings, from which set partitioning puts together plans that none of them saw whole. */
export class RoutePool {
  /** The routes of least reduced cost, when last combined. */
  promising: Individual['routes'] = [];
  private readonly tables: Tables;
  private routes = new Map<number, PooledRoute>();
  private combinedAt = 0;

  constructor(tables: Tables) {
    this.tables = tables;
  }

  add(routes: readonly PooledRoute[]): void {
    for (const route of routes) {
      if (route.cost < (this.routes.get(route.key)?.cost ?? Infinity)) this.routes.set(route.key, route);
    }
  }

  /** A plan that beats the run's best. */
  async combineIfDue({ iterations, best, budget }: Run<unknown>): Promise<Individual | undefined> {
    const { tables } = this;
    const since = iterations - this.combinedAt;
    const isDue = since >= Math.max(PERIOD.length * tables.services, PERIOD.growth * this.combinedAt);
    if (!(isDue || this.routes.size > 2 * MAX_ROUTES) || budget.stopped) return undefined;
    this.combinedAt = iterations;
    const { sets, ranking } = await bestPartition([...this.routes.values()], {
      itemCount: tables.services,
      minSets: fewestVehicles(
        tables.demand.reduce((a, b) => a + b),
        tables,
      ),
      maxSets: tables.maxRoutes,
      toBeat: (best?.objective ?? Infinity) * (1 - 1e-9),
      maxWork: WORK_PER_ITERATION * since,
      budget,
    });
    this.promising = ranking.slice(0, PROMISING_ROUTES).map(({ items }) => items);
    if (ranking.length > MAX_ROUTES)
      this.routes = new Map(ranking.slice(0, MAX_ROUTES).map((route) => [route.key, route]));
    const duration = sets?.reduce((sum, { cost }) => sum + cost, 0) ?? 0;
    return sets && { routes: sets.map(({ items }) => items), duration, excessLoad: 0, excessDuration: 0 };
  }
}
