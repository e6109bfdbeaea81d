import { readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';

export const ROOT = resolve(import.meta.dirname, '../../..');

export interface Manifest {
  readonly name: string;
  readonly private?: boolean;
  readonly files: readonly string[];
  readonly exports?: Readonly<Record<string, string | { readonly types: string; readonly default: string }>>;
  readonly dependencies?: Readonly<Record<string, string>>;
  readonly packageManager?: string;
}

export interface Package extends Manifest {
  readonly folder: string;
  /** Its name without the scope. */
  readonly id: string;
}

export function manifestOf(folder: string): Manifest {
  return JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) as Manifest;
}

export function publishedPackages(): Package[] {
  return ['packages', 'apps']
    .flatMap((area) => readdirSync(join(ROOT, area)).map((id) => ({ id, folder: join(ROOT, area, id) })))
    .map((place) => ({ ...manifestOf(place.folder), ...place }))
    .filter((manifest) => !manifest.private);
}

/** What the published packages need of others. The repository's own package must depend on just these. */
export function outsideDependencies(): Record<string, string> {
  const all = publishedPackages().flatMap(({ dependencies = {} }) => Object.entries(dependencies));
  return Object.fromEntries(all.filter(([name]) => !name.startsWith('@horae/')));
}
