import { RequestPrices } from '../ground/request-prices.ts';
import { proofBudget } from '../proof.ts';
import { Annealer } from './annealing.ts';
import { solveTimeIndexed } from './exact.ts';
import type { Incumbent } from './incumbent.ts';

/** The relaxation takes so many steps, but no more than this share of the time, or one for each iteration allowed. */
const [PRICE_STEPS, PRICE_SHARE] = [1000, 0.3];
const OPENING_ROUNDS = 4;
const OPENING_SHARE = 0.1;
/** Of the time left after the opening: what annealing keeps in case the proof fails. */
const CLOSING_SHARE = 0.2;
/** The integer program is tried only if it has no more starts than this for each second that it would get. */
const STARTS_PER_SECOND = 4000;

/** Proves the Lagrangian bound, and returns an annealer that the relaxation guides. */
async function guidedAnnealer(best: Incumbent): Promise<Annealer> {
  const { run, tables } = best;
  const prices = new RequestPrices(tables.options, tables.weights);
  const [start, { seconds }] = [run.seconds, run.share(PRICE_SHARE)];
  const steps = Math.min(PRICE_STEPS, run.maxIterations);
  for (let step = 0; !run.budget.stopped; step++) {
    const progress = Math.max(step / steps, (run.seconds - start) / seconds);
    if (!(progress < 1)) break;
    prices.step(progress);
    best.prove(prices.bound);
    if (run.budget.due()) await run.budget.breathe();
  }
  return new Annealer(best, prices.shares);
}

/** Guided annealing, with the integer program after its first rounds if that is small enough for the time. */
export async function search(best: Incumbent): Promise<void> {
  const { run } = best;
  const annealer = await guidedAnnealer(best);
  for (let round = 0; round < OPENING_ROUNDS && !run.finished; round++) await annealer.round(OPENING_SHARE);
  if (run.finished) return;
  const maxStarts = STARTS_PER_SECOND * run.share(1 - CLOSING_SHARE).seconds;
  await solveTimeIndexed(best, proofBudget(run, CLOSING_SHARE), maxStarts);
  await annealer.toTheEnd();
}
