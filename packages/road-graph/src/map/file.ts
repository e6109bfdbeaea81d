import { InputError } from '@horae/kernel';
import type { ByteSource } from '@horae/kernel/io';
import Flatbush from 'flatbush';
import type { RoadMap } from './road-map.ts';

// The layout is described in docs/maps.md. A change to what is stored needs a new version, and a reader for the old.
const MAGIC = 'HORAEMAP';
const VERSION = 1;
const PREFIX_BYTES = 48;
const MAX_DIRECTORY_BYTES = 2 ** 20;

const MAP_ARRAYS = {
  wayId: Float64Array,
  wayTagSet: Int32Array,
  wayName: Int32Array,
  wayRef: Int32Array,
  wayMeters: Float32Array,
  segmentWay: Int32Array,
  segmentZone: Uint16Array,
  segmentMeters: Float64Array,
  segmentEnds: Int32Array,
  firstPoint: Int32Array,
  points: Int32Array,
  hierarchyTicks: Int32Array,
} as const;
const HIERARCHY_ARRAYS = ['rankOf', 'firstEdge', 'edges', 'via'] as const;
const DOCUMENTS = [
  'junctionCount',
  'vehicle',
  'zones',
  'tagSets',
  'texts',
  'taggedNodes',
  'restrictions',
  'parking',
  'report',
] as const;

interface Section {
  readonly name: string;
  readonly bytes: number;
  readonly sha256: string;
}

async function digest(bytes: Uint8Array): Promise<Uint8Array> {
  return new Uint8Array(await crypto.subtle.digest('SHA-256', bytes));
}

function hex(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');
}

/** The bytes of a map file, in parts, so that a large map is not copied. */
export async function encodeMap(map: RoadMap): Promise<Uint8Array[]> {
  const bytesOf = (view: ArrayBufferView): Uint8Array => new Uint8Array(view.buffer, view.byteOffset, view.byteLength);
  const sections: (readonly [string, Uint8Array])[] = [
    ...DOCUMENTS.map((name) => [name, new TextEncoder().encode(JSON.stringify(map[name]))] as const),
    ...(Object.keys(MAP_ARRAYS) as (keyof typeof MAP_ARRAYS)[]).map((name) => [name, bytesOf(map[name])] as const),
    ...HIERARCHY_ARRAYS.map((name) => [name, bytesOf(map.hierarchy[name])] as const),
    ['index', new Uint8Array(map.index.data)],
  ];
  const entries: Section[] = [];
  for (const [name, bytes] of sections) entries.push({ name, bytes: bytes.length, sha256: hex(await digest(bytes)) });
  const directory = new TextEncoder().encode(JSON.stringify(entries));
  const prefix = new Uint8Array(PREFIX_BYTES);
  prefix.set(new TextEncoder().encode(MAGIC));
  new DataView(prefix.buffer).setUint32(8, VERSION, true);
  new DataView(prefix.buffer).setUint32(12, directory.length, true);
  prefix.set(await digest(directory), 16);
  return [prefix, directory, ...sections.map(([, bytes]) => bytes)];
}

export async function isMapFile(source: ByteSource): Promise<boolean> {
  return String.fromCharCode(...(await source.read(0, MAGIC.length))) === MAGIC;
}

async function readSections(source: ByteSource): Promise<Map<string, ArrayBuffer>> {
  const fail = (offset: number, cause: string): never => {
    throw new InputError(`${cause}; import the map again`, { file: source.name, place: `byte ${offset}` });
  };
  const prefix = await source.read(0, PREFIX_BYTES);
  if (prefix.length < PREFIX_BYTES) fail(source.size, 'the file is cut short');
  const header = new DataView(prefix.buffer, prefix.byteOffset);
  const [version, directoryBytes] = [header.getUint32(8, true), header.getUint32(12, true)];
  if (version !== VERSION) fail(8, `it has format version ${version}, and this release reads version ${VERSION}`);
  let offset = PREFIX_BYTES + directoryBytes;
  if (directoryBytes <= MAX_DIRECTORY_BYTES && offset > source.size) fail(source.size, 'the file is cut short');
  const directory = await source.read(PREFIX_BYTES, Math.min(directoryBytes, MAX_DIRECTORY_BYTES));
  if (hex(await digest(directory)) !== hex(prefix.subarray(16))) fail(PREFIX_BYTES, 'its directory is damaged');

  const entries = JSON.parse(new TextDecoder().decode(directory)) as Section[];
  const size = entries.reduce((sum, { bytes }) => sum + bytes, offset);
  if (source.size < size) fail(source.size, `the file is cut short: it should have ${size} bytes`);
  if (source.size > size) fail(size, 'the file goes on past its end');
  const sections = new Map<string, ArrayBuffer>();
  for (const { name, bytes: length, sha256 } of entries) {
    const bytes = await source.read(offset, length);
    if (hex(await digest(bytes)) !== sha256)
      fail(offset, `the section "${name}" is damaged: its checksum does not match`);
    sections.set(name, (bytes.buffer.byteLength === length ? bytes : Uint8Array.from(bytes)).buffer as ArrayBuffer);
    offset += length;
  }
  return sections;
}

/** Reads what `encodeMap` wrote. Every byte is under a checksum; nothing is rebuilt. */
export async function decodeMap(source: ByteSource): Promise<RoadMap> {
  try {
    const sections = await readSections(source);
    const section = (name: string): ArrayBuffer => {
      if (!sections.has(name)) throw new SyntaxError();
      return sections.get(name)!;
    };
    return {
      ...Object.fromEntries(DOCUMENTS.map((name) => [name, JSON.parse(new TextDecoder().decode(section(name)))])),
      ...Object.fromEntries(Object.entries(MAP_ARRAYS).map(([name, Type]) => [name, new Type(section(name))])),
      hierarchy: Object.fromEntries(HIERARCHY_ARRAYS.map((name) => [name, new Int32Array(section(name))])),
      index: Flatbush.from(section('index')),
    } as unknown as RoadMap;
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    throw new InputError('the file was not written by "horae import"', { file: source.name });
  }
}
