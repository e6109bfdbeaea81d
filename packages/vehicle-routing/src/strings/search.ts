import type { Budget, Team } from '@horae/kernel/internal';
import type { Run, Span } from '@horae/kernel/internal/problem';
import { nearestNeighbours, type Neighbours } from '@horae/kernel/internal/search';
import type { Outcome, RoutingModel } from '../routes/model.ts';
import type { Annealed, Annealing, Part } from './member.ts';

const NEIGHBOURS = 100;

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

/** An annealing, with its first and last temperature in units of what the driving to a stop costs. */
export type Task = Partial<Annealing> & { readonly part: Part; readonly heats: readonly [start: number, end: number] };

/** Hands annealings to the threads, and keeps the best plan. All work in step, so that a run can be repeated. */
export class Search {
  best: Outcome;
  legCost = 0;
  /** The seconds that an iteration took of late; 0 before the first. */
  pace = 0;
  readonly blank: Part;
  readonly model: RoutingModel;
  readonly run: Limits;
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
    const task: Task = { part: this.whole(start), heats: [0, 0], completes: true };
    const [first] = await this.anneal([task], { iterations: 0, seconds: 0 });
    this.legCost = first.legCost;
    this.hear(first.best);
  }

  whole({ tours, unserved }: Omit<Outcome, 'cost'>): Part {
    const { types, requests } = this.model;
    return { tours, unserved, vehicles: types.map(({ count }) => Math.min(count, requests.length)) };
  }

  /**
   * About so many iterations, within `most`. Where a run need not be repeatable, threads get equal time instead, so that none
   * waits for another.
   */
  spanOf(iterations: number, most: Span): Span {
    const { run, pace } = this;
    if (run.threads > 1 && run.maxIterations === Infinity && pace > 0)
      return { iterations: Infinity, seconds: Math.min(most.seconds, iterations * pace) };
    return { iterations: Math.min(Math.ceil(iterations), most.iterations), seconds: most.seconds };
  }

  async anneal(tasks: readonly Task[], span: Span): Promise<Annealed[]> {
    const { run, legCost } = this;
    const results = await this.team(
      tasks.map(({ heats, ...task }) => ({
        completes: false,
        logsRoutes: false,
        routeBias: 0,
        ...task,
        cooling: { ...span, startTemperature: heats[0] * legCost, endTemperature: heats[1] * legCost },
        legCost,
        seed: run.random.int(2 ** 31),
      })),
    );
    const { iterations, seconds } = results.reduce((a, b) => (b.iterations > a.iterations ? b : a));
    run.iterations += iterations;
    if (iterations > 0) this.pace = seconds / iterations;
    return results;
  }

  hear(outcome: Outcome): void {
    if (outcome.cost < this.best.cost) this.report((this.best = outcome));
  }
}
