import type { Method, Run } from '@horae/kernel/problem';
import { ConsistentSearch, type Consistent } from '@horae/kernel/search';
import { provePaperBound } from './bounds.ts';
import type { Roadef, Roadef2003Solution } from './model.ts';
import { Incumbent } from './incumbent.ts';
import { Plan } from './plan.ts';
import { smooth } from './smoothing.ts';
import { Tables } from './tables.ts';

/** Gains are compared in hundredths, so that equal ones are equal whatever the order of their sums. */
const rounded = (gain: number): number => Math.round(100 * gain);

/** The neighbourhood of Habet, Vasquez and Vimont, section 4.3: a shot enters after up to two in a row have left, and so does its twin. */
class Insertions implements Consistent {
  readonly elements: number;
  readonly tabuOn = 'assigned';
  readonly plan: Plan;
  /** The best since the last diversification. */
  elite: readonly number[] = [];
  beta = 1;
  readonly #tables: Tables;
  readonly #best: Incumbent;
  /** The plan after the first removal, the insertion, the second removal; and after the move that leads. */
  readonly #stages: Plan[];
  readonly #chosen: Plan;

  constructor(tables: Tables, best: Incumbent) {
    [this.#tables, this.#best, this.elements] = [tables, best, tables.shotCount];
    [this.plan, this.#chosen, ...this.#stages] = Array.from({ length: 5 }, () => new Plan(tables));
  }

  get value(): number {
    return rounded(this.plan.gain);
  }

  get usage(): number {
    return this.plan.sequence.transitionSeconds();
  }

  offerMoves(search: ConsistentSearch): void {
    const { units, twin, open } = this.#tables;
    const [rest, withShot, last] = this.#stages;
    this.#forEachRemoval(this.plan, rest, 0, Infinity, search, (isTabu) => {
      for (const unit of units) {
        if (this.plan.isTaken[unit]) continue;
        const value = rounded(rest.gain + rest.gainWith(unit));
        for (let shot = 2 * unit; shot < 2 * unit + 2; shot++) {
          const direction = 1 << (shot & 1);
          if (value < (isTabu ? Math.max(search.bestValue, search.choice.gain) : search.choice.gain)) break;
          if (rest.sequence.findSlot(unit, direction) === Infinity) continue;
          withShot.copyFrom(rest);
          withShot.place(unit, direction, rest.sequence.slot);
          if (twin[unit] < 0) {
            this.#offer(shot, withShot, isTabu, search);
            continue;
          }
          const near = withShot.sequence.firstSlotAfter(open[2 * twin[unit] + (shot & 1)]);
          this.#forEachRemoval(withShot, last, Math.max(0, near - 2), near + 3, search, (isTabuToo) => {
            if (!last.isTaken[unit] || last.sequence.findSlot(twin[unit], direction) === Infinity) return;
            last.place(twin[unit], direction, last.sequence.slot);
            this.#offer(shot, last, isTabu || isTabuToo, search);
          });
        }
      }
    });
  }

  apply(shot: number, search: ConsistentSearch): void {
    this.plan.copyFrom(this.#chosen);
    search.assigned(shot);
    if (this.#tables.twinShot(shot) >= 0) search.assigned(this.#tables.twinShot(shot));
  }

  tenure(shot: number, frequency: number): number {
    return (shot & 1 ? 1 : 2) * this.beta * frequency;
  }

  record(): void {
    this.elite = this.plan.sequence.shots();
    this.#best.offer(this.elite, this.plan.gain);
  }

  #offer(shot: number, result: Plan, isTabu: boolean, search: ConsistentSearch): void {
    const [value, seconds] = [rounded(result.gain), result.sequence.transitionSeconds()];
    if ((!isTabu || search.aspires(value, seconds)) && search.choice.offer(shot, value, -seconds))
      this.#chosen.copyFrom(result);
  }

  /** Makes `rest` the plan as it is, and then without one or two shots in a row from each position in a range. */
  #forEachRemoval(
    plan: Plan,
    rest: Plan,
    from: number,
    to: number,
    { tabu }: ConsistentSearch,
    visit: (isTabu: boolean) => void,
  ): void {
    const { strips, directions, length } = plan.sequence;
    rest.copyFrom(plan);
    visit(false);
    for (let first = from; first < Math.min(to, length); first++) {
      rest.copyFrom(plan);
      for (let p = first, isTabu = true; p < Math.min(first + 2, length); p++) {
        isTabu &&= tabu.has(2 * strips[p] + (directions[p] >> 1));
        rest.drop(strips[p]);
        if (rest.settle()) visit(isTabu);
      }
    }
  }
}

/** Algorithm 2: the shots that earlier calls took least come first. */
function greedy(tables: Tables, plan: Plan, counts: Float64Array, { random }: Run<Roadef2003Solution>): void {
  const shots = [...tables.units].flatMap((unit) => [2 * unit, 2 * unit + 1]);
  random.shuffle(shots);
  plan.load([], false);
  for (const shot of shots.toSorted((a, b) => counts[a] - counts[b])) {
    if (!plan.isTaken[shot >> 1] && plan.add(shot >> 1, 1 << (shot & 1))) counts[shot]++;
  }
}

/** The paper's Algorithm 3, with its bound. */
export const cns: Method<Roadef, Roadef2003Solution> = async (instance, run) => {
  const tables = new Tables(instance);
  const best = new Incumbent(tables, run);
  const state = new Insertions(tables, best);
  const search = new ConsistentSearch(state, run);
  const counts = new Float64Array(tables.shotCount);
  if (!run.finished) provePaperBound(tables, best, run.budget.within(run.share(0.2).seconds));
  while (!run.finished) {
    greedy(tables, state.plan, counts, run);
    state.beta = Math.max(1, state.plan.sequence.shots().filter((shot) => shot % 2 === 0).length);
    search.restart();
    while (state.beta >= 1 && (await search.phase()) !== 'finished') {
      const smoothed = await smooth(tables, state.elite, run);
      if (!smoothed) state.beta /= 2;
      state.plan.load(smoothed ?? state.elite, false);
      search.tabu.forget();
    }
  }
};
