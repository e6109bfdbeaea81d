import Papa from 'papaparse';
import { InputError, quote } from '../errors.ts';
import { Fields, matchFields, type FieldNames } from './fields.ts';
import { lineAt, normalName } from './text.ts';

export interface TableLayout<Field extends string> {
  readonly columns: FieldNames<Field>;
  /** The header is the first row that names all of these. */
  readonly required: readonly NoInfer<Field>[];
}

const MAX_ROWS = 1_000_000;
const MAX_COLUMNS = 1000;
/** Rows with content that may stand above the header. */
const MAX_TITLE_ROWS = 20;
const SEPARATORS = [',', ';', '\t', '|'];

interface Header<Field extends string> {
  readonly separator: string;
  readonly labels: readonly string[];
  readonly positions: Map<Field, number>;
  readonly start: number;
  readonly end: number;
}

/** Calls `visit` for each row with content until it returns true. `start` and `end` are positions in `text`. */
function forEachRow(
  text: string,
  separator: string,
  visit: (cells: string[], start: number, end: number, brokenQuotes: boolean) => boolean,
): void {
  let start = 0;
  Papa.parse<string[]>(text, {
    delimiter: separator,
    newline: '\n',
    fastMode: false,
    step: ({ data, errors, meta }, parser) => {
      const cells = data.map((cell) => cell.trim());
      if (cells.some(Boolean) && visit(cells, start, meta.cursor, errors.length > 0)) parser.abort();
      start = meta.cursor;
    },
  });
}

/** Tries each separator on the first rows: the right one is the one that reveals the column names. */
function findHeader<Field extends string>(text: string, file: string, layout: TableLayout<Field>): Header<Field> {
  const opening = text.slice(0, 2 ** 18);
  const declared = /^"?sep=(.)"?\n/i.exec(opening)?.[1];
  let best: Header<Field> | undefined;
  const score = (header?: Header<Field>): number =>
    header ? layout.required.filter((field) => header.positions.has(field)).length + header.positions.size / 1000 : -1;
  for (const separator of declared === undefined ? SEPARATORS : [declared]) {
    let rows = 0;
    forEachRow(opening, separator, (labels, start, end) => {
      const header = { separator, labels, positions: matchFields(labels.map(normalName), layout.columns), start, end };
      if (score(header) > score(best)) best = header;
      return ++rows > MAX_TITLE_ROWS || score(header) >= layout.required.length;
    });
  }
  if (!best) throw new InputError('the file is empty', { file });
  const { labels, positions, start } = best;
  const where = { file, place: `line ${lineAt(text, start)}` };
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
  return best;
}

/** The decimal mark that the table's own numbers prove, if they agree. */
function decimalMarkOf(rows: readonly string[][], columns: readonly number[]): '.' | ',' | undefined {
  const marks = new Set<string>();
  for (const row of rows) {
    for (const column of columns) {
      const match = /^[+-]?\d+([.,])(\d\d?|\d{4,})$/.exec(row[column] ?? '');
      if (match) marks.add(match[1]);
    }
  }
  if (marks.size !== 1) return undefined;
  return marks.has(',') ? ',' : '.';
}

/**
 * Reads a table separated by commas, semicolons, tabs or bars. Title rows above the header, empty rows, a repeated
 * header and columns that `layout` does not name are passed over.
 */
export function parseTable<Field extends string>(
  content: string,
  file: string,
  layout: TableLayout<Field>,
): Fields<Field>[] {
  const text = content.replace(/\r+\n?/g, '\n');
  const { separator, labels, positions, end: bodyStart } = findHeader(text, file, layout);
  const rows: string[][] = [];
  const lines: number[] = [];
  let line = 1;
  let counted = 0;
  forEachRow(text, separator, (cells, start, _end, brokenQuotes) => {
    if (start < bodyStart) return false;
    for (; counted < start; counted++) if (text.charCodeAt(counted) === 10) line++;
    const where = { file, place: `line ${line}` };
    if (brokenQuotes) throw new InputError('a quotation mark is not closed, or text follows it', where);
    if (cells.findLastIndex(Boolean) >= labels.length) {
      const hint = separator === ',' ? '; a value with a comma needs quotation marks' : '';
      throw new InputError(`${cells.length} values for ${labels.length} columns${hint}`, where);
    }
    if (rows.length === MAX_ROWS) throw new InputError(`more than ${MAX_ROWS} rows`, where);
    if (labels.some((label, i) => label !== cells[i])) {
      rows.push(cells);
      lines.push(line);
    }
    return false;
  });

  const decimalMark = decimalMarkOf(rows, [...positions.values()]);
  return rows.map((cells, i) => {
    const cell = (field: Field): { label: string; text: string } | undefined => {
      const position = positions.get(field);
      return position === undefined ? undefined : { label: labels[position], text: cells[position] ?? '' };
    };
    return new Fields(file, `line ${lines[i]}`, cell, decimalMark);
  });
}
