import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { messageOf } from '@horae/kernel';
import type { Redis } from 'ioredis';
import type { ServedMap } from '../maps.ts';
import { Refusal } from '../refusal.ts';
import { Dispatcher } from './dispatcher.ts';
import {
  JOB_FORMAT,
  type Attempt,
  type JobQueue,
  type JobRecord,
  type JobState,
  type Outcome,
  type RunHandler,
  type StopReason,
} from './job.ts';
import { logRedisFault } from './redis-connection.ts';
import { RedisMaps } from './redis-maps.ts';
import { KEYS, keysOf, SCRIPTS } from './redis-scripts.ts';

export interface RedisQueueOptions {
  readonly maps: readonly ServedMap[];
  readonly scratch: string;
  /** A run whose worker has been silent for so long goes to another. */
  readonly leaseSeconds: number;
}

function stateOf(fields: Record<string, string | undefined>): JobState | undefined {
  if (fields.record === undefined) return undefined;
  const record = JSON.parse(fields.record) as JobRecord;
  const format: string = record.format;
  if (format !== JOB_FORMAT) throw new Refusal('conflict', `this release reads ${JOB_FORMAT}, not ${format}`);
  const runs = record.runs.map((_, run) => {
    const outcome = fields[`outcome:${run}`];
    return {
      ...(JSON.parse(fields[`attempt:${run}`] ?? '{"attempts":0}') as Attempt),
      outcome: outcome === undefined ? undefined : (JSON.parse(outcome) as Outcome),
    };
  });
  return { record, runs, stop: fields.stop as StopReason | undefined };
}

/** The queue that several machines share. Jobs are kept under keys of our own, and BullMQ hands out their runs. */
export class RedisQueue implements JobQueue {
  readonly kind = 'redis';
  readonly #redis: Redis;
  readonly #maps: RedisMaps;
  readonly #dispatcher: Dispatcher;

  constructor(redis: Redis, { maps, scratch, leaseSeconds }: RedisQueueOptions) {
    this.#redis = redis;
    this.#maps = new RedisMaps(maps, scratch);
    this.#dispatcher = new Dispatcher(redis, leaseSeconds);
  }

  async #ask<T>(command: (redis: Redis) => Promise<T>): Promise<T> {
    try {
      return await command(this.#redis);
    } catch (error) {
      if (error instanceof Refusal) throw error;
      const cause = this.#redis.status === 'ready' ? messageOf(error) : 'it cannot be reached';
      throw new Refusal('unavailable', `Redis did not take the request (${cause}); try again`);
    }
  }

  #change(script: keyof typeof SCRIPTS, id: string, ...args: (string | number | Buffer)[]): Promise<unknown> {
    const keys = keysOf(id);
    return this.#ask((redis) => redis.eval(SCRIPTS[script], keys.length, ...keys, id, ...args));
  }

  async add(record: JobRecord, paths: readonly string[], maxQueue: number): Promise<'added' | 'exists' | 'full'> {
    const { id, runs, maps, submittedAt } = record;
    for (const { sha256 } of maps) await this.#ask((redis) => this.#maps.publish(redis, sha256));
    const files = await Promise.all(paths.map((path) => readFile(path)));
    const head = [JSON.stringify(record), runs.length, maxQueue, Date.parse(submittedAt)];
    const answer = (await this.#change('add', id, ...head, ...files)) as 'added' | 'exists' | 'full';
    // The job is safe by now: the dispatcher finds the runs that it was not told of.
    if (answer === 'added') this.#dispatcher.offer(runs.map((_, run) => `${id}.${run}`)).catch(logRedisFault);
    return answer;
  }

  async get(id: string): Promise<JobState | undefined> {
    return stateOf(await this.#ask((redis) => redis.hgetall(KEYS.job(id))));
  }

  ids(offset: number, count: number): Promise<string[]> {
    return this.#ask((redis) => redis.zrevrange(KEYS.submitted, offset, offset + count - 1));
  }

  async remove(id: string): Promise<void> {
    await this.#change('remove', id);
  }

  async stop(id: string, reason: StopReason): Promise<void> {
    await this.#change('stop', id, reason);
  }

  async inputs({ id, files, maps }: JobRecord, folder: string): Promise<[string, string][]> {
    const inputs: [string, string][] = [];
    for (const map of maps) inputs.push([map.name, await this.#ask((redis) => this.#maps.pathOf(redis, map))]);
    for (const [i, name] of files.entries()) {
      const content = await this.#ask((redis) => redis.hgetBuffer(KEYS.files(id), String(i)));
      if (content === null) throw new Refusal('not-found', `${name}: the file is no longer in Redis`);
      inputs.push([name, join(folder, `file-${i}`)]);
      await writeFile(join(folder, `file-${i}`), content);
    }
    return inputs;
  }

  async note(id: string, run: number, attempt: Attempt): Promise<void> {
    await this.#change('note', id, run, JSON.stringify(attempt));
  }

  async finish(id: string, run: number, outcome: Outcome, folder?: string): Promise<void> {
    const outputs: (string | Buffer)[] = [];
    for (const name of outcome.answer?.outputs ?? []) outputs.push(name, await readFile(join(folder!, name)));
    await this.#change('finish', id, run, JSON.stringify(outcome), Date.parse(outcome.finishedAt), ...outputs);
  }

  async output(id: string, run: number, name: string): Promise<Uint8Array[] | undefined> {
    const content = await this.#ask((redis) => redis.hgetBuffer(KEYS.outputs(id), `${run}.${name}`));
    return content === null ? undefined : [content];
  }

  outdated(before: number, count: number): Promise<string[]> {
    return this.#ask(async (redis) => {
      const old = await redis.zrangebyscore(KEYS.finished, '-inf', `(${before}`);
      const surplus = await redis.zrevrange(KEYS.finished, count, -1);
      return old.length > surplus.length ? old : surplus;
    });
  }

  census(): Promise<{ unfinishedRuns: number; workers: number }> {
    return this.#ask(async (redis) => ({
      unfinishedRuns: await redis.zcard(KEYS.open),
      workers: await this.#dispatcher.workers(),
    }));
  }

  work(concurrency: number, handler: RunHandler): void {
    this.#dispatcher.work(concurrency, handler);
  }

  close(): Promise<void> {
    return this.#dispatcher.close();
  }
}
