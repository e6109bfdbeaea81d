import { runner } from '#runner';
import { Budget } from '@horae/kernel';
import type { Job, News, Outcome } from './job.ts';
import type { PackedProgram, Program } from './program.ts';

export interface ProgramOptions {
  /** Ends the run at its deadline, or when it is told to stop. */
  readonly budget?: Budget;
  readonly timeLimitSeconds?: number;
  /** A limit that, unlike time, gives the same result in every run. */
  readonly maxNodes?: number;
  /** A value for every variable. If that is feasible, the result is at least as good, however early the run ends. */
  readonly start?: ArrayLike<number>;
  /** Only solutions at least this good are of interest. Where there are none, the status is `infeasible`. */
  readonly cutoff?: number;
  /** The status is `optimal` once either gap is reached. @defaultValue 0 */
  readonly relativeGap?: number;
  /** @defaultValue 1e-6 */
  readonly absoluteGap?: number;
  /** Solves the linear relaxation. */
  readonly relax?: boolean;
  readonly seed?: number;
  /** Further options under HiGHS's own names, such as `solver: 'ipm'` or `mip_heuristic_effort`. */
  readonly highs?: Readonly<Record<string, boolean | number | string>>;
  /** Hears each solution that is better than all before it, the start included. */
  readonly onSolution?: (values: Float64Array, objective: number) => void;
  /** Hears each tighter bound. */
  readonly onBound?: (bound: number) => void;
}

export type ProgramResult = {
  /** No solution is better than this. Infinite while nothing is known. */
  readonly bound: number;
} & (
  | {
      readonly status: 'optimal' | 'feasible';
      /** Those of integer variables are whole numbers. */
      readonly values: Float64Array;
      readonly objective: number;
      /** Of a linear program at its optimum: what one more unit of each row's limit does to the objective. */
      readonly duals?: Float64Array;
    }
  | {
      readonly status: 'infeasible' | 'unbounded' | 'no-solution-found';
      readonly values?: undefined;
      readonly objective?: undefined;
      readonly duals?: undefined;
    }
);

const TOLERANCE = 1e-6;

function isFeasible(program: PackedProgram, values: Float64Array): boolean {
  const { lower, upper, integer, rowLower, rowUpper, matrix } = program;
  const sums = new Float64Array(rowLower.length);
  values.forEach((value, j) => {
    for (let k = matrix.starts[j]; k < matrix.starts[j + 1]; k++) sums[matrix.indices[k]] += value * matrix.values[k];
  });
  const within = (value: number, low: number, high: number): boolean =>
    value >= low - TOLERANCE && value <= high + TOLERANCE;
  return (
    values.every((x, j) => within(x, lower[j], upper[j]) && (!integer[j] || within(x - Math.round(x), 0, 0))) &&
    sums.every((sum, i) => within(sum, rowLower[i], rowUpper[i]))
  );
}

function settingsOf(options: ProgramOptions, cutoff: number): Job['settings'] {
  return {
    mip_rel_gap: options.relativeGap ?? 0,
    mip_abs_gap: options.absoluteGap ?? TOLERANCE,
    random_seed: (options.seed ?? 0) & 0x7fffffff,
    ...(options.maxNodes! < 2 ** 31 && { mip_max_nodes: Math.ceil(options.maxNodes!) }),
    ...(cutoff < Infinity && { objective_bound: cutoff }),
    ...options.highs,
  };
}

/**
 * Solves a linear or mixed-integer program once, with presolve. In Node the work is done on another thread while this one
 * waits, so a deadline or a stop ends it within 0.1 s, with the best solution and bound so far.
 */
export async function solveProgram(program: Program, options: ProgramOptions = {}): Promise<ProgramResult> {
  const { budget = new Budget(), timeLimitSeconds = Infinity } = options;
  const deadline = Math.min(budget.deadline, performance.timeOrigin + performance.now() + 1000 * timeLimitSeconds);
  const sign = program.sense === 'minimize' ? 1 : -1;
  const packed = program.packed();
  if (options.relax) packed.integer.fill(0);
  const start = options.start && Float64Array.from(options.start);
  if (start && start.length !== program.variableCount) {
    throw new RangeError(`The start has ${start.length} values for ${program.variableCount} variables`);
  }
  const cutoff = sign * (options.cutoff ?? sign * Infinity) + TOLERANCE;

  let best: Float64Array | undefined;
  let bestCost = Infinity;
  let bound = -Infinity;
  const hear = (news: News): void => {
    const values = news.values?.map((value, j) => (packed.integer[j] ? Math.round(value) + 0 : value));
    const cost = values?.reduce((sum, value, j) => sum + value * packed.costs[j], 0) ?? Infinity;
    if (values && cost < bestCost && cost <= cutoff) {
      [best, bestCost] = [values, cost];
      options.onSolution?.(values, sign * cost + 0);
    }
    // HiGHS knows nothing of what lies beyond the cutoff.
    const proved = Math.min(news.bound ?? -Infinity, bestCost, cutoff - TOLERANCE);
    if (proved > bound && proved < Infinity) options.onBound?.(sign * proved + 0);
    bound = Math.max(bound, proved);
  };

  if (start && isFeasible(packed, start)) hear({ values: start });
  let outcome: Outcome = { status: 'stopped' };
  if (program.variableCount === 0) {
    const values = new Float64Array(0);
    const duals = new Float64Array(program.rowCount);
    outcome = isFeasible(packed, values) ? { status: 'optimal', values, duals, bound: 0 } : { status: 'infeasible' };
  } else if (!budget.stopped) {
    const settings = settingsOf(options, packed.integer.includes(1) ? cutoff : Infinity);
    outcome = await runner({ program: packed, start, settings, deadline }, hear, budget.signal);
  }
  if (outcome.status === 'unbounded') return { status: 'unbounded', bound: -sign * Infinity };
  hear(outcome.status === 'infeasible' ? { bound: Infinity } : outcome);

  const isProved = outcome.status !== 'stopped';
  const known = { bound: sign * Math.min(bound, bestCost) + 0 };
  if (!best) return { status: isProved ? 'infeasible' : 'no-solution-found', ...known };
  const duals = outcome.duals?.map((dual) => sign * dual + 0);
  return { status: isProved ? 'optimal' : 'feasible', values: best, objective: sign * bestCost + 0, duals, ...known };
}
