import { csvLine, formatTable, printable, type CsvValue } from '@horae/kernel/internal/io';
import type { Listing, Unseen } from '@horae/orbits/internal';
import type { Answer } from '../run/host.ts';

/** A list that may be too long for one string, with what each format shows of it. */
interface Report<Item> {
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

function pageOf<Item>(items: Listing<Item>, first: number): Item[] {
  return Array.from({ length: Math.min(PAGE_ROWS, items.length - first) }, (_, i) => items.at(first + i)!);
}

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

const WRITERS: Readonly<Record<string, Writer>> = {
  *table(report) {
    const { name, items, table } = report;
    for (let first = 0; first < items.length; first += PAGE_ROWS) {
      const page = pageOf(items, first);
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

export function listAnswer<Item>(report: Report<Item>): Answer {
  const { name, items, unseen = [] } = report;
  const warnings = [...unseenLines(unseen), ...report.warnings];
  return {
    solved: true,
    write: (format) => WRITERS[format](report),
    picture: async () => ({ result: { count: items.length, items: pageOf(items, 0), warnings }, scene: null }),
    warnings,
    brief: items.length > PAGE_ROWS ? `${notesOf(report)}Wrote ${items.length} ${name}` : undefined,
  };
}
