import { ConsistentSearch, type Consistent } from '@horae/kernel/search';
import { NONE } from '../ground/timeline.ts';
import type { Incumbent } from './incumbent.ts';
import { Schedule, type Plan } from './schedule.ts';

/** The paper's p, and its tenure after either diversification. */
const PATIENCE = 50_000;
const DIVERSIFIED_TENURE = 50;
/** The deleting rules enter the cost of an ejection as these shares of the least weight, at most. */
const [FLEXIBILITY_SHARE, AGE_SHARE] = [1e-2, 1e-7];

/** The tabu search of Zufferey, Amstutz and Giaccari (2008, section 4). A move is an option of a bumped request. */
export class RequestSearch implements Consistent {
  readonly elements: number;
  readonly tabuOn = 'assigned';
  readonly #best: Incumbent;
  readonly #schedule: Schedule;
  readonly #search: ConsistentSearch;
  /** By request, the number of antennas that it can use; and what one of them takes off the cost of ejecting it. */
  readonly #flexibility: Int32Array;
  readonly #flexibilityCost: number;
  readonly #ageCost: number;
  /** The requests that were tabu at the last look. */
  #protected: number[] = [];
  /** By option: the iteration until which it is barred; and its last evaluation, valid while its stamp is. */
  readonly #barredUntil: Float64Array;
  readonly #stamps: Float64Array;
  readonly #known: Float64Array;
  #record: Plan | undefined;
  #diversifications = 0;

  constructor(best: Incumbent) {
    const { weights, options } = best.tables;
    const least = weights.reduce((a, b) => Math.min(a, b), Infinity);
    this.elements = weights.length;
    this.#best = best;
    this.#schedule = new Schedule(best.tables);
    this.#search = new ConsistentSearch(this, best.run);
    this.#flexibility = new Int32Array(weights.length).map(
      (_, request) => new Set(options.antenna.subarray(options.first[request], options.first[request + 1])).size,
    );
    this.#flexibilityCost = (FLEXIBILITY_SHARE * least) / this.#flexibility.reduce((a, b) => Math.max(a, b), 1);
    this.#ageCost = AGE_SHARE * least;
    this.#barredUntil = new Float64Array(options.request.length);
    this.#stamps = new Float64Array(options.request.length).fill(-1);
    this.#known = new Float64Array(3 * options.request.length);
  }

  get value(): number {
    return this.#schedule.value;
  }

  /** Searches from a plan for so many iterations, and returns the best plan on the way. */
  async improve(start: Pick<Plan, 'option' | 'start'>, iterations = Infinity): Promise<Plan> {
    const [search, { run }] = [this.#search, this.#best];
    const end = run.iterations + iterations;
    this.#schedule.load(start);
    search.restart();
    for (let request = 0; request < this.elements; request++) this.#setCost(request);
    for (;;) {
      const outcome = await search.phase({ patience: PATIENCE, iterations: end - run.iterations });
      if (outcome === 'stuck') search.tabu.release();
      else if (outcome !== 'stalled') return this.#record!;
      else if (this.#diversifications++ % 2 === 0) this.#forceBumped();
      else this.#removeOldest();
    }
  }

  offerMoves(): void {
    const { bumped } = this.#schedule;
    this.#freeExpired();
    for (let k = 0; k < bumped.size; k++) this.#offerOptions(bumped.members[k]);
  }

  apply(option: number): void {
    const [schedule, search] = [this.#schedule, this.#search];
    const request = schedule.define(option);
    schedule.finder.find(request, Infinity);
    schedule.place(option);
    const { ejected, count } = schedule.finder.opening;
    for (let k = 0; k < count; k++) search.unassigned(ejected[k]);
    search.assigned(request);
    schedule.finder.costs[request] = Infinity;
    this.#protected.push(request);
  }

  tenure(): number {
    return Math.floor(0.6 * this.#schedule.bumped.size) + this.#best.run.random.int(10);
  }

  record(): void {
    this.#record = this.#schedule.toPlan();
    this.#best.offer(this.#schedule);
  }

  #offerOptions(request: number): void {
    const { timeline, tables } = this.#schedule;
    const { first, antenna } = tables.options;
    const { choice, tabu } = this.#search;
    const known = this.#known;
    const satellite = tables.satelliteLane[request];
    const satelliteVersion = satellite === NONE ? 0 : timeline.versions[satellite];
    for (let option = first[request]; option < first[request + 1]; option++) {
      if (this.#barredUntil[option] > tabu.iteration) continue;
      const stamp = timeline.versions[antenna[option]] + satelliteVersion;
      if (this.#stamps[option] !== stamp) this.#evaluate(option);
      this.#stamps[option] = stamp;
      const at = 3 * option;
      if (known[at] > -Infinity) choice.offer(option, known[at], known[at + 1], known[at + 2]);
    }
  }

  /** Notes the gain, and the mean flexibility and age of what is ejected. Age is counted back from iteration 0. */
  #evaluate(option: number): void {
    const { finder, tables } = this.#schedule;
    const request = this.#schedule.define(option);
    const isPossible = finder.find(request, Infinity);
    const { ejected, count } = finder.opening;
    let gain = isPossible ? tables.weights[request] : -Infinity;
    let flexibility = 0;
    let age = 0;
    for (let k = 0; k < count; k++) {
      gain -= tables.weights[ejected[k]];
      flexibility += this.#flexibility[ejected[k]];
      age -= this.#search.tabu.changedAt[ejected[k]];
    }
    this.#known[3 * option] = gain;
    this.#known[3 * option + 1] = flexibility / (count || 1);
    this.#known[3 * option + 2] = age / (count || 1);
  }

  /** Among equally many ejections the least sum of these costs has the highest mean flexibility, and then age. */
  #setCost(request: number): void {
    const { finder, tables } = this.#schedule;
    const youth = this.#ageCost * Math.log1p(this.#search.tabu.changedAt[request]);
    finder.costs[request] = tables.weights[request] - this.#flexibilityCost * this.#flexibility[request] + youth;
  }

  #freeExpired(): void {
    const { timeline } = this.#schedule;
    let kept = 0;
    for (const request of this.#protected) {
      if (this.#search.tabu.has(request)) this.#protected[kept++] = request;
      else {
        this.#setCost(request);
        timeline.touch(request);
      }
    }
    this.#protected.length = kept;
  }

  /** The paper's DIV1: every bumped request in turn takes its best place. */
  #forceBumped(): void {
    const { choice, tabu } = this.#search;
    const order = this.#schedule.bumped.toArray();
    this.#best.run.random.shuffle(order);
    for (const request of order) {
      choice.clear();
      this.#offerOptions(request);
      if (choice.move < 0) continue;
      this.apply(choice.move);
      tabu.hold(request, DIVERSIFIED_TENURE);
    }
  }

  /** The paper's DIV2: the oldest request of each antenna leaves, and may not come back there for a while. */
  #removeOldest(): void {
    const [schedule, search] = [this.#schedule, this.#search];
    const { nodes, lengths, taskOf } = schedule.timeline;
    for (let antenna = 0; antenna < schedule.tables.options.antennaCount; antenna++) {
      if (lengths[antenna] === 0) continue;
      const requests = nodes[antenna].slice(0, lengths[antenna]).map((node) => taskOf[node]);
      const oldest = requests.reduce((a, b) => (search.tabu.age(b) > search.tabu.age(a) ? b : a));
      this.#barredUntil[schedule.option[oldest]] = search.tabu.iteration + DIVERSIFIED_TENURE;
      schedule.bump(oldest);
      search.unassigned(oldest);
    }
  }
}

export async function tabuSearch(best: Incumbent): Promise<void> {
  await new RequestSearch(best).improve(best.plan);
}
