import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { InputError, messageOf } from '@horae/kernel';
import { writeFileAtomic } from '@horae/kernel/node';

/** Files of one data set that a public repository holds unchanged. */
export interface Origin {
  readonly set: string;
  readonly repository: string;
  readonly commit: string;
  readonly credit: string;
  /** Each is a SHA-256, a name in the set's folder and a path in the repository. A name may add `.gz`, to be stored packed. */
  readonly files: readonly string[];
}

const MAX_BYTES = 64 * 2 ** 20;
const TIMEOUT_MS = 120_000;

function checksumOf(bytes: Uint8Array): string {
  return createHash('sha256').update(bytes).digest('hex');
}

async function fetched(url: string): Promise<Uint8Array> {
  try {
    const response = await fetch(url, { signal: AbortSignal.timeout(TIMEOUT_MS) });
    if (!response.ok) throw new Error(`the server answers ${response.status}`);
    const chunks: Uint8Array[] = [];
    let size = 0;
    for await (const chunk of response.body as AsyncIterable<Uint8Array>) {
      if ((size += chunk.length) > MAX_BYTES) throw new Error('it is larger than any file of the sets');
      chunks.push(chunk);
    }
    return Buffer.concat(chunks);
  } catch (error) {
    throw new InputError(`cannot be fetched: ${messageOf((error as Error).cause ?? error)}`, { file: url });
  }
}

/** Fetches what `folder` lacks, from `<base>/<repository>/<commit>/<path>`. A file is written only if its checksum is right. */
export async function download(
  origins: readonly Origin[],
  folder: string,
  base: string,
  report: (line: string) => void,
): Promise<void> {
  for (const { set, repository, commit, credit, files } of origins) {
    let added = 0;
    for (const [checksum, name, path] of files.map((line) => line.split(' '))) {
      const target = join(folder, set, name);
      const isPacked = name.endsWith('.gz') && !path.endsWith('.gz');
      if (existsSync(target)) {
        if (checksumOf(isPacked ? gunzipSync(readFileSync(target)) : readFileSync(target)) === checksum) continue;
        throw new InputError('it differs from the published file; move it away to have that fetched', { file: target });
      }
      const url = `${base.replace(/\/$/, '')}/${repository}/${commit}/${path}`;
      const bytes = await fetched(url);
      if (checksumOf(bytes) !== checksum) throw new InputError('its checksum is not the pinned one', { file: url });
      mkdirSync(dirname(target), { recursive: true });
      await writeFileAtomic(target, [isPacked ? gzipSync(bytes) : bytes]);
      added++;
    }
    report(`${set}: ${files.length} files of ${repository}, ${added} fetched. ${credit}`);
  }
}
