import { NO_ARC, type Hierarchy } from './hierarchy.ts';

/** All distances among the highest ranks, where nearly every long query would otherwise spend most of its time. */
export interface CoreTable {
  /** The lowest rank in the table. */
  readonly firstRank: number;
  readonly size: number;
  /** At `(from - firstRank) * size + (to - firstRank)`; `NO_ARC` where there is no path. */
  readonly distances: Int32Array;
}

/** 16 MB. */
const MAX_SIZE = 2048;
const tables = new WeakMap<Hierarchy, CoreTable>();

/**
 * A shortest path between two core vertices starts by climbing from the lower one or ends by descending to it, so each
 * distance follows from distances between higher ranks.
 */
function buildCoreTable({ rankOf, firstEdge, edges }: Hierarchy): CoreTable {
  const size = Math.min(MAX_SIZE, rankOf.length >> 2, Math.floor(4 * Math.sqrt(rankOf.length)));
  const firstRank = rankOf.length - size;
  const distances = new Int32Array(size * size);
  const row = new Float64Array(size);
  for (let from = size - 1; from >= 0; from--) {
    row.fill(Infinity)[from] = 0;
    for (let e = 3 * firstEdge[firstRank + from]; e < 3 * firstEdge[firstRank + from + 1]; e += 3) {
      const weight = edges[e + 1];
      if (weight === NO_ARC) continue;
      for (let to = from + 1, offset = (edges[e] - firstRank) * size; to < size; to++) {
        const rest = distances[offset + to];
        if (rest + weight < row[to] && rest !== NO_ARC) row[to] = rest + weight;
      }
    }
    for (let to = from - 1; to >= 0; to--) {
      let best = Infinity;
      for (let e = 3 * firstEdge[firstRank + to], end = 3 * firstEdge[firstRank + to + 1]; e < end; e += 3) {
        const length = row[edges[e] - firstRank] + edges[e + 2];
        if (length < best && edges[e + 2] !== NO_ARC) best = length;
      }
      row[to] = best;
    }
    for (let to = 0; to < size; to++) {
      // Distances beyond 32 bits: queries do without a table.
      if (row[to] >= NO_ARC && row[to] < Infinity) return { firstRank: rankOf.length, size: 0, distances };
      distances[from * size + to] = Math.min(row[to], NO_ARC);
    }
  }
  return { firstRank, size, distances };
}

/** The table of a hierarchy, built on first use. */
export function coreTableOf(hierarchy: Hierarchy): CoreTable {
  if (!tables.has(hierarchy)) tables.set(hierarchy, buildCoreTable(hierarchy));
  return tables.get(hierarchy)!;
}
