import type { Random } from '@horae/kernel';
import type { Method, Run } from '@horae/kernel/problem';
import { anneal } from '@horae/kernel/internal/search';
import { proveLagrangianBound } from './bounds.ts';
import { proveByExhaustion } from './exhaustive.ts';
import type { Roadef, Roadef2003Solution } from './model.ts';
import { Incumbent, SAME_GAIN } from './incumbent.ts';
import { Plan } from './plan.ts';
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
const CHANCES = { reorder: 0.65, mutate: 0.07, bar: 0.03, deepen: 0.08, crossLeaders: 0.1 };
/** How a reordering changes the strips of polygons. */
const STRIP_CHANCES = { add: 0.8, drop: 0.3 };
const MOST_FREED = 3;
/** As a share of the gain before a reordering. */
const WORTH_POLISHING = 0.994;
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
function cross(tables: Tables, a: readonly number[], b: readonly number[], random: Random): number[] {
  const [outer, inner] = [new Plan(tables), new Plan(tables)];
  outer.load(a, true);
  inner.load(b, true);
  const [from, to] = [0, 1]
    .map(() => (random.next() < 0.25 ? Infinity : inner.sequence.endAt(random.int(b.length))))
    .toSorted((x, y) => x - y);
  for (const [p, shot] of b.entries())
    if (inner.sequence.endAt(p) < from || inner.sequence.endAt(p) > to) inner.drop(shot >> 1);
  if (!inner.settle()) return [...a];
  for (const [p, shot] of a.entries()) {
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
  readonly #best: Incumbent;
  readonly #run: Run<Roadef2003Solution>;
  readonly #state: RuinRecreate;

  constructor(tables: Tables, best: Incumbent, run: Run<Roadef2003Solution>) {
    [this.#tables, this.#best, this.#run, this.#state] = [
      tables,
      best,
      run,
      new RuinRecreate(tables, best, run.random),
    ];
  }

  async anneal(
    shots: readonly number[],
    { moves, start, end }: typeof CHILD,
    prepare?: 'mutate' | 'barPolygon' | 'pinPolygons',
  ): Promise<Member> {
    const [state, run] = [this.#state, this.#run];
    state.start(shots);
    if (prepare) state[prepare]();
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

  async child(a: Member, b: Member): Promise<Member | undefined> {
    const [tables, { random }, { families }] = [this.#tables, this.#run, this.#state];
    let draw = random.next();
    if ((draw -= CHANCES.reorder) < 0) {
      this.#run.iterations++;
      const leader = families.next('reordering');
      const shots = this.#reordered(this.#varied(leader));
      const gainOf = (own: readonly number[]): number => tables.gainOf(own.map((shot) => shot >> 1));
      if (!shots || gainOf(shots) < WORTH_POLISHING * gainOf(leader)) return undefined;
      return this.anneal(shots, POLISH, 'pinPolygons');
    }
    if ((draw -= CHANCES.mutate) < 0) return this.anneal(families.next('annealing'), CHILD, 'mutate');
    if ((draw -= CHANCES.bar) < 0) return this.anneal(families.next('annealing'), FOUNDER, 'barPolygon');
    if ((draw -= CHANCES.deepen) < 0) return this.anneal(families.next('annealing'), CHILD, 'pinPolygons');
    return draw < CHANCES.crossLeaders
      ? this.anneal(cross(tables, families.any(), families.any(), random), POLISH, 'pinPolygons')
      : this.anneal(cross(tables, a.shots, b.shots, random), CHILD);
  }

  /** With one more strip of its polygons, one less of the small ones, both or neither; whether or not that fits. */
  #varied(shots: readonly number[]): number[] {
    const [tables, { random }] = [this.#tables, this.#run];
    const { request, twin, unitsOf, seconds } = tables;
    const strips = shots.map((shot) => shot >> 1);
    const loose = strips.filter((strip) => twin[strip] < 0 && !tables.isSingle(strip));
    const missing = [...new Set(loose.flatMap((strip) => unitsOf[request[strip]]))].filter((s) => !strips.includes(s));
    const varied = [...shots];
    if (missing.length > 0 && random.next() < STRIP_CHANCES.add) {
      const added = random.pick(missing);
      const sibling = strips.findLastIndex((strip) => request[strip] === request[added]);
      varied.splice(sibling, 0, 2 * added);
    }
    if (loose.length === 0 || random.next() >= STRIP_CHANCES.drop) return varied;
    const [dropped] = [0, 1, 2].map(() => random.pick(loose)).toSorted((x, y) => seconds[x] - seconds[y]);
    return varied.filter((shot) => shot >> 1 !== dropped);
  }

  /** Frees a few requests of one strip, and finds the best order for the rest with one more of that kind. */
  #reordered(shots: readonly number[]): number[] | undefined {
    const singles = shots.filter((shot) => this.#tables.isSingle(shot >> 1));
    this.#run.random.shuffle(singles);
    const freed = singles.slice(0, MOST_FREED);
    const kept = shots.filter((shot) => !freed.includes(shot));
    return reorder(this.#tables, kept, freed.length + 1, this.#state.timePrice, this.#run.budget);
  }
}

/** A population of short annealings by ruin and recreate; a Lagrangian bound; and a proof, if the instance is small. */
export const search: Method<Roadef, Roadef2003Solution> = async (instance, run) => {
  const tables = new Tables(instance);
  const best = new Incumbent(tables, run);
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
      if (!child) continue;
      if (population.every(({ gain }) => child.gain > gain + SAME_GAIN)) idle = 0;
      admit(population, child);
    }
  }
};
