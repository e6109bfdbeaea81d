import { checkVertex } from '../graph/graph.ts';
import { DOWN, NO_ARC, type Hierarchy } from './hierarchy.ts';
import { UpwardSearch } from './upward-search.ts';

const UNKNOWN = -1;

/**
 * Exact distances to a target, computed only for the vertices that are asked about (CH-Potentials, Strasser and Zeitz
 * 2019): the distance of a vertex is the least of its distance straight down and of those by way of its higher neighbours.
 */
export class HierarchyPotential {
  private readonly hierarchy: Hierarchy;
  private readonly backward: UpwardSearch;
  /** By rank. */
  private readonly distance: Float64Array;
  private readonly known: Int32Array;
  private knownCount = 0;
  /** Ranks that wait for a higher neighbour's distance, each with the edge at which it stopped. */
  private readonly waiting: number[] = [];

  constructor(hierarchy: Hierarchy) {
    this.hierarchy = hierarchy;
    this.backward = new UpwardSearch(hierarchy, DOWN);
    this.distance = new Float64Array(hierarchy.rankOf.length).fill(UNKNOWN);
    this.known = new Int32Array(hierarchy.rankOf.length);
  }

  /** Aims at the nearest of `targets`, where each has a `rest` still to go. */
  aim(targets: readonly { readonly vertex: number; readonly rest: number }[]): void {
    const { backward, distance, known } = this;
    const { rankOf } = this.hierarchy;
    for (let i = 0; i < this.knownCount; i++) distance[known[i]] = UNKNOWN;
    this.knownCount = 0;
    backward.reset();
    for (const { vertex, rest } of targets) {
      checkVertex(vertex, rankOf.length);
      backward.reach(rankOf[vertex], rest);
    }
    while (backward.queue.size > 0) backward.step();
  }

  /** The distance from `vertex` to the target, or Infinity. */
  from(vertex: number): number {
    const rank = this.hierarchy.rankOf[vertex];
    const distance = this.distance[rank];
    return distance === UNKNOWN ? this.compute(rank) : distance;
  }

  private compute(start: number): number {
    const { firstEdge, edges } = this.hierarchy;
    const { distance, waiting } = this;
    let rank = start;
    let e = 3 * firstEdge[rank];
    let best = this.backward.distance[rank];
    for (;;) {
      const end = 3 * firstEdge[rank + 1];
      for (; e < end; e += 3) {
        if (edges[e + 1] === NO_ARC) continue;
        const above = distance[edges[e]];
        if (above === UNKNOWN) break;
        if (above + edges[e + 1] < best) best = above + edges[e + 1];
      }
      // A waiting rank keeps its best so far in place; nothing above it can read that.
      distance[rank] = best;
      if (e < end) {
        waiting.push(rank, e);
        rank = edges[e];
        e = 3 * firstEdge[rank];
        best = this.backward.distance[rank];
        continue;
      }
      this.known[this.knownCount++] = rank;
      if (rank === start) return best;
      e = waiting.pop()!;
      rank = waiting.pop()!;
      best = distance[rank];
    }
  }
}
