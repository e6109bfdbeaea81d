import { InputError, quote, type InputPlace } from '../errors.ts';
import { matchFields, type FieldNames } from './fields.ts';
import { normalName } from './text.ts';

export interface TableLayout<Field extends string> {
  readonly columns: FieldNames<Field>;
  /** The header is the first row that names all of these. */
  readonly required: readonly NoInfer<Field>[];
  /** Such tables often have further columns of numbers or times, which then need no warning. */
  readonly hasOtherFigures?: boolean;
}

export const MAX_COLUMNS = 1000;

/** A row, read as the names of the columns. */
export interface Header<Field extends string> {
  readonly labels: readonly string[];
  readonly positions: Map<Field, number>;
  /** It names all required columns. */
  readonly complete: boolean;
  /** Higher for a likelier header. */
  readonly score: number;
}

export function headerOf<Field extends string>(labels: readonly string[], layout: TableLayout<Field>): Header<Field> {
  const positions = matchFields(labels.map(normalName), layout.columns);
  const found = layout.required.filter((field) => positions.has(field)).length;
  return { labels, positions, complete: found === layout.required.length, score: found + positions.size / 1000 };
}

export function checkHeader<Field extends string>(
  { labels, positions }: Header<Field>,
  layout: TableLayout<Field>,
  where: InputPlace,
): void {
  const missing = layout.required.find((field) => !positions.has(field));
  if (missing !== undefined) {
    const expected = layout.columns[missing].slice(0, 3).join(' or ');
    throw new InputError(`no column named ${expected}; found ${labels.slice(0, 8).map(quote).join(', ')}`, where);
  }
  if (labels.length > MAX_COLUMNS) throw new InputError(`more than ${MAX_COLUMNS} columns`, where);
  const normal = labels.map(normalName);
  for (const position of positions.values()) {
    if (normal.lastIndexOf(normal[position]) !== position) {
      throw new InputError(`two columns are named ${quote(labels[position])}`, where);
    }
  }
}

export function repeatsHeader(cells: readonly string[], labels: readonly string[]): boolean {
  return labels.every((label, i) => label === cells[i]);
}

/** Sums at the foot of a sheet would pass for one more item, and an item may really be called Total. */
export function refuseTotals(lastRow: readonly string[], where: InputPlace): void {
  const first = lastRow.find(Boolean) ?? '';
  if (/^((grand )?totals?|totale|sum|summe|gesamt|average):?$/i.test(first)) {
    throw new InputError(`${quote(first)} looks like a row of totals; delete it, or rename it if it is none`, where);
  }
}

/** The decimal mark that the table's own numbers prove, if they agree. */
export function decimalMarkOf(texts: Iterable<string>): '.' | ',' | undefined {
  const marks = new Set<string>();
  for (const text of texts) {
    const match = /^[+-]?\d+([.,])(\d\d?|\d{4,})$/.exec(text);
    if (match) marks.add(match[1]);
  }
  if (marks.size !== 1) return undefined;
  return marks.has(',') ? ',' : '.';
}
