import { InputError } from '@horae/kernel';

/** Inflates a stream of chunks, as far as its consumer reads. The format's checksum is verified at the end. */
export async function* inflate(
  chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
  format: 'gzip' | 'deflate',
): AsyncGenerator<Uint8Array> {
  const stream = new DecompressionStream(format);
  const writer = stream.writable.getWriter();
  const reader = stream.readable.getReader();
  let failure: unknown;
  const feeding = (async (): Promise<void> => {
    for await (const chunk of chunks) await writer.write(chunk);
    await writer.close();
  })().catch((error: unknown) => {
    failure = error;
    return writer.abort().catch(() => {});
  });
  try {
    for (;;) {
      const next = await reader.read().catch(() => {
        throw failure instanceof InputError ? failure : new InputError('the compressed data is cut short or damaged');
      });
      if (next.done) return await feeding;
      yield next.value as Uint8Array;
    }
  } finally {
    await reader.cancel().catch(() => {});
  }
}
