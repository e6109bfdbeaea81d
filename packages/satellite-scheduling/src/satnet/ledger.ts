import type { Board, Ledger } from '../ground/board.ts';
import { NONE } from '../ground/timeline.ts';
import { LEAST_PIECE } from './model.ts';
import type { Tables } from './tables.ts';

/** Tracking seconds less the cost of unfairness. A split request passes through states in which it has too little. */
export class MissionLedger implements Ledger {
  private readonly tables: Tables;
  private readonly duration: Int32Array;
  private readonly minimum: Int32Array;
  /** By request: its seconds, its tracks, and how many of them are too short to be one of several. */
  private readonly seconds: Int32Array;
  private readonly tracks: Int32Array;
  private readonly shortTracks: Int32Array;
  /** By mission. */
  private readonly given: Float64Array;
  /** The share of its seconds that a request counts with while it breaks the rule on its total. */
  private credit = 0;

  constructor(tables: Tables) {
    const { requests } = tables.week;
    this.tables = tables;
    this.duration = Int32Array.from(requests, ({ duration }) => duration);
    this.minimum = Int32Array.from(requests, ({ minimum }) => minimum);
    this.seconds = new Int32Array(requests.length);
    this.tracks = new Int32Array(requests.length);
    this.shortTracks = new Int32Array(requests.length);
    this.given = new Float64Array(tables.asked.length);
  }

  book(board: Board, task: number, sign: number): number {
    const { requestOf, mission, asked, unfairness } = this.tables;
    const request = requestOf[task];
    const length = board.end[task] - board.start[task];
    const before = this.counted(request, this.credit);
    this.seconds[request] += sign * length;
    this.tracks[request] += sign;
    if (length < LEAST_PIECE) this.shortTracks[request] += sign;
    const gain = this.counted(request, this.credit) - before;
    const own = mission[request];
    const missing = asked[own] - this.given[own];
    this.given[own] += gain;
    return gain + (unfairness * gain * (2 * missing - gain)) / (asked[own] * asked[own]);
  }

  most(board: Board, window: number): number {
    const task = board.windows.task[window];
    const request = this.tables.requestOf[task];
    const own = board.window[task] === NONE ? 0 : board.end[task] - board.start[task];
    return Math.min(board.windows.most[window], this.duration[request] - this.seconds[request] + own);
  }

  isServed(request: number): boolean {
    return (
      this.seconds[request] >= this.minimum[request] && (this.tracks[request] === 1 || this.shortTracks[request] === 0)
    );
  }

  setCredit(credit: number): void {
    this.credit = credit;
    this.tally(credit, this.given);
  }

  /** The value without the requests that are not served. */
  trueValue(): number {
    const { asked, unfairness } = this.tables;
    const given = this.tally(0, new Float64Array(asked.length));
    return given.reduce((sum, seconds, own) => sum + seconds - unfairness * (1 - seconds / asked[own]) ** 2, 0);
  }

  private counted(request: number, credit: number): number {
    return this.isServed(request) ? this.seconds[request] : credit * this.seconds[request];
  }

  private tally(credit: number, given: Float64Array): Float64Array {
    const { mission } = this.tables;
    given.fill(0);
    for (let request = 0; request < mission.length; request++) given[mission[request]] += this.counted(request, credit);
    return given;
  }
}
