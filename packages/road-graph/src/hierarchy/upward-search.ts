import { MinHeap } from '@horae/kernel/internal';
import { NO_ARC, type Direction, type Hierarchy } from './hierarchy.ts';

/**
 * One half of a query: Dijkstra's algorithm towards higher ranks, from a source (`UP`) or backwards from a target
 * (`DOWN`). Only the distances of vertices on a shortest path that never descends are exact; the others are too long.
 */
export class UpwardSearch {
  /** By rank. */
  readonly distance: Float64Array;
  /** By rank: the rank it was reached from, or -1. */
  readonly parent: Int32Array;
  readonly queue = new MinHeap();
  /** The ranks from `ceiling` on that were reached. The search does not go on from them. */
  readonly entrances: Int32Array;
  entranceCount = 0;
  private readonly ceiling: number;
  private readonly reached: Int32Array;
  private reachedCount = 0;
  private readonly firstEdge: Int32Array;
  private readonly edges: Int32Array;
  private readonly direction: Direction;

  constructor({ rankOf, firstEdge, edges }: Hierarchy, direction: Direction, ceiling = rankOf.length) {
    this.ceiling = ceiling;
    this.entrances = new Int32Array(rankOf.length - ceiling);
    this.distance = new Float64Array(rankOf.length).fill(Infinity);
    this.parent = new Int32Array(rankOf.length);
    this.reached = new Int32Array(rankOf.length);
    this.firstEdge = firstEdge;
    this.edges = edges;
    this.direction = direction;
  }

  reset(): void {
    const { distance, reached } = this;
    for (let i = 0; i < this.reachedCount; i++) distance[reached[i]] = Infinity;
    this.reachedCount = this.entranceCount = 0;
    this.queue.clear();
  }

  /** Offers a distance for `rank`. */
  reach(rank: number, distance: number, parent = -1): void {
    const known = this.distance[rank];
    if (distance >= known) return;
    if (known === Infinity) this.reached[this.reachedCount++] = rank;
    this.distance[rank] = distance;
    this.parent[rank] = parent;
    if (rank < this.ceiling) this.queue.push(rank, distance);
    else if (known === Infinity) this.entrances[this.entranceCount++] = rank;
  }

  /** Takes one entry from the queue, which must not be empty. Returns the rank that it settled, or -1. */
  step(): number {
    const { distance, edges, queue, direction } = this;
    const key = queue.minKey;
    const u = queue.pop();
    if (key > distance[u]) return -1;
    const first = 3 * this.firstEdge[u];
    const end = 3 * this.firstEdge[u + 1];
    // Stall on demand: if a higher vertex offers a shorter way down to u, no shortest path climbs through u.
    for (let e = first; e < end; e += 3) {
      const weight = edges[e + 2 - direction];
      if (distance[edges[e]] + weight < key && weight !== NO_ARC) return -1;
    }
    for (let e = first; e < end; e += 3) {
      const weight = edges[e + 1 + direction];
      if (key + weight < distance[edges[e]] && weight !== NO_ARC) this.reach(edges[e], key + weight, u);
    }
    return u;
  }
}
