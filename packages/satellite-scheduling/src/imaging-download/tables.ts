import { groupByKey, InputError, lowerBound, NumberList, type Groups } from '@horae/kernel/internal';
import type { ImagingDownload, ImagingDownloadSolution } from './model.ts';

const MAX_CONFLICTS = 10_000_000;

/** The time of one satellite up to a download's start, or after the last. */
export interface Period {
  readonly satellite: number;
  readonly capacity: number;
  /** When its download starts, and what that can send; Infinity and 0 in the last period. */
  readonly end: number;
  readonly link: number;
}

/** An instance in flat arrays. Windows are numbered by satellite and start, without those that can never pay. */
export class Tables {
  readonly count: number;
  readonly stripCount: number;
  readonly periods: Period[] = [];
  readonly strip: Int32Array;
  readonly period: Int32Array;
  readonly profit: Float64Array;
  readonly size: Float64Array;
  readonly windowsOf: Groups;
  /** For each window, those that exclude it in time, in rising order. */
  readonly conflicts: Groups;
  readonly hasWholeProfits: boolean;
  readonly #instance: ImagingDownload;
  readonly #source: { readonly satellite: number; readonly index: number }[];
  readonly #start: Float64Array;
  readonly #ready: Float64Array;
  /** The seconds that the roll would take from 0. */
  readonly #turn: Float64Array;

  constructor(instance: ImagingDownload) {
    const { strips, satellites } = instance;
    const stripNamed = new Map(strips.map(({ id }, i) => [String(id), i]));
    const rows = satellites.flatMap(({ capacity, settleSeconds, slewDegPerSecond, windows, downloads }, satellite) => {
      const first = this.periods.length;
      const links = downloads.toSorted((a, b) => a.start - b.start);
      const ends = links.map(({ start }) => start);
      for (const link of links) this.periods.push({ satellite, capacity, end: link.start, link: link.capacity });
      this.periods.push({ satellite, capacity, end: Infinity, link: 0 });
      return windows
        .map(({ strip, start, end, rollDeg }, index) => {
          const period = first + lowerBound(ends, end);
          return {
            satellite,
            index,
            strip: stripNamed.get(String(strip))!,
            start,
            period,
            ready: end + settleSeconds,
            turn: rollDeg / slewDegPerSecond,
          };
        })
        .filter(({ strip }) => strips[strip].profit > 0 && strips[strip].size <= capacity)
        .toSorted((a, b) => a.start - b.start);
    });
    this.#instance = instance;
    this.#source = rows;
    this.count = rows.length;
    this.stripCount = strips.length;
    this.strip = Int32Array.from(rows, (row) => row.strip);
    this.period = Int32Array.from(rows, (row) => row.period);
    this.profit = Float64Array.from(rows, (row) => strips[row.strip].profit);
    this.size = Float64Array.from(rows, (row) => strips[row.strip].size);
    this.#start = Float64Array.from(rows, (row) => row.start);
    this.#ready = Float64Array.from(rows, (row) => row.ready);
    this.#turn = Float64Array.from(rows, (row) => row.turn);
    this.windowsOf = groupByKey(this.strip, strips.length);
    this.conflicts = this.#findConflicts();
    this.hasWholeProfits = this.profit.every(Number.isInteger);
  }

  /** Whether a window can follow an earlier one of its satellite. */
  follows(earlier: number, later: number): boolean {
    return this.#ready[earlier] + Math.abs(this.#turn[earlier] - this.#turn[later]) <= this.#start[later] + 1e-10;
  }

  conflict(a: number, b: number): boolean {
    const { first, items } = this.conflicts;
    if (first[a] === first[a + 1] || b < items[first[a]] || b > items[first[a + 1] - 1]) return false;
    return a < b ? !this.follows(a, b) : b < a && !this.follows(b, a);
  }

  profitOf(windows: Iterable<number>): number {
    let sum = 0;
    for (const window of windows) sum += this.profit[window];
    return sum;
  }

  /** The data that the windows add in each period, and that is left on board after its download has sent all it can. */
  loadsOf(windows: Iterable<number>): { sent: Float64Array; left: Float64Array } {
    const [sent, left] = [new Float64Array(this.periods.length), new Float64Array(this.periods.length)];
    for (const window of windows) left[this.period[window]] += this.size[window];
    for (const [k, { satellite, link }] of this.periods.entries()) {
      if (this.periods[k - 1]?.satellite === satellite) left[k] += left[k - 1];
      sent[k] = Math.min(link, left[k]);
      left[k] -= sent[k];
    }
    return { sent, left };
  }

  solutionOf(windows: readonly number[]): ImagingDownloadSolution {
    const { satellites } = this.#instance;
    const { sent } = this.loadsOf(windows);
    return {
      observations: windows
        .toSorted((a, b) => a - b)
        .map((window) => {
          const { satellite, index } = this.#source[window];
          const { strip, start, end } = satellites[satellite].windows[index];
          return { satellite: satellites[satellite].id, strip, start, end, window: index };
        }),
      downloads: this.periods.flatMap(({ satellite, end }, k) =>
        sent[k] > 0 ? [{ satellite: satellites[satellite].id, start: end, volume: sent[k] }] : [],
      ),
    };
  }

  #findConflicts(): Groups {
    const source = this.#source;
    const widest = new Float64Array(this.#instance.satellites.length);
    for (const [w, { satellite }] of source.entries())
      widest[satellite] = Math.max(widest[satellite], Math.abs(this.#turn[w]));
    // Both ends of each pair, side by side.
    const ends = new NumberList(Int32Array);
    for (const [a, { satellite }] of source.entries()) {
      const clear = this.#ready[a] + Math.abs(this.#turn[a]) + widest[satellite];
      for (let b = a + 1; source[b]?.satellite === satellite && this.#start[b] < clear; b++) {
        if (this.follows(a, b)) continue;
        ends.push(a);
        ends.push(b);
      }
      if (ends.length > 2 * MAX_CONFLICTS)
        throw new InputError(`more than ${MAX_CONFLICTS} pairs of windows exclude each other`);
    }
    const { first, items } = groupByKey(ends.view(), this.count);
    return { first, items: items.map((end) => ends.data[end ^ 1]) };
  }
}
