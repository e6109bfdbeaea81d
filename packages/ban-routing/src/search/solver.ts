import { Dijkstra, type Path } from '@horae/road-graph';
import { arrivalAfter } from './bans.ts';
import { checked } from './check.ts';
import type { BanGraph, Query, Route } from './model.ts';
import { ProfileSearch } from './profile-search.ts';

/**
 * `profile` is the paper's search. `bounded` returns the same front sooner: it first finds the earliest arrival, with one
 * number a vertex, and the best timings of that path, and then runs the same search against those bounds.
 */
export type Method = 'bounded' | 'profile';

export interface Solution {
  /** Earliest arrival first. */
  readonly routes: Route[];
  /** False where a better route may exist: under `parkingOnly`, or with drivers' hours on a large graph. */
  readonly exact: boolean;
  /** Of vertices, by the profile search. */
  readonly visits: number;
}

interface Quickest {
  readonly arrival: number;
  readonly path: Path;
  /** Whether the search met a ban on an arc that opens within the horizon. */
  readonly wasHeld: boolean;
}

/** Answers queries on one graph, one at a time, and checks each route before it returns it. */
export class Solver {
  private readonly graph: BanGraph;
  private readonly dijkstra: Dijkstra;
  private readonly search: ProfileSearch;

  constructor(graph: BanGraph) {
    this.graph = graph;
    this.dijkstra = new Dijkstra(graph);
    this.search = new ProfileSearch(graph);
  }

  solve(query: Query, method: Method = 'bounded'): Solution {
    const quickest = method === 'bounded' ? this.quickest(query) : undefined;
    if (method === 'bounded' && !quickest) return { routes: [], exact: true, visits: 0 };
    const front = (parkingOnly: boolean): Route[] => {
      this.search.begin({ ...query, parkingOnly }, quickest?.arrival ?? 0);
      if (quickest) {
        // The earliest timing alone is cheap to find, and where no ban matters it prunes all the rest.
        this.search.follow(quickest.path, quickest.arrival);
        const earliest = this.search.routes();
        if (earliest.length > 0 && this.isCheapest(earliest[0], query, quickest)) return earliest;
        this.search.follow(quickest.path, query.horizon);
      }
      this.search.run();
      return this.search.routes();
    };
    let routes = front(false);
    const exact = !query.parkingOnly || !routes.some(({ precarious }) => precarious);
    // What is best when waiting is allowed anywhere stays best when it is not, if it does not wait there.
    if (!exact) routes = paretoFront([...routes.filter(({ precarious }) => !precarious), ...front(true)]);
    return { routes: checked(this.graph, query, routes), exact, visits: this.search.visits };
  }

  /** One route that arrives as early as any, without the search for the rest of the front. */
  earliestRoute(query: Query): Route | undefined {
    const quickest = this.quickest(query);
    if (!quickest) return undefined;
    this.search.begin(query, quickest.arrival);
    this.search.follow(quickest.path, query.parkingOnly ? query.horizon : quickest.arrival);
    return checked(this.graph, query, this.search.routes())[0];
  }

  /** Standing still is allowed anywhere, so leaving later never arrives earlier, and time-dependent A* is exact. */
  private quickest({ source, target, horizon, bansOf, potential }: Query): Quickest | undefined {
    const { banSet, weight } = this.graph;
    let wasHeld = false;
    const across = (arc: number, time: number): number => {
      const arrival = arrivalAfter(bansOf(banSet[arc]), time, weight[arc]);
      wasHeld ||= arrival > time + weight[arc] && this.isEverOpen(arc, bansOf, horizon);
      return arrival;
    };
    const arrival = this.dijkstra.run(source, target, { across, potential, limit: horizon });
    return arrival === Infinity ? undefined : { arrival, path: this.dijkstra.pathTo(target), wasHeld };
  }

  private isEverOpen(arc: number, bansOf: Query['bansOf'], horizon: number): boolean {
    return arrivalAfter(bansOf(this.graph.banSet[arc]), 0, this.graph.weight[arc]) <= horizon;
  }

  /** Whether a route pays for nothing but driving, and no path takes less driving. If it is also the earliest, it is the whole front. */
  private isCheapest({ arcs, cost }: Route, query: Query, { wasHeld }: Quickest): boolean {
    const { source, target, horizon, bansOf, potential, costs } = query;
    const { weight } = this.graph;
    const driving = arcs.reduce((sum, arc) => sum + weight[arc], 0);
    if (cost > costs.driving * driving) return false;
    // A search that no ban held up was one for the least driving.
    if (!wasHeld) return true;
    const across = (arc: number, time: number): number =>
      this.isEverOpen(arc, bansOf, horizon) ? time + weight[arc] : Infinity;
    return this.dijkstra.run(source, target, { across, potential, limit: driving - 1 }) >= driving;
  }
}

export function paretoFront(routes: readonly Route[]): Route[] {
  const front: Route[] = [];
  for (const route of routes.toSorted((a, b) => a.arrivals.at(-1)! - b.arrivals.at(-1)! || a.cost - b.cost)) {
    if (route.cost < (front.at(-1)?.cost ?? Infinity)) front.push(route);
  }
  return front;
}
