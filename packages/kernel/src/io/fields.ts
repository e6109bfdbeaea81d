import { InputError, locate, quote } from '../errors.ts';
import { normalName, type Warn } from './text.ts';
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

/** Whether one slip of the finger turns `a` into `b`: a letter more, less, other, or two exchanged. */
function differsByOneSlip(a: string, b: string): boolean {
  let i = 0;
  while (i < a.length && a[i] === b[i]) i++;
  const agreeFrom = (inA: number, inB: number): boolean => a.slice(i + inA) === b.slice(i + inB);
  return (
    agreeFrom(1, 0) || agreeFrom(0, 1) || agreeFrom(1, 1) || (a[i] === b[i + 1] && a[i + 1] === b[i] && agreeFrom(2, 2))
  );
}

/** Unknown columns are passed over in silence, unless one looks like a misspelling of a field that the file lacks. */
export function warnOfNearMisses(
  labels: readonly string[],
  names: FieldNames<string>,
  file: string,
  warn?: Warn,
): void {
  const normal = labels.map(normalName);
  const known = new Set(Object.values(names).flat());
  const lacking = Object.values(names).filter((spellings) => !spellings.some((name) => normal.includes(name)));
  for (const [i, label] of normal.entries()) {
    if (known.has(label)) continue;
    const meant = lacking
      .flat()
      .find((name) => name.length >= 6 && (label.startsWith(name) || differsByOneSlip(label, name)));
    if (meant) warn?.(`${file}: ${quote(labels[i])} is not used; if it means ${quote(meant)}, name it so.`);
  }
}
