import type { Random } from '@horae/kernel';
import type { Span } from '@horae/kernel/internal/problem';
import { anneal, type Annealable } from '@horae/kernel/internal/search';
import { NONE } from '../ground/timeline.ts';
import type { Incumbent } from './incumbent.ts';
import { Schedule } from './schedule.ts';

/** The share of moves that draw any request, and not a bumped one. */
const RELOCATING = 0.3;
/** The first and the last temperature, as shares of a usual weight. */
const [HOT, COLD] = [0.17, 0.05];
/** Each round draws from this range how strongly the relaxation guides it. */
const GUIDANCE = { least: 0.04, most: 0.12 };
/** An option that the relaxation does not use counts as if it had this share. */
const UNUSED_SHARE = 0.02;
/** Breaks ties among ejections. */
const NOISE = 0.01;
/** The fewest iterations between two records, for each request. */
const RECORD_PERIOD = 0.02;
/** Iterations for each request in the first round, and the factor from one round to the next. */
const [FIRST_LENGTH, GROWTH] = [100, 2];

/** Moves a request to a random option, ejecting what is cheapest there. A move is judged before it is made. */
class RequestWalk implements Annealable {
  readonly schedule: Schedule;
  /** By option: what serving its request so is worth to the walk. */
  readonly worth: Float64Array;
  private readonly best: Incumbent;
  private readonly random: Random;
  private sinceRecord = 0;

  constructor(best: Incumbent) {
    this.best = best;
    this.random = best.run.random;
    this.schedule = new Schedule(best.tables);
    this.schedule.load(best.plan);
    this.worth = new Float64Array(best.tables.options.request.length);
  }

  change(allowance: number): boolean {
    const { schedule, random, worth } = this;
    const { bumped, finder, probe } = schedule;
    const { first } = schedule.tables.options;
    this.sinceRecord++;
    const isAny = bumped.size === 0 || random.next() < RELOCATING;
    const request = isAny ? random.int(probe) : bumped.members[random.int(bumped.size)];
    const option = first[request] + random.int(first[request + 1] - first[request]);
    const old = schedule.option[request];
    const limit = allowance + worth[option] - (old === NONE ? 0 : worth[old]);
    if (option === old || limit <= 0) return true;
    if (old !== NONE) {
      // Its present place is free to take, on the antenna or for the satellite.
      const cost = finder.costs[request];
      finder.costs[request] = 1e-9 * cost;
      const hasRoom = finder.find(schedule.define(option, probe), limit);
      finder.costs[request] = cost;
      if (!hasRoom) return true;
      schedule.bump(request);
    }
    if (!finder.find(schedule.define(option), limit)) return true;
    schedule.place(option);
    finder.costs[request] = worth[option] * (1 - NOISE * random.next());
    // A record is a copy of the whole schedule, so a large one is not copied at every step of its first descent.
    if (this.sinceRecord >= RECORD_PERIOD * probe && this.best.offer(schedule)) this.sinceRecord = 0;
    return true;
  }

  keep(): void {}

  undo(): void {}

  pause(): void {}
}

/** Annealings of growing length, which prefer the options that a relaxation uses. */
export class Annealer {
  readonly #best: Incumbent;
  readonly #walk: RequestWalk;
  readonly #shares: Float64Array;
  readonly #usualWeight: number;
  #iterations: number;

  constructor(best: Incumbent, shares: Float64Array) {
    const { weights } = best.tables;
    this.#best = best;
    this.#walk = new RequestWalk(best);
    this.#shares = shares;
    this.#usualWeight = weights.toSorted()[weights.length >> 1];
    this.#iterations = FIRST_LENGTH * weights.length;
  }

  /** The next round, within a share of what is left of the run. */
  async round(share: number): Promise<void> {
    const { iterations, seconds } = this.#best.run.share(share);
    await this.#cool({ iterations: Math.min(iterations, this.#iterations), seconds });
    this.#iterations *= GROWTH;
  }

  /** Once the rest of the run is too short for two more rounds, the last one takes all of it. */
  async toTheEnd(): Promise<void> {
    const { run } = this.#best;
    for (let lastSeconds = 0; !run.finished;) {
      const [start, rest] = [run.seconds, run.share(1)];
      const isLast =
        rest.iterations < (1 + GROWTH) * this.#iterations || rest.seconds < GROWTH * (1 + GROWTH) * lastSeconds;
      await (isLast ? this.#cool(rest) : this.round(1));
      lastSeconds = run.seconds - start;
    }
  }

  async #cool(span: Span): Promise<void> {
    const { run, tables } = this.#best;
    const { schedule, worth } = this.#walk;
    const guidance = run.random.between(GUIDANCE.least, GUIDANCE.most);
    tables.options.request.forEach((request, option) => {
      const weight = tables.weights[request];
      const liking = Math.log((UNUSED_SHARE + Math.min(1, this.#shares[option])) / (UNUSED_SHARE + 1));
      worth[option] = weight + guidance * Math.min(weight, this.#usualWeight) * liking;
      if (schedule.option[request] === option) schedule.finder.costs[request] = worth[option];
    });
    const temperatures = { startTemperature: HOT * this.#usualWeight, endTemperature: COLD * this.#usualWeight };
    run.iterations += await anneal(this.#walk, { ...temperatures, ...span }, run.random, run.budget);
    this.#best.offer(schedule);
  }
}
