import { InputError } from '@horae/kernel';
import type { ByteSource } from '@horae/kernel/io';
import type { OsmPass } from './elements.ts';
import { openPbf } from './pbf.ts';
import { openXml } from './xml.ts';

/** Opens an OpenStreetMap file. Its first bytes tell the format; its name does not matter. */
export async function openOsm(source: ByteSource): Promise<OsmPass> {
  const start = String.fromCharCode(...(await source.read(0, 256)));
  const fail = (reason: string): never => {
    throw new InputError(reason, { file: source.name });
  };
  if (start === '') fail('the file is empty');
  if (start.startsWith('\x1f\x8b')) return openXml(source, true);
  if (start.startsWith('\0\0') && start.includes('OSM')) return openPbf(source);
  if (/^[\s\xef\xbb\xbf\xfe\xff]*</.test(start.replaceAll('\0', ''))) return openXml(source, false);
  if (start.startsWith('BZh') || start.startsWith('PK')) fail('this is a bzip2 or zip archive; unpack it first');
  if (start.startsWith('HORAE')) fail('this map is already imported');
  return fail('not an OpenStreetMap file (.osm.pbf, .osm or .osm.gz), or damaged at its start');
}
