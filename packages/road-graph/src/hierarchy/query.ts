import { checkVertex } from '../graph/graph.ts';
import { coreTableOf, type CoreTable } from './core-table.ts';
import { DOWN, NO_ARC, unpack, UP, type Hierarchy } from './hierarchy.ts';
import { UpwardSearch } from './upward-search.ts';

/**
 * Shortest paths from a hierarchy. Both halves of a query climb until they enter the core, and a table joins their
 * entrances. One object serves any number of queries, one at a time.
 */
export class HierarchyQuery {
  private readonly hierarchy: Hierarchy;
  private readonly core: CoreTable;
  private readonly forward: UpwardSearch;
  private readonly backward: UpwardSearch;
  /** Where the two halves of the last shortest path end: one rank, or two in the core. */
  private forwardEnd = -1;
  private backwardEnd = -1;

  constructor(hierarchy: Hierarchy) {
    this.hierarchy = hierarchy;
    this.core = coreTableOf(hierarchy);
    this.forward = new UpwardSearch(hierarchy, UP, this.core.firstRank);
    this.backward = new UpwardSearch(hierarchy, DOWN, this.core.firstRank);
  }

  /** The length of a shortest path, or Infinity if there is none. */
  distance(source: number, target: number): number {
    const { forward, backward } = this;
    const { rankOf } = this.hierarchy;
    checkVertex(source, rankOf.length);
    checkVertex(target, rankOf.length);
    forward.reset();
    backward.reset();
    forward.reach(rankOf[source], 0);
    backward.reach(rankOf[target], 0);
    let best = Infinity;
    while (forward.queue.size > 0) forward.step();
    while (backward.queue.minKey < best) {
      const rank = backward.step();
      if (rank >= 0 && forward.distance[rank] + backward.distance[rank] < best) {
        best = forward.distance[rank] + backward.distance[rank];
        this.forwardEnd = this.backwardEnd = rank;
      }
    }

    const { firstRank, size, distances } = this.core;
    const { entrances: exits, entranceCount: exitCount, distance: fromExit } = backward;
    for (let i = 0; i < forward.entranceCount; i++) {
      const entrance = forward.entrances[i];
      const toEntrance = forward.distance[entrance];
      const row = (entrance - firstRank) * size - firstRank;
      for (let j = 0; j < exitCount; j++) {
        const across = distances[row + exits[j]];
        const length = toEntrance + across + fromExit[exits[j]];
        if (length >= best || across === NO_ARC) continue;
        best = length;
        this.forwardEnd = entrance;
        this.backwardEnd = exits[j];
      }
    }
    return best;
  }

  /** The arcs of a shortest path, by their positions in the list that the hierarchy was built from. */
  path(source: number, target: number): number[] | undefined {
    if (this.distance(source, target) === Infinity) return undefined;
    const climb: number[] = [];
    const descent: number[] = [];
    for (let v = this.forwardEnd; v >= 0; v = this.forward.parent[v]) climb.unshift(v);
    for (let v = this.backwardEnd; v >= 0; v = this.backward.parent[v]) descent.unshift(v);
    this.joinInCore(climb, descent);

    return unpack(this.hierarchy, [...climb, ...descent.toReversed().slice(1)]);
  }

  /** Extends the lower of the two halves by an edge that the table confirms, until they end at the same rank. */
  private joinInCore(climb: number[], descent: number[]): void {
    const { firstEdge, edges } = this.hierarchy;
    const { firstRank, size, distances } = this.core;
    const between = (from: number, to: number): number => distances[(from - firstRank) * size + to - firstRank];
    for (let from = this.forwardEnd, to = this.backwardEnd; from !== to;) {
      let e = 3 * firstEdge[Math.min(from, to)];
      if (from < to) {
        while (edges[e + 1] + between(edges[e], to) !== between(from, to)) e += 3;
        climb.push((from = edges[e]));
      } else {
        while (between(from, edges[e]) + edges[e + 2] !== between(from, to)) e += 3;
        descent.push((to = edges[e]));
      }
    }
  }
}
