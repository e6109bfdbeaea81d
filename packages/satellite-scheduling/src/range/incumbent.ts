import type { Method, Run } from '@horae/kernel/problem';
import { NONE } from '../ground/timeline.ts';
import type { Range, RangeSolution } from './model.ts';
import { solutionOf } from './report.ts';
import { Schedule, type Plan } from './schedule.ts';
import { tablesOf, type Tables } from './tables.ts';

/** The best plan of a run. Methods maximise the weight served; the run hears of the weight bumped. */
export class Incumbent {
  readonly tables: Tables;
  readonly run: Run<RangeSolution>;
  plan: Plan;
  readonly #hopelessWeight: number;
  readonly #totalWeight: number;
  readonly #isWhole: boolean;

  constructor(tables: Tables, run: Run<RangeSolution>) {
    const { weights, hopeless } = tables;
    this.tables = tables;
    this.run = run;
    this.#hopelessWeight = hopeless.reduce((sum, { weight }) => sum + weight, 0);
    this.#totalWeight = weights.reduce((sum, weight) => sum + weight, 0);
    this.#isWhole = weights.every(Number.isInteger);
    const schedule = new Schedule(tables);
    schedule.build(this.randomOrder());
    this.plan = schedule.toPlan();
    run.prove(this.#hopelessWeight);
    this.#report();
  }

  randomOrder(): Int32Array {
    const order = Int32Array.from(this.tables.weights.keys());
    this.run.random.shuffle(order);
    return order;
  }

  /** Whether a schedule of this value would be better. Running sums of weights carry rounding errors. */
  #isBeatenBy(value: number): boolean {
    return value > this.plan.value + (this.#isWhole ? 0 : 1e-11 * this.#totalWeight);
  }

  /** Returns whether it is a record. */
  offer(schedule: Schedule): boolean {
    if (!this.#isBeatenBy(schedule.value)) return false;
    this.plan = schedule.toPlan();
    this.#report();
    return true;
  }

  /** States that no schedule serves more weight than this. */
  prove(value: number): void {
    const bumped = this.#totalWeight * (1 - 1e-11) - value;
    this.run.prove(this.#hopelessWeight + Math.max(0, this.#isWhole ? Math.ceil(bumped) : bumped));
  }

  #report(): void {
    const { tables, plan } = this;
    let bumped = this.#totalWeight - plan.value;
    if (!this.#isWhole) bumped = tables.weights.reduce((sum, w, r) => (plan.option[r] === NONE ? sum + w : sum), 0);
    this.run.improve(this.#hopelessWeight + bumped, () => solutionOf(tables, plan));
  }
}

export function methodOf(search: (best: Incumbent) => Promise<void>): Method<Range, RangeSolution> {
  return async (instance, run) => {
    const best = new Incumbent(tablesOf(instance), run);
    if (!run.finished) await search(best);
  };
}
