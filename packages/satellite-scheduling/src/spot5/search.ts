import { proofBudget } from '../proof.ts';
import { Annealer } from './annealing.ts';
import { proveOptimum } from './exact.ts';
import type { Incumbent } from './incumbent.ts';

/** The opening ends after so many rounds, or this share of the time. */
const [OPENING_ROUNDS, OPENING_SHARE] = [30, 0.2];
/** Of the time left after the opening: what annealing keeps in case the proof fails. */
const CLOSING_SHARE = 0.15;
/** Less than this would go on loading HiGHS and building the model. */
const MIN_PROOF_SECONDS = 1;

async function open(best: Incumbent): Promise<Annealer> {
  const { run } = best;
  const annealer = new Annealer(best);
  const end = run.seconds + run.share(OPENING_SHARE).seconds;
  for (let round = 0; round < OPENING_ROUNDS && run.seconds < end && !run.finished; round++)
    await annealer.round(OPENING_SHARE);
  return annealer;
}

/** Annealing for a good start, and then all of the time for the proof. */
export async function exact(best: Incumbent): Promise<void> {
  await open(best);
  await proveOptimum(best, best.run.budget);
}

/** Like `exact`, but it returns to annealing for the last part of a run that has found no proof. */
export async function search(best: Incumbent): Promise<void> {
  const { run } = best;
  const annealer = await open(best);
  if (!run.finished && run.share(1).seconds >= MIN_PROOF_SECONDS)
    await proveOptimum(best, proofBudget(run, CLOSING_SHARE));
  await annealer.toTheEnd();
}
