import { InputError, messageOf, quote } from '@horae/kernel';
import type { ByteSource } from '@horae/kernel/io';
import type { OsmPass, OsmVisitor } from './elements.ts';
import { inflate, InflationGauge } from './inflate.ts';
import { CheckedReader, PrimitiveBlock } from './pbf-block.ts';

// Both limits are the format's own (fileformat.proto).
const MAX_HEADER_BYTES = 2 ** 16;
const MAX_BLOCK_BYTES = 2 ** 25;
/** Each block costs several reads. Real ones hold thousands of elements. */
const FREE_BLOCKS = 1000;
const MIN_MEAN_BLOCK_BYTES = 256;
const KNOWN_FEATURES = new Set(['OsmSchema-V0.6', 'DenseNodes']);
const OTHER_COMPRESSIONS: Readonly<Record<number, string>> = { 4: 'LZMA', 5: 'bzip2', 6: 'LZ4', 7: 'Zstandard' };

interface Blob {
  readonly type: string;
  /** Where its header starts. */
  readonly offset: number;
  readonly dataOffset: number;
  readonly size: number;
  /** Known once it has been decoded; later passes skip the blocks that hold nothing for them. */
  kinds?: Set<keyof OsmVisitor>;
}

async function readExactly(source: ByteSource, offset: number, length: number): Promise<Uint8Array> {
  const bytes = await source.read(offset, length);
  if (bytes.length < length) throw new InputError('the file is cut short in the middle of a block');
  return bytes;
}

async function readBlobHeader(source: ByteSource, offset: number): Promise<Blob> {
  const length = (await readExactly(source, offset, 4)).reduce((sum, byte) => 256 * sum + byte, 0);
  if (length > MAX_HEADER_BYTES) throw new InputError('the file is damaged: no block starts here');
  const pbf = new CheckedReader(await readExactly(source, offset + 4, length));
  let type: string | undefined;
  let size = Infinity;
  for (let field = pbf.nextField(); field; field = pbf.nextField()) {
    if (field === 1) type = new TextDecoder().decode(pbf.bytes());
    else if (field === 3) size = pbf.readVarint();
  }
  // The format lets readers skip unknown types, but none is in use: one found here is a damaged data block.
  if ((type !== 'OSMData' && type !== 'OSMHeader') || size > MAX_BLOCK_BYTES) {
    throw new InputError('the file is damaged: no block starts here');
  }
  const dataOffset = offset + 4 + length;
  if (dataOffset + size > source.size) throw new InputError('the file is cut short in the middle of a block');
  return { type, offset, dataOffset, size };
}

async function readBlobData(source: ByteSource, blob: Blob, gauge: InflationGauge): Promise<Uint8Array> {
  gauge.take(blob.size);
  const pbf = new CheckedReader(await readExactly(source, blob.dataOffset, blob.size));
  let rawSize: number | undefined;
  let compressed: Uint8Array | undefined;
  for (let field = pbf.nextField(); field; field = pbf.nextField()) {
    if (field === 1) return pbf.bytes();
    if (field === 2) rawSize = pbf.readVarint();
    else if (field === 3) compressed = pbf.bytes();
    else if (field in OTHER_COMPRESSIONS) {
      throw new InputError(`${OTHER_COMPRESSIONS[field]} blocks are not supported; rewrite the file with "osmium cat"`);
    }
  }
  if (!compressed) throw new InputError('the file is damaged: a block has no data');
  const data = new Uint8Array(Math.min(rawSize ?? MAX_BLOCK_BYTES, MAX_BLOCK_BYTES));
  let length = 0;
  for await (const chunk of inflate([compressed], 'deflate')) {
    if (length + chunk.length > data.length) throw new InputError('a block is larger than it says, or than 32 MB');
    gauge.give(chunk.length);
    data.set(chunk, length);
    length += chunk.length;
  }
  return data.subarray(0, length);
}

function checkHeaderBlock(data: Uint8Array): void {
  const pbf = new CheckedReader(data);
  for (let field = pbf.nextField(); field; field = pbf.nextField()) {
    if (field !== 4) continue;
    const feature = new TextDecoder().decode(pbf.bytes());
    if (feature === 'HistoricalInformation') throw new InputError('this is a history file; use a current extract');
    if (!KNOWN_FEATURES.has(feature)) throw new InputError(`it needs the unsupported feature ${quote(feature)}`);
  }
}

/** Opens an OSM PBF file. All block headers are read first, so that a file that is cut short fails at once. */
export async function openPbf(source: ByteSource): Promise<OsmPass> {
  const at = async <T>(offset: number, read: () => Promise<T>): Promise<T> => {
    try {
      return await read();
    } catch (error) {
      // The protocol buffer library throws plain errors on malformed bytes; anything else is a fault of ours.
      if (!(error instanceof InputError) && (error as Error).constructor !== Error) throw error;
      const reason = error instanceof InputError ? error.reason : `the file is damaged (${messageOf(error)})`;
      throw new InputError(reason, { file: source.name, place: `byte ${offset}` });
    }
  };
  const blobs: Blob[] = [];
  const gauge = new InflationGauge();
  for (let offset = 0, count = 0; offset < source.size;) {
    if (++count > FREE_BLOCKS + offset / MIN_MEAN_BLOCK_BYTES)
      throw new InputError('it has thousands of nearly empty blocks, which no real map has', {
        file: source.name,
        place: `byte ${offset}`,
      });
    const blob = await at(offset, () => readBlobHeader(source, offset));
    if (blob.type === 'OSMHeader')
      await at(offset, async () => checkHeaderBlock(await readBlobData(source, blob, gauge)));
    else blobs.push(blob);
    offset = blob.dataOffset + blob.size;
  }

  return async (visitor, onProgress) => {
    const wanted = blobs.filter(({ kinds }) => !kinds || [...kinds].some((kind) => visitor[kind]));
    let upcoming: Promise<Uint8Array> | undefined;
    for (const [i, blob] of wanted.entries()) {
      await at(blob.offset, async () => {
        const data = await (upcoming ?? readBlobData(source, blob, gauge));
        // The next block is fetched while this one is decoded; its failure, if any, surfaces in its own turn.
        upcoming = i + 1 < wanted.length ? readBlobData(source, wanted[i + 1], gauge) : undefined;
        upcoming?.catch(() => {});
        blob.kinds = new PrimitiveBlock(data).visit(visitor);
      });
      onProgress?.((i + 1) / wanted.length);
    }
  };
}
