import { proofBudget } from '../proof.ts';
import { Annealer } from './annealing.ts';
import { proveOptimum } from './exact.ts';
import type { Incumbent } from './incumbent.ts';

/** The opening ends after so many rounds, or this share of the time. */
const [OPENING_ROUNDS, OPENING_SHARE] = [30, 0.3];
/** Of the time left after the opening: what annealing keeps in case the proof fails. */
const CLOSING_SHARE = 0.25;
/** Less than this would go on loading HiGHS and building the model. */
const MIN_PROOF_SECONDS = 1;

/** Annealing for a good start, then the exact method, then annealing again if that has not ended the run. */
export async function hybrid(best: Incumbent): Promise<void> {
  const { run } = best;
  const annealer = new Annealer(best);
  const openingEnd = run.seconds + run.share(OPENING_SHARE).seconds;
  for (let round = 0; round < OPENING_ROUNDS && run.seconds < openingEnd && !run.finished; round++)
    await annealer.round(OPENING_SHARE);
  if (!run.finished && run.share(1).seconds >= MIN_PROOF_SECONDS)
    await proveOptimum(best, proofBudget(run, CLOSING_SHARE));
  await annealer.toTheEnd();
}
