import { existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { dataFolder } from '@horae/fixtures';
import type { InputFile } from '@horae/kernel/io';

/** A reader, and a file that it accepts. */
export interface Target {
  readonly name: string;
  readonly sample: string | Uint8Array;
  readonly read: (file: InputFile & { readonly content: Uint8Array }) => unknown;
}

export function example(name: string): string {
  return readFileSync(resolve(import.meta.dirname, '../../../examples', name), 'utf8');
}

/** A public file; undefined without the data. */
export function published(path: string): string | undefined {
  return existsSync(join(dataFolder(), path)) ? readFileSync(join(dataFolder(), path), 'utf8') : undefined;
}
