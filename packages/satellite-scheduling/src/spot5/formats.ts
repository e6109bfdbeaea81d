import { InputError, locate } from '@horae/kernel';
import { filledLines, parseDecimal, validate, type Line } from '@horae/kernel/internal/io';
import { faultOf, instanceSchema, MAX_PHOTOGRAPHS, MAX_TUPLES, type Spot5 } from './model.ts';

type Photograph = Spot5['photographs'][number];

/** The lines of a file that hold anything, read one after the other as numbers. */
class NumberLines {
  readonly #file: string;
  readonly #lines: Line[];
  #next = 0;

  constructor(text: string, file: string) {
    this.#file = file;
    this.#lines = filledLines(text);
    // A title may stand above the first count.
    this.#next = Math.max(
      0,
      this.#lines.slice(0, 5).findIndex((line) => /^\d+$/.test(line.text)),
    );
    if (this.#lines.slice(0, this.#next).some((line) => !/\p{L}/u.test(line.text))) this.#next = 0;
  }

  get left(): number {
    return this.#lines.length - this.#next;
  }

  read<T>(what: string, use: (numbers: number[]) => T): T {
    if (this.left === 0) throw new InputError(`it ends before ${what}; it may be cut short`, { file: this.#file });
    const { text, place } = this.#lines[this.#next++];
    const numberOf = (word: string): number => (/^\d{1,15}$/.test(word) ? Number(word) : parseDecimal(word));
    return locate({ file: this.#file, place }, () => use(text.split(/\s+/).map(numberOf)));
  }

  count(what: string, limit: number): number {
    return this.read(`the number of ${what}`, ([count, ...rest]) => {
      if (rest.length === 0 && Number.isInteger(count) && count >= 0 && count <= limit) return count;
      throw new InputError(`expected the number of ${what}, at most ${limit}`);
    });
  }
}

function photographOf([id, profit, count, ...rest]: number[], expectedId: number): Photograph {
  if (id !== expectedId) throw new InputError(`expected photograph ${expectedId}, not ${id}`);
  // Some of the original files have two more fields, which mean nothing here.
  if (!Number.isInteger(count) || count < 0 || (rest.length !== 2 * count && rest.length !== 2 * count + 2))
    throw new InputError('expected an id, a profit, the number of cameras, and each camera with its size');
  const cameras = Array.from({ length: count }, (_, k) => ({ camera: rest[2 * k], size: rest[2 * k + 1] }));
  try {
    return validate(instanceSchema.shape.photographs.element, { profit, cameras });
  } catch (error) {
    // The place that matters is the line.
    throw error instanceof InputError ? new InputError(error.message) : error;
  }
}

function tuplesOf([arity, ...rest]: number[], photographs: readonly Photograph[]): number[][] {
  if ((arity !== 2 && arity !== 3) || rest.length < 2 * arity || rest.length % arity !== 0)
    throw new InputError('expected 2 or 3, as many photographs, and then their forbidden cameras in groups of as many');
  const tuples: number[][] = [];
  for (let at = arity; at < rest.length; at += arity) {
    const tuple: number[] = [];
    for (let k = 0; k < arity; k++) tuple.push(rest[k], rest[at + k]);
    const fault = faultOf(tuple, photographs);
    if (fault) throw new InputError(fault);
    tuples.push(tuple);
  }
  return tuples;
}

/** Reads the `.spot` format of Bensana, Lemaître and Verfaillie (1999). */
export function parseSpot(text: string, file: string): Spot5 {
  const lines = new NumberLines(text, file);
  const photographs = Array.from({ length: lines.count('photographs', MAX_PHOTOGRAPHS) }, (_, id) =>
    lines.read(`photograph ${id}`, (numbers) => photographOf(numbers, id)),
  );
  const instance: Spot5 = { format: 'horae-spot5/1', photographs, forbidden: [], capacityRule: 'file-capacity' };
  // A capacity stands last, and is counted among the constraints.
  const count = lines.count('constraints', MAX_TUPLES);
  for (let c = 1; c <= count; c++) {
    lines.read(`constraint ${c} of ${count}`, (numbers) => {
      if (c === count && numbers.length === 1) instance.capacity = numbers[0];
      else for (const tuple of tuplesOf(numbers, photographs)) instance.forbidden.push(tuple);
    });
  }
  if (lines.left > 0) {
    lines.read('', () => {
      throw new InputError(`there are more constraints than the ${count} stated, among which a capacity counts`);
    });
  }
  return instance;
}
