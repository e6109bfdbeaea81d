import { instantiate, type Kernel } from './band-values.wat.js';
import type { Bands } from './bands.ts';

/** Windows of up to so many bands are told apart. A wider one runs to the end of the day. */
const WINDOWS = 4;
const PAGE_WORDS = 16_384;

/** Rows of one value for each band of the day, in the memory of the kernel that works on them. A row is known by its offset. */
export class BandValues {
  /** `allocate` may replace it. */
  floats: Float32Array;
  /** The number of bands, rounded up to fours. */
  readonly #stride: number;
  readonly #bands: number;
  readonly #kernel: Kernel;
  /** Where the arcs' least durations begin, their windows, and the rows. */
  readonly #leastAt: number;
  readonly #windowsAt: number;
  readonly #rowsAt: number;
  /** By arc: the most bands that it spans. */
  readonly #reach: Uint8Array;
  #used = 0;
  readonly #free: number[] = [];
  /** The finite values of the row that is being extended lie between these bands. */
  #first = 0;
  #last = 0;

  constructor({ count, least, firstReached, lastReached }: Bands) {
    const stride = (this.#stride = (count + 3) & ~3);
    const arcs = least.length / count;
    this.#bands = count;
    this.#kernel = instantiate({ rowBytes: 4 * (stride + 4) });
    this.#leastAt = (WINDOWS + 1) * (stride + 4);
    this.#windowsAt = this.#leastAt + arcs * stride;
    this.#rowsAt = this.#windowsAt + (((arcs * stride) / 2 + 3) & ~3);
    this.floats = this.#grow(this.#rowsAt).fill(Infinity, 0, this.#windowsAt);
    const windows = new Uint16Array(this.floats.buffer, 4 * this.#windowsAt);
    this.#reach = new Uint8Array(arcs);
    for (let arc = 0; arc < arcs; arc++) {
      for (let band = 0, entry = arc * count; band < count && least[entry] < Infinity; band++, entry++) {
        const width = Math.min(WINDOWS, Math.max(0, lastReached[entry] - firstReached[entry]));
        this.floats[this.#leastAt + arc * stride + band] = least[entry];
        windows[arc * stride + band] = 4 * (width * (stride + 4) + firstReached[entry]);
        this.#reach[arc] = Math.max(this.#reach[arc], lastReached[entry] - band);
      }
    }
  }

  /** Gives up all rows. */
  clear(): void {
    this.#used = this.#rowsAt;
    this.#free.length = 0;
  }

  /** A row of infinite values. Its offset is not 0. */
  allocate(): number {
    const row = this.#free.pop() ?? (this.#used += this.#stride) - this.#stride;
    if (this.#used > this.floats.length) this.floats = this.#grow(this.#used - this.#rowsAt);
    this.floats.fill(Infinity, row, row + this.#stride);
    return row;
  }

  release(row: number): void {
    this.#free.push(row);
  }

  /** Makes infinite those values of `row` that `rival` meets or beats. */
  beat(row: number, rival: number): void {
    this.#kernel.beat(4 * row, 4 * rival);
  }

  /** Chooses the row that `relax` extends. False if it has no finite value. */
  select(row: number): boolean {
    const { floats } = this;
    let [first, last] = [0, this.#bands - 1];
    while (first <= last && floats[row + first] === Infinity) first++;
    while (first <= last && floats[row + last] === Infinity) last--;
    this.#first = first;
    this.#last = last;
    if (first <= last) this.#kernel.fillWindows(4 * row);
    return first <= last;
  }

  /** Lowers the values of `row` to those of taking an arc and going on as the selected row does. */
  relax(row: number, arc: number, price: number): void {
    const start = Math.max(0, this.#first - this.#reach[arc]) & ~3;
    // By the margin for rounding, an arc that takes no time may end in the band before its own.
    const end = Math.min(this.#bands, this.#last + 2);
    const entry = arc * this.#stride + start;
    this.#kernel.relax(
      4 * (row + start),
      4 * (row + end),
      4 * (this.#leastAt + entry),
      4 * this.#windowsAt + 2 * entry,
      price,
    );
  }

  #grow(words: number): Float32Array {
    this.#kernel.memory.grow(Math.ceil(words / PAGE_WORDS));
    return new Float32Array(this.#kernel.memory.buffer);
  }
}
