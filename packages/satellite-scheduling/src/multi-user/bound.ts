import { Decomposition, type PathFinder } from '../constellation/index.ts';
import type { Fleet } from './fleet.ts';
import type { Prices } from './prices.ts';

/** What the relaxation pays for a priority request that it leaves out, in profits of the best block. Any amount is valid. */
const PRIORITY_PRICE = 3;

/**
 * The master of Bianchessi et al. (2007, section 4) for one user, with a row for each request and for each limit. Polygons
 * are blocks, so they need no rows for their entries. Two rows tie the twins of a stereo target together on each orbit.
 */
export function decompose(fleet: Fleet, user: number, paths: PathFinder, prices: Prices): Decomposition {
  const { constellation, day, twin } = fleet;
  const bonus = PRIORITY_PRICE * fleet.profit.reduce((most, profit) => Math.max(most, profit), 0);
  const part = Float64Array.from(twin, (other) => (other < 0 ? 1 : 0.5));
  const worth = part.map(
    (own, w) => own * ((fleet.user[w] === user ? fleet.profit[w] : 0) + bonus * fleet.isPriority[w]),
  );
  const decomposition = new Decomposition(constellation, worth);
  for (const piece of constellation.pieces()) decomposition.addPiece(piece, paths);

  const onceRows = day.units.map(([{ user: owner, isPriority, request }]) =>
    isPriority || owner === user ? [decomposition.addRow(1, prices.requests[request] + (isPriority ? bonus : 0))] : [],
  );
  decomposition.terms.push({ group: constellation.target, rowsOf: onceRows, amount: part });
  const priorities = day.units.filter(([first]) => first.isPriority).length;
  decomposition.variables.push({ cost: -bonus * priorities, lower: 1, upper: 1 });

  const pairs = twin.map((other, w) => Math.min(other, w));
  for (const sign of [0.5, -0.5]) {
    decomposition.terms.push({
      group: pairs,
      rowsOf: Array.from(pairs, (first, w) => (first === w ? [decomposition.addRow(0)] : [])),
      amount: Float64Array.from(pairs, (first, w) => (first === w ? sign : -sign)),
    });
  }

  // In a larger unit than a strip, so that this one row does not set the step for all the others.
  const unit = (4 * fleet.seconds.reduce((sum, seconds) => sum + seconds, 0)) / twin.length;
  decomposition.terms.push({
    group: fleet.user,
    rowsOf: day.limits.map((limit, u) =>
      limit < Infinity ? [decomposition.addRow(limit / unit, u === user ? prices.limit * unit : 0)] : [],
    ),
    amount: part.map((own, w) => (own * fleet.seconds[w]) / unit),
  });
  return decomposition;
}
