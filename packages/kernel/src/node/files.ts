import { randomUUID } from 'node:crypto';
import { constants, createReadStream } from 'node:fs';
import { access, open, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { InputError, messageOf } from '../errors.ts';
import { concatBytes, type ByteSource } from '../io/bytes.ts';
import { MAX_TEXT_BYTES, type InputFile } from '../io/text.ts';

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'no such file or folder',
  ENOTDIR: 'no such file or folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
};

/** Runs a file operation and turns the system's refusal into an {@link InputError}. */
async function attempt<T>(verb: 'read' | 'written', file: string, operation: () => Promise<T>): Promise<T> {
  try {
    return await operation();
  } catch (error) {
    const code = (error as NodeJS.ErrnoException).code;
    if (code === undefined) throw error;
    throw new InputError(`cannot be ${verb}: ${CAUSES[code] ?? messageOf(error)}`, { file });
  }
}

/** Reads a whole text file, or a pipe. */
export function readInputFile(path: string): Promise<InputFile> {
  return attempt('read', path, async () => {
    const tooLarge = new InputError(`larger than the limit of ${MAX_TEXT_BYTES / 2 ** 20} MB`, { file: path });
    const info = await stat(path);
    if (info.size > MAX_TEXT_BYTES) throw tooLarge;
    if (info.isFile() && info.size > 0)
      return { name: path, content: await withFile(path, (file) => file.read(0, file.size)) };
    const chunks: Uint8Array[] = [];
    let size = 0;
    for await (const chunk of createReadStream(path, { highWaterMark: 2 ** 20 }) as AsyncIterable<Uint8Array>) {
      if ((size += chunk.length) > MAX_TEXT_BYTES) throw tooLarge;
      chunks.push(chunk);
    }
    return { name: path, content: concatBytes(chunks) };
  });
}

/** Opens a file for the duration of `use`. */
export async function withFile<T>(path: string, use: (source: ByteSource) => Promise<T>): Promise<T> {
  const info = await attempt('read', path, () => stat(path));
  if (!info.isFile()) {
    const cause = info.isDirectory() ? CAUSES.EISDIR : 'it is a pipe or a device; save it as a file first';
    throw new InputError(`cannot be read: ${cause}`, { file: path });
  }
  const handle = await attempt('read', path, () => open(path));
  const read = async (offset: number, length: number): Promise<Uint8Array> => {
    const bytes = new Uint8Array(Math.max(0, Math.min(length, info.size - offset)));
    let filled = 0;
    while (filled < bytes.length) {
      const { bytesRead } = await handle.read(bytes, filled, Math.min(bytes.length - filled, 2 ** 30), offset + filled);
      if (bytesRead === 0) break;
      filled += bytesRead;
    }
    return bytes.subarray(0, filled);
  };
  try {
    return await use({
      name: path,
      size: info.size,
      read: (at, length) => attempt('read', path, () => read(at, length)),
    });
  } finally {
    await handle.close();
  }
}

/** Fails now, rather than after a long computation, if `path` cannot be written or is one of the `inputs`. */
export function checkWritable(path: string, inputs: readonly string[] = []): Promise<void> {
  return attempt('written', path, async () => {
    await access(dirname(path), constants.W_OK);
    const existing = await stat(path).catch(() => undefined);
    if (existing === undefined) return;
    if (existing.isDirectory()) throw new InputError(`cannot be written: ${CAUSES.EISDIR}`, { file: path });
    for (const input of inputs) {
      const other = await stat(input).catch(() => undefined);
      if (other?.ino === existing.ino && other.dev === existing.dev) {
        throw new InputError('cannot be written: it is also an input', { file: path });
      }
    }
  });
}

/** Writes a file whole or not at all: whatever goes wrong, an existing file at `path` stays as it was. */
export function writeFileAtomic(path: string, content: string | Iterable<Uint8Array>): Promise<void> {
  return attempt('written', path, async () => {
    const existing = await stat(path).catch(() => undefined);
    // Renaming over a device or a pipe would replace it.
    if (existing && !existing.isFile()) return writeFile(path, content);
    const target = existing ? await realpath(path) : path;
    const draft = join(dirname(target), `.${basename(target).slice(0, 64)}.${randomUUID()}.tmp`);
    try {
      await writeFile(draft, content, { flag: 'wx', flush: true, mode: existing?.mode });
      await rename(draft, target);
    } finally {
      await rm(draft, { force: true });
    }
  });
}
