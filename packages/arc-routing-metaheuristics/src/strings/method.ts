import type { Span } from '@horae/kernel/problem';
import { Population } from '@horae/kernel/search';
import { distanceBetween, isFeasible, movedServices, type Individual } from '../search/individual.ts';
import { methodOf, type Search } from '../search/method.ts';
import { graftRoutes } from './crossover.ts';
import { stringSearcher, type Annealed, type Annealing } from './searcher.ts';

export { stringSearcher };

// Lengths of annealings are in iterations for each service.
const PILOT_LENGTH = 10;
/** The run has a founder for each so many iterations, */
const LENGTH_PER_FOUNDER = 1500;
/** up to this many; and longer annealings than this gain less than crossing does. */
const MAX_FOUNDERS = 16;
const MAX_FOUNDER_LENGTH = 3000;
/** Most children are mended briefly where they were joined; a few are annealed at length. */
const MENDINGS = [
  { share: 0.75, length: 15, heat: 0.1 },
  { share: 0.21, length: 60, heat: 0.2 },
  { share: 0.04, length: 300, heat: 0.3 },
];

/** Long annealings found a population, whose members are then crossed and mended. All threads work in step. */
class Evolution {
  private readonly search: Search<Annealing, Annealed>;
  private readonly services: number;
  private penalties: readonly number[] = [];
  private best = Infinity;
  private improvedAt = 0;

  constructor(search: Search<Annealing, Annealed>) {
    this.search = search;
    this.services = Math.max(20, search.tables.services);
  }

  async run(): Promise<void> {
    const { run, tables } = this.search;
    const start = run.seconds;
    const pilots = await this.anneal(this.span(PILOT_LENGTH * Math.min(400, this.services)), () => ({
      routes: [],
      heat: 0.3,
    }));
    const { iterations, seconds } = run.share(1);
    const length = Math.min(iterations, (seconds * run.iterations) / (run.seconds - start)) / this.services;
    const rounds = Math.max(
      1,
      Math.min(Math.round(length / LENGTH_PER_FOUNDER), Math.ceil(MAX_FOUNDERS / run.threads)),
    );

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
    for (const pilot of pilots) population.add(pilot);
    while (!run.finished) {
      const { iterations: left, seconds: secondsLeft } = run.share((rounds * run.threads === 1 ? 0.9 : 0.55) / rounds);
      const span = { iterations: Math.min(left, MAX_FOUNDER_LENGTH * this.services), seconds: secondsLeft };
      const founded = run.iterations;
      for (let round = 0; round < rounds && !run.finished; round++) {
        for (const founder of await this.anneal(span, () => ({ routes: [], heat: 1 }))) population.add(founder);
      }
      // Crossing goes on until it has been idle for as long as the founding took; then the best meets new founders.
      const patience = run.iterations - founded;
      this.improvedAt = run.iterations;
      while (!run.finished && run.iterations - this.improvedAt <= patience) await this.breed(population);
      population.shrink(1);
    }
  }

  private async breed(population: Population<Individual>): Promise<void> {
    const { tables, run } = this.search;
    const { random } = run;
    let chance = random.next();
    const { length, heat } = MENDINGS.find(({ share }) => (chance -= share) < 0) ?? MENDINGS[0];
    const children = await this.anneal(this.span(length * Math.min(400, this.services)), () => {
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
    });
    for (const child of children) population.add(child);
  }

  private span(iterations: number): Span {
    const rest = this.search.run.share(1);
    return { iterations: Math.min(iterations, rest.iterations), seconds: rest.seconds };
  }

  /** One annealing on each thread. */
  private async anneal(span: Span, startOf: () => Pick<Annealing, 'routes' | 'heat' | 'focus'>): Promise<Individual[]> {
    const { team, run, offer } = this.search;
    const { penalties } = this;
    const within = { ...span, iterations: Math.min(span.iterations, run.maxIterations - run.iterations) };
    const results = await team(
      Array.from({ length: run.threads }, () => ({
        ...startOf(),
        span: within,
        seed: run.random.int(2 ** 31),
        penalties,
      })),
    );
    run.iterations += results[0].iterations;
    this.penalties = results[0].penalties;
    return results.map(({ individual }) => {
      offer(individual);
      if (isFeasible(individual) && individual.duration < this.best * (1 - 1e-9))
        [this.best, this.improvedAt] = [individual.duration, run.iterations];
      return individual;
    });
  }
}

export const strings = methodOf(import.meta.url, stringSearcher, (search) => new Evolution(search).run());
