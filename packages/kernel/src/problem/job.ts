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
  /** How long it runs, once its files are read, if the caller sets no limit. @defaultValue that of `solve` */
  readonly usualSeconds?: number;
}

const MAX_CLOSING_SHARE = 0.3;
/** Where importing a map has used up the limit, a small job still gets its plan in so much time, or that share of the limit. */
const GRACE_SECONDS = 0.25;

/** `solve` for a planning job: preparing counts against the time limit, and its warnings join the result's. */
export async function solveJob<Instance, Solution>(
  prepare: (warn: Warn) => Prepared<Instance, Solution> | Promise<Prepared<Instance, Solution>>,
  options: SolveOptions,
): Promise<Result<Solution>> {
  const began = performance.now();
  const warnings: string[] = [];
  const { rules, instance, closingSeconds, usualSeconds } = await prepare((warning) => warnings.push(warning));
  const { secondsSpent: before = 0, maxIterations } = options;
  const secondsSpent = before + (performance.now() - began) / 1000;
  const usual = usualSeconds === undefined || maxIterations !== undefined ? undefined : before + usualSeconds;
  let timeLimitSeconds = options.timeLimitSeconds ?? usual;
  const limit = timeLimitOf({ timeLimitSeconds, maxIterations });
  if (limit > 0 && limit < Infinity)
    timeLimitSeconds = Math.max(
      limit - Math.min(closingSeconds, MAX_CLOSING_SHARE * limit),
      secondsSpent + Math.min(GRACE_SECONDS, MAX_CLOSING_SHARE * limit),
    );
  const result = await solve(rules, instance, { ...options, timeLimitSeconds, secondsSpent });
  return { ...result, warnings: [...warnings, ...result.warnings] };
}
