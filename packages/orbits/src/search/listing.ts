import { InputError } from '@horae/kernel';

/** Results in order of time. They are stored as numbers, and each becomes an object when it is read. */
export interface Listing<Item> extends Iterable<Item> {
  readonly length: number;
  at(index: number): Item | undefined;
  toJSON(): Item[];
}

const MAX_ITEMS = 20_000_000;
const BLOCK_ROWS = 4096;

/** Rows of numbers that begin with a start time, a satellite and a place. Blocks let it grow without being copied. */
export class Rows {
  readonly #width: number;
  readonly #blocks: Float64Array[] = [];
  #length = 0;

  constructor(width: number) {
    this.#width = width;
  }

  add(row: readonly number[]): void {
    if (this.#length === MAX_ITEMS) {
      throw new InputError(`more than ${MAX_ITEMS} results; ask for fewer hours, satellites or places at a time`);
    }
    if (this.#length % BLOCK_ROWS === 0) this.#blocks.push(new Float64Array(BLOCK_ROWS * this.#width));
    this.#blocks.at(-1)!.set(row, (this.#length++ % BLOCK_ROWS) * this.#width);
  }

  listing<Item>(build: (row: Float64Array) => Item): Listing<Item> {
    const [blocks, width, length] = [this.#blocks, this.#width, this.#length];
    const cell = (row: number, column: number): number =>
      blocks[(row / BLOCK_ROWS) | 0][(row % BLOCK_ROWS) * width + column];
    const order = Array.from({ length }, (_, row) => row).toSorted(
      (a, b) => cell(a, 0) - cell(b, 0) || cell(a, 1) - cell(b, 1) || cell(a, 2) - cell(b, 2),
    );
    const itemOf = (row: number): Item => {
      const offset = (row % BLOCK_ROWS) * width;
      return build(blocks[(row / BLOCK_ROWS) | 0].subarray(offset, offset + width));
    };
    return {
      length,
      at: (index) => (order.at(index) === undefined ? undefined : itemOf(order.at(index)!)),
      toJSON: () => order.map(itemOf),
      *[Symbol.iterator]() {
        for (const row of order) yield itemOf(row);
      },
    };
  }
}
