import type { Run, Span } from '@horae/kernel/problem';
import { anneal } from '@horae/kernel/search';
import type { Decomposition } from './decomposition.ts';
import { Lagrange } from './lagrange.ts';
import type { Plan, Sequences } from './plan.ts';
import { RuinRecreate, type Tuning } from './ruin-recreate.ts';

export interface Goal<Solution> {
  readonly solutionOf: (sequences: Sequences) => Solution;
  /** The run ends once the certified gap is at most this fraction. @defaultValue 0 */
  readonly gap?: number | undefined;
  /** Every objective is a multiple of this, so that bounds can be rounded. */
  readonly objectiveStep?: number | undefined;
  /** The first and the last of an annealing, in mean profits of an observation. */
  readonly temperatures?: readonly [number, number];
  readonly tuning?: Partial<Tuning>;
}

/** Changes in one iteration of a run. */
const CHANGES = 100;
const TEMPERATURES = [0.12, 0.02] as const;
/** Changes for each observation in the first annealing. Each further one is `GROWTH` times as long. */
const FIRST_SWEEPS = 30;
const GROWTH = 3;
/** How often a window that the bound's solution takes whole is a seed, beside once for every window. */
const SEED_COPIES = 12;
const LEAST_FAVOUR = 0.5;

/** The steps of a method on a constellation, which report to its run. The usual order is construct, relax, search. */
export class Optimiser<Solution> {
  readonly search: RuinRecreate;
  private readonly run: Run<Solution>;
  private readonly goal: Goal<Solution>;
  private sweeps = FIRST_SWEEPS;

  constructor(plan: Plan, run: Run<Solution>, goal: Goal<Solution>) {
    this.run = run;
    this.goal = goal;
    this.search = new RuinRecreate(plan, run.random, goal.tuning);
    this.search.onBest = (value, sequences) => this.offer(value, () => goal.solutionOf(sequences));
    this.search.pause();
  }

  /** A solution from elsewhere. */
  offer(value: number, build: () => Solution): void {
    const rounded = this.goal.objectiveStep
      ? Math.round(value / this.goal.objectiveStep) * this.goal.objectiveStep
      : value;
    this.run.improve(Number(rounded.toPrecision(12)), build);
    this.stopIfClose();
  }

  prove(bound: number): void {
    const { objectiveStep: step } = this.goal;
    if (bound < Infinity) this.run.prove(step ? step * Math.floor(bound / step + 1e-6) : bound);
    this.stopIfClose();
  }

  /** Fills the plan greedily. */
  async construct(): Promise<void> {
    await this.search.inserter.fill(this.run.budget);
    this.search.keep();
    this.search.pause();
  }

  /** Lowers the bound for at most a share of the time left, and then steers the search by the bound's solution. */
  async relax(relaxation: Decomposition | Lagrange, share: number, maxRounds = 1000): Promise<Lagrange> {
    const { run, search } = this;
    const lagrange = relaxation instanceof Lagrange ? relaxation : new Lagrange(relaxation);
    const budget = run.budget.within(run.share(share).seconds);
    const rounds = Math.min(maxRounds, 5 * run.maxIterations);
    for (let round = 0; round < rounds && !budget.stopped && !lagrange.hasConverged; round++) {
      await lagrange.advance(search.bestValue, budget);
      this.prove(lagrange.bound);
    }
    if (lagrange.rounds > 1) this.steer(lagrange.usage);
    return lagrange;
  }

  /** Makes the search prefer the windows that a fractional solution takes. */
  steer(usage: Float32Array): void {
    const { search } = this;
    const seeds: number[] = [];
    for (let w = 0; w < usage.length; w++) {
      const share = Math.sqrt(Math.min(1, usage[w]));
      search.inserter.favour[w] = LEAST_FAVOUR + (1 - LEAST_FAVOUR) * share;
      for (let k = Math.round(SEED_COPIES * share); k >= 0; k--) seeds.push(w);
    }
    search.seeds = Int32Array.from(seeds);
  }

  /** Anneals again and again, each time for longer, so that good plans come early. The last annealing ends with the run. */
  async improve(annealings = Infinity): Promise<void> {
    const { run, search } = this;
    let changesPerSecond = Infinity;
    for (let k = 0; k < annealings && !run.finished && search.seeds.length > 0; k++, this.sweeps *= GROWTH) {
      const left = run.share(1);
      const wanted = this.sweeps * this.takenCount;
      const isTimed = left.seconds < Infinity && annealings === Infinity;
      const isLast = isTimed && (1 + GROWTH / 2) * wanted > changesPerSecond * left.seconds;
      const iterations = isLast ? Infinity : Math.min(wanted, CHANGES * left.iterations);
      const began = run.seconds;
      const changes = await this.anneal({ iterations, seconds: left.seconds });
      changesPerSecond = changes / (run.seconds - began);
    }
  }

  /** One annealing. Returns its changes. */
  async anneal(span: Span): Promise<number> {
    const { run, search } = this;
    if (search.seeds.length === 0) return 0;
    const [first, last] = this.goal.temperatures ?? TEMPERATURES;
    const scale = Math.abs(search.plan.profit.value) / this.takenCount;
    const cooling = { startTemperature: first * scale, endTemperature: last * scale, ...span };
    const changes = await anneal(search, cooling, run.random, run.budget);
    run.iterations += Math.ceil(changes / CHANGES);
    return changes;
  }

  private get takenCount(): number {
    return Math.max(
      1,
      this.search.best.reduce((sum, { length }) => sum + length, 0),
    );
  }

  private stopIfClose(): void {
    const { best, bound, budget } = this.run;
    if (!best || bound === undefined) return;
    if (bound - best.objective <= Math.max(this.goal.gap ?? 0, 1e-8) * Math.abs(bound)) budget.stop();
  }
}
