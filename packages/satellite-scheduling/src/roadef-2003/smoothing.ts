import type { Run } from '@horae/kernel/problem';
import { ConsistentSearch, type Consistent } from '@horae/kernel/search';
import type { Roadef2003Solution } from './model.ts';
import { Plan } from './plan.ts';
import type { Tables } from './tables.ts';

/** Moves without a record, for each shot. The paper stops only when all moves are tabu, which reordering puts off for long. */
const PATIENCE = 3;

const valueOf = ({ sequence }: Plan): number => -Math.round(1e6 * sequence.transitionSeconds());

/** The second tabu search of Habet, Vasquez and Vimont, section 5: a strip is taken out, and put back anywhere, either way round. */
class Reinsertions implements Consistent {
  /** Pairs of a shot and a position. */
  readonly elements: number;
  readonly tabuOn = 'assigned';
  shortest: readonly number[] = [];
  readonly #tables: Tables;
  readonly #length: number;
  readonly #plans: Plan[];

  constructor(tables: Tables, shots: readonly number[]) {
    [this.#tables, this.#length, this.elements] = [tables, shots.length, tables.shotCount * shots.length];
    this.#plans = Array.from({ length: 4 }, () => new Plan(tables));
    this.#plans[0].load(shots, false);
  }

  get value(): number {
    return valueOf(this.#plans[0]);
  }

  offerMoves(search: ConsistentSearch): void {
    const [plan, rest, trial, chosen] = this.#plans;
    const before = this.value;
    for (const strip of plan.sequence.strips.subarray(0, this.#length)) {
      const twin = this.#tables.twin[strip];
      rest.copyFrom(plan);
      rest.drop(strip);
      if (!rest.settle()) continue;
      for (let i = 0; i < 2 * (rest.sequence.length + 1); i++) {
        const [slot, direction] = [i >> 1, 1 << (i & 1)];
        if (rest.sequence.costIn(strip, direction, slot) === Infinity) continue;
        trial.copyFrom(rest);
        trial.place(strip, direction, slot);
        if (twin >= 0 && trial.sequence.findSlot(twin, direction) === Infinity) continue;
        if (twin >= 0) trial.place(twin, direction, trial.sequence.slot);
        const [move, value] = [(2 * strip + (i & 1)) * this.#length + slot, valueOf(trial)];
        const isAllowed = value !== before && (!search.tabu.has(move) || search.aspires(value));
        if (isAllowed && search.choice.offer(move, value)) chosen.copyFrom(trial);
      }
    }
  }

  apply(move: number, search: ConsistentSearch): void {
    this.#plans[0].copyFrom(this.#plans[3]);
    search.assigned(move);
  }

  tenure(_: number, frequency: number): number {
    return this.#length * frequency;
  }

  record(): void {
    this.shortest = this.#plans[0].sequence.shots();
  }
}

/** The same strips with less time in transitions, if the search finds that. */
export async function smooth(
  tables: Tables,
  shots: readonly number[],
  run: Run<Roadef2003Solution>,
): Promise<readonly number[] | undefined> {
  const state = new Reinsertions(tables, shots);
  const [before, search] = [state.value, new ConsistentSearch(state, run)];
  await search.phase({ patience: PATIENCE * shots.length });
  return search.bestValue > before ? state.shortest : undefined;
}
