import { setMaxListeners } from 'node:events';
import { rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf } from '@horae/kernel';
import { print } from '../terminal.ts';
import { logFault } from './log.ts';
import { SpareProcess } from './processes/spare.ts';
import { runHandler, type Site } from './queue/execute.ts';
import type { JobQueue } from './queue/job.ts';
import type { RedisQueueOptions } from './queue/redis-queue.ts';
import { makeScratch } from './scratch.ts';

/** For each step of a shutdown. A queue whose Redis is away would wait for ever. */
const PATIENCE_MS = 5000;

/** What a server or a worker has opened. It is closed in reverse order. */
export class Lifetime {
  readonly #closers: (() => unknown)[] = [];

  defer(close: () => unknown): void {
    this.#closers.push(close);
  }

  async scratch(): Promise<string> {
    const folder = await makeScratch(tmpdir());
    this.defer(() => rm(folder, { recursive: true, force: true }));
    return folder;
  }

  /**
   * Does the queue's runs, and at the end gives back those that are under way. Given the limit of memory that runs will
   * have, it has a process ready for the first.
   */
  work(queue: JobQueue, concurrency: number, site: Omit<Site, 'shutdown' | 'spare'>, maxMemoryMb?: number): void {
    const shutdown = new AbortController();
    const spare = new SpareProcess();
    if (maxMemoryMb !== undefined) spare.renew(maxMemoryMb);
    setMaxListeners(concurrency + 1, shutdown.signal);
    queue.work(concurrency, runHandler(queue, { ...site, shutdown: shutdown.signal, spare }));
    this.defer(() => shutdown.abort());
    this.defer(() => spare.close());
  }

  /** Redis and BullMQ are loaded here, and only here. */
  async redisQueue(url: string, temper: 'patient' | 'hasty', options: RedisQueueOptions): Promise<JobQueue> {
    const { connect, warnOfLosses } = await import('./queue/redis-connection.ts');
    const redis = await connect(url, temper);
    this.defer(() => redis.disconnect());
    if (temper === 'hasty') await warnOfLosses(redis);
    const { RedisQueue } = await import('./queue/redis-queue.ts');
    const queue = new RedisQueue(redis, options);
    this.defer(() => queue.close());
    return queue;
  }

  async close(): Promise<void> {
    for (const close of this.#closers.splice(0).reverse()) {
      try {
        await Promise.race([close(), sleep(PATIENCE_MS, undefined, { ref: false })]);
      } catch (error) {
        logFault(messageOf(error));
      }
    }
  }
}

/** Runs what `start` opens until Ctrl-C or SIGTERM. A second signal ends the process as usual. */
export async function untilStopped(start: (lifetime: Lifetime) => Promise<string>): Promise<void> {
  const lifetime = new Lifetime();
  try {
    const greeting = await start(lifetime);
    await new Promise<void>((resolve) => {
      const stop = (): void => {
        process.off('SIGINT', stop).off('SIGTERM', stop);
        resolve();
      };
      process.on('SIGINT', stop).on('SIGTERM', stop);
      print(greeting);
    });
  } finally {
    await lifetime.close();
    // Timers of a connection that never came back would keep the process alive.
    setTimeout(() => process.exit(), 100).unref();
  }
}
