import { reducedCostOf, type ItemSet } from './partition.ts';

const ROUNDS = 3;
const STEPS = 40;
/** The first step aims this share above the bound, and each later one is shorter by `decay`. */
const STEP = { first: 0.05, decay: 0.87 };
/** Each round adds so many sets to those that the steps look at: the cheapest when it begins. */
const CORE = 700;

/** Subgradient steps on the Lagrangian bound. */
function ascend(sets: readonly ItemSet[], prices: Float64Array): void {
  const direction = new Float64Array(prices.length);
  const trial = prices.slice();
  let best = -Infinity;
  for (let step = 0, share = STEP.first; step < STEPS; step++, share *= STEP.decay) {
    const total = trial.reduce((a, b) => a + b);
    let bound = total;
    direction.fill(1);
    for (const set of sets) {
      const reduced = reducedCostOf(set, trial);
      if (reduced >= 0) continue;
      bound += reduced;
      for (let i = 0; i < set.items.length; i++) direction[set.items[i]]--;
    }
    if (bound > best) prices.set(trial);
    best = Math.max(best, bound);
    const length = (share * total + best - bound) / (direction.reduce((sum, d) => sum + d * d, 0) || 1);
    for (let item = 0; item < trial.length; item++) trial[item] += length * direction[item];
  }
}

/**
 * Improves `prices`, by item, until no set costs less than its items, and returns by how much each costs more. For a few dozen
 * items that is near enough to the relaxation's duals, in less time than a linear solver takes to load.
 */
export function reprice(sets: readonly ItemSet[], prices: Float64Array): Float64Array {
  const reducedCosts = (): Float64Array => Float64Array.from(sets, (set) => reducedCostOf(set, prices));
  const core = new Set<ItemSet>();
  for (let round = 0; round < ROUNDS; round++) {
    const before = reducedCosts();
    const limit = before.toSorted()[Math.min(CORE, sets.length - 1)];
    sets.forEach((set, s) => before[s] <= limit && core.add(set));
    ascend([...core], prices);
  }
  const holders = Array.from(prices, (): number[] => []);
  sets.forEach((set, s) => {
    const excess = Math.min(0, reducedCostOf(set, prices)) / set.items.length;
    for (let i = 0; i < set.items.length; i++) {
      prices[set.items[i]] += excess;
      holders[set.items[i]].push(s);
    }
  });
  const reduced = reducedCosts();
  holders.forEach((own, item) => {
    const room = own.reduce((least, s) => Math.min(least, reduced[s]), Infinity);
    prices[item] += room;
    for (const s of own) reduced[s] -= room;
  });
  return reduced;
}
