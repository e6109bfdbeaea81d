import { solveProgram } from '@horae/column-generation';
import type { Method, Run } from '@horae/kernel/problem';
import { checkSolution } from './check.ts';
import type { Formulation, improvedModel } from './formulations.ts';
import type { MultiSensor, MultiSensorSolution } from './model.ts';
import { reducedWindows } from './preprocess.ts';
import { solutionOf, type Window } from './windows.ts';

/** In the objective's unit: less is no improvement. */
const LEAST_GAIN = 1e-4;
/** HiGHS finds nothing in less. */
const LEAST_SECONDS = 2;

export function objectiveStepOf(windows: readonly Window[]): number | undefined {
  return windows.every(({ worth }) => Number.isInteger(worth)) ? 1 : undefined;
}

/** Looks for a schedule better than the run's, for a share of the time left, and reports the bound. */
export async function solveModel(
  instance: MultiSensor,
  { program, used, time, origins }: Formulation,
  run: Run<MultiSensorSolution>,
  share: number,
): Promise<void> {
  const windows = [...used.keys()];
  const step = objectiveStepOf(windows);
  // HiGHS's tolerances are wider than ours, so only the order is taken from it, and the schedule is checked.
  const offer = (values: Float64Array): void => {
    const startOf = (window: Window): number => (origins?.get(window) ?? 0) + values[time.get(window)!];
    const order = windows
      .filter((window) => values[used.get(window)!] > 0.5)
      .toSorted((a, b) => a.sensor - b.sensor || startOf(a) - startOf(b));
    const solution = solutionOf(instance, order);
    const { objective, violations } = checkSolution(instance, solution);
    if (violations.length === 0) run.improve(objective, () => solution);
  };
  const { bound, values, status } = await solveProgram(program, {
    budget: run.budget,
    timeLimitSeconds: Math.max(LEAST_SECONDS, run.share(share).seconds),
    maxNodes: run.maxIterations,
    relativeGap: instance.gap ?? 0,
    cutoff: run.best!.objective + (step ? step / 2 : LEAST_GAIN),
    onSolution: offer,
  });
  if (values) offer(values);
  const { objective } = run.best!;
  if (status === 'infeasible' || bound <= objective + 2 * LEAST_GAIN) run.prove(objective);
  else if (bound < Infinity) run.prove(step ? Math.floor(bound + LEAST_GAIN) : bound);
}

export function mip(formulate: typeof improvedModel): Method<MultiSensor, MultiSensorSolution> {
  return async (instance, run) => {
    run.improve(0, () => ({ observations: [] }));
    const windows = reducedWindows(instance);
    if (windows.length === 0) return run.prove(0);
    const model = formulate(instance, windows);
    if (model) await solveModel(instance, model, run, 1);
    else run.warnings.push('The instance is too large for the integer program; use the method search.');
  };
}
