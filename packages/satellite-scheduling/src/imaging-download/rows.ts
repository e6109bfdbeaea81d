import type { Range, Variable } from '@horae/column-generation';
import type { Tables } from './tables.ts';

/**
 * What the compact model and the master share. After a row for each strip come two for each period: what is on board
 * fits the recorder, and what the download cannot send is left over. One variable for each period holds that rest, which
 * makes the paper's cumulative rows (6) to (8) sparse.
 */
export function couplingRows({ stripCount, periods }: Tables): { rows: Range[]; leftovers: Variable[] } {
  const rows = [
    ...Array.from({ length: stripCount }, () => ({ upper: 1 })),
    ...periods.flatMap(({ capacity, link, end }) => [
      { upper: capacity },
      { upper: end === Infinity ? capacity : link },
    ]),
  ];
  const leftovers = periods.map(({ capacity, end }, k) => {
    const row = stripCount + 2 * k;
    return end === Infinity
      ? { upper: capacity }
      : { upper: capacity, rows: [row + 1, row + 2, row + 3], coefficients: [-1, 1, 1] };
  });
  return { rows, leftovers };
}

export function entriesOf(
  { stripCount, strip, period, size }: Tables,
  windows: readonly number[],
): { rows: number[]; coefficients: number[] } {
  return {
    rows: windows.flatMap((w) => [strip[w], stripCount + 2 * period[w], stripCount + 2 * period[w] + 1]),
    coefficients: windows.flatMap((w) => [1, size[w], size[w]]),
  };
}

/** The profit of a window less the prices of its strip and its data: the paper's (17), with the size that it leaves out. */
export function weightOf(
  { stripCount, strip, period, size, profit }: Tables,
  window: number,
  duals: Float64Array,
): number {
  const row = stripCount + 2 * period[window];
  return profit[window] - duals[strip[window]] - size[window] * (duals[row] + duals[row + 1]);
}
