import { randomUUID } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { quote } from '@horae/kernel';
import type { Redis } from 'ioredis';
import { MB } from '../limits.ts';
import type { ServedMap } from '../maps.ts';
import { Refusal } from '../refusal.ts';
import { KEYS } from './redis-scripts.ts';

const PART_BYTES = 4 * MB;
/** Counted from the last job that named the map. */
const KEEP_SECONDS = 30 * 86_400;
const DRAFT_SECONDS = 600;

/** Carries the server's maps to workers that have nothing but Redis. Each travels once, when a job first names it. */
export class RedisMaps {
  readonly #folder: string;
  /** By checksum. */
  readonly #paths: Map<string, Promise<string>>;

  constructor(own: readonly ServedMap[], folder: string) {
    this.#folder = folder;
    this.#paths = new Map(own.map(({ sha256, path }) => [sha256, Promise.resolve(path)]));
  }

  async publish(redis: Redis, sha256: string): Promise<void> {
    const key = KEYS.map(sha256);
    if ((await redis.expire(key, KEEP_SECONDS)) === 1) return;
    const draft = `${key}:${randomUUID()}`;
    for await (const part of createReadStream(await this.#paths.get(sha256)!, { highWaterMark: PART_BYTES })) {
      await redis.rpush(draft, part as Buffer);
      await redis.expire(draft, DRAFT_SECONDS);
    }
    await redis.rename(draft, key);
    await redis.expire(key, KEEP_SECONDS);
  }

  pathOf(redis: Redis, map: Omit<ServedMap, 'path'>): Promise<string> {
    const path = this.#paths.get(map.sha256) ?? this.#fetch(redis, map);
    this.#paths.set(map.sha256, path);
    path.catch(() => this.#paths.delete(map.sha256));
    return path;
  }

  async #fetch(redis: Redis, { name, sha256 }: Omit<ServedMap, 'path'>): Promise<string> {
    const [key, path] = [KEYS.map(sha256), join(this.#folder, `map-${randomUUID()}.horae`)];
    const count = await redis.llen(key);
    if (count === 0)
      throw new Refusal('not-found', `the map ${quote(name)} is no longer in Redis; submit the job again`);
    async function* parts(): AsyncGenerator<Buffer> {
      for (let i = 0; i < count; i++) yield (await redis.lindexBuffer(key, i))!;
    }
    await writeFile(path, parts());
    return path;
  }
}
