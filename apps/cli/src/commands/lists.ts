import { csvLine, formatTable, printable, type CsvValue } from '@horae/kernel/io';
import { checkWritable, writeFileAtomic } from '@horae/kernel/node';
import type { Listing, Unseen } from '@horae/orbits';
import type { ListFlags } from '../orbit-commands.ts';
import { printParts } from '../terminal.ts';
import { formatOfFile } from './flags.ts';

/** A list that may be too long for one string, with what each format shows of it. */
export interface Report<Item> {
  /** The plural, which is also the list's key in JSON. */
  readonly name: string;
  readonly items: Listing<Item>;
  readonly table: Readonly<Record<string, (item: Item) => string>>;
  readonly csv: readonly (keyof Item & string)[];
  readonly unseen?: readonly Unseen[];
  readonly warnings: readonly string[];
}

type Writer = <Item>(report: Report<Item>) => Iterable<string>;

/** Columns are aligned within so many rows, after which the header comes again. */
const PAGE_ROWS = 10_000;
const NAMES_PER_REASON = 8;

function unseenLines(unseen: readonly Unseen[]): string[] {
  return [...new Set(unseen.map(({ reason }) => reason))].map((reason) => {
    const ids = unseen.filter((place) => place.reason === reason).map(({ id }) => id);
    const more = ids.length > NAMES_PER_REASON ? ` and ${ids.length - NAMES_PER_REASON} more` : '';
    return `None for ${ids.slice(0, NAMES_PER_REASON).join(', ')}${more}: ${reason}.`;
  });
}

function notesOf<Item>({ unseen = [], warnings }: Report<Item>): string {
  const lines = [...unseenLines(unseen), ...warnings.map((warning) => `Warning: ${warning}`)];
  return lines.map((line) => `${printable(line)}\n`).join('');
}

const WRITERS: Readonly<Record<'table' | 'json' | 'csv', Writer>> = {
  *table(report) {
    const { name, items, table } = report;
    for (let first = 0; first < items.length; first += PAGE_ROWS) {
      const page = Array.from({ length: Math.min(PAGE_ROWS, items.length - first) }, (_, i) => items.at(first + i)!);
      yield `${formatTable([Object.keys(table), ...page.map((item) => Object.values(table).map((cell) => cell(item)))])}\n\n`;
    }
    yield `${name[0].toUpperCase()}${name.slice(1)}: ${items.length}. Times are UTC; < and > mark a cut by the horizon.\n${notesOf(report)}`;
  },
  *json({ name, items, unseen, warnings }) {
    yield `{\n  "format": "horae-${name}/1"`;
    for (const [key, list] of Object.entries({ [name]: items, ...(unseen && { unseen }), warnings })) {
      yield `,\n  "${key}": [`;
      let count = 0;
      for (const item of list) yield `${count++ === 0 ? '' : ','}\n    ${JSON.stringify(item)}`;
      yield count === 0 ? ']' : '\n  ]';
    }
    yield '\n}\n';
  },
  *csv({ items, csv }) {
    yield csvLine(csv);
    for (const item of items) yield csvLine(csv.map((column) => item[column] as CsvValue));
  },
};

function* inChunks(parts: Iterable<string>): Iterable<Uint8Array> {
  let text = '';
  for (const part of parts) {
    if ((text += part).length < 2 ** 16) continue;
    yield Buffer.from(text);
    text = '';
  }
  yield Buffer.from(text);
}

/** Checks `--out` before the work begins, and returns what prints and writes the report after it. */
export async function listOutput(
  { out, json, format = 'table' }: ListFlags,
  inputs: readonly string[],
): Promise<<Item>(report: Report<Item>) => Promise<void>> {
  const formats = { '.json': WRITERS.json, '.csv': WRITERS.csv, '.txt': WRITERS.table };
  const file = out === undefined ? undefined : { path: out, write: formatOfFile(out, formats) };
  if (file) await checkWritable(file.path, inputs);
  return async (report) => {
    if (file) await writeFileAtomic(file.path, inChunks(file.write(report)));
    const shown = json ? 'json' : format;
    // Nobody reads more than a page on a screen when a file has it all.
    if (file && shown === 'table' && report.items.length > PAGE_ROWS) {
      return printParts(
        inChunks([`${printable(`Wrote ${report.items.length} ${report.name} to ${file.path}.`)}\n${notesOf(report)}`]),
      );
    }
    await printParts(inChunks(WRITERS[shown](report)));
    if (shown === 'csv') process.stderr.write(notesOf(report));
  };
}
