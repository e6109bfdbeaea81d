import { now, type Budget } from '../budget.ts';
import type { Span } from '../problem/run.ts';
import type { Random } from '../random.ts';

/** A solution that can be changed in place, and changed back. */
export interface Annealable {
  /** Makes a random change, such as a ruin and its repair. Returns whether the cost rose by less than `allowance`. */
  change(allowance: number): boolean;
  keep(): void;
  undo(): void;
  /** Called between batches of changes, to adapt penalties or to report. */
  pause(): void;
}

export interface Cooling extends Span {
  readonly startTemperature: number;
  readonly endTemperature: number;
}

const BATCH = 64;

/** Simulated annealing with geometric cooling over a span of iterations or time. Returns the iterations done. */
export async function anneal(state: Annealable, cooling: Cooling, random: Random, budget: Budget): Promise<number> {
  const { startTemperature, endTemperature, iterations, seconds } = cooling;
  const start = now();
  let done = 0;
  for (;;) {
    const progress = Math.max(done / iterations, (now() - start) / 1000 / seconds);
    if (!(progress >= 0 && progress < 1) || budget.stopped) return done;
    const temperature = startTemperature * (endTemperature / startTemperature || 0) ** progress;
    for (const end = Math.min(iterations, done + BATCH); done < end; done++) {
      if (state.change(-temperature * Math.log(1 - random.next()))) state.keep();
      else state.undo();
    }
    state.pause();
    if (budget.due()) await budget.breathe();
  }
}
