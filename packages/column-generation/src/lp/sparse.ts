export type Sense = 'minimize' | 'maximize';

/** Limits on a sum. A missing side is open. */
export interface Range {
  readonly lower?: number;
  readonly upper?: number;
}

/** Entries in some rows. A row named twice gets the sum. */
export interface RowEntries {
  readonly rows: ArrayLike<number>;
  /** One per entry of `rows`. @defaultValue all 1 */
  readonly coefficients?: ArrayLike<number>;
}

export interface Variable extends Partial<RowEntries> {
  /** The objective's coefficient: a profit when maximizing. @defaultValue 0 */
  readonly cost?: number;
  /** @defaultValue 0 */
  readonly lower?: number;
  /** @defaultValue Infinity */
  readonly upper?: number;
  readonly integer?: boolean;
}

export interface Row extends Range {
  /** A variable named twice gets the sum. */
  readonly variables?: ArrayLike<number>;
  /** One per entry of `variables`. @defaultValue all 1 */
  readonly coefficients?: ArrayLike<number>;
}

export interface Packed {
  readonly starts: Int32Array;
  readonly indices: Int32Array;
  readonly values: Float64Array;
}

export type Line = readonly [indices: ArrayLike<number> | undefined, values: ArrayLike<number> | undefined];

/** Packs the lines of a matrix, `width` wide, one after the other. Sums repeated entries, which HiGHS refuses. */
export function pack(lines: readonly Line[], width: number): Packed {
  const total = lines.reduce((sum, [line]) => sum + (line?.length ?? 0), 0);
  const starts = new Int32Array(lines.length + 1);
  const indices = new Int32Array(total);
  const values = new Float64Array(total);
  const placeOf = new Int32Array(width).fill(-1);
  let size = 0;
  lines.forEach(([line = [], coefficients], at) => {
    for (let k = 0; k < line.length; k++) {
      const index = line[k];
      const value = coefficients ? coefficients[k] : 1;
      checkEntry(index, value, width);
      if (placeOf[index] < starts[at]) indices[(placeOf[index] = size++)] = index;
      values[placeOf[index]] += value;
    }
    starts[at + 1] = size;
  });
  return { starts, indices: indices.subarray(0, size), values: values.subarray(0, size) };
}

export function checkEntry(index: number, value: number, count: number): void {
  if (!(index >= 0 && index < count && Number.isInteger(index))) {
    throw new RangeError(`An entry refers to number ${index}, but only ${count} rows or variables have been added`);
  }
  if (!Number.isFinite(value)) throw new RangeError(`The coefficient of number ${index} is ${value}`);
}
