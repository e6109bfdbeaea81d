import { groupByKey, NumberList } from '@horae/kernel/internal';
import { checkVertex } from '../graph/graph.ts';
import { DOWN, UP, type Direction, type Hierarchy } from './hierarchy.ts';
import { UpwardSearch } from './upward-search.ts';

function forEachSettled(
  hierarchy: Hierarchy,
  direction: Direction,
  starts: ArrayLike<number>,
  visit: (index: number, rank: number, distance: number) => void,
): void {
  const search = new UpwardSearch(hierarchy, direction);
  for (let index = 0; index < starts.length; index++) {
    checkVertex(starts[index], hierarchy.rankOf.length);
    search.reset();
    search.reach(hierarchy.rankOf[starts[index]], 0);
    while (search.queue.size > 0) {
      const rank = search.step();
      if (rank >= 0) visit(index, rank, search.distance[rank]);
    }
  }
}

/**
 * All distances from `sources` to `targets`, a row for each source, with Infinity where there is no path. Each target
 * leaves its distances in buckets, which each source's search then reads (Knopp et al. 2007).
 */
export function distanceTable(
  hierarchy: Hierarchy,
  sources: ArrayLike<number>,
  targets: ArrayLike<number>,
): Float64Array {
  const ranks = new NumberList(Int32Array);
  const columns = new NumberList(Int32Array);
  const distances = new NumberList(Float64Array);
  forEachSettled(hierarchy, DOWN, targets, (column, rank, distance) => {
    ranks.push(rank);
    columns.push(column);
    distances.push(distance);
  });
  const { first, items } = groupByKey(ranks.view(), hierarchy.rankOf.length);
  const bucketColumn = items.map((item) => columns.data[item]);
  const bucketDistance = distances.view().map((_, i) => distances.data[items[i]]);

  const table = new Float64Array(sources.length * targets.length).fill(Infinity);
  forEachSettled(hierarchy, UP, sources, (row, rank, distance) => {
    const offset = row * targets.length;
    for (let i = first[rank], end = first[rank + 1]; i < end; i++) {
      const length = distance + bucketDistance[i];
      if (length < table[offset + bucketColumn[i]]) table[offset + bucketColumn[i]] = length;
    }
  });
  return table;
}
