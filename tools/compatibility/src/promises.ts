import { existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { publishedPackages } from '@horae/release';
import { declarationsOf } from './declarations.ts';
import { commandLines, serviceLines } from './interfaces.ts';

export const PROMISES = resolve(import.meta.dirname, '../promises');

/** What the built code offers, by the name of the file that records it. */
export async function offered(): Promise<Map<string, string[]>> {
  const [commands, { service, problems }] = await Promise.all([commandLines(), serviceLines()]);
  const types = declarationsOf(publishedPackages().filter(({ exports = {} }) => '.' in exports));
  return new Map([...types, ['commands', commands], ['service', service], ['problems', problems]]);
}

export function promised(name: string): string[] {
  const path = join(PROMISES, `${name}.txt`);
  return existsSync(path) ? readFileSync(path, 'utf8').split('\n').filter(Boolean) : [];
}
