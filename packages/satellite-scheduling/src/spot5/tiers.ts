/** A profit this many times the next smaller one is of another order. */
const GAP = 8;

interface Tier {
  readonly most: number;
  least: number;
}

/** The profits above 0 in groups of one order of size, the largest first. */
function tiersOf(profits: Float64Array): Tier[] {
  const tiers: Tier[] = [];
  for (const profit of [...new Set(profits)].filter((value) => value > 0).toSorted((a, b) => b - a)) {
    const last = tiers.at(-1);
    if (last && GAP * profit > last.least) last.least = profit;
    else tiers.push({ most: profit, least: profit });
  }
  return tiers;
}

/** The profits with the tiers drawn together: the least of each is `step` times the mean of the one below. */
export function compressed(profits: Float64Array, step: number): Float64Array {
  const weights = profits.slice();
  let floor: number | undefined;
  for (const { least, most } of tiersOf(profits).toReversed()) {
    const scale = Math.min(1, (floor ?? least) / least);
    let [sum, count] = [0, 0];
    for (const [item, profit] of profits.entries()) {
      if (profit < least || profit > most) continue;
      weights[item] = scale * profit;
      sum += weights[item];
      count++;
    }
    floor = (step * sum) / count;
  }
  return weights;
}
