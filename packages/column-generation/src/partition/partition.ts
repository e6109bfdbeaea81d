import { Budget } from '@horae/kernel';
import { generateColumns } from '../master/generate-columns.ts';
import type { Column, Pricer } from '../master/model.ts';
import { CoverSearch } from './cover-search.ts';

/** A route or schedule that a heuristic has come across. It holds no item twice. */
export interface ItemSet {
  readonly items: ArrayLike<number>;
  readonly cost: number;
}

export interface PartitionOptions {
  readonly itemCount: number;
  /** Limits on the number of sets. A `minSets` that holds anyway makes the search faster. */
  readonly minSets?: number;
  readonly maxSets?: number;
  /** Only partitions that cost less are sought. */
  readonly toBeat?: number;
  /** The search ends after so many looks at a set, about 100 million a second. @defaultValue 100 million */
  readonly maxWork?: number;
  readonly budget?: Budget;
}

export interface Partition<Set> {
  /** Undefined if none was found that beats `toBeat`. */
  readonly sets: Set[] | undefined;
  /** Whether the search was complete. */
  readonly isExact: boolean;
  /** All sets, the most promising first: the order in which to keep them in a pool that is full. */
  readonly ranking: readonly Set[];
  /** Where it was solved: its bound, and by item the prices. A set's cost less its items' prices is `least` or more. */
  readonly relaxation?: { readonly bound: number; readonly prices: Float64Array; readonly least: number };
}

const SETS_PER_ROUND = 200;
/** The search is run on so many of the most promising sets, then on twice as many, and so on. */
const FIRST_SELECTION = 500;

export function reducedCostOf({ items, cost }: ItemSet, duals: Float64Array): number {
  for (let i = 0; i < items.length; i++) cost -= duals[items[i]];
  return cost;
}

function columnOf({ cost, items }: ItemSet): Column<undefined> {
  return { cost, rows: items, data: undefined };
}

function pricerOf(sets: readonly ItemSet[]): Pricer<undefined> {
  return ({ duals, threshold }) => {
    let found: { set: ItemSet; value: number }[] = [];
    const best = (): typeof found => found.sort((a, b) => a.value - b.value).slice(0, SETS_PER_ROUND);
    for (const set of sets) {
      const value = reducedCostOf(set, duals);
      if (value < threshold && found.push({ set, value }) >= 2 * SETS_PER_ROUND)
        threshold = (found = best()).at(-1)!.value;
    }
    return { columns: best().map(({ set }) => columnOf(set)), isExact: true };
  };
}

/**
 * Set partitioning over a pool: the cheapest choice of sets that holds each item once. It solves the relaxation, and then
 * searches among the sets of low reduced cost. Where a partition has a dozen sets or so, that is far faster than an integer
 * program. The relaxation begins with the sets in `start`, such as the head of an earlier ranking.
 */
export async function bestPartition<Set extends ItemSet>(
  sets: readonly Set[],
  options: PartitionOptions & { readonly start?: readonly Set[] },
): Promise<Partition<Set>> {
  const { itemCount, minSets = 0, maxSets = itemCount, budget = new Budget() } = options;

  const rows = Array.from({ length: itemCount }, () => ({ lower: 1, upper: 1 }));
  const blocks = [
    { lower: minSets, upper: maxSets, pricers: [pricerOf(sets)], columns: options.start?.map(columnOf) ?? [] },
  ];
  const { solution } = await generateColumns({ rows, blocks }, { budget });
  if (!solution || budget.stopped) return { sets: undefined, isExact: false, ranking: sets };

  const values = sets.map((set) => reducedCostOf(set, solution.duals));
  const least = values.reduce((a, b) => Math.min(a, b), Infinity);
  const bound = solution.duals.reduce((a, b) => a + b, 0) + least * (least < 0 ? maxSets : minSets);
  const order = sets.map((_, s) => s).sort((a, b) => values[a] - values[b]);
  const ranking = order.map((s) => sets[s]);
  const reducedCosts = order.map((s) => values[s] - least);
  const relaxation = { bound, prices: solution.duals, least };
  return { ...(await searchPartition(ranking, { ...options, reducedCosts, bound })), ranking, relaxation };
}

/**
 * The search of `bestPartition`, for a caller who has a relaxation already: a partition must cost at least `bound` plus its
 * sets' `reducedCosts`, which ascend from 0 or more.
 */
export async function searchPartition<Set extends ItemSet>(
  sets: readonly Set[],
  options: PartitionOptions & { readonly reducedCosts: ArrayLike<number>; readonly bound: number },
): Promise<Omit<Partition<Set>, 'ranking'>> {
  const { itemCount, maxSets = itemCount, budget = new Budget(), reducedCosts, bound } = options;
  let { toBeat = Infinity, maxWork = 1e8 } = options;
  let best: Set[] | undefined;
  for (let size = FIRST_SELECTION; ; size *= 2) {
    const pieces = sets
      .slice(0, size)
      .map(({ items, cost }, s) => ({ items, cost, reducedCost: reducedCosts[s] }))
      .filter(({ reducedCost }) => bound + reducedCost < toBeat);
    const search = new CoverSearch(pieces, toBeat, { itemCount, maxSets, bound, maxWork, budget });
    const isExact = search.run();
    maxWork -= search.work;
    best = search.best?.map((piece) => sets[piece]) ?? best;
    if (search.best) toBeat = best!.reduce((sum, { cost }) => sum + cost, 0);
    if (!isExact || pieces.length < size) return { sets: best, isExact };
    await budget.breathe();
  }
}
