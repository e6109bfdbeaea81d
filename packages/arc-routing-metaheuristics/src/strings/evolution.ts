import type { RoutePool } from '@horae/column-generation/internal';
import type { Span } from '@horae/kernel/internal/problem';
import { Population } from '@horae/kernel/internal/search';
import { distanceBetween, isFeasible, movedServices, type Individual } from '../search/individual.ts';
import type { Search } from '../search/method.ts';
import { graftRoutes } from './crossover.ts';
import { annealInParts, canDivide, isLongEnough } from './parts.ts';
import { poolFor, type PooledRoute } from './pool.ts';
import { regimeFor, type Regime } from './regime.ts';
import type { Annealed, Annealing } from './searcher.ts';

// Lengths of annealings are in iterations for each service.
const PILOT_LENGTH = 10;
const FIRST_LENGTH = 800;
/** Longer annealings than this gain less than crossing does. */
const MAX_FOUNDER_LENGTH = 3000;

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
  /** How many threads share the annealing of a founder, which is then ready sooner. */
  private readonly sharers: number;
  private penalties: readonly number[] = [];
  private readonly pool: RoutePool<PooledRoute> | undefined;
  private combinedAt = 0;
  private best: Individual | undefined;
  private endsAt = Infinity;
  private improvedAt = 0;

  constructor(search: Search<Annealing, Annealed>) {
    this.search = search;
    this.regime = regimeFor(search.tables);
    this.sharers = !this.regime.pools && canDivide(search) ? search.run.threads : 1;
    this.services = Math.max(20, search.tables.services);
    this.pool = this.regime.pools ? poolFor(search.tables) : undefined;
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
    const { foundingShare } = this.regime;
    const earlier = run.iterations > 0 && this.best ? [this.best] : [];
    const pilotSpan = this.span(PILOT_LENGTH * Math.min(400, this.services));
    let { founded: first, rounds } = await this.foundAndPlan(pilotSpan, 0.3);
    // A long run has a good plan as early as a short one, and learns the speed of code that has warmed up.
    if (rounds > 1 && !this.regime.pools) {
      const next = await this.foundAndPlan(this.span(Math.ceil((FIRST_LENGTH * this.services) / this.sharers)), 1);
      [first, rounds] = [[...first, ...next.founded], Math.max(2, next.rounds)];
    }
    const perRound = run.threads / this.sharers;
    const size = Math.max(4, rounds * perRound);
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
    for (const member of [...first, ...earlier]) population.add(member);
    while (!this.finished) {
      const { iterations, seconds } = this.share((rounds * perRound === 1 ? 0.9 : foundingShare) / rounds);
      const longest = Math.ceil((MAX_FOUNDER_LENGTH * this.services) / this.sharers);
      const founded = run.iterations;
      for (let round = 0; round < rounds && !this.finished; round++)
        for (const founder of await this.found({ iterations: Math.min(iterations, longest), seconds }, 1))
          population.add(founder);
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

  private withinRun(span: Span): Span {
    const { run } = this.search;
    return { ...span, iterations: Math.min(span.iterations, run.maxIterations - run.iterations) };
  }

  /** Founds once, and from the speed of that says how many rounds of founding the rest of the run should have. */
  private async foundAndPlan(span: Span, heat: number): Promise<{ founded: Individual[]; rounds: number }> {
    const { run } = this.search;
    const { lengthPerFounder, maxFounders } = this.regime;
    const [start, earlier] = [run.seconds, run.iterations];
    const founded = await this.found(span, heat);
    const { iterations, seconds } = this.share(1);
    const left = Math.min(iterations, (seconds * (run.iterations - earlier)) / (run.seconds - start));
    const wanted = Math.round((left * this.sharers) / this.services / lengthPerFounder) || 1;
    return { founded, rounds: Math.max(1, Math.min(wanted, Math.ceil((maxFounders * this.sharers) / run.threads))) };
  }

  /** Annealings from nothing: one on each thread, or a long one that all share. */
  private async found(span: Span, heat: number): Promise<Individual[]> {
    const within = this.withinRun(span);
    if (this.sharers === 1 || !isLongEnough(within)) return this.anneal(span, () => ({ routes: [], heat }));
    const { individual, iterations, penalties } = await annealInParts(this.search, {
      routes: [],
      heat,
      span: within,
      penalties: this.penalties,
      feasibleShare: this.regime.feasibleShare,
    });
    this.search.run.iterations += iterations;
    this.penalties = penalties;
    return [this.hear(individual)];
  }

  /** One annealing on each thread. */
  private async anneal(span: Span, startOf: () => Pick<Annealing, 'routes' | 'heat' | 'focus'>): Promise<Individual[]> {
    const { team, run } = this.search;
    const { penalties } = this;
    const { feasibleShare } = this.regime;
    const results = await team(
      Array.from({ length: run.threads }, () => ({
        ...startOf(),
        span: this.withinRun(span),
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
