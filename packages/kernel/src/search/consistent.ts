import type { Run } from '../problem/run.ts';
import { MoveChoice } from './move-choice.ts';
import { TabuList } from './tabu-list.ts';

/** Constraints that moves may break, and that are restored before a solution is recorded (the paper's set B). */
export interface Relaxation {
  /** They are restored when a move's result beats the best recorded value, or the value before that move. */
  readonly threshold: 'best' | 'current';
  holds(): boolean;
  /** Unassigns elements until they hold. */
  restore(search: ConsistentSearch): void;
  /** If given, it takes `restore` back after the record test: the search goes on as if a copy had been repaired. */
  undo?(): void;
}

/** A partial assignment that breaks no active constraint. It owns its arrays and the evaluation of its moves. */
export interface Consistent {
  /** How many things can be tabu: variables, or pairs of a variable and a value. */
  readonly elements: number;
  /** Whether an element just assigned may not leave, or one just unassigned may not come back. */
  readonly tabuOn: 'assigned' | 'unassigned';
  /** To be maximised. */
  readonly value: number;
  /** Among solutions of one value, the one that uses less of this is better: memory, or time spent turning. */
  readonly usage?: number;
  readonly relaxation?: Relaxation | undefined;
  /** Offers `search.choice` each move that `search.tabu` allows or that `search.aspires`. */
  offerMoves(search: ConsistentSearch): void;
  /** Assigns, reassigns and unassigns, and reports each change to `search.assigned` or `search.unassigned`. */
  apply(move: number, search: ConsistentSearch): void;
  /** For how many iterations an element is tabu that has now become so for the `frequency`th time. */
  tenure(element: number, frequency: number): number;
  /** The present solution is feasible, and better than all before it. */
  record(): void;
  /** The present solution is feasible and has the best value, but is no record. */
  tie?(): void;
  /** Called after each move and its record test. */
  moved?(): void;
}

export interface PhaseLimits {
  readonly iterations?: number;
  /** Iterations in a row without a record. */
  readonly patience?: number;
}

/** No move was admissible; the patience ran out; the phase's iterations are done; or the whole run is over. */
export type PhaseEnd = 'stuck' | 'stalled' | 'done' | 'finished';

type Limits = Pick<Run<unknown>, 'random' | 'budget' | 'iterations' | 'maxIterations'>;

/** Moves between two looks at the clock. */
const BATCH = 8;

/**
 * Generalised consistent neighbourhood search in its tabu form (Zufferey and Vasquez 2015, Algorithm 1). A method
 * strings phases together, and intensifies or diversifies between them by changing the state.
 */
export class ConsistentSearch {
  readonly tabu: TabuList;
  readonly choice: MoveChoice;
  bestValue = -Infinity;
  bestUsage = Infinity;
  readonly #state: Consistent;
  readonly #run: Limits;

  constructor(state: Consistent, run: Limits) {
    this.#state = state;
    this.#run = run;
    this.tabu = new TabuList(state.elements);
    this.choice = new MoveChoice(run.random);
  }

  /** Whether a solution of this value and usage would be a record, which lifts the tabu of the move to it. */
  aspires(value: number, usage = Infinity): boolean {
    return value > this.bestValue || (value === this.bestValue && usage < this.bestUsage);
  }

  assigned(element: number): void {
    this.#changed(element, this.#state.tabuOn === 'assigned');
  }

  unassigned(element: number): void {
    this.#changed(element, this.#state.tabuOn === 'unassigned');
  }

  /** Starts afresh, as for another member of a population: the next solution is a record. */
  restart(): void {
    this.tabu.forget();
    this.bestValue = -Infinity;
    this.bestUsage = Infinity;
  }

  /** Searches from the present state, which need not be the one that the last phase left. Counts the run's iterations. */
  async phase({ iterations = Infinity, patience = Infinity }: PhaseLimits = {}): Promise<PhaseEnd> {
    const [state, run, { choice, tabu }] = [this.#state, this.#run, this];
    this.#settle(-Infinity);
    for (let done = 0, idle = 0; ; done++) {
      if (done % BATCH === 0) {
        if (run.budget.due()) await run.budget.breathe();
        if (run.budget.stopped) return 'finished';
      }
      if (run.iterations >= run.maxIterations) return 'finished';
      if (done >= iterations) return 'done';
      if (idle >= patience) return 'stalled';
      choice.clear();
      state.offerMoves(this);
      // A fruitless look counts too, so that a run ends even if all its phases are stuck at once.
      run.iterations++;
      tabu.iteration++;
      if (choice.move < 0) return 'stuck';
      const before = state.value;
      state.apply(choice.move, this);
      idle = this.#settle(before) ? 0 : idle + 1;
      state.moved?.();
    }
  }

  #changed(element: number, becomesTabu: boolean): void {
    const { tabu } = this;
    tabu.changedAt[element] = tabu.iteration;
    if (becomesTabu) tabu.hold(element, this.#state.tenure(element, ++tabu.frequency[element]));
  }

  /** Step 4 of the algorithm. Returns whether there is a new record. */
  #settle(valueBefore: number): boolean {
    const { relaxation, value } = this.#state;
    if (!relaxation || relaxation.holds()) return this.#compare();
    if (value <= (relaxation.threshold === 'best' ? this.bestValue : valueBefore)) return false;
    relaxation.restore(this);
    const isRecord = this.#compare();
    relaxation.undo?.();
    return isRecord;
  }

  #compare(): boolean {
    const state = this.#state;
    const { value, usage = 0 } = state;
    if (!this.aspires(value, usage)) {
      if (value === this.bestValue) state.tie?.();
      return false;
    }
    this.bestValue = value;
    this.bestUsage = usage;
    state.record();
    return true;
  }
}
