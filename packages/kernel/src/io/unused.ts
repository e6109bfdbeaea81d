import { quote } from '../errors.ts';
import type { TableLayout } from './header.ts';
import { normalName, type Warn } from './text.ts';

/** The rows that tell what a column holds. */
export const SAMPLE_ROWS = 5000;
const MAX_NAMED = 8;
/** A number, a time or a date, perhaps with a short unit; or a yes. */
const FIGURE = /^(?:[+-]?\d[\d\s.,:;/+TZ-]{0,60}[a-z%°]{0,3}|yes|true)$/i;
/** Numbers that only name something. */
const IDENTIFIER = /(?:id|phone|zip|code|no|nr|number|^index|^row|^tel|^plz)$/;

/** A column, or a property of features. */
export interface Column {
  readonly label: string;
  readonly isUsed: boolean;
  /** Its values in the first rows. */
  readonly sample: () => readonly string[];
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

function holdsFigures({ sample }: Column): boolean {
  const texts = sample().filter((text) => text !== '' && !/^(?:no|false)$/i.test(text));
  return 2 * texts.filter((text) => FIGURE.test(text)).length > texts.length;
}

/**
 * Warns of each unused column that looks like a misspelling of a field that the file lacks, and of those that hold
 * figures: these may be loads or times that the user counts on. Columns of text are passed over in silence.
 */
export function warnOfUnused(
  columns: readonly Column[],
  layout: Omit<TableLayout<string>, 'required'>,
  file: string,
  warn?: Warn,
): void {
  if (!warn) return;
  const normal = columns.map(({ label }) => normalName(label));
  const spellings = Object.values(layout.columns);
  const known = new Set(spellings.flat());
  const lacking = spellings.filter((names) => !names.some((name) => normal.includes(name))).flat();
  const long = lacking.filter((name) => name.length >= 6);
  const figures: string[] = [];
  for (const [i, column] of columns.entries()) {
    const label = normal[i];
    if (column.isUsed || label === '') continue;
    const near = known.has(label) ? [] : long.filter((name) => label.startsWith(name) || differsByOneSlip(label, name));
    // An ending may be a unit, as in "service (h)", which renaming the column would lose.
    const mayHaveUnit = near.some((name) => label.startsWith(name) || name.startsWith(label));
    if (near.length > 0 && !mayHaveUnit)
      warn(`${file}: ${quote(column.label)} is not used; if it means ${quote(near[0])}, name it so.`);
    else if (mayHaveUnit || (!layout.hasOtherFigures && !IDENTIFIER.test(label) && holdsFigures(column)))
      figures.push(quote(column.label));
  }
  if (figures.length === 0) return;
  const names = figures.slice(0, MAX_NAMED).join(', ') + (figures.length > MAX_NAMED ? ' and more' : '');
  warn(`${file}: the values under ${names} are not used; the manual has the names of the columns that are.`);
}

/** The columns of a table whose header has these `labels`. */
export function columnsOf(
  labels: readonly string[],
  positions: ReadonlyMap<string, number>,
  sampleAt: (position: number) => readonly string[],
): Column[] {
  const used = new Set(positions.values());
  return labels.map((label, i) => ({ label, isUsed: used.has(i), sample: () => sampleAt(i) }));
}
