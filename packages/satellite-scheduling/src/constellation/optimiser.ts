import type { Run, Span } from '@horae/kernel/internal/problem';
import { anneal, type Cooling } from '@horae/kernel/internal/search';
import type { Crew } from './crew.ts';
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
  /** The first and the last of an annealing, in units of `worth`. */
  readonly temperatures?: readonly [number, number];
  /** Of an observation in the plan as it stands. @defaultValue the mean profit */
  readonly worth?: () => number;
  readonly tuning?: Partial<Tuning>;
  /** Whether a plan may be reported. The search may pass through others, at a cost. @defaultValue every plan may */
  readonly isSolution?: (sequences: Sequences) => boolean;
  /** Further threads, for the bound and the annealings. */
  readonly crew?: Crew | undefined;
}

/** Changes in one iteration of a run. */
const CHANGES = 100;
const TEMPERATURES = [0.12, 0.02] as const;
/** Changes for each observation in the first annealing. Each further one is `GROWTH` times as long. */
const FIRST_SWEEPS = 30;
const GROWTH = 3;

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
    this.search.onBest = (value, sequences) => {
      if (goal.isSolution?.(sequences) ?? true) this.offer(value, () => goal.solutionOf(sequences));
    };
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
    const { crew } = this.goal;
    const budget = run.budget.within(this.secondsFor(share));
    const rounds = Math.min(maxRounds, 5 * run.maxIterations);
    for (let round = 0; round < rounds && !budget.stopped && !lagrange.hasConverged; round++) {
      await lagrange.advance(search.bestValue, budget, crew);
      this.prove(lagrange.bound);
    }
    if (lagrange.rounds > 1) search.steer(lagrange.usage);
    return lagrange;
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
      const iterations = isLast ? Infinity : Math.min(wanted, CHANGES * this.threads * left.iterations);
      const began = run.seconds;
      const changes = await this.anneal({ iterations, seconds: left.seconds });
      changesPerSecond = changes / (run.seconds - began);
    }
  }

  /** One annealing. Returns its changes. */
  private async anneal(span: Span): Promise<number> {
    const { run, search } = this;
    if (search.seeds.length === 0) return 0;
    const [first, last] = this.goal.temperatures ?? TEMPERATURES;
    const scale = this.goal.worth?.() ?? Math.abs(search.plan.profit.value) / this.takenCount;
    const changes = await this.cool({ startTemperature: first * scale, endTemperature: last * scale, ...span });
    run.iterations += Math.ceil(changes / CHANGES / this.threads);
    return changes;
  }

  /** The seconds of a step that takes one thread a share of the time left. A crew does as much in half of that. */
  secondsFor(share: number): number {
    return this.run.share(this.goal.crew ? share / 2 : share).seconds;
  }

  /** An annealing at given temperatures, which the run does not count. */
  cool(cooling: Cooling): Promise<number> {
    const { run, search } = this;
    return this.goal.crew?.anneal(search, cooling) ?? anneal(search, cooling, run.random, run.budget);
  }

  private get threads(): number {
    return this.goal.crew?.size ?? 1;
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
