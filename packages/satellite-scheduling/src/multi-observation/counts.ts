import type { Column, Pricer } from '@horae/column-generation';
import { Decomposition, type Schedule } from '../constellation/index.ts';
import type { Missions } from '../constellation/missions/missions.ts';
import type { OrbitPasses } from './orbits.ts';
import type { Pass, Patterns } from './patterns.ts';
import { Runs } from './runs.ts';
import type { TableValuation } from './valuation.ts';

/** The first guess at an observation's price, as a share of its target's mean profit. */
const FIRST_PRICE = 0.5;

/** For each pass, the row of its first observation, of its second, and so on. */
type Rows = Map<Pass, readonly number[]>;

function cumulative(rows: readonly number[], duals: Float64Array): number[] {
  const sums = [0];
  for (const row of rows) sums.push(sums.at(-1)! + duals[row]);
  return sums;
}

/** How many observations a target buys from each of its passes: a small knapsack. */
function bestPurchase(
  table: readonly number[],
  offers: readonly (readonly number[])[],
  duals: Float64Array,
): Column<Schedule> {
  let cheapest = table.map((_, count) => ({ price: count === 0 ? 0 : Infinity, rows: [] as number[] }));
  for (const rows of offers) {
    const prices = cumulative(rows, duals);
    const before = cheapest;
    cheapest = before.map((without, total) => {
      let [count, price] = [0, without.price];
      for (let k = Math.min(total, rows.length); k > 0; k--) {
        if (before[total - k].price + prices[k] < price) [count, price] = [k, before[total - k].price + prices[k]];
      }
      return count === 0 ? without : { price, rows: [...before[total - count].rows, ...rows.slice(0, count)] };
    });
  }
  const nets = cheapest.map(({ price }, count) => table[count] - price);
  const count = nets.indexOf(Math.max(...nets));
  return { cost: table[count], rows: cheapest[count].rows, data: [] };
}

/** A pass without rows is the only one of its target, and earns the table itself. */
function patternPricer(patterns: Patterns, rowsOf: Rows, tables: TableValuation['tables']): Pricer<Schedule> {
  return ({ duals }) => {
    const { passes } = patterns;
    const { counts, bound } = patterns.best(
      passes.map((pass) => (rowsOf.has(pass) ? cumulative(rowsOf.get(pass)!, duals) : tables[pass.target])),
    );
    const rows = passes.flatMap((pass, g) => rowsOf.get(pass)?.slice(0, counts[g]) ?? []);
    const cost = passes.reduce((sum, pass, g) => sum + (rowsOf.has(pass) ? 0 : tables[pass.target][counts[g]]), 0);
    return { columns: [{ cost, rows, coefficients: rows.map(() => -1), data: patterns.windowsOf(counts) }], bound };
  };
}

/** For a crowded orbit, whose memory and energy become rows. Their unit is about what one observation takes. */
function runPricer(
  decomposition: Decomposition,
  missions: Missions,
  orbit: number,
  passes: readonly Pass[],
  rowsOf: Rows,
): Pricer<Schedule> {
  const { memory, energy, energyPerDeg, memoryLimit, energyLimit } = missions;
  const memoryUnit = Math.max(1e-9, ...passes.map(({ windows }) => memory[windows[0]]));
  const energyUnit = Math.max(1e-9, 10 * energyPerDeg, ...passes.map(({ windows }) => 2 * energy[windows[0]]));
  const isEven = passes.every(({ windows }) => memory[windows[0]] === memoryUnit);
  const slots = memoryLimit[orbit] / memoryUnit;
  const memoryRow = decomposition.addRow(isEven ? Math.floor(slots) : slots);
  const energyRow = decomposition.addRow(energyLimit[orbit] / energyUnit);
  const rowOf = new Map(passes.map((pass) => [pass.target, rowsOf.get(pass)![0]]));
  const runs = new Runs(missions, orbit, passes);
  return ({ duals }) => {
    const [memoryPrice, energyPrice] = [duals[memoryRow] / memoryUnit, duals[energyRow] / energyUnit];
    const weights = passes.map(
      ({ target, windows: [w] }) => duals[rowOf.get(target)!] - memoryPrice * memory[w] - energyPrice * energy[w],
    );
    const path = runs.heaviest(weights, energyPrice * energyPerDeg);
    const stored = path.reduce((sum, w) => sum + memory[w], 0);
    const used = path.reduce(
      (sum, w, i) => sum + energy[w] + (i > 0 ? energyPerDeg * missions.angle(path[i - 1], w) : 0),
      0,
    );
    const rows = [memoryRow, energyRow, ...path.map((w) => rowOf.get(missions.constellation.target[w])!)];
    const coefficients = [stored / memoryUnit, used / energyUnit, ...path.map(() => -1)];
    return { columns: [{ cost: 0, rows, coefficients, data: path }], isExact: true };
  };
}

/**
 * Targets buy observations from passes. The paper has one price for each target, which pays a part of a convex table as
 * well as the whole. Here the k-th observation of a pass has its own price, and only crowded orbits have one for a pass.
 */
export function decomposeByCounts({ missions, tables }: TableValuation, orbits: readonly OrbitPasses[]): Decomposition {
  const decomposition = new Decomposition(missions.constellation);
  const passCounts = tables.map(() => 0);
  for (const { passes } of orbits) for (const { target } of passes) passCounts[target]++;
  const offers = tables.map((): (readonly number[])[] => []);
  const rowsOf: Rows = new Map();
  for (const [orbit, { passes, patterns }] of orbits.entries()) {
    for (const pass of passes) {
      const { target, most } = pass;
      if (patterns && passCounts[target] === 1) continue;
      const addRow = (): number =>
        decomposition.addRow(0, (FIRST_PRICE * tables[target].at(-1)!) / (tables[target].length - 1));
      const shared = patterns ? undefined : addRow();
      rowsOf.set(
        pass,
        Array.from({ length: most }, () => shared ?? addRow()),
      );
      offers[target].push(rowsOf.get(pass)!);
    }
    if (passes.length === 0) continue;
    const pricer = patterns
      ? patternPricer(patterns, rowsOf, tables)
      : runPricer(decomposition, missions, orbit, passes, rowsOf);
    decomposition.blocks.push({ pricers: [pricer] });
  }
  for (const [target, own] of offers.entries()) {
    if (own.length > 0) decomposition.addChoice((duals) => bestPurchase(tables[target], own, duals));
  }
  return decomposition;
}
