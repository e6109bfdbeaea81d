import type { RoutePool } from '@horae/column-generation/internal';
import type { Span } from '@horae/kernel/problem';
import { Population } from '@horae/kernel/search';
import { distanceBetween, isFeasible, movedServices, type Individual } from '../search/individual.ts';
import type { Search } from '../search/method.ts';
import { graftRoutes } from './crossover.ts';
import { poolFor, type PooledRoute } from './pool.ts';
import type { Annealed, Annealing } from './searcher.ts';

// Lengths of annealings are in iterations for each service.
const PILOT_LENGTH = 10;
/** Longer annealings than this gain less than crossing does. */
const MAX_FOUNDER_LENGTH = 3000;

/** How a run divides its effort between founding and crossing. */
interface Regime {
  /** The run has a founder for each so many iterations, up to `maxFounders`. */
  readonly lengthPerFounder: number;
  readonly maxFounders: number;
  /** Of what is left of the run. */
  readonly foundingShare: number;
  /** Crossing goes on until it has been idle for so many times as long as the founding took. */
  readonly patience: number;
  /** A factor on the lengths in `MENDINGS`. */
  readonly mending: number;
  /** The share of its time that an annealing spends within the limits. */
  readonly feasibleShare: number;
}

const LARGE: Regime = {
  lengthPerFounder: 1500,
  maxFounders: 16,
  foundingShare: 0.55,
  patience: 1,
  mending: 1,
  feasibleShare: 0.45,
};
/** A small instance anneals quickly, and keeps to a few deep valleys; many short, bolder searches find more of them. */
const SMALL: Regime = {
  lengthPerFounder: 100,
  maxFounders: 30,
  foundingShare: 0.15,
  patience: 4,
  mending: 0.17,
  feasibleShare: 0.12,
};
const MAX_SMALL_SERVICES = 110;

/** Most children are mended briefly where they were joined; a few are annealed at length. */
const MENDINGS = [
  { share: 0.75, length: 15, heat: 0.1 },
  { share: 0.21, length: 60, heat: 0.2 },
  { share: 0.04, length: 300, heat: 0.3 },
];

/**
 * The pool's routes are combined after `length` iterations for each service, or once the run has grown by `growth`, if that is
 * more. The search may then take `work` looks at a route for each iteration since the last time: a tenth of its time or so.
 */
const COMBINING = { length: 400, growth: 0.25, work: 500 };
const PROMISING_ROUTES = 600;

/** Long annealings found a population, whose members are then crossed and mended. All threads work in step. */
export class Evolution {
  /** The time that it has run. */
  seconds = 0;
  private readonly search: Search<Annealing, Annealed>;
  private readonly services: number;
  private readonly regime: Regime;
  private penalties: readonly number[] = [];
  private readonly pool: RoutePool<PooledRoute> | undefined;
  private combinedAt = 0;
  private best: Individual | undefined;
  private endsAt = Infinity;
  private improvedAt = 0;

  constructor(search: Search<Annealing, Annealed>) {
    this.search = search;
    this.regime = search.tables.services <= MAX_SMALL_SERVICES ? SMALL : LARGE;
    this.services = Math.max(20, search.tables.services);
    this.pool = this.regime === SMALL ? poolFor(search.tables) : undefined;
  }

  /** Those of the best solution, and the best of the pool. */
  get promisingRoutes(): Individual['routes'] {
    const pooled = this.pool?.promising(PROMISING_ROUTES) ?? [];
    return [...(this.best?.routes ?? []), ...pooled.map(({ services }) => services)];
  }

  /** Until the run is over or, unless it has an iteration limit, for so many seconds. A later call goes on from the best. */
  async run(seconds = Infinity): Promise<void> {
    const { run } = this.search;
    const start = run.seconds;
    this.endsAt = run.maxIterations < Infinity ? Infinity : start + seconds;
    // Even a run that is over wants one plan.
    if (run.iterations === 0 || !this.finished) await this.evolve();
    this.seconds += run.seconds - start;
  }

  private get finished(): boolean {
    return this.search.run.finished || this.search.run.seconds >= this.endsAt;
  }

  private share(fraction: number): Span {
    const { run } = this.search;
    const { iterations, seconds } = run.share(fraction);
    return { iterations, seconds: Math.min(seconds, fraction * (this.endsAt - run.seconds)) };
  }

  private async evolve(): Promise<void> {
    const { run, tables } = this.search;
    const { lengthPerFounder, maxFounders, foundingShare } = this.regime;
    const [start, earlier] = [run.seconds, run.iterations];
    const pilots = await this.anneal(this.span(PILOT_LENGTH * Math.min(400, this.services)), () => ({
      routes: [],
      heat: 0.3,
    }));
    const { iterations, seconds } = this.share(1);
    const length = Math.min(iterations, (seconds * (run.iterations - earlier)) / (run.seconds - start)) / this.services;
    const rounds = Math.max(1, Math.min(Math.round(length / lengthPerFounder), Math.ceil(maxFounders / run.threads)));

    const size = Math.max(4, rounds * run.threads);
    const population = new Population<Individual>({
      size,
      brood: Math.ceil(size / 2),
      elite: Math.ceil(size / 3),
      closest: 3,
      // Any feasible solution ranks before every infeasible one.
      costOf: (x) =>
        isFeasible(x) ? x.duration : 1e100 * (x.excessLoad / tables.capacity + x.excessDuration / tables.maxDuration),
      distance: distanceBetween,
    });
    for (const pilot of this.best && earlier > 0 ? [...pilots, this.best] : pilots) population.add(pilot);
    while (!this.finished) {
      const { iterations: left, seconds: secondsLeft } = this.share(
        (rounds * run.threads === 1 ? 0.9 : foundingShare) / rounds,
      );
      const span = { iterations: Math.min(left, MAX_FOUNDER_LENGTH * this.services), seconds: secondsLeft };
      const founded = run.iterations;
      for (let round = 0; round < rounds && !this.finished; round++) {
        for (const founder of await this.anneal(span, () => ({ routes: [], heat: 1 }))) population.add(founder);
      }
      const patience = this.regime.patience * (run.iterations - founded);
      this.improvedAt = run.iterations;
      while (!this.finished && run.iterations - this.improvedAt <= patience) await this.breed(population);
      // The best then meets new founders.
      population.shrink(1);
    }
  }

  private async breed(population: Population<Individual>): Promise<void> {
    const { tables, run } = this.search;
    const { random } = run;
    let chance = random.next();
    const { length, heat } = MENDINGS.find(({ share }) => (chance -= share) < 0) ?? MENDINGS[0];
    const children = await this.anneal(
      this.span(Math.ceil(this.regime.mending * length * Math.min(400, this.services))),
      () => {
        const [base, drawn] = [Population.tournament(random, population), Population.tournament(random, population)];
        const donor = drawn === base ? random.pick(population.individuals) : drawn;
        const moved = movedServices(base, donor);
        return {
          ...graftRoutes(
            base,
            donor,
            moved.length > 0 ? random.pick(moved) : random.int(tables.services),
            tables,
            random,
          ),
          heat,
        };
      },
    );
    for (const child of children) population.add(child);
  }

  private span(iterations: number): Span {
    const rest = this.share(1);
    return { iterations: Math.min(iterations, rest.iterations), seconds: rest.seconds };
  }

  /** One annealing on each thread. */
  private async anneal(span: Span, startOf: () => Pick<Annealing, 'routes' | 'heat' | 'focus'>): Promise<Individual[]> {
    const { team, run } = this.search;
    const { penalties } = this;
    const { feasibleShare } = this.regime;
    const within = { ...span, iterations: Math.min(span.iterations, run.maxIterations - run.iterations) };
    const results = await team(
      Array.from({ length: run.threads }, () => ({
        ...startOf(),
        span: within,
        seed: run.random.int(2 ** 31),
        penalties,
        feasibleShare,
        logsRoutes: this.pool !== undefined,
      })),
    );
    run.iterations += results[0].iterations;
    this.penalties = results[0].penalties;
    const individuals = results.map(({ individual }) => this.hear(individual));
    for (const { passed } of results) if (passed) this.pool?.add(passed);
    const combined = await this.combineIfDue();
    return combined ? [...individuals, this.hear(combined)] : individuals;
  }

  /** A plan from the pool that beats the run's best. */
  private async combineIfDue(): Promise<Individual | undefined> {
    const { iterations, best, budget } = this.search.run;
    const since = iterations - this.combinedAt;
    const isDue = since >= Math.max(COMBINING.length * this.services, COMBINING.growth * this.combinedAt);
    if (!this.pool || !(isDue || this.pool.isOverfull) || budget.stopped) return undefined;
    this.combinedAt = iterations;
    const plan = await this.pool.combine(best?.objective ?? Infinity, COMBINING.work * since, budget);
    const routes = plan?.routes.map(({ services }) => services);
    return routes && { routes, duration: plan!.cost, excessLoad: 0, excessDuration: 0 };
  }

  private hear(individual: Individual): Individual {
    const { run, offer } = this.search;
    offer(individual);
    if (isFeasible(individual) && individual.duration < (this.best?.duration ?? Infinity) * (1 - 1e-9))
      [this.best, this.improvedAt] = [individual, run.iterations];
    return individual;
  }
}
