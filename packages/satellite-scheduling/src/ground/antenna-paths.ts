import { greatestCommonDivisor, groupByKey, lowerBound } from '@horae/kernel/internal';
import type { Options } from './options.ts';

/** Time is made coarser until there are no more starts than this for each option, or than `FEW_ARCS` in all. */
const ARCS_PER_OPTION = 32;
const FEW_ARCS = 50_000;
const MANY_ARCS = 2_000_000;

function gridOf({ firstStart, lastStart, duration, lead }: Options): number {
  const exact = [firstStart, lastStart, duration, lead].reduce((g, times) => times.reduce(greatestCommonDivisor, g), 0);
  const slack = lastStart.reduce((sum, last, option) => sum + last - firstStart[option], 0);
  const arcs = Math.min(MANY_ARCS, Math.max(FEW_ARCS, ARCS_PER_OPTION * duration.length));
  return exact * Math.max(1, Math.ceil(slack / exact / arcs)) || 1;
}

/**
 * The most valuable use of every antenna, if a request may be served any number of times, only not twice in a row: a
 * longest path over the starts of all options. On a coarse grid of time it is still an upper bound, since each option
 * then starts once in each cell, at its first moment there, and the next may start anywhere in the cell where it ends.
 */
export class AntennaPaths {
  readonly #options: Options;
  /** An arc is an option with a start. Each antenna's are in order of time, and end with one that has no option. */
  readonly #option: Int32Array;
  readonly #request: Int32Array;
  /** The first arc that may follow. */
  readonly #successor: Int32Array;
  readonly #antennaFirst: number[] = [];
  /** Options shorter than a cell, which are counted as if they took no time. */
  readonly #instant: number[] = [];
  /** For each arc, the best path from there on, and the best that begins with another request: values and first arcs. */
  readonly #values: Float64Array;
  readonly #heads: Int32Array;

  constructor(options: Options) {
    const { antenna, antennaCount, firstStart, lastStart, duration, lead, request } = options;
    const grid = gridOf(options);
    const cellOf = (time: number): number => Math.floor(time / grid);
    const firstCell = (option: number): number => cellOf(firstStart[option] - lead[option]);
    const cellCount = (option: number): number => cellOf(lastStart[option] - lead[option]) - firstCell(option) + 1;
    const arcs = antenna.reduce((sum, _, option) => sum + cellCount(option), antennaCount);
    this.#options = options;
    this.#option = new Int32Array(arcs).fill(-1);
    this.#successor = new Int32Array(arcs);
    const cells = new Int32Array(arcs);
    const { first, items } = groupByKey(antenna, antennaCount);
    let arc = 0;
    for (let a = 0; a < antennaCount; a++) {
      const begin = arc;
      const own: number[] = [];
      for (const option of items.subarray(first[a], first[a + 1]))
        (lead[option] + duration[option] < grid ? this.#instant : own).push(option);
      own.sort((x, y) => firstCell(x) - firstCell(y));
      // A sweep over the cells, with the options that can start in the present one.
      for (let next = 0, cell = 0, open: number[] = []; next < own.length || open.length > 0; cell++) {
        if (open.length === 0) cell = firstCell(own[next]);
        while (next < own.length && firstCell(own[next]) === cell) open.push(own[next++]);
        for (const option of open) {
          cells[arc] = cell;
          this.#option[arc++] = option;
        }
        open = open.filter((option) => firstCell(option) + cellCount(option) > cell + 1);
      }
      for (let k = begin; k < arc; k++) {
        const option = this.#option[k];
        const end = Math.max(firstStart[option], cells[k] * grid + lead[option]) + duration[option];
        this.#successor[k] = lowerBound(cells, cellOf(end), k + 1, arc);
      }
      this.#antennaFirst.push(begin);
      arc++;
    }
    this.#instant.sort((a, b) => a - b);
    this.#option = this.#option.subarray(0, arc);
    this.#request = this.#option.map((option) => (option < 0 ? -1 : request[option]));
    this.#values = new Float64Array(2 * arc);
    this.#heads = new Int32Array(2 * arc);
  }

  /** The total value at these prices by request. Writes how often each option is used. */
  solve(prices: Float64Array, uses: Int32Array): number {
    this.#sweep(prices);
    const [values, heads, request] = [this.#values, this.#heads, this.#request];
    let total = 0;
    uses.fill(0);
    for (const begin of this.#antennaFirst) {
      total += values[2 * begin];
      for (let arc = heads[2 * begin]; request[arc] >= 0;) {
        uses[this.#option[arc]]++;
        const next = 2 * this.#successor[arc];
        arc = heads[request[heads[next]] === request[arc] ? next + 1 : next];
      }
    }
    let counted = -1;
    for (const option of this.#instant) {
      const owner = this.#options.request[option];
      if (owner === counted || prices[owner] <= 0) continue;
      counted = owner;
      total += prices[owner];
      uses[option] = 1;
    }
    return total;
  }

  #sweep(prices: Float64Array): void {
    const [values, heads, request, successor] = [this.#values, this.#heads, this.#request, this.#successor];
    let best = 0;
    let second = 0;
    let bestHead = 0;
    let secondHead = 0;
    let bestRequest = -1;
    for (let arc = request.length - 1; arc >= 0; arc--) {
      const own = request[arc];
      if (own < 0) {
        best = second = 0;
        bestHead = secondHead = arc;
        bestRequest = -1;
      } else {
        const next = 2 * successor[arc];
        const value = prices[own] + values[request[heads[next]] === own ? next + 1 : next];
        if (value > best) {
          if (own !== bestRequest) {
            second = best;
            secondHead = bestHead;
          }
          best = value;
          bestHead = arc;
          bestRequest = own;
        } else if (value > second && own !== bestRequest) {
          second = value;
          secondHead = arc;
        }
      }
      values[2 * arc] = best;
      values[2 * arc + 1] = second;
      heads[2 * arc] = bestHead;
      heads[2 * arc + 1] = secondHead;
    }
  }
}
