import type { Priced } from '@horae/column-generation';
import { Decomposition, type PathFinder, type Schedule } from '../constellation/index.ts';
import type { RobustProfit } from './profit.ts';
import type { CloudValuation } from './valuation.ts';

/** Subsets of one target that one pricing looks at. Past them it settles for a bound. */
const MAX_SUBSETS = 3000;
/** The first guess at a mission's price, as a share of its profit. */
const FIRST_PRICE = 0.2;

/** The subset of a target's missions whose true profit most exceeds their prices, by branch and bound. */
function bestSubset(profit: RobustProfit, target: number, prices: Float64Array): Priced<Schedule> {
  const { nominal, deviation } = profit;
  const [windows, cap, budget] = [profit.windowsOf[target], profit.cap[target], profit.budget[target]];
  /** From each window on: the most that all can net, and that they can net for a unit of profit. */
  const [gains, margins] = [[0], [0]];
  for (const window of windows.toReversed()) {
    const gain = Math.max(0, nominal[window] - prices[window]);
    gains.unshift(gains[0] + gain);
    margins.unshift(Math.max(margins[0], gain && gain / nominal[window]));
  }
  const taken: number[] = [];
  let best = { net: 0, cost: 0, rows: [] as number[] };
  let [subsets, lost] = [0, 0];
  const grow = (from: number, sum: number, price: number): void => {
    const cost = Math.min(cap, sum);
    if (cost - price > best.net) best = { net: cost - price, cost, rows: [...taken] };
    for (let i = from; i < windows.length; i++) {
      // A clouded mission may net nothing itself and yet shield the others, so none is skipped for its price.
      const hope = cost - price + Math.min(gains[i], (cap - cost) * margins[i]);
      if (hope <= best.net + 1e-12) return;
      if (++subsets > MAX_SUBSETS) return void (lost = Math.max(lost, hope));
      const window = windows[i];
      const earned = nominal[window] - (taken.push(window) <= budget ? deviation[window] : 0);
      grow(i + 1, sum + earned, price + prices[window]);
      taken.pop();
    }
  };
  grow(0, 0, 0);
  return { columns: [{ cost: best.cost, rows: best.rows, data: [] }], bound: Math.max(lost, best.net) };
}

/**
 * A row for each mission, numbered like it: a target may count on it only as far as its orbit flies it. Each target
 * chooses among the subsets of its missions, so the bound has the convex hull of its true profit.
 */
export function decomposeBySubsets({ missions, profit }: CloudValuation, paths: PathFinder): Decomposition {
  const decomposition = new Decomposition(missions.constellation);
  const rowsOf = Array.from(profit.nominal, (nominal) => [decomposition.addRow(0, FIRST_PRICE * nominal)]);
  decomposition.terms.push({ group: [...rowsOf.keys()], rowsOf, amount: rowsOf.map(() => -1) });
  for (const windows of missions.orbits) decomposition.addPiece(windows, paths);
  for (const target of profit.windowsOf.keys()) {
    decomposition.blocks.push({ pricers: [({ duals }) => bestSubset(profit, target, duals)] });
  }
  return decomposition;
}
