import { Dijkstra } from '@horae/road-graph';
import { checked, violationsOf } from '../search/check.ts';
import type { BanGraph, Query, Route } from '../search/model.ts';
import { paretoFront, type Solution } from '../search/solver.ts';
import { Corridor } from './corridor.ts';
import { Detours } from './detours.ts';
import { LabelSearch } from './label-search.ts';

/** A graph of up to so many vertices is first searched whole. */
const MAX_WHOLE = 2000;
/** In comparisons of labels: for the whole graph, for the corridors, and for them as long as they have given no route. */
const EFFORT = { whole: 1e7, corridors: 6e6, desperate: 4e8 };
/** Parking is sought within a detour of this share of a stint, and of the longest route that ignores the hours. */
const DETOUR = { stint: 0.5, route: 0.1 };

/** Answers queries with drivers' hours on one graph, and checks each route before it returns it. */
export class HoursSolver {
  private readonly graph: BanGraph;
  private dijkstra: Dijkstra | undefined;

  constructor(graph: BanGraph) {
    this.graph = graph;
  }

  /** `relaxed` gives the front without the hours. */
  solve(query: Query, relaxed: (query: Query) => Solution): Solution {
    const { graph } = this;
    const free = relaxed({ ...query, hours: undefined });
    if (!query.hours) return free;
    const lawful = free.routes.filter((route) => violationsOf(graph, query, route).length === 0);
    if (lawful.length === free.routes.length) return free;

    let routes = lawful;
    const add = (found: readonly Route[]): Route[] => (routes = paretoFront([...routes, ...found]));
    const answer = (exact: boolean): Solution => ({
      routes: checked(graph, query, routes),
      exact,
      visits: free.visits,
    });
    if (graph.vertexCount <= MAX_WHOLE) {
      const effort = { left: EFFORT.whole };
      add(new LabelSearch(graph, query, true, effort, routes).run());
      if (effort.left > 0) return answer(!query.parkingOnly);
    }

    const longest = Math.max(...free.routes.map(({ arcs }) => arcs.reduce((sum, arc) => sum + graph.weight[arc], 0)));
    const limit = (1 + DETOUR.route) * longest + DETOUR.stint * query.hours.breakAfter;
    const detours = new Detours(graph, (this.dijkstra ??= new Dijkstra(graph)), query, limit);
    // Ever more parking places take part, and each search prunes against the routes of those before.
    for (let [count, spent] = [1, 0]; ; count *= 2) {
      const corridor = new Corridor(graph, query, [...free.routes.map(({ arcs }) => arcs), ...detours.best(count)]);
      const allowed = (routes.length > 0 ? EFFORT.corridors : EFFORT.desperate) - spent;
      const effort = { left: allowed };
      add(
        new LabelSearch(corridor.graph, corridor.query, false, effort, routes)
          .run()
          .map((route) => corridor.expand(route)),
      );
      spent += allowed - effort.left;
      if (effort.left <= 0 || !detours.hasMoreThan(count) || (routes.length > 0 && 2 * spent > EFFORT.corridors))
        return answer(false);
    }
  }
}
