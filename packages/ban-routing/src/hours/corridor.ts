import { Interner } from '@horae/kernel/internal';
import { buildGraph } from '@horae/road-graph';
import { arrivalAfter } from '../search/bans.ts';
import type { BanGraph, Query, Route } from '../search/model.ts';

/** A pause for a ban counts its whole arc on both sides, so arcs with bans grow to this share of a stint at most. */
const LONGEST_BANNED = 1 / 30;

/** By vertex: 1 where the paths part, join, may park or meet other bans. */
function cutsOf(
  { vertexCount, head, weight, rating, banSet }: BanGraph,
  query: Query,
  paths: readonly (readonly number[])[],
): Uint8Array {
  const cuts = new Uint8Array(vertexCount);
  cuts[query.source] = cuts[query.target] = 1;
  // By arc: one more than the arc that follows it, and than the one before it.
  const [next, previous] = [new Int32Array(head.length), new Int32Array(head.length)];
  const [kinds, kindOfSet] = [new Interner<number>(), [] as number[]];
  const kindOf = (arc: number): number =>
    (kindOfSet[banSet[arc]] ??= kinds.idOf(query.bansOf(banSet[arc]).join(), () => 0));
  const free = kinds.idOf('', () => 0);
  for (const path of paths) {
    for (let i = 1; i < path.length; i++) {
      const a = path[i - 1];
      const b = path[i];
      if (next[a] === b + 1 && previous[b] === a + 1) continue;
      if (next[a] > 0 || previous[b] > 0 || rating[head[a]] > 0 || kindOf(a) !== kindOf(b)) cuts[head[a]] = 1;
      next[a] = b + 1;
      previous[b] = a + 1;
    }
  }
  const longest = LONGEST_BANNED * query.hours!.breakAfter;
  for (const path of paths) {
    for (let i = 0, length = 0; i < path.length; i++) {
      if (kindOf(path[i]) !== free) length += weight[path[i]];
      if (length > longest) cuts[head[path[i]]] = 1;
      if (cuts[head[path[i]]]) length = 0;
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
        if (!cuts[whole.head[path[last]]]) continue;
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
