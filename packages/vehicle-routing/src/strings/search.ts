import type { Budget, Team } from '@horae/kernel';
import type { Run, Span } from '@horae/kernel/problem';
import { nearestNeighbours, type Neighbours } from '@horae/kernel/search';
import type { Outcome, RoutingModel } from '../routes/model.ts';
import type { Annealed, Annealing, Part } from './member.ts';
import { joined, partsOf } from './parts.ts';
import { poolFor } from './pool.ts';

const NEIGHBOURS = 100;
/** Temperatures, in units of what the driving to a stop costs. */
const HEAT = { start: 1, again: 0.3, gentle: 0.15, end: 0.04 };
/** Up to so many requests, many short annealings and their pool do better than one long one. */
const MAX_SMALL = { plain: 250, withTransfers: 40 };
/** Iterations of the short annealings: for each request at first, then growing, up to `longest` for each pair of requests. */
const SHORT = { first: 20, longest: 2, growth: 1.25 };
/** The fewer the requests, the hotter a short annealing may be: by a factor of up to `requests` over their number. */
const BOLDNESS = { requests: 250, most: 16 };
/** Plans with other numbers of routes lie in other valleys, so a share of the short annealings leans towards them. */
const BIAS = { share: 0.6, more: 3, fewer: 6 };
/** Looks at a route that set partitioning may take for each iteration since it last ran. */
const WORK_PER_ITERATION = 500;
/** A long annealing is cut into rounds, between which the plan is reported and divided anew. */
const ROUNDS = { most: 100, leastSeconds: 0.1, leastIterations: 2000 };
/** A thread gets a region of its own if that has at least so many routes. */
const ROUTES_PER_REGION = 4;

export function neighboursOf({ stops, networks }: RoutingModel, budget: Budget): Promise<Neighbours> {
  const places = Int32Array.from(stops, ({ place }) => place);
  const distancesFrom = (stop: number, row: Float64Array): void => {
    row.fill(Infinity);
    for (const { least, leastInto, times } of networks) {
      const first = places[stop] * times.places;
      for (let other = 0; other < row.length; other++)
        row[other] = Math.min(row[other], least[first + places[other]] + leastInto[first + places[other]]);
    }
  };
  return nearestNeighbours(stops.length, NEIGHBOURS, distancesFrom, budget);
}

/** What a search needs of a `Run`. */
export type Limits = Pick<
  Run<unknown>,
  'random' | 'threads' | 'budget' | 'maxIterations' | 'iterations' | 'finished' | 'share'
>;

/** Decides which annealings the threads run. All work in step, so that a run can be repeated. */
export class Search {
  best: Outcome;
  private legCost = 0;
  private readonly blank: Part;
  private readonly model: RoutingModel;
  private readonly run: Limits;
  private readonly team: Team<Annealing, Annealed>;
  private readonly report: (outcome: Outcome) => void;

  constructor(model: RoutingModel, run: Limits, team: Search['team'], report: Search['report']) {
    this.model = model;
    this.run = run;
    this.team = team;
    this.report = report;
    this.best = { tours: [], unserved: model.requests.map((_, request) => request), cost: Infinity };
    this.blank = this.whole(this.best);
  }

  /** Completes a plan greedily. */
  async construct(start: Omit<Outcome, 'cost'> = this.blank): Promise<void> {
    const [first] = await this.anneal([this.whole(start)], { iterations: 0, seconds: 0 }, [0, 0], { completes: true });
    this.legCost = first.legCost;
    this.hear(first.best);
  }

  /** A `gentle` search stays near the plan that it has. */
  async improve(manner: 'usual' | 'gentle' | 'one annealing' = 'usual'): Promise<void> {
    const { requests, transfers } = this.model;
    if (requests.length === 0) return;
    if (manner !== 'one annealing' && requests.length <= (transfers ? MAX_SMALL.withTransfers : MAX_SMALL.plain))
      await this.annealOften();
    else await this.annealOnce(manner === 'gentle' ? HEAT.gentle : HEAT.start);
  }

  /** Anneals from nothing and from the best in turn, and combines the routes that were met on the way. */
  private async annealOften(): Promise<void> {
    const { run, model } = this;
    const pool = poolFor(model);
    for (let round = 0, combinedAt = 0; !run.finished; round++) {
      const size = model.requests.length;
      const length = size * Math.min(SHORT.first * SHORT.growth ** round, SHORT.longest * Math.max(SHORT.first, size));
      const rest = run.share(1);
      const span = { iterations: Math.min(Math.ceil(length), rest.iterations), seconds: rest.seconds };
      const isFresh = round % 2 === 0;
      const parts = Array.from({ length: run.threads }, () => (isFresh ? this.blank : this.whole(this.best)));
      const boldness =
        Math.min(BOLDNESS.most, Math.max(1, BOLDNESS.requests / size)) ** run.random.between(isFresh ? 0.5 : 0, 1);
      const heats = [boldness * (isFresh ? HEAT.start : HEAT.again), boldness * HEAT.end];
      const routeBias =
        round < 2 || run.random.next() >= BIAS.share ? 0 : this.legCost * run.random.between(-BIAS.more, BIAS.fewer);
      for (const { best, passed } of await this.anneal(parts, span, heats, {
        completes: true,
        logsRoutes: pool !== undefined,
        routeBias,
      })) {
        this.hear(best);
        if (passed) pool?.add(passed);
      }
      if (!pool || run.budget.stopped || this.best.unserved.length > 0 || run.iterations < 1.2 * combinedAt) continue;
      const work = WORK_PER_ITERATION * (run.iterations - combinedAt);
      combinedAt = run.iterations;
      const combined = await pool.combine(this.best.cost, work, run.budget);
      if (combined) this.hear({ tours: combined.routes, unserved: [], cost: combined.cost });
    }
  }

  /** One annealing over all that is left of the run. Threads take a region each or, with few routes, race on the whole. */
  private async annealOnce(heat: number): Promise<void> {
    const { run, model } = this;
    const { iterations, seconds } = run.share(1);
    const most = Math.min(ROUNDS.most, iterations / ROUNDS.leastIterations, seconds / ROUNDS.leastSeconds);
    const rounds = Math.max(1, Math.floor(most));
    const heatAt = (round: number): number => heat * (HEAT.end / heat) ** (round / rounds);
    for (let round = 0, current = this.best; round < rounds && !run.finished; round++) {
      const regions = model.transfers
        ? 1
        : Math.max(1, Math.min(run.threads, Math.floor(current.tours.length / ROUTES_PER_REGION)));
      const parts =
        regions > 1
          ? partsOf(current, regions, model, run.random)
          : Array.from({ length: run.threads }, () => this.whole(current));
      const results = await this.anneal(parts, run.share(1 / (rounds - round)), [heatAt(round), heatAt(round + 1)]);
      const merge = (outcomes: Outcome[]): Outcome =>
        regions > 1 ? joined(outcomes) : outcomes.reduce((a, b) => (b.cost < a.cost ? b : a));
      this.hear(merge(results.map(({ best }) => best)));
      current = merge(results.map(({ last }) => last));
      this.legCost = results.reduce((sum, { legCost }) => sum + legCost, 0) / results.length;
    }
  }

  private whole({ tours, unserved }: Omit<Outcome, 'cost'>): Part {
    return {
      tours,
      unserved,
      vehicles: this.model.types.map(({ count }) => Math.min(count, this.model.requests.length)),
    };
  }

  private async anneal(
    parts: Part[],
    span: Span,
    heats: number[],
    manner: Partial<Annealing> = {},
  ): Promise<Annealed[]> {
    const { run, legCost } = this;
    const cooling = { ...span, startTemperature: heats[0] * legCost, endTemperature: heats[1] * legCost };
    const results = await this.team(
      parts.map((part) => ({
        completes: false,
        logsRoutes: false,
        routeBias: 0,
        ...manner,
        part,
        cooling,
        legCost,
        seed: run.random.int(2 ** 31),
      })),
    );
    run.iterations += Math.max(...results.map(({ iterations }) => iterations));
    return results;
  }

  private hear(outcome: Outcome): void {
    if (outcome.cost < this.best.cost) this.report((this.best = outcome));
  }
}
