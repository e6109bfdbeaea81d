import { createHash } from 'node:crypto';
import { writeFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { InputError, quote } from '@horae/kernel';
import { withFile } from '@horae/kernel/node';

/** A map that requests can name. */
export interface ServedMap {
  readonly name: string;
  /** Of our own imported copy, which stays as it is whatever happens to the operator's file. */
  readonly path: string;
  readonly sha256: string;
}

/** `NAME=FILE`, or a file that is called by its name up to the first dot. */
function nameAndPath(given: string): [string, string] {
  const match = /^([\w-]+)=(.+)$/s.exec(given);
  return match ? [match[1], match[2]] : [basename(given).replace(/(?<=.)\..*/s, ''), given];
}

/** Reads or imports each map, and writes it into `folder` in the form that loads at once. */
export async function prepareMaps(given: readonly string[], folder: string): Promise<ServedMap[]> {
  const maps: ServedMap[] = [];
  for (const [name, source] of given.map(nameAndPath)) {
    if (maps.some((map) => map.name === name))
      throw new InputError(`two maps are called ${quote(name)}; give one as NAME=FILE`, { file: '--map' });
    const { encodeMap, openMap } = await import('@horae/road-graph');
    const parts = await encodeMap(await withFile(source, openMap));
    const path = join(folder, `map-${maps.length}.horae`);
    await writeFile(path, parts);
    // A map begins with the checksums of all its sections.
    maps.push({ name, path, sha256: createHash('sha256').update(parts[0]).digest('hex') });
  }
  return maps;
}
