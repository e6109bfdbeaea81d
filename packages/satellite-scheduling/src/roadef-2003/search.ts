import type { Random } from '@horae/kernel';
import type { Method, Run } from '@horae/kernel/problem';
import { anneal } from '@horae/kernel/search';
import { proveLagrangianBound } from './bounds.ts';
import { proveByExhaustion } from './exhaustive.ts';
import type { Roadef, Roadef2003Solution } from './model.ts';
import { Best, Plan, SAME_GAIN } from './plan.ts';
import { reorder } from './reorder.ts';
import { RuinRecreate } from './ruin-recreate.ts';
import { EITHER } from './sequence.ts';
import { Tables } from './tables.ts';

const MOVES_PER_ITERATION = 100;
const POPULATION = 30;
/** Moves for each shot of a plan; temperatures in mean gains of a shot. */
const FOUNDER = { moves: 100, start: 0.3, end: 0.05 };
const CHILD = { moves: 80, start: 0.08, end: 0.02 };
const POLISH = { moves: 20, start: 0.03, end: 0.015 };
const CHANCES = { reorder: 0.5, mutate: 0.2 };
const MOST_FREED = 3;
/** Members that differ in less than this share of their strips compete for one place. */
const NEAR = 0.12;
/** In mean gains of a second. */
const TIME_PRICE = 0.5;
/** Children in a row that do not beat the population's best, before a new one is founded. */
const PATIENCE = 900;
const BOUND = { steps: 100, share: 0.15 };
const EXHAUSTIVE_NODES = 300_000;

interface Member {
  readonly shots: readonly number[];
  readonly gain: number;
}

/** One parent, with a stretch of time taken from the other. */
function cross(tables: Tables, a: Member, b: Member, random: Random): number[] {
  const [outer, inner] = [new Plan(tables), new Plan(tables)];
  outer.load(a.shots, true);
  inner.load(b.shots, true);
  const [from, to] = [0, 1]
    .map(() => (random.next() < 0.25 ? Infinity : inner.sequence.endAt(random.int(b.shots.length))))
    .toSorted((x, y) => x - y);
  for (const [p, shot] of b.shots.entries())
    if (inner.sequence.endAt(p) < from || inner.sequence.endAt(p) > to) inner.drop(shot >> 1);
  if (!inner.settle()) return [...a.shots];
  for (const [p, shot] of a.shots.entries()) {
    const end = outer.sequence.endAt(p);
    if ((end < from || end > to) && !inner.isTaken[shot >> 1]) inner.add(shot >> 1, EITHER);
  }
  return inner.sequence.shots();
}

/** A child replaces the member that is most like it if that is worse and near, and else the worst. */
function admit(population: Member[], child: Member): void {
  const strips = new Set(child.shots.map((shot) => shot >> 1));
  const distances = population.map(
    ({ shots }) => 1 - shots.filter((shot) => strips.has(shot >> 1)).length / Math.max(strips.size, shots.length),
  );
  const gains = population.map(({ gain }) => gain);
  const nearest = Math.min(...distances);
  if (nearest > NEAR && population.length < POPULATION) return void population.push(child);
  const rival = nearest <= NEAR ? distances.indexOf(nearest) : gains.indexOf(Math.min(...gains));
  if (child.gain > gains[rival]) population[rival] = child;
}

/** Makes members: each is the best plan of a short annealing. */
class Breeder {
  readonly #tables: Tables;
  readonly #best: Best;
  readonly #run: Run<Roadef2003Solution>;
  readonly #state: RuinRecreate;

  constructor(tables: Tables, best: Best, run: Run<Roadef2003Solution>) {
    [this.#tables, this.#best, this.#run, this.#state] = [
      tables,
      best,
      run,
      new RuinRecreate(tables, best, run.random),
    ];
  }

  async anneal(shots: readonly number[], { moves, start, end }: typeof CHILD, isMutant = false): Promise<Member> {
    const [state, run] = [this.#state, this.#run];
    state.start(shots);
    if (isMutant) state.mutate();
    const { sequence, gain } = state.current;
    const most = Math.max(gain, this.#best.gain);
    const scale = most / (sequence.length || 1);
    state.timePrice =
      sequence.length > 1 ? (TIME_PRICE * most) / (sequence.endAt(sequence.length - 1) - sequence.endAt(0) + 1e-9) : 0;
    const { iterations, seconds } = run.share(1);
    const cooling = {
      startTemperature: start * scale,
      endTemperature: end * scale,
      iterations: Math.min(moves * (sequence.length + 1), MOVES_PER_ITERATION * iterations),
      seconds,
    };
    run.iterations += Math.ceil((await anneal(state, cooling, run.random, run.budget)) / MOVES_PER_ITERATION);
    return state.elite;
  }

  child(a: Member, b: Member): Promise<Member> {
    const [{ random }, better] = [this.#run, a.gain > b.gain ? a : b];
    const draw = random.next();
    if (draw < CHANCES.reorder) return this.anneal(this.#reordered(this.#state.skeletons.next()), POLISH);
    return draw < CHANCES.reorder + CHANCES.mutate
      ? this.anneal(better.shots, CHILD, true)
      : this.anneal(cross(this.#tables, a, b, random), CHILD);
  }

  /** Frees a few requests of one strip, and finds the best order for the rest with one more of that kind. */
  #reordered(shots: readonly number[]): number[] {
    const singles = shots.filter((shot) => this.#tables.isSingle(shot >> 1));
    this.#run.random.shuffle(singles);
    const freed = singles.slice(0, MOST_FREED);
    return reorder(
      this.#tables,
      shots.filter((shot) => !freed.includes(shot)),
      freed.length + 1,
      this.#state.timePrice,
      this.#run.budget,
    );
  }
}

/** A population of short annealings by ruin and recreate; a Lagrangian bound; and a proof, if the instance is small. */
export const search: Method<Roadef, Roadef2003Solution> = async (instance, run) => {
  const tables = new Tables(instance);
  const best = new Best(tables, run);
  const { random, budget } = run;
  if (tables.units.length === 0) return;
  const breeder = new Breeder(tables, best, run);
  await breeder.anneal([], CHILD);
  const spare = run.share(BOUND.share);
  await proveByExhaustion(
    tables,
    best,
    Math.min(EXHAUSTIVE_NODES, 1000 * run.maxIterations),
    budget.within(spare.seconds),
  );
  for (let isFirst = true; !run.finished; isFirst = false) {
    const population: Member[] = [];
    for (let i = 0; i < POPULATION && !run.finished; i++) admit(population, await breeder.anneal([], FOUNDER));
    if (isFirst && !budget.stopped)
      await proveLagrangianBound(
        tables,
        best,
        { ...spare, iterations: Math.min(BOUND.steps, spare.iterations) },
        budget,
      );
    for (let idle = 0; idle < PATIENCE && !run.finished; idle++) {
      const child = await breeder.child(random.pick(population), random.pick(population));
      if (population.every(({ gain }) => child.gain > gain + SAME_GAIN)) idle = 0;
      admit(population, child);
    }
  }
};
