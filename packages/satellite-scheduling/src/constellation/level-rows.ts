import { lowerBound } from '@horae/kernel/internal';
import type { StretchableTransitions } from '../timeline/index.ts';
import type { Decomposition } from './decomposition.ts';

/** A stock that observations draw on, such as free memory or charge, over the periods of one track. */
export interface Level {
  /** The most that there is at the beginning of the first period, and of any other. */
  readonly initial: number;
  readonly capacity: number;
  /** By period: the most that comes in during it, and between it and the next (or the end). */
  readonly periods: readonly { readonly windows: ArrayLike<number>; readonly during: number; readonly after: number }[];
  /** What each unit costs that is missing from the capacity at the end. */
  readonly shortfallCost?: number;
}

/** Every run of up to so many periods gets a row. Longer ones grow by half, and begin ever further apart. */
const SHORT_RUN = 4;

/**
 * Rows that limit what runs of periods draw from each level. `use` is by window. If all uses are equal, the limits are
 * rounded down to whole observations.
 */
export function addLevelRows(decomposition: Decomposition, use: Float64Array, levels: readonly Level[]): void {
  const group = new Int32Array(use.length).fill(-1);
  const rowsOf: number[][] = [];
  let [least, unit] = [Infinity, 0];
  const demands = levels.map(({ periods }) =>
    periods.map(({ windows }) => {
      let demand = 0;
      for (let i = 0; i < windows.length; i++) {
        group[windows[i]] = rowsOf.length;
        demand += use[windows[i]];
        least = Math.min(least, use[windows[i]]);
        unit = Math.max(unit, use[windows[i]]);
      }
      rowsOf.push([]);
      return demand;
    }),
  );
  if (unit === 0) return;

  let offset = 0;
  for (const [l, { initial, capacity, periods, shortfallCost = 0 }] of levels.entries()) {
    const count = periods.length;
    const addRow = (from: number, to: number, supply: number): number => {
      const row = decomposition.addRow(supply);
      for (let k = from; k < to; k++) rowsOf[offset + k].push(row);
      return row;
    };
    const asked = prefixSums(demands[l]);
    const offered = prefixSums(periods.map(({ during, after }) => during + after));
    const stockAt = (period: number): number => Math.min(capacity, initial + offered[period]);
    for (const [from, to] of runsOf(count)) {
      const supply = stockAt(from) + offered[to] - offered[from] - periods[to - 1].after;
      if (asked[to] - asked[from] <= supply) continue;
      addRow(from, to, least === unit ? Math.floor(supply / unit + 1e-6) : supply / unit);
    }
    if (shortfallCost > 0 && count > 0) {
      const rows = runsOf(count)
        .filter(([, to]) => to === count)
        .map(([from]) => addRow(from, count, (stockAt(from) - capacity + offered[count] - offered[from]) / unit));
      const most = Math.min(capacity, capacity - initial + asked[count]) / unit;
      decomposition.variables.push({
        cost: -shortfallCost * unit,
        upper: most,
        rows,
        coefficients: rows.map(() => -1),
      });
    }
    offset += count;
  }
  decomposition.terms.push({ group, rowsOf, amount: use.map((amount) => amount / unit) });
}

function prefixSums(values: readonly number[]): number[] {
  const sums = [0];
  for (const value of values) sums.push(sums.at(-1)! + value);
  return sums;
}

/** Pairs of a first period and the one after the last. */
function runsOf(count: number): [number, number][] {
  const runs: [number, number][] = count > 0 ? [[0, count]] : [];
  for (let length = 1; length < count; length = length < SHORT_RUN ? length + 1 : Math.ceil(1.5 * length)) {
    const stride = length <= SHORT_RUN ? 1 : length >> 1;
    for (let from = 0; from + length < count; from += stride) runs.push([from, from + length]);
    runs.push([count - length, count]);
  }
  return runs;
}

/**
 * A level over the pieces of one track. `supplyBy` is the most that can have come in by a time. Pieces with no supply
 * between or in them make one period.
 */
export function levelOver(
  pieces: readonly Int32Array[],
  { open, close, duration }: StretchableTransitions,
  supplyBy: (time: number) => number,
  stock: Omit<Level, 'periods'>,
): Level {
  const periods: { windows: number[]; before: number; during: number; after: number }[] = [];
  for (const piece of pieces) {
    const before = supplyBy(open[piece[0]]);
    const during = supplyBy(piece.reduce((end, w) => Math.max(end, close[w] + duration[w]), 0)) - before;
    if (during > 0 || periods.at(-1)?.before !== before) periods.push({ windows: [], before, during, after: 0 });
    for (const window of piece) periods.at(-1)!.windows.push(window);
  }
  for (const [k, period] of periods.entries()) {
    period.after = (periods.at(k + 1)?.before ?? supplyBy(Infinity)) - period.before - period.during;
  }
  return { ...stock, initial: Math.min(stock.capacity, stock.initial + (periods.at(0)?.before ?? 0)), periods };
}

/** The seconds of some intervals, which may overlap, that have passed by a time. */
export function secondsWithin(intervals: readonly (readonly [number, number])[]): (time: number) => number {
  const [starts, ends, sums] = [[-Infinity], [-Infinity], [0]];
  for (const [start, end] of intervals.toSorted((a, b) => a[0] - b[0])) {
    const from = Math.max(start, ends.at(-1)!);
    if (end <= from) continue;
    starts.push(from);
    ends.push(end);
    sums.push(sums.at(-1)! + end - from);
  }
  return (time) => {
    const last = lowerBound(starts, time) - 1;
    return sums[last] - Math.max(0, ends[last] - time);
  };
}
