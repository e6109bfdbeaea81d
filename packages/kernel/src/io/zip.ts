import { Inflate, strFromU8 } from 'fflate';
import { InputError } from '../errors.ts';
import { concatBytes } from './bytes.ts';

// The offsets are those of PKWARE's APPNOTE, sections 4.3.7 to 4.3.16 and 4.5.3.
const [END, END64_LOCATOR, ENTRY] = [0x06054b50, 0x07064b50, 0x02014b50];
const IN_ZIP64 = 0xffffffff;
const MAX_ENTRIES = 10_000;
/** So much inflates to at most 4 MB. */
const STEP_BYTES = 4096;

export interface ZipEntry {
  readonly name: string;
  /** What the archive says that it unpacks to. */
  readonly size: number;
  /** Stops as soon as the content is larger than `size`, which a library's one-call unzip does not. */
  readonly unpack: () => Uint8Array;
}

function inflated(packed: Uint8Array, size: number): Uint8Array {
  const parts: Uint8Array[] = [];
  let length = 0;
  const stream = new Inflate((part) => {
    if ((length += part.length) > size) throw new InputError('a part of it unpacks to more than it says');
    parts.push(part);
  });
  for (let at = 0; at < packed.length; at += STEP_BYTES)
    stream.push(packed.subarray(at, at + STEP_BYTES), at + STEP_BYTES >= packed.length);
  return concatBytes(parts);
}

/** The entries that the directory of a ZIP archive lists. Damage is an error of any kind. */
export function zipEntries(bytes: Uint8Array): ZipEntry[] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const u16 = (at: number): number => view.getUint16(at, true);
  const u32 = (at: number): number => view.getUint32(at, true);
  const u64 = (at: number): number => u32(at) + 2 ** 32 * u32(at + 4);

  let end = bytes.length - 22;
  for (; end < 0 || u32(end) !== END; end--) {
    if (end <= Math.max(0, bytes.length - 22 - 0xffff)) throw new Error('it is cut short');
  }
  const end64 = end >= 20 && u32(end - 20) === END64_LOCATOR ? u64(end - 12) : undefined;
  const count = end64 === undefined ? u16(end + 10) : u64(end64 + 32);
  if (count > MAX_ENTRIES) throw new InputError(`it has more than ${MAX_ENTRIES} parts`);

  let next = end64 === undefined ? u32(end + 16) : u64(end64 + 48);
  return Array.from({ length: count }, () => {
    const at = next;
    if (u32(at) !== ENTRY) throw new Error('its directory cannot be read');
    const [nameEnd, method] = [at + 46 + u16(at + 28), u16(at + 10)];
    const extraEnd = nameEnd + u16(at + 30);
    next = extraEnd + u16(at + 32);
    let wide = nameEnd;
    while (wide + 4 <= extraEnd && u16(wide) !== 1) wide += 4 + u16(wide + 2);
    const [size, packedSize, header] = [24, 20, 42].map((field) =>
      u32(at + field) === IN_ZIP64 ? u64((wide += 8) - 4) : u32(at + field),
    );
    const unpack = (): Uint8Array => {
      const start = header + 30 + u16(header + 26) + u16(header + 28);
      // Packing never adds much, and a longer stream could keep us busy without yielding a byte.
      if (packedSize > 1.25 * size + 64) throw new Error('the sizes of a part disagree');
      const packed = bytes.subarray(start, start + packedSize);
      if (method !== 0 && method !== 8) throw new Error(`a part is packed by the unknown method ${method}`);
      return method === 0 ? packed : inflated(packed, size);
    };
    return { name: strFromU8(bytes.subarray(at + 46, nameEnd)), size, unpack };
  });
}
