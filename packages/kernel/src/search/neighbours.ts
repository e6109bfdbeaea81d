import type { Budget } from '../budget.ts';
import { sharedBuffer } from '../threads/team.ts';

/** For each item, `width` others, nearest first: those of item `i` begin at `i * width`. Threads can share it. */
export interface Neighbours {
  readonly width: number;
  readonly items: Int32Array;
}

/** `distancesFrom` writes the distance from one item to each into `row`. If `budget` stops, the rest is left unordered. */
export async function nearestNeighbours(
  count: number,
  most: number,
  distancesFrom: (item: number, row: Float64Array) => void,
  budget: Budget,
): Promise<Neighbours> {
  const width = Math.max(0, Math.min(most, count - 1));
  const items = new Int32Array(sharedBuffer(4 * count * width));
  const row = new Float64Array(count);
  for (let item = 0; item < count && width > 0; item++) {
    const nearest = items.subarray(item * width, (item + 1) * width);
    const { stopped } = budget;
    if (!stopped) distancesFrom(item, row);
    for (let other = 0, found = 0; other < (stopped ? width + 1 : count); other++) {
      if (other === item || (found === width && !(row[other] < row[nearest[width - 1]]))) continue;
      let at = found < width ? found++ : width - 1;
      for (; at > 0 && !stopped && row[nearest[at - 1]] > row[other]; at--) nearest[at] = nearest[at - 1];
      nearest[at] = other;
    }
    if (budget.due()) await budget.breathe();
  }
  return { width, items };
}
