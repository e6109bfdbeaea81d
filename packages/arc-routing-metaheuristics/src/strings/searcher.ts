import { RouteLog, type KeyedRoutes } from '@horae/column-generation/internal';
import { Random, type Budget } from '@horae/kernel';
import type { Span } from '@horae/kernel/internal/problem';
import { anneal, type Annealable, type PenaltyRule } from '@horae/kernel/internal/search';
import type { Individual } from '../search/individual.ts';
import { Prices } from '../search/prices.ts';
import type { Tables } from '../search/tables.ts';
import { Inserter } from './insertion.ts';
import { logChanged, type PooledRoute } from './pool.ts';
import { Routes } from './routes.ts';
import { Ruin } from './ruin.ts';

/** One annealing run. */
export interface Annealing {
  /** The start. Services that it lacks are inserted first. */
  readonly routes: Individual['routes'];
  readonly span: Span;
  /** The first temperature, as a share of the usual one. */
  readonly heat: number;
  /** The same for the last. @defaultValue LAST_HEAT */
  readonly lastHeat?: number;
  /** Makes `routes` a part of a plan, which may have so many routes. Other services are then none of its business. */
  readonly partRoutes?: number;
  readonly seed: number;
  /** The share of its time that it should spend within the limits. */
  readonly feasibleShare: number;
  /** Services around which most ruins are made. */
  readonly focus?: readonly number[];
  /** For load and duration, where an earlier run has found good ones. */
  readonly penalties?: readonly number[];
  /** Whether to return the routes that it passes. */
  readonly logsRoutes?: boolean;
}

export interface Annealed {
  /** The best feasible solution, or else the last one. */
  readonly individual: Individual;
  readonly last: Individual;
  readonly iterations: number;
  readonly penalties: readonly number[];
  readonly passed: KeyedRoutes<PooledRoute> | undefined;
}

/** As a share of the cost of a service. */
const USUAL_TEMPERATURE = 0.5;
export const LAST_HEAT = 0.016;
const PENALTY_STEPS = { period: 128, raise: 1.03, lower: 1 / 1.03 };
/** The routes of a change that is undone are logged too, if it cost less than this share of a service. */
const NEAR = 0.5;
const HASTE = 1.1;
const SHARES = { reversal: 0.03, tails: 0.15, focus: 0.8, loose: 0.03 };

/** Ruin and recreate, as steps of an annealing. Limits on load and duration may be broken at a price. */
class StringSearch implements Annealable {
  best: Individual | undefined;
  readonly routes: Routes;
  readonly prices: Prices;
  log: RouteLog<PooledRoute> | undefined;
  private readonly ruin: Ruin;
  private readonly inserter: Inserter;
  private readonly tell: (individual: Individual) => void;
  /** The sort keys of the services to insert. */
  private readonly keys: Float64Array;
  private random!: Random;
  private focus: readonly number[] = [];
  /** Those of the plan, or of the part that it works on. */
  private services = new Int32Array(0);
  /** A start from nothing is a poor plan, however feasible. */
  private constructed: Individual | undefined;
  private rise = 0;
  private told = Infinity;
  // The kept solution's total duration and its routes over each limit, and the same with the change under way.
  private duration = 0;
  private overloaded = 0;
  private late = 0;
  private newDuration = 0;
  private newOverloaded = 0;
  private newLate = 0;

  constructor(tables: Tables, tell: (individual: Individual) => void) {
    this.routes = new Routes(tables);
    this.prices = new Prices(tables);
    this.inserter = new Inserter(this.routes, this.prices);
    this.ruin = new Ruin(this.routes, this.inserter.timed);
    this.keys = new Float64Array(tables.services);
    this.tell = tell;
  }

  start(
    { routes: start, focus = [], penalties = [], feasibleShare, logsRoutes = false, partRoutes }: Annealing,
    random: Random,
  ): void {
    const rule: PenaltyRule = { ...PENALTY_STEPS, feasible: [feasibleShare, feasibleShare] };
    const { routes } = this;
    this.random = random;
    this.focus = focus;
    const all = Int32Array.from(this.keys.keys());
    this.log = logsRoutes ? new RouteLog(all) : undefined;
    this.best = undefined;
    // A start from nothing keeps to the limits wherever it can, so that even the shortest run has a plan.
    this.prices.restart(rule, ...(start.length === 0 ? [1e15, 1e6] : penalties));
    routes.reset(start, partRoutes);
    this.services = partRoutes === undefined ? all : Int32Array.from(start.flat());
    const missing = this.services.filter((s) => routes.routeOf[s] < 0);
    this.recreate(missing, missing.length, false);
    this.prices.restart(rule, ...penalties);
    this.cost();
    this.keep();
    this.constructed = start.length === 0 ? this.best : undefined;
  }

  change(allowance: number): boolean {
    const { ruin, random, focus, services } = this;
    const seed =
      focus.length > 0 && random.next() < SHARES.focus ? random.pick(focus) : services[random.int(services.length)];
    const chance = random.next();
    if (chance < SHARES.tails) ruin.exchangeTails(seed, random);
    else if (chance < SHARES.tails + SHARES.reversal) ruin.reverse(seed);
    const loose = random.next() < SHARES.loose;
    ruin.removeStrings(seed, services.length, random, loose);
    this.recreate(ruin.removal.items, ruin.removal.count, loose);
    return (this.rise = this.cost()) < allowance;
  }

  keep(): void {
    if (this.log) logChanged(this.log, this.routes);
    this.routes.keep();
    this.duration = this.newDuration;
    this.overloaded = this.newOverloaded;
    this.late = this.newLate;
    this.observe();
  }

  undo(): void {
    if (this.log && this.rise < NEAR * this.prices.scale) logChanged(this.log, this.routes);
    this.routes.undo();
    this.observe();
  }

  pause(): void {
    // A part may be unable to keep the limits, and its plans are of no use alone.
    if (this.services.length < this.keys.length) return;
    // Until it has found something feasible, the penalties rise faster than their rule would have them.
    const hasNone = !this.best || this.best === this.constructed;
    if (hasNone && this.overloaded > 0) this.prices.load.raise(HASTE);
    if (hasNone && this.late > 0) this.prices.duration.raise(HASTE);
    if (!this.best || this.best.duration >= this.told) return;
    this.told = this.best.duration;
    this.tell(this.best);
  }

  private observe(): void {
    this.prices.load.observe(this.overloaded === 0);
    this.prices.duration.observe(this.late === 0);
  }

  /** Inserts at random, or by falling demand, or the farthest or the nearest first, in the shares 4 : 4 : 2 : 1. */
  private recreate(services: Int32Array, count: number, loose: boolean): void {
    const { routes, random, keys } = this;
    const { demand, start, typicalTravel } = routes.tables;
    const order = random.int(11);
    random.shuffle(services, count);
    for (let i = 0; i < count && order >= 4; i++) {
      const s = services[i];
      const distance = typicalTravel[start[2 * s]] + typicalTravel[start[2 * s + 1]];
      const key = order < 8 ? -demand[s] : order < 10 ? -distance : distance;
      let at = i;
      for (; at > 0 && keys[at - 1] > key; at--) {
        keys[at] = keys[at - 1];
        services[at] = services[at - 1];
      }
      keys[at] = key;
      services[at] = s;
    }
    this.inserter.begin(random, loose);
    for (let i = 0; i < count; i++) this.inserter.insert(services[i]);
    for (let i = 0; i < routes.changedCount && !this.inserter.timed; i++)
      routes.retime(routes.changed[i], routes.headOf(routes.changed[i]));
  }

  /** What the change under way adds to the cost. A new best is noted whether or not the change is kept. */
  private cost(): number {
    const { routes, prices } = this;
    const { kept, tables } = routes;
    let [rise, duration, overloaded, late] = [0, this.duration, this.overloaded, this.late];
    for (let i = 0; i < routes.changedCount; i++) {
      const r = routes.changed[i];
      rise += prices.of(routes.duration[r], routes.load[r]) - prices.of(kept.duration[r], kept.load[r]);
      duration += routes.duration[r] - kept.duration[r];
      overloaded += +(routes.load[r] > tables.capacity) - +(kept.load[r] > tables.capacity);
      late += +(routes.duration[r] > tables.maxDuration) - +(kept.duration[r] > tables.maxDuration);
    }
    this.newDuration = duration;
    this.newOverloaded = overloaded;
    this.newLate = late;
    // The margin is far above the drift of the running sum, which so has no say in what is found.
    if (overloaded + late === 0 && !(duration >= (this.best?.duration ?? Infinity) * (1 - 1e-9)))
      this.best = routes.toIndividual();
    return rise;
  }
}

/** A thread that loads only this module starts sooner. */
export const SEARCHER_URL = import.meta.url;

/** A team member that runs annealings. Its result depends on the task alone, and on the clock only if the span does. */
export function stringSearcher(
  tables: Tables,
  budget: Budget,
  tell: (individual: Individual) => void,
): (task: Annealing) => Promise<Annealed> {
  const search = new StringSearch(tables, tell);
  const { prices } = search;
  return async (task) => {
    const random = new Random(task.seed);
    search.start(task, random);
    const temperatures = {
      startTemperature: task.heat * USUAL_TEMPERATURE * prices.scale,
      endTemperature: (task.lastHeat ?? LAST_HEAT) * USUAL_TEMPERATURE * prices.scale,
    };
    const iterations = await anneal(search, { ...task.span, ...temperatures }, random, budget);
    const last = search.routes.toIndividual();
    return {
      individual: search.best ?? last,
      last,
      iterations,
      penalties: [prices.load.value, prices.duration.value],
      passed: search.log?.routes,
    };
  };
}
