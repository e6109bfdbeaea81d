import { Queue, WaitingError, Worker, type Job } from 'bullmq';
import type { Redis } from 'ioredis';
import type { RunHandler } from './job.ts';
import { logRedisFault } from './redis-connection.ts';
import { KEYS, PREFIX } from './redis-scripts.ts';

const NAME = 'runs';
const RECONCILE_MS = 5000;
const BATCH = 1000;

/** Hands unfinished runs, called `ID.RUN`, to workers by BullMQ: each at least once, and again if its worker dies. */
export class Dispatcher {
  readonly #redis: Redis;
  readonly #leaseMs: number;
  readonly #queue: Queue;
  readonly #timer: NodeJS.Timeout;
  #worker: Worker | undefined;
  #isReconciling = false;

  constructor(redis: Redis, leaseSeconds: number) {
    this.#redis = redis;
    this.#leaseMs = Math.ceil(1000 * leaseSeconds);
    this.#queue = new Queue(NAME, {
      connection: redis,
      prefix: PREFIX,
      skipVersionCheck: true,
      defaultJobOptions: { removeOnComplete: true, removeOnFail: true },
      streams: { events: { maxLen: 100 } },
    });
    // The connection reports its own faults.
    this.#queue.on('error', () => {});
    this.#timer = setInterval(() => void this.#reconcile(), RECONCILE_MS);
  }

  /** BullMQ passes over the runs that it has already. */
  async offer(runs: readonly string[]): Promise<void> {
    for (let i = 0; i < runs.length; i += BATCH)
      await this.#queue.addBulk(runs.slice(i, i + BATCH).map((jobId) => ({ name: 'run', data: {}, opts: { jobId } })));
  }

  /** Offers the unfinished runs that BullMQ lacks, as when a server died between storing a job and offering it. */
  async #reconcile(): Promise<void> {
    if (this.#isReconciling || this.#redis.status !== 'ready') return;
    this.#isReconciling = true;
    try {
      const known = new Set(await this.#queue.getRanges(['waiting', 'active'], 0, -1));
      await this.offer((await this.#redis.zrangebyscore(KEYS.open, '-inf', '+inf')).filter((run) => !known.has(run)));
    } catch (error) {
      logRedisFault(error);
    } finally {
      this.#isReconciling = false;
    }
  }

  workers(): Promise<number> {
    return this.#queue.getWorkersCount();
  }

  work(concurrency: number, handler: RunHandler): void {
    const handle = async (job: Job, token?: string): Promise<void> => {
      const [id, run] = job.id!.split('.');
      if (await handler(id, Number(run))) return;
      await job.moveToWait(token);
      throw new WaitingError();
    };
    this.#worker = new Worker(NAME, handle, {
      connection: this.#redis,
      prefix: PREFIX,
      skipVersionCheck: true,
      concurrency,
      lockDuration: this.#leaseMs,
      lockRenewTime: this.#leaseMs / 2,
      stalledInterval: Math.ceil(this.#leaseMs / 3),
      // The handler counts a run's attempts, and ends it with a message.
      maxStalledCount: Number.MAX_SAFE_INTEGER,
      runRetryDelay: 1000,
    }).on('error', logRedisFault);
  }

  async close(): Promise<void> {
    clearInterval(this.#timer);
    await this.#worker?.close(this.#redis.status !== 'ready');
    await this.#queue.close();
  }
}
