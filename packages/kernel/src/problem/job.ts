import type { Warn } from '../io/text.ts';
import type { Result, Solvable, SolveOptions } from './problem.ts';
import { timeLimitOf } from './run.ts';
import { solve } from './solve.ts';

/** A planning job's input, laid out for its search. */
export interface Prepared<Instance, Solution> {
  readonly rules: Solvable<Instance, Solution>;
  readonly instance: Instance;
  /** What reporting, checking and printing the plan will take. The search leaves that, up to a share of its limit. */
  readonly closingSeconds: number;
}

const MAX_CLOSING_SHARE = 0.3;

/** `solve` for a planning job: preparing counts against the time limit, and its warnings join the result's. */
export async function solveJob<Instance, Solution>(
  prepare: (warn: Warn) => Prepared<Instance, Solution> | Promise<Prepared<Instance, Solution>>,
  options: SolveOptions,
): Promise<Result<Solution>> {
  const began = performance.now();
  const warnings: string[] = [];
  const { rules, instance, closingSeconds } = await prepare((warning) => warnings.push(warning));
  const limit = timeLimitOf(options);
  const result = await solve(rules, instance, {
    ...options,
    timeLimitSeconds:
      limit > 0 && limit < Infinity
        ? limit - Math.min(closingSeconds, MAX_CLOSING_SHARE * limit)
        : options.timeLimitSeconds,
    secondsSpent: (options.secondsSpent ?? 0) + (performance.now() - began) / 1000,
  });
  return { ...result, warnings: [...warnings, ...result.warnings] };
}
