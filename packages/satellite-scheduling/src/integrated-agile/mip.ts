import type { Method, Run } from '@horae/kernel/problem';
import { ArcModel, layersOf, type Restriction } from './arc-model.ts';
import { checkSolution } from './check.ts';
import type { IntegratedAgile, IntegratedAgileSolution } from './model.ts';
import { solutionOf, tasksOf, type Task, type TimedTask } from './tasks.ts';

/** Pairs of tasks that share a layer. A larger model is not built: HiGHS would not finish its root. */
const MAX_PAIRS = 60_000;
/** In the objective's unit: less is no improvement. */
const LEAST_GAIN = 1e-4;
/** HiGHS finds nothing in less. */
const LEAST_SECONDS = 2;

/** The best schedule that integer programs have found. */
export class Incumbent {
  timed: readonly TimedTask[] = [];
  private readonly instance: IntegratedAgile;
  private readonly run: Run<IntegratedAgileSolution>;

  constructor(instance: IntegratedAgile, run: Run<IntegratedAgileSolution>) {
    this.instance = instance;
    this.run = run;
    this.offer([]);
  }

  /** Looks for a better schedule of the tasks, for a share of the time left. Returns a bound on them, or undefined if the model is too large. */
  async improve(tasks: readonly Task[], share: number, restriction?: Restriction): Promise<number | undefined> {
    const { instance, run } = this;
    if (layersOf(tasks, instance.rules).reduce((sum, { length }) => sum + length ** 2, 0) > MAX_PAIRS) return undefined;
    const known = run.best!.objective;
    if (tasks.length === 0) return known;
    const model = new ArcModel(instance, tasks, restriction);
    const relativeGap = restriction ? 0 : (instance.gap ?? 0);
    const limits = { budget: run.budget, timeLimitSeconds: Math.max(LEAST_SECONDS, run.share(share).seconds) };
    const options = { ...limits, relativeGap, maxNodes: run.maxIterations, cutoff: known + LEAST_GAIN };
    const bound = await model.solve(options, (timed) => this.offer(timed));
    const { objective } = run.best!;
    return bound <= objective + 2 * LEAST_GAIN ? objective : bound;
  }

  /** HiGHS's tolerances are wider than ours, so a schedule is checked before it counts. */
  private offer(timed: readonly TimedTask[]): boolean {
    const solution = solutionOf(this.instance, timed);
    const { objective, violations } = checkSolution(this.instance, solution);
    if (violations.length === 0 && objective > (this.run.best?.objective ?? -Infinity)) {
      this.timed = timed;
      this.run.improve(objective, () => solution);
    }
    return violations.length === 0;
  }
}

export const mip: Method<IntegratedAgile, IntegratedAgileSolution> = async (instance, run) => {
  const bound = await new Incumbent(instance, run).improve(tasksOf(instance), 1);
  if (bound === undefined)
    run.warnings.push('The instance is too large for the integer program; use the method search.');
  else if (bound < Infinity) run.prove(bound);
};
