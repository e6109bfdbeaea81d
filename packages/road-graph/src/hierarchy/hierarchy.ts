/** The weight of a direction in which two neighbours are not joined. */
export const NO_ARC = 0x7fffffff;

/** Which way an edge of the hierarchy is travelled: `UP` towards the higher rank, `DOWN` from it. */
export const UP = 0;
export const DOWN = 1;
export type Direction = typeof UP | typeof DOWN;

/**
 * A contraction hierarchy (Geisberger, Sanders, Schultes and Vetter 2012). It is immutable and can be shared; each
 * thread needs query objects of its own. Vertices are numbered by rank here, and each lists its edges to higher ranks.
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
