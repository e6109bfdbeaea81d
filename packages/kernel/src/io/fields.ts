import { InputError, locate, quote } from '../errors.ts';
import { parseNumber } from './values.ts';

/** The fields that a reader wants, each with the names that users give it (compared by `normalName`). */
export type FieldNames<Field extends string> = Readonly<Record<Field, readonly string[]>>;

/** One value of a record, with the name under which the user's file holds it. */
export interface Cell {
  readonly label: string;
  readonly text: string;
  /** The file stores it as a number, so that a point in it is a decimal point. */
  readonly isNumber?: boolean;
}

/** A row of a table or the properties of a feature. Errors from reading a value name its file, place and column. */
export class Fields<Field extends string> {
  readonly file: string;
  /** Such as `line 7` or `feature 3`. */
  readonly place: string;
  readonly #cell: (field: Field) => Cell | undefined;
  readonly #decimalMark: '.' | ',' | undefined;

  constructor(file: string, place: string, cell: (field: Field) => Cell | undefined, decimalMark?: '.' | ',') {
    this.file = file;
    this.place = place;
    this.#cell = cell;
    this.#decimalMark = decimalMark;
  }

  /** The value, read by `parse`; undefined if the field is missing or empty. */
  read<T>(field: Field, parse: (text: string) => T): T | undefined {
    const cell = this.#cell(field);
    if (cell === undefined || cell.text === '') return undefined;
    return locate({ file: this.file, place: `${this.place}, ${quote(cell.label)}` }, () => parse(cell.text));
  }

  text(field: Field): string | undefined {
    return this.read(field, (text) => text.normalize());
  }

  number(field: Field): number | undefined {
    return this.read(field, (text) => parseNumber(text, this.#cell(field)!.isNumber ? '.' : this.#decimalMark));
  }

  /** A number from `least` to `most`. */
  numberIn(field: Field, least: number, most: number): number | undefined {
    const value = this.number(field);
    if (value === undefined || (value >= least && value <= most)) return value;
    return this.read(field, () => {
      throw new InputError(
        most === Infinity ? `${value} is below ${least}` : `${value} is not from ${least} to ${most}`,
      );
    });
  }

  /** Rejects this record. */
  fail(reason: string): never {
    throw new InputError(reason, { file: this.file, place: this.place });
  }
}

/** For each field, the position in `normalLabels` of the name that comes first in its list. */
export function matchFields<Field extends string>(
  normalLabels: readonly string[],
  names: FieldNames<Field>,
): Map<Field, number> {
  const positions = new Map<Field, number>();
  for (const field of Object.keys(names) as Field[]) {
    const name = names[field].find((candidate) => normalLabels.includes(candidate));
    if (name !== undefined) positions.set(field, normalLabels.indexOf(name));
  }
  return positions;
}
