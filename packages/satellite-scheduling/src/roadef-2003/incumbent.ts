import type { Run } from '@horae/kernel/problem';
import { checkSolution } from './check.ts';
import type { Roadef2003Solution } from './model.ts';
import { Sequence } from './sequence.ts';
import type { Tables } from './tables.ts';

/** Gains that differ by less are the same. */
export const SAME_GAIN = 1e-3;

/** The best shots so far, which every method hands its finds to. */
export class Incumbent {
  shots: readonly number[] = [];
  gain = 0;
  readonly #tables: Tables;
  readonly #run: Run<Roadef2003Solution>;
  #bound = Infinity;

  constructor(tables: Tables, run: Run<Roadef2003Solution>) {
    this.#tables = tables;
    this.#run = run;
    run.improve(0, () => ({ shots: [] }));
    this.prove(tables.gainOf([...tables.isPossible.keys()].filter((strip) => tables.isPossible[strip])));
  }

  offer(shots: readonly number[], gain: number): void {
    if (gain <= this.gain + SAME_GAIN) return;
    const { instance, seconds } = this.#tables;
    const sequence = new Sequence(this.#tables);
    sequence.load(shots, false);
    const solution = {
      shots: shots.map((shot, p) => {
        const start = Math.round(1e6 * (sequence.endAt(p) - seconds[shot >> 1])) / 1e6;
        return { strip: instance.strips[shot >> 1].id, direction: shot & 1 ? (1 as const) : (0 as const), start };
      }),
    };
    // Whether a whole gain is cut to one less hangs on the order of the sum, so only there the checker's is taken.
    const { objective } = checkSolution(instance, solution);
    [this.shots, this.gain] = [shots, gain];
    this.#run.improve(Math.abs(objective - gain) <= 1 + SAME_GAIN ? objective : gain, () => solution);
    this.prove(this.#bound);
  }

  prove(bound: number): void {
    this.#bound = Math.min(this.#bound, bound);
    this.#run.prove(bound <= this.gain + SAME_GAIN ? this.#run.best!.objective : Math.floor(bound + SAME_GAIN));
  }
}
