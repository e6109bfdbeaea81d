import type { Profit } from '../constellation/index.ts';
import type { Aim } from './aims.ts';
import { SLACK_SECONDS } from './day.ts';
import type { Fleet } from './fleet.ts';

/** A promise is profit over this power of the time taken, which includes so many seconds for a usual transition. */
const HASTE = { power: 0.6, seconds: 8 };

/** One block for each request, or both twins of a stereo target, within the users' limits. */
export class Utilities implements Profit {
  /** Priority requests that are not served. */
  missing: number;
  private readonly fleet: Fleet;
  private readonly aim: Aim;
  private readonly utilities: number[];
  private readonly room: number[];
  /** By request: its taken windows, and their sum, which names a lone one. */
  private readonly counts: Uint8Array;
  private readonly sums: Int32Array;
  private readonly appeal: Float64Array;
  /** For a missing priority request: more than any other can earn. */
  private readonly penalty: number;
  private loneTwins = 0;
  private slopes: readonly number[] | undefined;

  constructor(fleet: Fleet, aim: Aim) {
    const { limits, units } = fleet.day;
    this.fleet = fleet;
    this.aim = aim;
    this.utilities = limits.map(() => 0);
    this.room = limits.map((limit) => limit + SLACK_SECONDS);
    this.counts = new Uint8Array(units.length);
    this.sums = new Int32Array(units.length);
    this.missing = units.filter(([first]) => first.isPriority).length;
    this.appeal = fleet.profit.map(
      (profit, w) => profit / ((fleet.twin[w] < 0 ? 1 : 2) * (fleet.length[w] + HASTE.seconds)) ** HASTE.power,
    );
    const totals = limits.map(() => 0);
    for (const { user, profit } of units.flat()) totals[user] += profit;
    this.penalty = 1 + 2 * aim.valueOf(totals);
  }

  get value(): number {
    return this.loneTwins > 0 ? -Infinity : this.aim.valueOf(this.utilities) - this.missing * this.penalty;
  }

  /** Whether the window's user has the time for it. */
  affords(window: number): boolean {
    return this.fleet.seconds[window] <= this.room[this.fleet.user[window]];
  }

  promise(window: number): number {
    const { constellation, twin, user, isPriority } = this.fleet;
    const request = constellation.target[window];
    const count = this.counts[request];
    if (count === 0 ? !this.affords(window) : count > 1 || this.sums[request] !== twin[window]) return 0;
    if (isPriority[window]) return this.penalty;
    return this.appeal[window] * (this.slopes ??= this.aim.slopesAt(this.utilities))[user[window]];
  }

  isIdle(window: number): boolean {
    return this.fleet.twin[window] >= 0 && this.counts[this.fleet.constellation.target[window]] === 1;
  }

  add(window: number): void {
    this.change(window, 1);
  }

  remove(window: number): void {
    this.change(window, -1);
  }

  /** The first twin books the time and the profit of both. */
  private change(window: number, sign: number): void {
    const { constellation, twin, user, isPriority, profit, seconds } = this.fleet;
    const request = constellation.target[window];
    const before = this.counts[request];
    this.counts[request] += sign;
    this.sums[request] += sign * window;
    if (twin[window] >= 0) this.loneTwins += before === 1 ? -1 : 1;
    if (before > 0 && before + sign > 0) return;
    this.utilities[user[window]] += sign * profit[window];
    this.room[user[window]] -= sign * seconds[window];
    this.missing -= sign * isPriority[window];
    this.slopes = undefined;
  }
}
