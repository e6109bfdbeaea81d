import { groupByKey } from '@horae/kernel/internal';

/** A graph whose arcs all lead from a lower to a higher node. Paths go from node 0 to the last one. */
export interface Dag {
  readonly nodeCount: number;
  /** By arc. */
  readonly tail: ArrayLike<number>;
  readonly head: ArrayLike<number>;
  /** What each arc uses of each resource, which is never negative, and the most that a path may use. */
  readonly resources?: readonly { readonly use: ArrayLike<number>; readonly limit: number }[];
}

export interface DagQuery {
  /** By arc; Infinity closes it. */
  readonly costs: ArrayLike<number>;
  /** Only paths that cost less are wanted. @defaultValue Infinity */
  readonly threshold?: number;
  /** @defaultValue 1 */
  readonly maxPaths?: number;
  /** Makes the search a heuristic that keeps only so many labels in a node. */
  readonly beam?: number;
  /** Once this many labels are stored, the search goes on with a beam of 1. @defaultValue 1,000,000 */
  readonly maxLabels?: number;
}

export interface DagPaths {
  /** The cheapest first. Those after it are good ones, but not always the next best. */
  readonly paths: { readonly cost: number; readonly arcs: number[] }[];
  /** No path costs less. */
  readonly bound: number;
  /** Whether the first path is the cheapest or, if there is none, no path beats the threshold. */
  readonly isExact: boolean;
}

interface Label {
  readonly cost: number;
  readonly used: readonly number[];
  readonly arc: number;
  readonly parent: Label | undefined;
}

function arcsOf(label: Label): number[] {
  const arcs: number[] = [];
  for (let at = label; at.parent; at = at.parent) arcs.push(at.arc);
  return arcs.reverse();
}

/** Cheapest paths within resource limits in a directed acyclic graph. */
export class DagLabelling {
  readonly #dag: Dag;
  readonly #incoming: { readonly first: Int32Array; readonly items: Int32Array };
  /** By resource and node: the least that the rest of a path uses. */
  readonly #leastUse: Float64Array[];

  constructor(dag: Dag) {
    for (let arc = 0; arc < dag.tail.length; arc++) {
      if (!(dag.tail[arc] >= 0 && dag.tail[arc] < dag.head[arc] && dag.head[arc] < dag.nodeCount)) {
        throw new RangeError(`Arc ${arc} does not lead from a lower to a higher node`);
      }
    }
    this.#dag = dag;
    this.#incoming = groupByKey(dag.head, dag.nodeCount);
    this.#leastUse = (dag.resources ?? []).map(({ use }) => this.#leastToEnd(use));
  }

  cheapest({ costs, threshold = Infinity, maxPaths = 1, beam = Infinity, maxLabels = 1e6 }: DagQuery): DagPaths {
    const { nodeCount, tail, resources = [] } = this.#dag;
    const { first, items } = this.#incoming;
    const completion = this.#leastToEnd(costs);
    const labels: Label[][] = [[{ cost: 0, used: resources.map(() => 0), arc: -1, parent: undefined }]];
    let stored = 0;
    /** The best that a label dropped without proof might have led to. */
    let lost = Infinity;
    for (let node = 1; node < nodeCount; node++) {
      const arriving: Label[] = [];
      for (let i = first[node]; i < first[node + 1]; i++) {
        const arc = items[i];
        for (const parent of labels[tail[arc]]) {
          const cost = parent.cost + costs[arc];
          if (!(cost + completion[node] < threshold)) break;
          const used = resources.map(({ use }, r) => parent.used[r] + use[arc]);
          if (used.every((amount, r) => amount + this.#leastUse[r][node] <= resources[r].limit)) {
            arriving.push({ cost, used, arc, parent });
          }
        }
      }
      arriving.sort((a, b) => a.cost - b.cost);
      const isEnd = node === nodeCount - 1;
      const kept = isEnd ? arriving.slice(0, maxPaths) : [];
      for (const label of isEnd ? [] : arriving) {
        // Later labels use less, so they are the likelier to dominate.
        if (kept.findLast(({ used }) => used.every((amount, r) => amount <= label.used[r]))) continue;
        if (kept.length >= (stored < maxLabels ? beam : 1)) {
          lost = Math.min(lost, label.cost + completion[node]);
          break;
        }
        kept.push(label);
        stored++;
      }
      labels.push(kept);
    }
    const paths = labels[nodeCount - 1]
      .filter(({ cost }) => cost < threshold)
      .map((label) => ({ cost: label.cost, arcs: arcsOf(label) }));
    const found = paths[0]?.cost ?? threshold;
    return { paths, bound: Math.min(found, lost), isExact: found <= lost };
  }

  /** By node: the least sum on a path from it to the end. */
  #leastToEnd(weights: ArrayLike<number>): Float64Array {
    const { nodeCount, tail } = this.#dag;
    const { first, items } = this.#incoming;
    const least = new Float64Array(nodeCount).fill(Infinity).fill(0, -1);
    for (let node = nodeCount - 1; node > 0; node--) {
      for (let i = first[node]; i < first[node + 1]; i++) {
        const arc = items[i];
        least[tail[arc]] = Math.min(least[tail[arc]], weights[arc] + least[node]);
      }
    }
    return least;
  }
}
