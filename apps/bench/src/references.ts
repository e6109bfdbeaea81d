import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { parseTable } from '@horae/kernel/io';

/** What is published of one instance. */
export interface Reference {
  readonly name: string;
  readonly value: number;
  readonly optimal: boolean;
  readonly bound: number | undefined;
  /** The time that its authors took. */
  readonly seconds: number | undefined;
  /** Half of the last published digit. */
  readonly tolerance: number;
}

/** Reads a data set's best-known.csv. */
export function readReferences(file: string): Reference[] {
  const columns = { name: ['instance'], value: ['value'], kind: ['kind'], seconds: ['seconds'] };
  const rows = parseTable(readFileSync(file, 'utf8'), file, { columns, required: ['name', 'value', 'kind'] });
  const bounds = new Map(
    rows.filter((row) => row.text('kind') === 'bound').map((row) => [row.text('name'), row.number('value')]),
  );
  return rows
    .filter((row) => row.text('kind') !== 'bound')
    .map((row) => {
      const [name, value, optimal] = [row.text('name')!, row.number('value')!, row.text('kind') === 'optimal'];
      const decimals = row.text('value')!.split('.')[1]?.length;
      return {
        name,
        value,
        optimal,
        bound: optimal ? value : bounds.get(name),
        seconds: row.number('seconds'),
        tolerance: decimals ? 0.5 / 10 ** decimals : 1e-6,
      };
    });
}

/** The instances of a folder that has no best-known.csv, as one that `pnpm bench data` made has not. */
export function unvalued(folder: string, extension: string): Reference[] {
  const files = existsSync(folder) ? readdirSync(folder, { recursive: true, encoding: 'utf8' }) : [];
  const isInstance = (file: string): boolean =>
    extension === '' ? file.startsWith('instance') : file.endsWith(extension) && !file.startsWith('parameters');
  return files
    .filter(isInstance)
    .toSorted()
    .map((file) => {
      const name = file.slice(0, file.length - extension.length).replaceAll('\\', '/');
      return { name, value: NaN, optimal: false, bound: undefined, seconds: undefined, tolerance: 0 };
    });
}
