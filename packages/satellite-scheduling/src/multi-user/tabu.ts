import type { Run } from '@horae/kernel/problem';
import { concerns, type Aim } from './aims.ts';
import type { Day, Flights, Unit } from './day.ts';
import { Draft } from './draft.ts';
import type { Planner } from './steps.ts';

const FALSE_STARTS = 3;
/** Iterations between reschedulings, and the unit of patience and of a false start's length. */
const PERIOD = 100;
/** The penalties move geometrically, so they are kept within these. */
const PENALTY = { least: 1e-9, most: 1e6 };

interface Memory {
  readonly unit: Unit;
  tabuUntil: number;
  /** Iterations in the plan. */
  presence: number;
  /** The best feasible plan that held it. */
  bestValue: number;
}

/** An insertion has no `from`, and a removal no `to`. */
interface Move {
  readonly memory: Memory;
  readonly from: number | undefined;
  readonly to: number | undefined;
  readonly score: number;
}

/** The tabu search of Bianchessi et al. (2007, section 3). */
class TabuSearch {
  private readonly day: Day;
  private readonly aim: Aim;
  private readonly run: Run<Flights>;
  private readonly memories: Memory[];
  private readonly stripCount: number;
  /** The value of all requests, in which the penalties are measured. */
  private readonly scale: number;
  private draft: Draft;
  /** For a second late, and for a second over a limit. */
  private penalties = [1, 1];
  private perturbations = 1;
  private stalled = 0;

  constructor(day: Day, aim: Aim, run: Run<Flights>) {
    const units = day.units.flat().filter((unit) => concerns(aim, unit) && unit.ways.size > 0);
    this.day = day;
    this.aim = aim;
    this.run = run;
    this.memories = units.map((unit) => ({ unit, tabuUntil: 0, presence: 0, bestValue: -Infinity }));
    const flights = units.map(({ ways }) => [...ways.values()][0]);
    this.stripCount = Math.max(2, flights.flat().length);
    this.scale = aim.valueOf(day.utilitiesOf(flights)) || 1;
    this.draft = this.priorityDraft();
    this.record();
  }

  async search(): Promise<void> {
    const { run } = this;
    const [began, { seconds, iterations }] = [run.seconds, run.share(1)];
    const startLength = Math.ceil(PERIOD * Math.log(this.stripCount));
    while (!run.finished && this.memories.length > 0) {
      const tenth = Math.floor(10 * Math.max(run.iterations / iterations, (run.seconds - began) / seconds));
      this.iterate(tenth < 3 || (tenth >= 5 && tenth % 2 === 1));
      if (run.iterations % PERIOD === 0) this.draft.reschedule();
      this.record();
      if (run.iterations <= FALSE_STARTS * startLength) {
        if (run.iterations % startLength === 0) this.restart(run.iterations < FALSE_STARTS * startLength);
      } else if (++this.stalled >= PERIOD * this.perturbations) this.perturb();
      if (run.budget.due()) await run.budget.breathe();
    }
  }

  private priorityDraft(): Draft {
    const draft = new Draft(this.day);
    for (const [request, units] of this.day.units.entries()) {
      if (!units[0].isPriority) continue;
      const orbit = this.run.random.pick(this.day.wholeOrbits(request));
      for (const unit of units) draft.force(unit, orbit);
    }
    return draft;
  }

  private restart(isFalseStart: boolean): void {
    const { best } = this.run;
    this.draft = best && !isFalseStart ? new Draft(this.day, best.build()) : this.priorityDraft();
    this.penalties = [1, 1];
    this.stalled = 0;
  }

  /** Returns to the best plan, less a share of its strips that grows with each try. Polygons shrink from their sides. */
  private perturb(): void {
    this.restart(false);
    const { draft } = this;
    const taken = this.memories.filter(({ unit }) => draft.orbitOf.has(unit));
    let wanted = Math.ceil(0.1 * Math.min(this.perturbations++, 10) * taken.length);
    this.run.random.shuffle(taken);
    for (const memory of taken) {
      if (!draft.mayDrop(memory.unit) || wanted-- <= 0) continue;
      draft.toggle(memory.unit, draft.orbitOf.get(memory.unit)!);
      this.forbid(memory);
    }
  }

  private forbid(memory: Memory): void {
    memory.tabuUntil = this.run.iterations + 1 + Math.round(this.run.random.next() * Math.sqrt(this.stripCount));
  }

  private iterate(isGlobal: boolean): void {
    const { draft, run } = this;
    const move = this.bestMove(isGlobal);
    if (move) {
      const { memory, from, to } = move;
      if (from !== undefined) draft.toggle(memory.unit, from);
      if (to !== undefined) draft.toggle(memory.unit, to);
      if (from !== undefined) this.forbid(memory);
    }
    run.iterations++;
    for (const memory of this.memories) if (draft.orbitOf.has(memory.unit)) memory.presence++;
    this.penalties = [draft.lateness, draft.excess()].map((violation, k) => {
      const factor = (1 + run.random.next()) ** (violation > 0 ? 1 : -1);
      return Math.min(PENALTY.most, Math.max(PENALTY.least, this.penalties[k] * factor));
    });
  }

  private bestMove(isGlobal: boolean): Move | undefined {
    const { draft, aim, scale } = this;
    const { iterations } = this.run;
    const { lateness, utilities } = draft;
    const [beta, gamma] = this.penalties.map((penalty) => penalty * scale);
    const current = aim.valueOf(utilities) - beta * lateness - gamma * draft.excess();
    const delay = (unit: Unit, orbit: number | undefined): number =>
      orbit === undefined ? 0 : (draft.toggled(unit, orbit)?.lateness ?? Infinity) - draft.orbits[orbit].lateness;
    let best: Move | undefined;
    const consider = (memory: Memory, from: number | undefined, to: number | undefined): void => {
      const { unit } = memory;
      const late = lateness + delay(unit, from) + delay(unit, to);
      if (late === Infinity) return;
      const sign = Number(from === undefined) - Number(to === undefined);
      const value = aim.valueOf(utilities.with(unit.user, utilities[unit.user] + sign * unit.profit));
      const excess = draft.excess(unit.user, sign * unit.seconds);
      const aspires = late + excess <= 1e-9 && value > memory.bestValue;
      if (to !== undefined && memory.tabuUntil > iterations && !aspires) return;
      let score = value - beta * late - gamma * excess;
      if (to !== undefined && score <= current)
        score -= (Math.log10(this.stripCount) * value * memory.presence) / Math.max(1, iterations);
      if (!best || score > best.score) best = { memory, from, to, score };
    };
    for (const memory of this.memories) {
      const { unit } = memory;
      const from = draft.orbitOf.get(unit);
      if (from !== undefined && draft.mayDrop(unit)) consider(memory, from, undefined);
      if (from !== undefined && !(isGlobal && draft.isSole(unit))) continue;
      for (const to of unit.ways.keys()) {
        if (from === undefined ? draft.mayAdd(unit, to) : to !== from) consider(memory, from, to);
      }
    }
    return best;
  }

  private record(): void {
    const { draft, run } = this;
    if (draft.lateness > 0 || draft.excess() > 0) return;
    const value = this.aim.valueOf(draft.utilities);
    for (const memory of this.memories) {
      if (value > memory.bestValue && draft.orbitOf.has(memory.unit)) memory.bestValue = value;
    }
    if (value <= (run.best?.objective ?? -Infinity)) return;
    const { flights } = draft;
    run.improve(value, () => flights);
    [this.perturbations, this.stalled] = [1, 0];
  }
}

export const tabu: Planner = (day, aim, run) => new TabuSearch(day, aim, run).search();
