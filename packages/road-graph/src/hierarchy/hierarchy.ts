/** The weight of a direction in which two neighbours are not joined. */
export const NO_ARC = 0x7fffffff;

/** Which way an edge of the hierarchy is travelled: `UP` towards the higher rank, `DOWN` from it. */
export const UP = 0;
export const DOWN = 1;
export type Direction = typeof UP | typeof DOWN;

/**
 * A contraction hierarchy (Geisberger, Sanders, Schultes and Vetter 2012). It is immutable and can be shared; each
 * thread needs query objects of its own. Vertices are numbered by rank here, and each lists its edges to higher ranks.
 * @internal The layout may change in any release.
 */
export interface Hierarchy {
  /** The rank of each vertex of the input graph. */
  readonly rankOf: Int32Array;
  /** The edges of rank `r` are `firstEdge[r]` up to but excluding `firstEdge[r + 1]`. */
  readonly firstEdge: Int32Array;
  /** Three numbers an edge: the higher rank, the weight `UP` and the weight `DOWN`. */
  readonly edges: Int32Array;
  /** Two numbers an edge, `UP` and `DOWN`: the rank that a shortcut skips, or `~arc` for an arc of the input. */
  readonly via: Int32Array;
}

/** The input arcs that a path along the hierarchy's edges stands for. */
export function unpack({ firstEdge, edges, via }: Hierarchy, ranks: readonly number[]): number[] {
  // The ranks still to be visited, the next one last. A shortcut puts the rank that it skips on top.
  const ahead = ranks.toReversed();
  const arcs: number[] = [];
  for (let at = ahead.pop()!; ahead.length > 0;) {
    const next = ahead[ahead.length - 1];
    let edge = firstEdge[Math.min(at, next)];
    while (edges[3 * edge] !== Math.max(at, next)) edge++;
    const skipped = via[2 * edge + (at < next ? UP : DOWN)];
    if (skipped >= 0) ahead.push(skipped);
    else {
      arcs.push(~skipped);
      at = ahead.pop()!;
    }
  }
  return arcs;
}
