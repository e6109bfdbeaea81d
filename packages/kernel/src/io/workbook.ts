import { strFromU8, strToU8, zipSync } from 'fflate';
import readXlsxFile from 'read-excel-file/universal';
import { InputError, messageOf, quote } from '../errors.ts';
import { Fields, type Cell } from './fields.ts';
import {
  checkHeader,
  decimalMarkOf,
  headerOf,
  MAX_COLUMNS,
  refuseTotals,
  repeatsHeader,
  type Header,
  type TableLayout,
} from './header.ts';
import { MAX_ROWS, MAX_TITLE_ROWS, screenXml } from './screen.ts';
import { MAX_TEXT_BYTES, type Warn } from './text.ts';
import { columnsOf, SAMPLE_ROWS, warnOfUnused } from './unused.ts';
import { zipEntries } from './zip.ts';

/** The reader fills the rectangle that each sheet's values span, so this counts the empty cells in it, too. */
const MAX_CELLS = 20_000_000;
/** The format's own limit. */
const MAX_SHEET_ROWS = 2 ** 20;
/** Real workbooks unpack to at most about 30 times their size. */
const MAX_RATIO = 100;
const SMALL_BYTES = 2 ** 21;
const DAY_MS = 86_400_000;

function columnNumber(letters: string): number {
  let number = 0;
  for (let i = 0; i < letters.length; i++) number = 26 * number + letters.charCodeAt(i) - 64;
  return number;
}

/** The cells in the rectangle that a sheet's values span. */
function spanOf(xml: string): number {
  // On a tag without end, the patterns below would take quadratic time.
  if (/<(?:\w+:)?(?:c|row)\s(?![^<>]{0,1000}>)/.test(xml)) throw new Error('the tag of a row or cell does not end');
  let [rows, columns] = [0, 0];
  for (const [, row] of xml.matchAll(/<(?:\w+:)?row\s[^<>]*?\br=["']([^"'<>]*)/g)) rows = Math.max(rows, Number(row));
  for (const [tag, letters] of xml.matchAll(/<(?:\w+:)?c(?=\s)[^<>]*?\sr=["']([^\d"'<>]*)[^<>]*>/g)) {
    if (!tag.endsWith('/>')) columns = Math.max(columns, columnNumber(letters));
  }
  if (columns > MAX_COLUMNS) throw new InputError(`a sheet has more than ${MAX_COLUMNS} columns`);
  if (rows > MAX_SHEET_ROWS) throw new InputError(`its sheets span more than ${MAX_SHEET_ROWS} rows`);
  return rows * Math.max(1, columns);
}

/** The reader takes errors and uncalculated formulas for empty cells, and ISO dates for local times: make them texts. */
function withDoubtfulCellsAsText(xml: string): string {
  return xml
    .replace(/(<(?:\w+:)?c\s[^<>]*?\bt=["'])[ed](?=["'])/g, '$1str')
    .replace(
      /<c (r="\w+")(?![^<>]*t="str")[^<>]*><f\b[^<>]*>[^<>]*<\/f>(?:<v ?\/>|<v><\/v>)?<\/c>/g,
      '<c $1 t="str"><v>#uncalculated formula</v></c>',
    );
}

/** The workbook's XML parts alone, within the limits, as an archive without compression. */
function prepared(bytes: Uint8Array): Blob {
  const entries = zipEntries(bytes).filter(({ name }) => /^xl\/.*\.(xml|rels)$/.test(name));
  if (!entries.some(({ name }) => name === 'xl/workbook.xml'))
    throw new InputError('this archive is no .xlsx workbook; save it as .xlsx or CSV');
  const size = entries.reduce((sum, entry) => sum + entry.size, 0);
  if (size > MAX_TEXT_BYTES)
    throw new InputError(`it unpacks to more than the limit of ${MAX_TEXT_BYTES / 2 ** 20} MB`);
  if (size > SMALL_BYTES + MAX_RATIO * bytes.length)
    throw new InputError(`it unpacks to more than ${MAX_RATIO} times its size, which no real workbook does`);
  const parts: Record<string, Uint8Array> = {};
  let cells = 0;
  for (const { name, unpack } of entries) {
    const xml = strFromU8((parts[name] = unpack()));
    screenXml([xml], name);
    if (!xml.includes('sheetData')) continue;
    if (!((cells += spanOf(xml)) <= MAX_CELLS)) throw new InputError(`its sheets span more than ${MAX_CELLS} cells`);
    parts[name] = strToU8(withDoubtfulCellsAsText(xml));
  }
  return new Blob([zipSync(parts, { level: 0 })]);
}

function dateText(date: Date): string {
  // Days in floating point are cut to milliseconds, which leaves many whole seconds one short.
  const ms = date.getTime() + ((date.getTime() + 1) % 1000 === 0 ? 1 : 0);
  if (Number.isNaN(ms)) return '#invalid date';
  const iso = new Date(ms).toISOString().replace(/(\.000)?Z$/, '');
  // A time of day is stored as a time on the day before the calendar begins.
  if (ms < Date.UTC(1899, 11, 31)) return iso.slice(11);
  return ms % DAY_MS === 0 ? iso.slice(0, 10) : iso;
}

function textOf(value: unknown): string {
  if (value instanceof Date) return dateText(value);
  return typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean' ? String(value) : '';
}

async function sheetsOf(bytes: Uint8Array, file: string): Promise<{ sheet: string; data: unknown[][] }[]> {
  try {
    return await readXlsxFile(prepared(bytes));
  } catch (error) {
    const reason = error instanceof InputError ? error.reason : `the workbook is damaged (${messageOf(error)})`;
    throw new InputError(reason, { file });
  }
}

interface Found<Field extends string> extends Header<Field> {
  readonly sheet: string;
  readonly data: unknown[][];
  readonly row: number;
}

function findHeader<Field extends string>(
  { sheet, data }: { sheet: string; data: unknown[][] },
  layout: TableLayout<Field>,
): Found<Field>[] {
  let best: Found<Field> | undefined;
  for (let row = 0, tried = 0; row < data.length && tried <= MAX_TITLE_ROWS && !best?.complete; row++) {
    if (data[row].every((value) => value === null)) continue;
    const header = headerOf(data[row].map(textOf), layout);
    if (!best || header.score > best.score) best = { ...header, sheet, data, row };
    tried++;
  }
  return best ? [best] : [];
}

/** Reads the sheet of an .xlsx workbook that has the columns of `layout`. Several such sheets are an error. */
export async function readWorkbook<Field extends string>(
  bytes: Uint8Array,
  file: string,
  layout: TableLayout<Field>,
  warn?: Warn,
): Promise<Fields<Field>[]> {
  const sheets = await sheetsOf(bytes, file);
  const headers = sheets.flatMap((sheet) => findHeader(sheet, layout)).toSorted((a, b) => b.score - a.score);
  if (headers.length === 0) throw new InputError('the file is empty', { file });
  if (headers[1]?.complete) {
    const [first, second] = headers.map(({ sheet }) => quote(sheet));
    throw new InputError(`the sheets ${first} and ${second} both have the columns; keep one of them`, { file });
  }
  const { sheet, data, row: headerRow, labels, positions } = headers[0];
  const placeOf = (row: number): string => `${sheets.length > 1 ? `sheet ${quote(sheet)}, ` : ''}row ${row + 1}`;
  checkHeader(headers[0], layout, { file, place: placeOf(headerRow) });

  const rows = [...data.keys()].filter(
    (row) =>
      row > headerRow && data[row].some((value) => value !== null) && !repeatsHeader(data[row].map(textOf), labels),
  );
  if (rows.length > MAX_ROWS) throw new InputError(`more than ${MAX_ROWS} rows`, { file });
  for (const row of rows.slice(-1)) refuseTotals(data[row].map(textOf), { file, place: placeOf(row) });
  const sampleAt = (position: number): string[] => rows.slice(0, SAMPLE_ROWS).map((row) => textOf(data[row][position]));
  warnOfUnused(columnsOf(labels, positions, sampleAt), layout, file, warn);
  const used = rows.flatMap((row) => Array.from(positions.values(), (position) => data[row][position]));
  const decimalMark = decimalMarkOf(used.filter((value) => typeof value === 'string'));
  return rows.map((row) => {
    const cell = (field: Field): Cell | undefined => {
      const position = positions.get(field);
      if (position === undefined) return undefined;
      const value = data[row][position];
      return { label: labels[position], text: textOf(value), isNumber: typeof value === 'number' };
    };
    return new Fields(file, placeOf(row), cell, decimalMark);
  });
}
