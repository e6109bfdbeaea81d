type NumberArray = Int32Array | Float64Array | Float32Array | Uint8Array | Uint16Array;

/** A copy of `array` with room for at least `length` entries, and for at least half as many again as it had. */
export function grown<T extends NumberArray>(array: T, length: number): T {
  const Type = array.constructor as new (length: number) => T;
  const copy = new Type(Math.max(length, Math.ceil(array.length * 1.5), 16));
  copy.set(array);
  return copy;
}

/** A typed array that grows, for data whose size is known only at the end. */
export class NumberList<T extends NumberArray> {
  /** Valid up to `length`. Replaced when the list grows. */
  data: T;
  length = 0;

  constructor(Type: new (length: number) => T) {
    this.data = new Type(64);
  }

  push(value: number): void {
    if (this.length === this.data.length) this.data = grown(this.data, 0);
    this.data[this.length++] = value;
  }

  /** The entries, without a copy. */
  view(): T {
    return this.data.subarray(0, this.length) as T;
  }

  /** The entries, in an array of their own. */
  toArray(): T {
    return this.data.slice(0, this.length) as T;
  }
}

/** Items sorted into groups: those of group `g` are `items[first[g]]` up to but excluding `items[first[g + 1]]`. */
export interface Groups {
  readonly first: Int32Array;
  readonly items: Int32Array;
}

/** Groups the indices of `keys` by their key, keeping their order. Indices with a negative key are left out. */
export function groupByKey(keys: ArrayLike<number>, groupCount: number): Groups {
  const first = new Int32Array(groupCount + 2);
  for (let i = 0; i < keys.length; i++) if (keys[i] >= 0) first[keys[i] + 2]++;
  for (let g = 2; g < first.length; g++) first[g] += first[g - 1];
  const items = new Int32Array(first[groupCount + 1]);
  for (let i = 0; i < keys.length; i++) if (keys[i] >= 0) items[first[keys[i] + 1]++] = i;
  return { first: first.subarray(0, groupCount + 1), items };
}

/** Index of the first entry of the sorted range [`low`, `high`) that is at least `value`; `high` if there is none. */
export function lowerBound(sorted: ArrayLike<number>, value: number, low = 0, high = sorted.length): number {
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Numbers distinct values in order of first appearance. */
export class Interner<T> {
  readonly values: T[] = [];
  readonly #ids = new Map<string | number, number>();

  /** The number of the value known by `key`; `create` makes that value if the key is new. */
  idOf(key: string | number, create: () => T): number {
    let id = this.#ids.get(key);
    if (id === undefined) {
      id = this.values.push(create()) - 1;
      this.#ids.set(key, id);
    }
    return id;
  }
}
