import { MinHeap } from '@horae/kernel/internal';
import type { Graph } from './graph.ts';

/** A path as its arcs, and the vertex at the tail of each. */
export interface Path {
  readonly arcs: readonly number[];
  readonly tails: readonly number[];
}

export interface DijkstraOptions {
  /** The label of the source. @defaultValue 0 */
  readonly start?: number;
  /**
   * The label at the head of `arc` for `label` at its tail, or Infinity. A greater label must never give a smaller one
   * (first in, first out). By default the arc's weight is added.
   */
  readonly across?: (arc: number, label: number, tail: number) => number;
  /** A lower bound on what is added between a vertex and the target; it turns the search into A*. */
  readonly potential?: (vertex: number) => number;
  /** Vertices whose label plus potential exceeds this are not visited. */
  readonly limit?: number;
  /** Hears of each vertex as its label becomes final, and ends the search by returning true. */
  readonly until?: (vertex: number, label: number) => boolean;
}

/** Dijkstra's algorithm, static or time-dependent. One object serves many searches; each costs only what it visits. */
export class Dijkstra {
  private readonly graph: Graph;
  private readonly labels: Float64Array;
  /** Per vertex: the arc it was reached by, that arc's tail, and whether its arcs are still to be scanned. */
  private readonly tree: Int32Array;
  private readonly reached: Int32Array;
  private reachedCount = 0;
  private readonly queue = new MinHeap();

  constructor(graph: Graph) {
    this.graph = graph;
    this.labels = new Float64Array(graph.vertexCount).fill(Infinity);
    this.tree = new Int32Array(3 * graph.vertexCount);
    this.reached = new Int32Array(graph.vertexCount);
  }

  /** Returns the label of `target`, or Infinity. With a target of -1 it labels every vertex. */
  run(
    source: number,
    target: number,
    { start = 0, across, potential, limit = Infinity, until }: DijkstraOptions = {},
  ): number {
    const { labels, tree, reached, queue } = this;
    const { firstOut, endOut, head, weight } = this.graph;
    for (let i = 0; i < this.reachedCount; i++) labels[reached[i]] = Infinity;
    let count = 0;
    queue.clear();
    labels[source] = start;
    tree[3 * source] = -1;
    tree[3 * source + 2] = 1;
    reached[count++] = source;
    queue.push(source, start);
    while (queue.size > 0) {
      const u = queue.pop();
      if (u === target) break;
      if (tree[3 * u + 2] === 0) continue;
      tree[3 * u + 2] = 0;
      const label = labels[u];
      if (until?.(u, label)) break;
      for (let arc = firstOut[u], end = endOut[u]; arc < end; arc++) {
        const v = head[arc];
        if (labels[v] <= label) continue;
        const next = across ? across(arc, label, u) : label + weight[arc];
        if (next >= labels[v]) continue;
        const rest = potential ? potential(v) : 0;
        if (next + rest > limit || rest === Infinity) continue;
        if (labels[v] === Infinity) reached[count++] = v;
        labels[v] = next;
        tree[3 * v] = arc;
        tree[3 * v + 1] = u;
        tree[3 * v + 2] = 1;
        // Among equal whole keys, the vertex nearest to the target goes first.
        queue.push(v, next + rest + rest * 2 ** -40);
      }
    }
    this.reachedCount = count;
    return target < 0 ? Infinity : labels[target];
  }

  /** The label from the last search; final for its target, and for every vertex if it had none. */
  labelOf(vertex: number): number {
    return this.labels[vertex];
  }

  /** The arc by which the last search reached a vertex. */
  arcInto(vertex: number): number {
    return this.tree[3 * vertex];
  }

  /** The tail of that arc. */
  parentOf(vertex: number): number {
    return this.tree[3 * vertex + 1];
  }

  /** The path of the last search to a vertex that it reached. */
  pathTo(vertex: number): Path {
    const arcs: number[] = [];
    const tails: number[] = [];
    for (let v = vertex; this.tree[3 * v] >= 0; v = this.tree[3 * v + 1]) {
      arcs.push(this.tree[3 * v]);
      tails.push(this.tree[3 * v + 1]);
    }
    return { arcs: arcs.toReversed(), tails: tails.toReversed() };
  }
}
