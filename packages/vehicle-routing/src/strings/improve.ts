import { annealInCycles, type Manner } from './long-annealings.ts';
import type { Search } from './search.ts';
import { annealOften } from './short-annealings.ts';

/** Up to so many requests, many short annealings and their pool do better than a few long ones. */
const MAX_SMALL = { plain: 250, withTransfers: 40 };

/** Searches until the run is over. */
export async function improve(search: Search, manner: Manner): Promise<void> {
  const { requests, transfers } = search.model;
  if (requests.length === 0) return;
  if (manner !== 'one annealing' && requests.length <= (transfers ? MAX_SMALL.withTransfers : MAX_SMALL.plain))
    await annealOften(search);
  else await annealInCycles(search, manner);
}
