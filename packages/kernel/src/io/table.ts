import { csvParser } from '#parsers';
import { InputError } from '../errors.ts';
import { Fields, type Cell } from './fields.ts';
import {
  checkHeader,
  decimalMarkOf,
  headerOf,
  refuseTotals,
  repeatsHeader,
  type Header,
  type TableLayout,
} from './header.ts';
import { MAX_ROWS, MAX_TITLE_ROWS } from './screen.ts';
import { lineAt, type Warn } from './text.ts';
import { columnsOf, SAMPLE_ROWS, warnOfUnused } from './unused.ts';

const SEPARATORS = [',', ';', '\t', '|'];

interface Found<Field extends string> extends Header<Field> {
  readonly separator: string;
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
  csvParser().parse<string[]>(text, {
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
function findHeader<Field extends string>(text: string, file: string, layout: TableLayout<Field>): Found<Field> {
  const opening = text.slice(0, 2 ** 18);
  const declared = /^"?sep=(.)"?\n/i.exec(opening)?.[1];
  let best: Found<Field> | undefined;
  for (const separator of declared === undefined ? SEPARATORS : [declared]) {
    let rows = 0;
    forEachRow(opening, separator, (labels, start, end) => {
      const header = headerOf(labels, layout);
      if (!best || header.score > best.score) best = { ...header, separator, start, end };
      return ++rows > MAX_TITLE_ROWS || header.complete;
    });
  }
  if (!best) throw new InputError('the file is empty', { file });
  checkHeader(best, layout, { file, place: `line ${lineAt(text, best.start)}` });
  return best;
}

/**
 * Reads a table separated by commas, semicolons, tabs or bars. Title rows above the header, empty rows, a repeated
 * header and columns that `layout` does not name are passed over.
 */
export function parseTable<Field extends string>(
  content: string,
  file: string,
  layout: TableLayout<Field>,
  warn?: Warn,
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
    if (!repeatsHeader(cells, labels)) {
      rows.push(cells);
      lines.push(line);
    }
    return false;
  });

  refuseTotals(rows.at(-1) ?? [], { file, place: `line ${lines.at(-1)}` });
  const sampleAt = (position: number): string[] => rows.slice(0, SAMPLE_ROWS).map((cells) => cells[position] ?? '');
  warnOfUnused(columnsOf(labels, positions, sampleAt), layout, file, warn);
  const decimalMark = decimalMarkOf(rows.flatMap((cells) => Array.from(positions.values(), (i) => cells[i] ?? '')));
  return rows.map((cells, i) => {
    const cell = (field: Field): Cell | undefined => {
      const position = positions.get(field);
      return position === undefined ? undefined : { label: labels[position], text: cells[position] ?? '' };
    };
    return new Fields(file, `line ${lines[i]}`, cell, decimalMark);
  });
}
