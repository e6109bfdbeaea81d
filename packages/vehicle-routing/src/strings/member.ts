import type { KeyedRoutes } from '@horae/column-generation/internal';
import { Random, type Budget } from '@horae/kernel';
import { anneal, type Annealable, type Cooling, type Neighbours } from '@horae/kernel/internal/search';
import type { Outcome, RoutingModel, Tour } from '../routes/model.ts';
import type { Sieve } from './pool.ts';

/** A plan, or a part of one, and the vehicles of each type that it may use. */
export interface Part extends Omit<Outcome, 'cost'> {
  readonly vehicles: readonly number[];
}

export interface Annealing {
  readonly part: Part;
  /** Whether its unserved requests are first put in greedily. */
  readonly completes: boolean;
  readonly cooling: Cooling;
  readonly legCost: number;
  readonly seed: number;
  readonly logsRoutes: boolean;
  /** The routes of accepted plans are logged, and any other that passes this. */
  readonly sieve?: Sieve | undefined;
  /** A price on each route that only steers the search, towards fewer routes or more. */
  readonly routeBias: number;
}

export interface Annealed {
  readonly best: Outcome;
  readonly last: Outcome;
  readonly iterations: number;
  readonly seconds: number;
  readonly legCost: number;
  readonly passed?: KeyedRoutes<Tour> | undefined;
}

/** What each thread is given once. */
export interface Briefing {
  readonly model: RoutingModel;
  readonly neighbours: Neighbours;
}

/** A plan that is being annealed. */
export interface Improver extends Annealable {
  /** Since it was loaded. */
  readonly best: Outcome;
  readonly current: Outcome;
  /** What the driving to a stop costs on average: the measure of temperatures. */
  readonly legCost: number;
  /** Requests that the task's part does not name are none of its business. */
  load(task: Annealing, random: Random): void;
  /** Puts in all that is unserved, as far as `budget` allows. */
  complete(budget: Budget): Promise<void>;
}

/** A first plan may take this much longer than the time limit. */
const GRACE_SECONDS = 0.2;

export function memberOf(improver: Improver, budget: Budget): (task: Annealing) => Promise<Annealed> {
  const grace = budget.extended(GRACE_SECONDS);
  return async (task) => {
    const { part, completes, cooling, seed } = task;
    const random = new Random(seed);
    improver.load(task, random);
    if (completes) await improver.complete(grace);
    const isEmpty = part.tours.length + part.unserved.length === 0;
    const began = performance.now();
    const iterations = isEmpty ? 0 : await anneal(improver, cooling, random, budget);
    const seconds = (performance.now() - began) / 1000;
    return { best: improver.best, last: improver.current, iterations, seconds, legCost: improver.legCost };
  };
}
