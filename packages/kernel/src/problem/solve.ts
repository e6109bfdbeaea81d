import { InputError, quote } from '../errors.ts';
import { validate } from '../io/json.ts';
import type { Result, Solvable, SolveOptions } from './problem.ts';
import { Run } from './run.ts';

const MAX_THREADS = 256;
/** Objectives that differ by less than this share are the same. */
const TOLERANCE = 1e-7;

export function agrees(a: number, b: number): boolean {
  // Beside an infinite value the tolerance would be infinite too.
  if (!Number.isFinite(a - b)) return a === b;
  return Math.abs(a - b) <= TOLERANCE * Math.max(1, Math.abs(a), Math.abs(b));
}

function checkOptions({
  seed = 1,
  threads = 1,
  maxIterations = 1,
  timeLimitSeconds = 1,
  target = 0,
}: SolveOptions): void {
  if (!Number.isSafeInteger(seed)) throw new InputError(`the seed must be a whole number, not ${seed}`);
  if (!Number.isInteger(threads) || threads < 1 || threads > MAX_THREADS) {
    throw new InputError(`the threads must be a whole number from 1 to ${MAX_THREADS}, not ${threads}`);
  }
  if (!Number.isSafeInteger(maxIterations) || maxIterations < 1) {
    throw new InputError(`the iterations must be a whole number above 0, not ${maxIterations}`);
  }
  if (!(timeLimitSeconds > 0 && timeLimitSeconds < Infinity))
    throw new InputError(`the time limit must be above 0, not ${timeLimitSeconds}`);
  if (Number.isNaN(target)) throw new InputError('the target must be a number');
}

/** Validates the instance, runs a method within the limits, and checks its solution before returning it. */
export async function solve<Instance, Solution>(
  problem: Solvable<Instance, Solution>,
  input: unknown,
  options: SolveOptions = {},
): Promise<Result<Solution>> {
  const { method = problem.defaultMethod, seed = 1, signal } = options;
  checkOptions(options);
  if (!Object.hasOwn(problem.methods, method)) {
    throw new InputError(
      `${problem.id} has no method ${quote(method)}; it has ${Object.keys(problem.methods).join(', ')}`,
    );
  }
  const run = new Run<Solution>(problem.sense, options);
  const instance = validate(problem.instanceSchema, input);
  const obstacle = problem.obstacle?.(instance);
  const stop = (): void => run.budget.stop();
  signal?.addEventListener('abort', stop);
  try {
    if (signal?.aborted) stop();
    if (obstacle === undefined) await problem.methods[method](instance, run);
  } finally {
    signal?.removeEventListener('abort', stop);
  }

  const { best, bound, threads, iterations } = run;
  const head = { format: 'horae-result/1', problem: problem.id, method, seed, threads } as const;
  const warnings = [...run.warnings, ...(signal?.aborted ? ['The run was interrupted.'] : [])];
  if (!best) {
    const refutation = obstacle ?? run.refutation;
    const status = refutation === undefined ? 'no-solution-found' : 'infeasible';
    const reason = refutation ?? run.excuse ?? 'the run ended before a solution was found; allow it more time';
    const proved = bound === undefined ? {} : { bound };
    return {
      ...head,
      status,
      reason,
      objective: null,
      ...proved,
      seconds: run.seconds,
      secondsToBest: null,
      iterations,
      solution: null,
      warnings,
    };
  }

  const solution = best.build();
  const { objective, violations, metrics = {} } = problem.check(instance, solution);
  if (violations.length > 0 || !agrees(objective, best.objective)) {
    throw new Error(
      `A solution of ${method} failed its check: ${violations[0] ?? `its objective is ${objective}, not ${best.objective}`}`,
    );
  }
  const optimal = bound !== undefined && agrees(bound, objective);
  const gapTo = (value: number): number => Math.abs(value - objective) / Math.max(Math.abs(value), Math.abs(objective));
  const proved = bound === undefined ? {} : { bound, gap: optimal ? 0 : gapTo(bound) };
  const timing = { seconds: run.seconds, secondsToBest: best.seconds, iterations };
  return {
    ...head,
    status: optimal ? 'optimal' : 'feasible',
    objective,
    ...proved,
    ...timing,
    metrics,
    solution,
    warnings,
  };
}
