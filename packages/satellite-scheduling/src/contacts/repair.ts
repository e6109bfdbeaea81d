import type { Board, Placement } from '../ground/board.ts';
import { listsBy } from '../lists.ts';
import type { Shaver } from '../ground/shaver.ts';
import { NONE } from '../ground/timeline.ts';
import type { Craft, Network } from './model.ts';
import type { ContactWindows } from './tables.ts';

/** Where the contacts of a previous plan would be, as far as today's passes and outages allow, and what that is worth. */
export class Wishes implements Placement {
  readonly window: Int32Array;
  readonly start: Int32Array;
  readonly end: Int32Array;
  /** For keeping a contact as it is. Keeping it on its antenna at other times is worth half. */
  private readonly prize: number;
  /** By window: a contact there would be news to a satellite that has lost nothing, which costs half a prize. */
  private readonly isNews: Uint8Array;

  constructor(network: Network, windows: ContactWindows) {
    const { specs, taskCount } = windows;
    const previous = network.previous!;
    this.window = new Int32Array(taskCount).fill(NONE);
    this.start = new Int32Array(taskCount);
    this.end = new Int32Array(taskCount);
    this.prize = network.changeCost * windows.rate.reduce((most, rate) => Math.max(most, rate), 0);
    const windowsOf = listsBy(specs.keys(), (window) => specs[window].pass.craft);
    const isWhole = new Map<Craft, boolean>();
    let [first, last] = [Infinity, -Infinity];
    for (const { craft, antennas, ...times } of previous) {
      const [from, to] = [times.start - network.start, times.end - network.start];
      [first, last] = [Math.min(first, from), Math.max(last, to)];
      let [best, bestLength] = [NONE, 0];
      for (const window of windowsOf.get(craft) ?? []) {
        const length = Math.min(
          windows.most[window],
          Math.min(to, windows.to[window]) - Math.max(from, windows.from[window]),
        );
        if (length <= bestLength || length < windows.least[window] || this.window[windows.task[window]] !== NONE)
          continue;
        if (antennas.includes(specs[window].antenna)) [best, bestLength] = [window, length];
      }
      // Newer elements move a pass by a second or two, which is no loss.
      isWhole.set(craft, (isWhole.get(craft) ?? true) && bestLength > 0.9 * (to - from));
      if (best === NONE) continue;
      const task = windows.task[best];
      this.window[task] = best;
      this.start[task] = Math.max(from, windows.from[best]);
      this.end[task] = this.start[task] + bestLength;
    }
    this.isNews = Uint8Array.from(specs, ({ pass, from, to, isLocked }) =>
      Number(!isLocked && isWhole.get(pass.craft) === true && from < last && to > first),
    );
  }

  isGranted({ window, start, end }: Placement, task: number): boolean {
    return (
      window[task] !== NONE &&
      window[task] === this.window[task] &&
      start[task] === this.start[task] &&
      end[task] === this.end[task]
    );
  }

  /** Of a placed contact. */
  reward(placement: Placement, task: number): number {
    const window = placement.window[task];
    if (window !== this.window[task]) return (-this.prize / 2) * this.isNews[window];
    return this.isGranted(placement, task) ? this.prize : this.prize / 2;
  }

  /** Puts back each contact for which that pays. Random moves would hardly hit its exact times. */
  restore(board: Board, shaver: Shaver): void {
    this.window.forEach((window, task) => {
      if (window === NONE || this.isGranted(board, task)) return;
      const before = board.value;
      if (board.window[task] !== NONE) board.remove(task);
      shaver.force(window, this.start[task], this.end[task]);
      shaver.mend();
      if (board.value > before) board.keep();
      else board.undo();
    });
  }
}
