import { Interner, NumberList } from '@horae/kernel/internal';
import { buildGraph } from '@horae/road-graph';
import { contractToCore, NO_ARC, unpack } from '@horae/road-graph/internal';
import { arrivalAfter } from './bans.ts';
import { checked } from './check.ts';
import type { BanGraph, Query, Route } from './model.ts';
import { Solver, type Solution } from './solver.ts';

/** Contracting denser vertices takes longer and makes queries no faster. */
const MAX_DEGREE = 12;

/** The graph cut apart where bans change: a vertex has a copy for each ban set among its arcs, and is the first itself. */
function splitByBans(graph: BanGraph): { tail: Int32Array; head: Int32Array; original: number[]; banSet: number[] } {
  const original = Array.from({ length: graph.vertexCount }, (_, vertex) => vertex);
  const banSet = original.map(() => -1);
  const further = new Interner<number>();
  const copyOf = (vertex: number, set: number): number => {
    if (banSet[vertex] < 0) banSet[vertex] = set;
    if (banSet[vertex] === set) return vertex;
    return graph.vertexCount + further.idOf(`${vertex} ${set}`, () => original.push(vertex) + banSet.push(set));
  };
  const tail = new Int32Array(graph.head.length);
  for (let vertex = 0; vertex < graph.vertexCount; vertex++) {
    for (let arc = graph.firstOut[vertex]; arc < graph.endOut[vertex]; arc++)
      tail[arc] = copyOf(vertex, graph.banSet[arc]);
  }
  return { tail, head: graph.head.map((vertex, arc) => copyOf(vertex, graph.banSet[arc])), original, banSet };
}

/**
 * The same search on a smaller graph. Where all arcs have the same bans and there is no parking, a path is as good as one
 * arc of its length, and a longer path is no better than waiting on a shorter one, provided that driving costs at least as
 * much as that waiting. So such vertices are contracted; a query climbs to the core that is left, and descends from it.
 */
export class CoreSolver {
  private readonly graph: BanGraph;
  private readonly hierarchy: ReturnType<typeof contractToCore>;
  /** Its vertices are ranks. A vertex's descending arcs come last, and are hidden unless they may lead to the target. */
  private readonly core: BanGraph;
  private readonly solver: Solver;
  /** By rank. */
  private readonly vertexOf: Int32Array;
  /** By rank: the rank that stands for all copies of its vertex. */
  private readonly nodeOf: Int32Array;
  /** By arc of `core`: the ranks of the copies at its ends. */
  private readonly ends: readonly [Int32Array, Int32Array];

  constructor(graph: BanGraph) {
    this.graph = graph;
    const { tail, head, original, banSet } = splitByBans(graph);
    const split = new Set(original.slice(graph.vertexCount));
    const keep = (copy: number): boolean => graph.rating[original[copy]] > 0 || split.has(original[copy]);
    const hierarchy = contractToCore(
      { vertexCount: original.length, tail, head, weight: graph.weight },
      keep,
      MAX_DEGREE,
    );
    const { rankOf, firstEdge, edges, firstCoreRank } = (this.hierarchy = hierarchy);
    const copyOf = new Int32Array(rankOf.length);
    rankOf.forEach((rank, copy) => (copyOf[rank] = copy));
    this.vertexOf = copyOf.map((copy) => original[copy]);
    const nodeOf = (this.nodeOf = this.vertexOf.map((vertex) => rankOf[vertex]));

    const [from, to, weight] = [0, 1, 2].map(() => new NumberList(Int32Array));
    const add = (tailRank: number, headRank: number, length: number): void => {
      if (length === NO_ARC) return;
      from.push(tailRank);
      to.push(headRank);
      weight.push(length);
    };
    for (let rank = 0; rank < rankOf.length; rank++) {
      for (let e = 3 * firstEdge[rank]; e < 3 * firstEdge[rank + 1]; e += 3) add(rank, edges[e], edges[e + 1]);
    }
    for (let rank = rankOf.length - 1; rank >= 0; rank--) {
      for (let e = 3 * firstEdge[rank]; e < 3 * firstEdge[rank + 1]; e += 3) add(edges[e], rank, edges[e + 2]);
    }
    const [tails, heads] = [from, to].map((ranks) => ranks.view().map((rank) => nodeOf[rank]));
    const { listedAs, ...core } = buildGraph({
      vertexCount: rankOf.length,
      tail: tails,
      head: heads,
      weight: weight.view(),
    });
    this.ends = [listedAs.map((arc) => from.data[arc]), listedAs.map((arc) => to.data[arc])];
    const endOut = core.endOut.map((end, node) => {
      while (end > core.firstOut[node] && core.head[end - 1] < Math.min(node, firstCoreRank)) end--;
      return end;
    });
    this.core = {
      ...core,
      endOut,
      banSet: this.ends[0].map((rank) => banSet[copyOf[rank]]),
      rating: Uint8Array.from(this.vertexOf, (vertex) => graph.rating[vertex]),
    };
    this.solver = new Solver(this.core);
  }

  /** The routes are those of the full graph, and are checked against it. */
  solve(query: Query): Solution {
    const { rankOf, firstEdge, edges, firstCoreRank } = this.hierarchy;
    const { firstOut, endOut } = this.core;
    const [source, target] = [rankOf[query.source], rankOf[query.target]];
    const above = new Map([[target, endOut[target]]]);
    for (const rank of above.keys()) {
      for (let e = 3 * firstEdge[rank]; rank < firstCoreRank && e < 3 * firstEdge[rank + 1]; e += 3) {
        if (edges[e + 2] !== NO_ARC) above.set(this.nodeOf[edges[e]], endOut[this.nodeOf[edges[e]]]);
      }
    }
    for (const node of above.keys()) endOut[node] = firstOut[node + 1];
    try {
      const potential = (node: number): number => query.potential(this.vertexOf[node]);
      const solution = this.solver.solve({ ...query, source, target, potential });
      return {
        ...solution,
        routes: checked(
          this.graph,
          query,
          solution.routes.map((route) => this.unpacked(route, query)),
        ),
      };
    } finally {
      for (const [node, end] of above) endOut[node] = end;
    }
  }

  private unpacked(route: Route, { source, bansOf }: Query): Route {
    const { head, weight, banSet } = this.graph;
    const [vertices, arcs, arrivals, departures]: number[][] = [[source], [], [0], []];
    route.arcs.forEach((shortcut, step) => {
      let time = route.departures[step];
      for (const arc of unpack(this.hierarchy, [this.ends[0][shortcut], this.ends[1][shortcut]])) {
        departures.push(time);
        arcs.push(arc);
        vertices.push(head[arc]);
        arrivals.push((time = arrivalAfter(bansOf(banSet[arc]), time, weight[arc])));
      }
    });
    departures.push(route.departures[route.arcs.length]);
    return { ...route, vertices, arcs, arrivals, departures };
  }
}
