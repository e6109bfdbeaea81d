import type { Board, Ledger } from '../ground/board.ts';
import { DAY } from './input.ts';
import type { Network } from './model.ts';
import type { Wishes } from './repair.ts';
import type { ContactWindows } from './tables.ts';

/** Among unmet needs, a missing pass counts as so many missing seconds. */
const PASS_SECONDS = 600;

/** Weighted seconds, plus the reward for staying with a previous plan, less a price on the shortfall of needs. */
export class ContactLedger implements Ledger {
  private readonly network: Network;
  private readonly wishes: Wishes | undefined;
  private readonly horizon: number;
  private readonly days: number;
  /** By window: its satellite, or -1 if that has no needs. */
  private readonly needy: Int32Array;
  /** By satellite. */
  private readonly shortfalls: Float64Array;
  private readonly needPrices: Float64Array;
  private readonly bonuses: Float64Array;
  /** By satellite and day: what it still needs, which is negative once it has more. */
  private readonly secondsOwed: Int32Array;
  private readonly passesOwed: Int32Array;

  constructor(network: Network, { specs }: ContactWindows, wishes: Wishes | undefined) {
    const { crafts } = network;
    this.network = network;
    this.wishes = wishes;
    const horizon = (this.horizon = network.end - network.start);
    const days = (this.days = Math.ceil(horizon / DAY));
    this.secondsOwed = new Int32Array(crafts.length * days);
    this.passesOwed = new Int32Array(crafts.length * days);
    this.shortfalls = Float64Array.from(crafts, ({ index, secondsPerDay, passesPerDay, maxGap }) => {
      let shortfall = Math.max(0, horizon - maxGap);
      for (let day = 0, k = index * days; day < days; day++, k++) {
        const length = Math.min(DAY, horizon - day * DAY);
        this.secondsOwed[k] = Math.floor((secondsPerDay * length) / DAY);
        this.passesOwed[k] = Math.floor((passesPerDay * length) / DAY);
        shortfall += this.secondsOwed[k] + PASS_SECONDS * this.passesOwed[k];
      }
      return shortfall;
    });
    this.needy = new Int32Array(
      specs.map(({ pass: { craft } }) => (this.shortfalls[craft.index] > 0 ? craft.index : -1)),
    );
    this.needPrices = new Float64Array(crafts.length);
    this.bonuses = new Float64Array(crafts.length);
  }

  /** The missing seconds of all needs, each at its satellite's priority. */
  get shortfall(): number {
    return this.network.crafts.reduce((sum, { index, priority }) => sum + priority * this.shortfalls[index], 0);
  }

  /**
   * Sets the price of a second of shortfall at priority 1. While that is below a satellite's Lagrangian reward, its
   * seconds earn the difference even beyond its need: a hard edge at the need would stop satellites from trading time.
   */
  charge(price: number, rewards: Float64Array): void {
    for (const { index, priority } of this.network.crafts) {
      this.bonuses[index] = Math.max(0, rewards[index] - price);
      this.needPrices[index] = rewards[index] + price * priority - this.bonuses[index];
    }
  }

  book(board: Board, task: number, sign: number): number {
    const window = board.window[task];
    let change = sign * board.windows.rate[window] * (board.end[task] - board.start[task]);
    if (this.wishes) change += sign * this.wishes.reward(board, task);
    const craft = this.needy[window];
    if (craft < 0) return change;
    const relief = this.bookDays(board, task, craft, sign) + sign * this.gapRelief(board, task, craft);
    this.shortfalls[craft] -= relief;
    return (
      change + this.needPrices[craft] * relief + sign * this.bonuses[craft] * (board.end[task] - board.start[task])
    );
  }

  most(board: Board, window: number): number {
    const task = board.windows.task[window];
    return this.wishes?.isGranted(board, task) ? board.end[task] - board.start[task] : board.windows.most[window];
  }

  private bookDays(board: Board, task: number, craft: number, sign: number): number {
    const { secondsOwed, passesOwed } = this;
    const start = board.start[task];
    const end = board.end[task];
    let day = (start / DAY) | 0;
    let k = craft * this.days + day;
    let relief = PASS_SECONDS * (Math.max(0, passesOwed[k]) - Math.max(0, (passesOwed[k] -= sign)));
    for (; day * DAY < end; day++, k++) {
      const seconds = Math.min(end, (day + 1) * DAY) - Math.max(start, day * DAY);
      relief += Math.max(0, secondsOwed[k]) - Math.max(0, (secondsOwed[k] -= sign * seconds));
    }
    return relief;
  }

  /** By how much a contact lessens the excess of the gap in which it lies. */
  private gapRelief(board: Board, task: number, craft: number): number {
    const { maxGap } = this.network.crafts[craft];
    if (maxGap >= this.horizon) return 0;
    const node = task * board.windows.width + 1;
    const from = Math.max(0, board.frees[board.previous[node]]);
    const to = Math.min(this.horizon, board.takes[board.next[node]]);
    return (
      Math.max(0, to - from - maxGap) -
      Math.max(0, board.start[task] - from - maxGap) -
      Math.max(0, to - board.end[task] - maxGap)
    );
  }
}
