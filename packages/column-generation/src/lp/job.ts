import type { HighsCallbackMap, Model } from 'highs';
import { HighsStatus, limitTime, loadHighs, secondsUntil } from './highs.ts';
import type { PackedProgram } from './program.ts';

/** One run of HiGHS, in a form that can be sent to another thread. */
export interface Job {
  readonly program: PackedProgram;
  readonly start: Float64Array | undefined;
  readonly settings: Readonly<Record<string, boolean | number | string>>;
  readonly deadline: number;
}

export interface News {
  readonly values?: Float64Array;
  readonly bound?: number;
}

export interface Outcome extends News {
  readonly status: 'optimal' | 'infeasible' | 'unbounded' | 'stopped';
  readonly duals?: Float64Array;
}

/** Runs a job until it ends, its deadline passes or `signal` fires. */
export type JobRunner = (job: Job, tell: (news: News) => void, signal: AbortSignal) => Promise<Outcome>;

const FEASIBLE = 2;
const BOUND_NEWS_MS = 20;

function callbacksFor(tell: (news: News) => void, isStopped: () => boolean): HighsCallbackMap {
  let toldBound = -Infinity;
  let toldAt = -Infinity;
  return {
    4: ({ data }) => {
      tell({ values: data.mip_solution });
    },
    6: (event) => {
      const bound = event.data.mip_dual_bound ?? -Infinity;
      if (bound > toldBound && bound < Infinity && performance.now() > toldAt + BOUND_NEWS_MS) {
        [toldBound, toldAt] = [bound, performance.now()];
        tell({ bound });
      }
      if (isStopped()) event.interrupt();
    },
  };
}

function outcomeOf(model: Model, status: number, isInteger: boolean): Outcome {
  if (status === HighsStatus.infeasible) return { status: 'infeasible' };
  if (status === HighsStatus.unbounded) return { status: 'unbounded' };
  const { colValue, rowDual } = model.getSolution();
  const values = model.info.get('primal_solution_status') === FEASIBLE ? colValue : undefined;
  const isOptimal = status === HighsStatus.optimal;
  if (isInteger) {
    // A run that failed, or was stopped before its search began, leaves a bound of 0 that means nothing.
    const searched = isOptimal || Number(model.info.get('mip_node_count')) > 0;
    const bound = searched ? Number(model.info.get('mip_dual_bound')) : undefined;
    return { status: isOptimal ? 'optimal' : 'stopped', values, bound };
  }
  if (!isOptimal) return { status: 'stopped', values };
  return { status: 'optimal', values, duals: rowDual, bound: model.getObjectiveValue() };
}

/** Runs a job on the calling thread, which it blocks. */
export async function runJob(job: Job, tell: (news: News) => void, isStopped: () => boolean): Promise<Outcome> {
  const { costs, lower, upper, integer, rowLower, rowUpper, matrix } = job.program;
  const size = { numCols: costs.length, numRows: rowLower.length };
  const isInteger = integer.includes(1);
  return (await loadHighs()).withModel((model): Outcome => {
    model.options.set({ output_flag: false, ...job.settings });
    const columns = { colCost: costs, colLower: lower, colUpper: upper, integrality: isInteger ? integer : undefined };
    model.passModel({ ...size, ...columns, rowLower, rowUpper, matrix: { format: 'csc', ...size, ...matrix } });
    if (job.start && isInteger) model.setSolution({ colValue: job.start });
    const run = (): number => {
      limitTime(model, secondsUntil(job.deadline));
      return model.run(callbacksFor(tell, isStopped)).modelStatus;
    };
    const status = run();
    if (status !== HighsStatus.unboundedOrInfeasible) return outcomeOf(model, status, isInteger);
    // Without an objective, only one of the two is left.
    model.changeColsCost({ kind: 'range', from: 0, to: costs.length - 1 }, new Float64Array(costs.length));
    limitTime(model, secondsUntil(job.deadline));
    const second = model.run().modelStatus;
    if (second === HighsStatus.optimal) return { status: 'unbounded' };
    return { status: second === HighsStatus.infeasible ? 'infeasible' : 'stopped' };
  });
}
