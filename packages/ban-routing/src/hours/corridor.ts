import { Interner } from '@horae/kernel';
import { buildGraph } from '@horae/road-graph';
import { arrivalAfter } from '../search/bans.ts';
import type { BanGraph, Query, Route } from '../search/model.ts';

/** A pause for a ban counts its whole arc on both sides, so arcs with bans grow to this share of a stint at most. */
const LONGEST_BANNED = 1 / 30;

/** The vertices at which the paths part, join, may park or meet other bans. */
function cutsOf(
  { head, weight, rating, banSet }: BanGraph,
  query: Query,
  paths: readonly (readonly number[])[],
): Set<number> {
  const cuts = new Set([query.source, query.target]);
  const [next, previous] = [new Map<number, number>(), new Map<number, number>()];
  const [kinds, kindOfSet] = [new Interner<number>(), new Map<number, number>()];
  const kindOf = (arc: number): number => {
    if (!kindOfSet.has(banSet[arc]))
      kindOfSet.set(
        banSet[arc],
        kinds.idOf(query.bansOf(banSet[arc]).join(), () => 0),
      );
    return kindOfSet.get(banSet[arc])!;
  };
  for (const path of paths) {
    for (let i = 1; i < path.length; i++) {
      const [a, b] = [path[i - 1], path[i]];
      if ((next.get(a) ?? b) !== b || (previous.get(b) ?? a) !== a || rating[head[a]] > 0 || kindOf(a) !== kindOf(b))
        cuts.add(head[a]);
      next.set(a, b);
      previous.set(b, a);
    }
  }
  for (const path of paths) {
    let length = 0;
    for (const arc of path) {
      if (query.bansOf(banSet[arc]).length > 0) length += weight[arc];
      if (length > LONGEST_BANNED * query.hours!.breakAfter) cuts.add(head[arc]);
      if (cuts.has(head[arc])) length = 0;
    }
  }
  return cuts;
}

/** The union of some paths from the source to the target, as a small graph whose arcs are chains of theirs. */
export class Corridor {
  readonly graph: BanGraph;
  readonly query: Query;
  private readonly whole: BanGraph;
  private readonly vertices = new Interner<number>();
  private readonly chains: (readonly number[])[];

  constructor(whole: BanGraph, query: Query, paths: readonly (readonly number[])[]) {
    const cuts = cutsOf(whole, query, paths);
    const numberOf = (vertex: number): number => this.vertices.idOf(vertex, () => vertex);
    const [source, target] = [numberOf(query.source), numberOf(query.target)];
    const chains = new Interner<{ arcs: number[]; tail: number; head: number }>();
    for (const path of paths) {
      for (let [first, last, tail] = [0, 0, source]; last < path.length; last++) {
        if (!cuts.has(whole.head[path[last]])) continue;
        const head = numberOf(whole.head[path[last]]);
        chains.idOf(path[first], () => ({ arcs: path.slice(first, last + 1), tail, head }));
        [first, tail] = [last + 1, head];
      }
    }
    const { listedAs, ...graph } = buildGraph({
      vertexCount: this.vertices.values.length,
      tail: chains.values.map(({ tail }) => tail),
      head: chains.values.map(({ head }) => head),
      weight: chains.values.map(({ arcs }) => arcs.reduce((sum, arc) => sum + whole.weight[arc], 0)),
    });
    this.whole = whole;
    this.chains = Array.from(listedAs, (i) => chains.values[i].arcs);
    this.graph = {
      ...graph,
      banSet: Int32Array.from(this.chains, ([arc]) => whole.banSet[arc]),
      rating: Uint8Array.from(this.vertices.values, (vertex) => whole.rating[vertex]),
    };
    const potentials = this.vertices.values.map(query.potential);
    this.query = { ...query, source, target, potential: (vertex) => potentials[vertex] };
  }

  /** A route of the small graph, on the whole one. */
  expand(route: Route): Route {
    const { head, weight, banSet } = this.whole;
    const [arcs, arrivals, departures]: number[][] = [[], [0], []];
    route.arcs.forEach((chain, i) => {
      let time = route.departures[i];
      for (const arc of this.chains[chain]) {
        arcs.push(arc);
        departures.push(time);
        arrivals.push((time = arrivalAfter(this.query.bansOf(banSet[arc]), time, weight[arc])));
      }
    });
    departures.push(arrivals.at(-1)!);
    return {
      ...route,
      vertices: [this.vertices.values[0], ...arcs.map((arc) => head[arc])],
      arcs,
      arrivals,
      departures,
    };
  }
}
