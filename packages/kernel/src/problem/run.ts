import { Budget, now } from '../budget.ts';
import { Random } from '../random.ts';
import type { SolveOptions } from './problem.ts';

/** Part of a run: it is over when either amount is used up. */
export interface Span {
  readonly iterations: number;
  readonly seconds: number;
}

const DEFAULT_SECONDS = 10;

export function timeLimitOf({ timeLimitSeconds, maxIterations = Infinity }: SolveOptions): number {
  return timeLimitSeconds ?? (maxIterations < Infinity ? Infinity : DEFAULT_SECONDS);
}

/** What a method gets: its limits, its random numbers, and the place to leave what it finds. */
export class Run<Solution> {
  readonly random: Random;
  readonly threads: number;
  readonly budget: Budget;
  readonly maxIterations: number;
  /** The method counts them, for each thread. */
  iterations = 0;
  readonly warnings: string[] = [];
  /** Why the method found nothing, if it can tell. */
  excuse: string | undefined;
  /** Set by a method that has proved that no solution exists: the reason. */
  refutation: string | undefined;
  best: { readonly objective: number; readonly seconds: number; readonly build: () => Solution } | undefined;
  bound: number | undefined;
  readonly #start: number;
  /** 1 to minimise, -1 to maximise. */
  readonly #sign: number;
  readonly #options: SolveOptions;

  constructor(sense: 'min' | 'max', options: SolveOptions) {
    const { seed = 1, threads = 1, maxIterations = Infinity, secondsSpent = 0 } = options;
    this.#start = now() - 1000 * secondsSpent;
    this.#sign = sense === 'min' ? 1 : -1;
    this.#options = options;
    this.random = new Random(seed);
    this.threads = threads;
    this.maxIterations = maxIterations;
    this.budget = new Budget(this.#start + 1000 * timeLimitOf(options));
  }

  get seconds(): number {
    return (now() - this.#start) / 1000;
  }

  get finished(): boolean {
    return this.iterations >= this.maxIterations || this.budget.stopped;
  }

  /** A share of what is left. Under an iteration limit it does not depend on the clock, so that runs can be repeated. */
  share(fraction: number): Span {
    const seconds = this.maxIterations < Infinity ? Infinity : fraction * this.budget.secondsLeft;
    return { iterations: Math.ceil(fraction * (this.maxIterations - this.iterations)), seconds };
  }

  /** Offers a feasible solution; `build` is called only for the one that is returned. Among equals the last one stays. */
  improve(objective: number, build: () => Solution): void {
    const gain = this.best ? this.#sign * (this.best.objective - objective) : Infinity;
    if (gain < 0) return;
    const isNew = gain > 1e-12 * Math.abs(objective);
    this.best = { objective, build, seconds: isNew ? this.seconds : this.best!.seconds };
    if (isNew) this.#report();
  }

  /** States that no solution is better than `bound`. */
  prove(bound: number): void {
    const isTighter = this.#sign * bound > (this.bound === undefined ? -Infinity : this.#sign * this.bound);
    if (!isTighter) return;
    this.bound = bound;
    this.#report();
  }

  #report(): void {
    const { target, onProgress } = this.#options;
    const objective = this.best?.objective;
    onProgress?.({ sense: this.#sign > 0 ? 'min' : 'max', objective, bound: this.bound, seconds: this.seconds });
    const reaches = (value: number | undefined): boolean =>
      this.#sign * (objective ?? NaN) <= this.#sign * (value ?? NaN);
    if (reaches(target) || reaches(this.bound)) this.budget.stop();
  }
}
