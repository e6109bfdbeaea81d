import type { Method, Run, Span } from '@horae/kernel/internal/problem';
import { Decoder } from './decoder.ts';
import type { Downlink, DownlinkSolution } from './model.ts';
import { Tables } from './tables.ts';

const URGENT_SHARE = 0.1;

/** One of the paper's two phases: an order of requests to improve, within a span of the run. An iteration is one schedule. */
export class Phase {
  readonly order: Int32Array;
  readonly bestOrder: Int32Array;
  bestValue = -Infinity;
  readonly run: Run<DownlinkSolution>;
  readonly #tables: Tables;
  readonly #decoder: Decoder;
  readonly #span: Span;
  readonly #start: Span;
  readonly #isLast: boolean;

  constructor(tables: Tables, decoder: Decoder, run: Run<DownlinkSolution>, isUrgent: boolean) {
    [this.#tables, this.#decoder, this.run, this.#isLast] = [tables, decoder, run, !isUrgent];
    this.order = tables.inOrder(isUrgent);
    this.bestOrder = this.order.slice();
    this.#span = run.share(isUrgent && tables.inOrder(false).length > 1 ? URGENT_SHARE : 1);
    this.#start = { iterations: run.iterations, seconds: run.seconds };
    this.evaluate();
  }

  get progress(): number {
    const { run } = this;
    return Math.max(
      (run.iterations - this.#start.iterations) / this.#span.iterations,
      (run.seconds - this.#start.seconds) / this.#span.seconds,
    );
  }

  /** Whether to go on. It also lets the event loop run. */
  async lasts(): Promise<boolean> {
    if (this.run.budget.due()) await this.run.budget.breathe();
    return this.order.length > 1 && this.progress < 1 && !this.run.finished;
  }

  /** Of the last schedule: the mean wait from release to start. */
  get meanWait(): number {
    const { starts } = this.#decoder;
    const served = this.order.filter((request) => starts[request] >= 0);
    return (
      served.reduce((sum, request) => sum + starts[request] - this.#tables.release[request], 0) / (served.length || 1)
    );
  }

  swap(i: number, j: number): void {
    [this.order[i], this.order[j]] = [this.order[j], this.order[i]];
  }

  /** The value of the order, which is recorded if it is whole and the best. */
  evaluate(hole = -1): number {
    const value = this.#decoder.decode(this.order, hole);
    this.run.iterations++;
    if (hole >= 0 || value <= this.bestValue + 1e-9) return value;
    this.bestValue = value;
    this.bestOrder.set(this.order);
    if (this.#isLast) {
      const starts = this.#decoder.starts.slice();
      this.run.improve(this.#tables.valueOf(starts), () => this.#tables.solutionOf(starts));
    }
    return value;
  }
}

/** Improves the urgent requests, freezes them, and improves the others. */
export function inTwoPhases(improve: (phase: Phase) => Promise<void>): Method<Downlink, DownlinkSolution> {
  return async (instance, run) => {
    const tables = new Tables(instance);
    const decoder = new Decoder(tables);
    for (const isUrgent of [true, false]) {
      const phase = new Phase(tables, decoder, run, isUrgent);
      await improve(phase);
      decoder.decode(phase.bestOrder);
      decoder.freeze();
    }
  };
}
