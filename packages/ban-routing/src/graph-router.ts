import { InputError, Interner, intersection, intervalsOf, union, type Intervals } from '@horae/kernel/internal';
import { buildGraph, buildHierarchy, HierarchyPotential, type ArcList, type Hierarchy } from '@horae/road-graph';
import { checkVertex } from '@horae/road-graph/internal';
import { HoursSolver } from './hours/solve.ts';
import { violationsOf } from './search/check.ts';
import { CoreSolver } from './search/core.ts';
import {
  DEFAULT_COSTS,
  MAX_HORIZON,
  scaleOf,
  type BanGraph,
  type Costs,
  type DriverHours,
  type Query,
  type Route,
} from './search/model.ts';
import { Solver, type Method, type Solution } from './search/solver.ts';

/** Arcs, by their positions in the list, that are closed during each `[closes, opens)`. Bans may overlap. */
export interface GraphBan {
  readonly arcs: Iterable<number>;
  readonly intervals: readonly (readonly [number, number])[];
}

/** A plain graph whose weights are driving times, in any unit that makes all times whole numbers. */
export interface BanInstance extends ArcList {
  readonly bans?: readonly GraphBan[];
  /** By vertex: 0 for no parking place, and higher for better ones. */
  readonly ratings?: ArrayLike<number>;
  /** One built from the same arcs, to save building it again. */
  readonly hierarchy?: Hierarchy;
}

export interface GraphQuery {
  readonly source: number;
  readonly target: number;
  readonly earliestDeparture: number;
  readonly latestArrival: number;
  /** @defaultValue the paper's: driving 14; waiting 14, 7, 6, 5, 4 and 3 by rating; 0 at the source */
  readonly costs?: Partial<Costs>;
  /** Never wait outside the source and parking places. @defaultValue false */
  readonly parkingOnly?: boolean;
  /** Breaks and rests. On a large graph the front is then good, but not proved; the solution says which. */
  readonly hours?: DriverHours;
  /**
   * All give the same front. `profile` is the paper's search, and `bounded` runs it against bounds found beforehand. `core`
   * runs `bounded` on a contracted graph, which the first query builds; it needs driving to cost at least `waiting[0]`.
   * @defaultValue 'core' where the costs allow it, else 'bounded'
   */
  readonly method?: Method | 'core';
}

/** Pareto-optimal routes, by arrival and cost, on a plain graph with bans and rated parking. */
export class GraphRouter {
  readonly #graph: BanGraph;
  readonly #listedAs: Int32Array;
  readonly #banSets = new Interner<Intervals>();
  readonly #bestRating: number;
  readonly #potential: HierarchyPotential;
  #solver: Solver | undefined;
  #hoursSolver: HoursSolver | undefined;
  #coreSolver: CoreSolver | undefined;

  constructor(instance: BanInstance) {
    const { listedAs, ...graph } = buildGraph(instance);
    const ratings = Array.from(instance.ratings ?? new Uint8Array(graph.vertexCount));
    if (ratings.length !== graph.vertexCount || !ratings.every((rating) => (rating & 255) === rating)) {
      throw new InputError('ratings must give each vertex a whole number from 0 to 255');
    }
    if (instance.hierarchy && instance.hierarchy.rankOf.length !== graph.vertexCount) {
      throw new InputError('the hierarchy is that of another graph');
    }
    const banSets = this.#combine(instance.bans ?? [], listedAs.length);
    this.#listedAs = listedAs;
    this.#bestRating = ratings.reduce((a, b) => Math.max(a, b), 0);
    this.#graph = { ...graph, banSet: listedAs.map((arc) => banSets[arc]), rating: Uint8Array.from(ratings) };
    this.#potential = new HierarchyPotential(instance.hierarchy ?? buildHierarchy(instance));
  }

  /** One route for each Pareto-optimal pair of arrival and cost; none if the target cannot be reached in time. */
  route(query: GraphQuery): Solution {
    const relative = this.#relative(query);
    this.#potential.aim([{ vertex: query.target, rest: 0 }]);
    const mayContract = relative.costs.driving >= relative.costs.waiting[0];
    const { method = mayContract ? 'core' : 'bounded' } = query;
    if (method === 'core' && !mayContract)
      throw new InputError('method core needs driving to cost at least as much as waiting');
    const relaxed = (free: Query): Solution =>
      method === 'core'
        ? (this.#coreSolver ??= new CoreSolver(this.#graph)).solve(free)
        : (this.#solver ??= new Solver(this.#graph)).solve(free, method);
    const solution = (this.#hoursSolver ??= new HoursSolver(this.#graph)).solve(relative, relaxed);
    const routes = solution.routes.map((route) => moved(route, query.earliestDeparture, (arc) => this.#listedAs[arc]));
    return { ...solution, routes };
  }

  /** The rules that a route breaks; none for a feasible route with the right cost. */
  check(query: GraphQuery, route: Route): string[] {
    const { firstOut, endOut } = this.#graph;
    const arcOf = (listed: number, step: number): number => {
      const tail = route.vertices[step];
      return firstOut[tail] + this.#listedAs.subarray(firstOut[tail], endOut[tail]).indexOf(listed);
    };
    return violationsOf(this.#graph, this.#relative(query), moved(route, -query.earliestDeparture, arcOf));
  }

  /** Gives each listed arc the number of the union of its bans. */
  #combine(bans: readonly GraphBan[], arcCount: number): Int32Array {
    const sets = this.#banSets;
    const setOf = new Int32Array(arcCount).fill(sets.idOf('', () => []));
    for (const [index, ban] of bans.entries()) {
      const fail = (reason: string): never => {
        throw new InputError(reason, { place: `bans[${index}]` });
      };
      if (!ban.intervals.every((pair) => pair[0] < pair[1] && pair.every((time) => Math.round(time) === time))) {
        fail('each interval must be two whole numbers, the first one smaller');
      }
      const times = intervalsOf(ban.intervals);
      for (const arc of ban.arcs) {
        const before = setOf[arc] ?? fail(`there is no arc ${arc}`);
        setOf[arc] = sets.idOf(before * bans.length + index, () => union(sets.values[before], times));
      }
    }
    return setOf;
  }

  #relative({
    source,
    target,
    earliestDeparture: start,
    latestArrival,
    parkingOnly = false,
    hours,
    ...query
  }: GraphQuery): Query {
    checkVertex(source, this.#graph.vertexCount, 'source');
    checkVertex(target, this.#graph.vertexCount, 'target');
    const horizon = latestArrival - start;
    if (!Number.isSafeInteger(start) || !Number.isInteger(horizon) || horizon < 0 || horizon > MAX_HORIZON) {
      throw new InputError(`departure and arrival must be whole numbers, in order, and at most ${MAX_HORIZON} apart`);
    }
    const costs = { ...DEFAULT_COSTS, ...query.costs };
    scaleOf(costs, horizon);
    if (this.#bestRating >= costs.waiting.length)
      throw new InputError(`no waiting cost is given for rating ${this.#bestRating}`);
    if (hours) checkHours(hours);
    const known: (Intervals | undefined)[] = Array.from({ length: this.#banSets.values.length });
    const bansOf = (banSet: number): Intervals =>
      (known[banSet] ??= intersection(this.#banSets.values[banSet], [start, latestArrival + 1]).map(
        (time) => (time - start) | 0,
      ));
    return { source, target, horizon, costs, parkingOnly, hours, bansOf, potential: this.#potentialOf };
  }

  readonly #potentialOf = (vertex: number): number => this.#potential.from(vertex);
}

function checkHours({ breakAfter, breakLasts, restAfter, restLasts, sinceBreak, sinceRest }: DriverHours): void {
  const rises = (...values: number[]): boolean =>
    values.every((value, i) => Number.isSafeInteger(value) && !(value < values[i - 1]));
  if (
    rises(1, breakAfter, restAfter) &&
    rises(1, breakLasts, restLasts) &&
    rises(0, sinceBreak, breakAfter) &&
    rises(sinceBreak, sinceRest, restAfter)
  )
    return;
  throw new InputError(
    "hours must be whole numbers, a rest's no less than a break's, and what is driven within its limit",
  );
}

function moved(route: Route, by: number, arcOf: (arc: number, step: number) => number): Route {
  const later = (time: number): number => time + by;
  return {
    ...route,
    arcs: route.arcs.map(arcOf),
    arrivals: route.arrivals.map(later),
    departures: route.departures.map(later),
  };
}
