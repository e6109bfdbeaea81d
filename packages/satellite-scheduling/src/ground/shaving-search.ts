import type { Random } from '@horae/kernel';
import type { Run, Span } from '@horae/kernel/internal/problem';
import { anneal, type Annealable } from '@horae/kernel/internal/search';
import type { Board } from './board.ts';
import { Shaver } from './shaver.ts';
import { NONE } from './timeline.ts';

/** A round cools in so many stages, between which the problem may change its ledger. */
const STAGES = 25;
/** The factor from one round's length to the next. */
const GROWTH = 4;
/** Moves follow the windows through time, within so many of them, which keeps their data in the processor's cache. */
const NEARBY = 256;

/** What a problem tells the search. */
export interface ShavingRules {
  /** The first and the last temperature of a round, in the ledger's unit. */
  readonly hot: number;
  readonly cold: number;
  /** Moves for each window in the first round. */
  readonly firstRound: number;
  /** In so many of its windows a task that has lost its place looks for room at once. */
  readonly retries: number;
  /** The windows that moves draw from, in order of time; a promising one may stand several times. @defaultValue all */
  readonly draws?: Int32Array | undefined;
  /** Called before each stage, with the share of the round that is done. */
  readonly onStage?: (progress: number) => void;
  /** Asks the problem to record the board if it is the best so far. */
  readonly offer: () => void;
}

/**
 * Annealing over the contacts of a board. A move forces one contact into a window, at the expense of those in its way,
 * and then mends the holes that this leaves.
 */
export class ShavingSearch implements Annealable {
  readonly shaver: Shaver;
  private readonly board: Board;
  private readonly run: Run<unknown>;
  private readonly random: Random;
  private readonly rules: ShavingRules;
  private readonly draws: Int32Array;
  private cursor = 0;
  private record = -Infinity;
  private sinceOffer = 0;
  private roundLength: number;
  private secondsPerMove = 0;

  constructor(board: Board, run: Run<unknown>, rules: ShavingRules) {
    this.board = board;
    this.run = run;
    this.random = run.random;
    this.rules = rules;
    this.shaver = new Shaver(board, run.random);
    this.draws = rules.draws ?? board.windows.task.map((_, window) => window);
    this.roundLength = rules.firstRound * board.windows.count;
  }

  /**
   * One cooling, longer than the one before, within a share of what is left of the run. It takes all of that share
   * if a further round would not fit.
   */
  async round(share = 1): Promise<void> {
    const rest = this.run.share(share);
    const twoRounds = (1 + GROWTH) * this.roundLength;
    const isLast = rest.iterations < twoRounds || rest.seconds < twoRounds * this.secondsPerMove;
    if (this.draws.length > 0) await this.cool(isLast ? rest : { ...rest, iterations: this.roundLength });
    this.roundLength *= GROWTH;
  }

  change(allowance: number): boolean {
    const { board, random, draws, shaver } = this;
    const before = board.value;
    if (++this.cursor === draws.length) this.cursor = 0;
    const window = draws[(this.cursor + random.int(NEARBY)) % draws.length];
    const task = board.windows.task[window];
    if (board.window[task] === window && random.next() < 0.7) this.reshape(task, window);
    else this.relocate(task, window);
    if (this.rules.retries > 0) this.resettle();
    shaver.mend();
    return board.value - before > -allowance;
  }

  keep(): void {
    const { board } = this;
    board.keep();
    // An offer reads the whole board, so a large one is not offered at every step.
    if (board.value <= this.record || this.sinceOffer < board.window.length) return;
    this.record = board.value;
    this.sinceOffer = 0;
    this.rules.offer();
  }

  undo(): void {
    this.board.undo();
  }

  pause(): void {
    this.sinceOffer += 64;
  }

  private async cool({ iterations, seconds }: Span): Promise<void> {
    const { run, rules } = this;
    const [firstSecond, firstIteration] = [run.seconds, run.iterations];
    const temperatureAt = (stage: number): number => rules.hot * (rules.cold / rules.hot) ** (stage / STAGES);
    for (let stage = 0; stage < STAGES && !run.finished; stage++) {
      rules.onStage?.(stage / (STAGES - 1));
      this.record = this.board.value;
      const cooling = {
        startTemperature: temperatureAt(stage),
        endTemperature: temperatureAt(stage + 1),
        iterations: Math.ceil((iterations - (run.iterations - firstIteration)) / (STAGES - stage)),
        seconds: (seconds - (run.seconds - firstSecond)) / (STAGES - stage),
      };
      run.iterations += await anneal(this, cooling, run.random, run.budget);
      rules.offer();
    }
    this.secondsPerMove = (run.seconds - firstSecond) / Math.max(1, run.iterations - firstIteration);
  }

  /** Cancels a contact, or moves one of its ends outwards; if it cannot grow, its other end follows. */
  private reshape(task: number, window: number): void {
    const { board, random } = this;
    const { from, to, least } = board.windows;
    const start = board.start[task];
    const end = board.end[task];
    board.remove(task);
    const kind = random.next();
    const most = board.ledger.most(board, window);
    if (kind < 0.06 || most < least[window]) return;
    const reach = random.next() < 0.4 ? 1 : random.next() ** 2;
    if (kind < 0.53) {
      const earlier = start - Math.ceil(reach * (start - from[window]));
      this.shaver.force(window, earlier, Math.min(end, earlier + most));
    } else {
      const later = end + Math.ceil(reach * (to[window] - end));
      this.shaver.force(window, Math.max(start, later - most), later);
    }
    this.shaver.stretch(task);
  }

  /** Puts a task's contact into a window, as short or as long as it can be. */
  private relocate(task: number, window: number): void {
    const { board, random } = this;
    const { from, to, least } = board.windows;
    if (board.window[task] !== NONE) board.remove(task);
    const most = board.ledger.most(board, window);
    if (most < least[window]) return;
    const length = random.next() < 0.6 ? least[window] : most;
    const mayShave = random.next() < 0.85;
    if (random.next() < 0.5) {
      const start = Math.max(from[window], Math.min(to[window] - least[window], this.anchor(window, true)));
      this.shaver.force(window, start, Math.min(to[window], start + length), mayShave);
    } else {
      const end = Math.min(to[window], Math.max(from[window] + least[window], this.anchor(window, false)));
      this.shaver.force(window, Math.max(from[window], end - length), end, mayShave);
    }
    this.shaver.stretch(task);
  }

  /** A time for a contact's start or end: the window's own, any, or one beside or in place of another contact. */
  private anchor(window: number, isStart: boolean): number {
    const { board, random } = this;
    const { from, to, width, holdCount, lane, lead, lag } = board.windows;
    const kind = random.next();
    if (kind < 0.3) return isStart ? from[window] : to[window];
    const time = from[window] + random.int(to[window] - from[window]);
    if (kind < 0.4) return time;
    const hold = window * width + (kind < 0.5 ? random.int(holdCount[window]) : 0);
    const node = board.nodeAt(lane[hold], time);
    const isBeside = random.next() < 0.6;
    if (isStart) return board.frees[isBeside || node >= board.nodeCount ? node : board.previous[node]] + lead[hold];
    return board.takes[isBeside && board.frees[node] > time ? node : board.next[node]] - lag[hold];
  }

  private resettle(): void {
    const { board, random } = this;
    const { ofTask, from, to } = board.windows;
    for (let k = 4, length = board.journalLength; k < length; k += 4) {
      const task = board.journal[k];
      const first = ofTask.first[task];
      const count = ofTask.first[task + 1] - first;
      for (let tries = Math.min(2 * count, this.rules.retries); tries > 0 && board.window[task] === NONE; tries--) {
        const window = ofTask.items[first + random.int(count)];
        this.shaver.settle(window, from[window] + random.int(to[window] - from[window]));
      }
    }
  }
}
