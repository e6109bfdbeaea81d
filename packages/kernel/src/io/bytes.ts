/** Bytes that can be read in any order without being held in memory: an open file, or a browser's `File`. */
export interface ByteSource {
  /** For messages. */
  readonly name: string;
  readonly size: number;
  /** Returns `length` bytes from `offset` on, or fewer at the end. */
  read(offset: number, length: number): Promise<Uint8Array>;
}

/** A source over bytes or text in memory, or over a `Blob` or `File`. */
export function byteSource(name: string, content: Uint8Array | string | Blob): ByteSource {
  const blob = content instanceof Blob ? content : new Blob([content]);
  return {
    name,
    size: blob.size,
    read: async (offset, length) => new Uint8Array(await blob.slice(offset, offset + length).arrayBuffer()),
  };
}

export function concatBytes(parts: readonly Uint8Array[]): Uint8Array {
  const bytes = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    bytes.set(part, offset);
    offset += part.length;
  }
  return bytes;
}
