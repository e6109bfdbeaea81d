import { readFileSync } from 'node:fs';
import { InputError, messageOf } from '@horae/kernel';
import { parseJson } from '@horae/kernel/io';
import type { Table } from './suite.ts';

/** What `--json` prints and `--out` writes. */
export interface SavedRun {
  readonly format: 'horae-bench/1';
  readonly suite: string;
  readonly quick: boolean;
  readonly seed: number;
  readonly machine: string;
  readonly command: string;
  /** ISO 8601. */
  readonly began: string;
  readonly tables: readonly Table[];
}

export function readRun(file: string): SavedRun {
  let text: string;
  try {
    text = readFileSync(file, 'utf8');
  } catch (error) {
    throw new InputError(`cannot be read: ${messageOf(error)}`, { file });
  }
  const run = parseJson(text, file) as SavedRun | null;
  const isTable = (table: Table | null): boolean =>
    typeof table?.title === 'string' && Array.isArray(table.rows) && table.rows.length > 0;
  if (run?.format === 'horae-bench/1' && Array.isArray(run.tables) && run.tables.every(isTable)) return run;
  throw new InputError('it is no run of "pnpm bench <suite> --out"', { file });
}
