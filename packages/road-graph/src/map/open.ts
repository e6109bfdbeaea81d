import { InputError } from '@horae/kernel';
import type { ByteSource } from '@horae/kernel/io';
import type { ImportOptions } from '../import/options.ts';
import { decodeMap, isMapFile } from './file.ts';
import type { RoadMap } from './road-map.ts';

/** Imports an OpenStreetMap file: PBF, XML or gzipped XML. */
export async function importMap(source: ByteSource, options: ImportOptions = {}): Promise<RoadMap> {
  // The parsers and the outlines of countries are large, and a stored map needs none of them.
  const { importOsm } = await import('../import/import.ts');
  return importOsm(source, options);
}

/** Loads a stored map, or imports an OpenStreetMap file. */
export async function openMap(source: ByteSource, options: ImportOptions = {}): Promise<RoadMap> {
  if (!(await isMapFile(source))) return importMap(source, options);
  if (options.country !== undefined || options.timeZone !== undefined) {
    throw new InputError('the country and time zone of a map are set when it is imported', { file: source.name });
  }
  return decodeMap(source);
}
