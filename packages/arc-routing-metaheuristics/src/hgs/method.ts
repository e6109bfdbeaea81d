import { Random, type Budget } from '@horae/kernel';
import { Population, type PenaltyRule } from '@horae/kernel/internal/search';
import { Decoder } from '../search/decoder.ts';
import { distanceBetween, isFeasible, type Individual } from '../search/individual.ts';
import { methodOf } from '../search/method.ts';
import { Prices } from '../search/prices.ts';
import type { Tables } from '../search/tables.ts';
import { LocalSearch } from './local-search.ts';
import { split } from './split.ts';

// The hybrid genetic search of Vidal, Martinelli, Pham and Hà (2021), section 3.4, with the settings of their program.
const POPULATION = { size: 25, brood: 40, elite: 12, closest: 3 };
const FIRST_PENALTY = 50;
const PENALTY_RULE: PenaltyRule = { period: 30, feasible: [0.15, 0.2], raise: 1.2, lower: 0.85 };
const MAX_IDLE_ITERATIONS = 20_000;

interface Task {
  readonly seed: number;
  readonly iterations: number;
}

/** Order crossover: a stretch of `a` stays in place, and the rest follows in the order of `b`. */
function orderCrossover(a: readonly number[], b: readonly number[], random: Random): number[] {
  const [start, length] = [random.int(a.length), 1 + random.int(a.length)];
  const from = (tour: readonly number[], first: number): number[] => [
    ...tour.slice(first % tour.length),
    ...tour.slice(0, first % tour.length),
  ];
  const kept = new Set(from(a, start).slice(0, length));
  return from([...kept, ...from(b, start + length).filter((s) => !kept.has(s))], a.length - start);
}

class GeneticSearch {
  /** The best feasible solution, or else the last one. */
  best: Individual | undefined;
  private readonly tables: Tables;
  private readonly budget: Budget;
  private readonly tell: (individual: Individual) => void;
  private readonly random: Random;
  private readonly prices: Prices;
  private readonly decoder: Decoder;
  private readonly localSearch: LocalSearch;
  private readonly feasible: Population<Individual>;
  private readonly infeasible: Population<Individual>;
  private idle = 0;

  constructor(tables: Tables, budget: Budget, tell: (individual: Individual) => void, seed: number) {
    this.tables = tables;
    this.budget = budget;
    this.tell = tell;
    this.random = new Random(seed);
    const prices = (this.prices = new Prices(tables));
    prices.restart(PENALTY_RULE, FIRST_PENALTY, FIRST_PENALTY);
    this.decoder = new Decoder(tables);
    this.localSearch = new LocalSearch(tables, prices);
    const costOf = (x: Individual): number =>
      x.duration + prices.load.value * x.excessLoad + prices.duration.value * x.excessDuration;
    this.feasible = new Population({ ...POPULATION, costOf, distance: distanceBetween });
    this.infeasible = new Population({ ...POPULATION, costOf, distance: distanceBetween });
  }

  /** Returns the number of solutions that it made. */
  async run(iterations: number): Promise<number> {
    const { random, feasible, infeasible } = this;
    const parent = (): number[] => Population.tournament(random, feasible, infeasible).routes.flat();
    let newcomers = 2 * POPULATION.size;
    let done = 0;
    for (; done < iterations && this.idle < MAX_IDLE_ITERATIONS && (done === 0 || !this.budget.stopped); done++) {
      if (++this.idle % Math.ceil(MAX_IDLE_ITERATIONS / 3) === 0) {
        for (const population of [feasible, infeasible]) population.shrink(Math.floor(0.3 * POPULATION.size));
        newcomers = POPULATION.size;
      }
      const tour =
        newcomers > 0
          ? Array.from({ length: this.tables.services }, (_, s) => s)
          : orderCrossover(parent(), parent(), random);
      if (newcomers-- > 0) random.shuffle(tour);
      await this.educate(tour);
    }
    return done;
  }

  private async educate(tour: readonly number[]): Promise<void> {
    const { prices, random, budget } = this;
    let child = await this.localSearch.improve(split(tour, this.tables, this.decoder, prices), random, budget);
    prices.load.observe(child.excessLoad === 0);
    prices.duration.observe(child.excessDuration === 0);
    this.admit(child);
    if (isFeasible(child) || random.next() < 0.5) return;
    const [load, duration] = [prices.load.value, prices.duration.value];
    for (const factor of [10, 100]) {
      if (isFeasible(child)) break;
      [prices.load.value, prices.duration.value] = [factor * load, factor * duration];
      child = await this.localSearch.improve(child.routes, random, budget);
    }
    [prices.load.value, prices.duration.value] = [load, duration];
    if (isFeasible(child)) this.admit(child);
  }

  private admit(individual: Individual): void {
    (isFeasible(individual) ? this.feasible : this.infeasible).add(individual);
    if (!this.best || !isFeasible(this.best)) this.best = individual;
    else if (isFeasible(individual) && individual.duration < this.best.duration * (1 - 1e-10)) this.best = individual;
    if (this.best !== individual || !isFeasible(individual)) return;
    this.idle = 0;
    this.tell(individual);
  }
}

/** A team member that runs one genetic search. */
export function geneticSearcher(
  tables: Tables,
  budget: Budget,
  tell: (individual: Individual) => void,
): (task: Task) => Promise<{ best: Individual; iterations: number }> {
  return async ({ seed, iterations }) => {
    const search = new GeneticSearch(tables, budget, tell, seed);
    return { iterations: await search.run(iterations), best: search.best! };
  };
}

/** On several threads, the searches are independent and the best one counts. */
export const hgs = methodOf(import.meta.url, geneticSearcher, async ({ team, run, offer }) => {
  const results = await team(
    Array.from({ length: run.threads }, () => ({ seed: run.random.int(2 ** 31), iterations: run.maxIterations })),
  );
  run.iterations = results[0].iterations;
  for (const { best } of results) offer(best);
});
