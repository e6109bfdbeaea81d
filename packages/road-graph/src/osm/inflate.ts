import { InputError } from '@horae/kernel';

/** Real maps inflate to at most about 25 times their size. */
const MAX_RATIO = 200;
/** The most that earlier bytes can have saved up, so that a plain beginning does not pay for a bomb behind it. */
const MAX_CREDIT = 2 ** 21;

/** More than a bomb can inflate to before it is found out. */
const LOOKAHEAD = 2 ** 23;

/** Refuses a file as soon as a stretch of it inflates too much. */
export class InflationGauge {
  #credit = MAX_CREDIT;

  /** So many bytes of the file are about to be inflated. */
  take(bytes: number): void {
    this.#credit = Math.min(this.#credit, MAX_CREDIT) + MAX_RATIO * bytes;
  }

  give(bytes: number): void {
    if ((this.#credit -= bytes) < 0)
      throw new InputError(`it inflates to more than ${MAX_RATIO} times its size, which no real map does`);
  }

  /** Passes inflated chunks on, but measures well ahead of their reader, who is far slower than inflating is. */
  async *watch(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
    const waiting: Uint8Array[] = [];
    let bytes = 0;
    for await (const chunk of chunks) {
      this.give(chunk.length);
      waiting.push(chunk);
      bytes += chunk.length;
      while (bytes > LOOKAHEAD) {
        bytes -= waiting[0].length;
        yield waiting.shift()!;
      }
    }
    yield* waiting;
  }
}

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
