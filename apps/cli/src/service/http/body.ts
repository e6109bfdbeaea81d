import { createWriteStream } from 'node:fs';
import { readFile, stat, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { Busboy, type BusboyFileStream } from '@fastify/busboy';
import { InputError, messageOf, quote } from '@horae/kernel';
import { decodeText, parseJson, validate } from '@horae/kernel/io';
import { FIXED_LIMITS, MB } from '../limits.ts';
import { Refusal } from '../refusal.ts';
import { FILE_NAME, SUBMISSION, type Submission } from '../schemas.ts';
import type { Upload } from '../submission.ts';
import type { Call } from './context.ts';

const { maxJsonMb, maxJsonValues, maxFiles } = FIXED_LIMITS;
/** Of all the JSON bodies that are on their way in. */
const MAX_HELD_BYTES = 8 * maxJsonMb * MB;
/** Of a form, outside its files. What is still on its way through the parser counts too. */
const MAX_FRAMING_BYTES = MB / 2;
const REQUEST = 'request';

let heldBytes = 0;

function tooLarge(maxMb: number, hint = ''): Refusal {
  return new Refusal('too-large', `the request is larger than the limit of ${maxMb} MB${hint}`);
}

function tooManyFiles(): Refusal {
  return new Refusal('too-large', `the request has more than ${maxFiles} files`);
}

function typeOf(call: Call): string {
  return (call.req.header('content-type') ?? '').split(';')[0].trim().toLowerCase();
}

/** The body as it arrives. One that says that it is too large is refused before a byte of it is read. */
async function* chunksOf({ env: { incoming, outgoing } }: Call, maxMb: number, hint?: string): AsyncGenerator<Buffer> {
  const { 'content-encoding': encoding = 'identity', 'content-length': length, expect } = incoming.headers;
  if (encoding !== 'identity') throw new Refusal('media-type', 'a compressed request is not read; send it as it is');
  if (Number(length) > maxMb * MB) throw tooLarge(maxMb, hint);
  if (expect) outgoing.writeContinue();
  let bytes = 0;
  try {
    // The connection must outlive a refusal, to carry it.
    for await (const chunk of incoming.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>) {
      if ((bytes += chunk.length) > maxMb * MB) throw tooLarge(maxMb, hint);
      yield chunk;
    }
  } catch (error) {
    throw error instanceof Refusal ? error : new InputError('the request is cut short');
  }
}

function jsonOf(content: Uint8Array): unknown {
  return parseJson(
    decodeText({ name: REQUEST, content }, undefined, { maxValues: maxJsonValues }),
    REQUEST,
    maxJsonValues,
  );
}

export async function readJson(call: Call, maxMb: number, hint?: string): Promise<unknown> {
  if (typeOf(call) !== 'application/json') throw new Refusal('media-type', 'send "Content-Type: application/json"');
  const chunks: Buffer[] = [];
  try {
    for await (const chunk of chunksOf(call, maxMb, hint)) {
      chunks.push(chunk);
      if ((heldBytes += chunk.length) > MAX_HELD_BYTES)
        throw new Refusal('unavailable', 'too many large requests are on their way in; try again');
    }
    return jsonOf(Buffer.concat(chunks));
  } finally {
    for (const chunk of chunks) heldBytes -= chunk.length;
  }
}

function bytesOf(name: string, content: string | { base64: string }): Buffer {
  if (typeof content === 'string') return Buffer.from(content);
  // Node itself passes over whatever is not base64.
  if (/[^\w\s+/=-]/.test(content.base64)) throw new InputError('this is not base64', { file: name });
  return Buffer.from(content.base64, 'base64');
}

/** The files that are written out in a request. */
export function inlineFiles(files: Submission['files'] = {}): [name: string, content: Buffer][] {
  if (Object.keys(files).length > maxFiles) throw tooManyFiles();
  return Object.entries(files).map(([name, content]) => [name, bytesOf(name, content)]);
}

/** The parser is quick inside a file, but megabytes of headers and boundaries would keep it busy for long. */
async function* withLittleFraming(
  chunks: AsyncIterable<Buffer>,
  files: readonly BusboyFileStream[],
): AsyncGenerator<Buffer> {
  let fed = 0;
  for await (const chunk of chunks) {
    if (files.reduce((rest, { bytesRead }) => rest - bytesRead, fed) > MAX_FRAMING_BYTES)
      throw new InputError('the form is damaged (too much of it lies outside its files)');
    fed += chunk.length;
    yield chunk;
  }
}

/** Writes each part of a form into `folder`. A part is called by its file name, if it has one and is not the request. */
async function saveParts(call: Call, maxMb: number, folder: string): Promise<[name: string, path: string][]> {
  const parts: [string, string][] = [];
  const writes: Promise<void>[] = [];
  const streams: BusboyFileStream[] = [];
  const stop = new AbortController();
  try {
    const headers = { 'content-type': call.req.header('content-type')! };
    const form = new Busboy({ headers, isPartAFile: () => true, limits: { parts: maxFiles + 1 } });
    form.on('partsLimit', () => stop.abort(tooManyFiles()));
    form.on('file', (field, stream, file) => {
      if (stop.signal.aborted) return void stream.on('error', () => {}).resume();
      streams.push(stream);
      const path = join(folder, `part-${parts.length}`);
      parts.push([field === REQUEST ? field : file || field, path]);
      writes.push(
        pipeline(stream, createWriteStream(path, { highWaterMark: MB }), stop).catch((error: unknown) =>
          stop.abort(error),
        ),
      );
    });
    await pipeline(withLittleFraming(chunksOf(call, maxMb), streams), form, stop);
  } catch (error) {
    stop.abort(error);
  }
  await Promise.all(writes);
  if (!stop.signal.aborted) return parts;
  const error: unknown = stop.signal.reason;
  const isOurs = error instanceof Refusal || error instanceof InputError || (error as NodeJS.ErrnoException).syscall;
  throw isOurs ? error : new InputError(`the form is damaged (${messageOf(error)})`);
}

async function requestAmong(parts: readonly [string, string][]): Promise<unknown> {
  const paths = parts.filter(([name]) => name === REQUEST).map(([, path]) => path);
  if (paths.length !== 1) throw new InputError(`the form needs one part "${REQUEST}", with the job and its settings`);
  if ((await stat(paths[0])).size > maxJsonMb * MB) throw tooLarge(maxJsonMb, ` in its part "${REQUEST}"`);
  return jsonOf(await readFile(paths[0]));
}

/** Reads a submission, as JSON or as a form, and puts its files into `folder` under names of our own. */
export async function readUpload(call: Call, maxMb: number, folder: string): Promise<Upload> {
  const parts = typeOf(call) === 'multipart/form-data' ? await saveParts(call, maxMb, folder) : undefined;
  const hint = maxMb > maxJsonMb ? ` for JSON; send up to ${maxMb} MB as multipart/form-data` : '';
  const json = await (parts ? requestAmong(parts) : readJson(call, Math.min(maxMb, maxJsonMb), hint));
  const { files, ...submission } = validate(SUBMISSION, json, REQUEST);
  const saved = parts?.filter(([name]) => name !== REQUEST) ?? [];
  for (const [i, [name, content]] of inlineFiles(files).entries()) {
    saved.push([name, join(folder, `inline-${i}`)]);
    await writeFile(join(folder, `inline-${i}`), content);
  }
  if (saved.length > maxFiles) throw tooManyFiles();
  const paths = new Map<string, string>();
  for (const [name, path] of saved) {
    if (paths.has(validate(FILE_NAME, name, 'a file of the form')))
      throw new InputError(`two files are called ${quote(name)}`);
    paths.set(name, path);
  }
  return { ...submission, paths };
}
