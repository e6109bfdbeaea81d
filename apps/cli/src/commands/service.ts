import { availableParallelism } from 'node:os';
import { numberFlag } from '@horae/jobs';
import { InputError, locate } from '@horae/kernel';
import { parseDuration } from '@horae/kernel/io';
import type { ServeFlags, WorkerFlags } from '../service-commands.ts';
import { untilStopped } from '../service/lifetime.ts';
import type { Limits } from '../service/limits.ts';

/** Timers cannot wait much longer. */
const MAX_SECONDS = 20 * 86_400;
/** Node alone takes half of it. */
const MIN_MEMORY_MB = 128;

function whole(name: string, text: string, least: number, most: number, unit = ''): number {
  const value = numberFlag(name, text, unit)!;
  if (Number.isInteger(value) && value >= least && value <= most) return value;
  throw new InputError(`expected a whole number from ${least} to ${most}`, { file: name });
}

function limitsOf(flags: ServeFlags): Limits {
  const keepHours = locate({ file: '--keep' }, () => parseDuration(flags.keep)) / 3600;
  if (!(3600 * keepHours >= 1)) throw new InputError('it must be a second or more', { file: '--keep' });
  return {
    maxBodyMb: whole('--max-body', flags.maxBody, 1, flags.redis === undefined ? 2 ** 20 : 512, 'mb'),
    maxQueue: whole('--max-queue', flags.maxQueue, 1, 100_000),
    maxSeconds: whole('--max-seconds', flags.maxSeconds, 1, MAX_SECONDS, 's'),
    maxMemoryMb: whole('--max-memory', flags.maxMemory, MIN_MEMORY_MB, 2 ** 24, 'mb'),
    maxRouteSeconds: whole('--max-route-seconds', flags.maxRouteSeconds, 1, MAX_SECONDS, 's'),
    keepHours,
  };
}

function workOf(flags: Omit<WorkerFlags, 'redis'>, fewest: number): { concurrency: number; leaseSeconds: number } {
  return {
    concurrency: whole('--concurrency', flags.concurrency ?? String(availableParallelism()), fewest, 1024),
    leaseSeconds: whole('--lease', flags.lease, 1, 3600, 's'),
  };
}

export async function serve(flags: ServeFlags): Promise<void> {
  const { host, token, allowHost, allowOrigin, redis, map: maps = [], data = 'horae-data' } = flags;
  const options = {
    host,
    port: whole('--port', flags.port, 0, 65_535),
    token,
    allowHost,
    allowOrigin,
    maps,
    routeProcesses: whole('--route-processes', flags.routeProcesses, 1, 256),
    data,
    redis,
    limits: limitsOf(flags),
    // Only with Redis can others do the work.
    ...workOf(flags, redis === undefined ? 1 : 0),
  };
  const { startServer } = await import('../service/server.ts');
  await untilStopped(async (lifetime) => `Listening on ${await startServer(options, lifetime)}`);
}

export async function work(flags: WorkerFlags): Promise<void> {
  const { concurrency, leaseSeconds } = workOf(flags, 1);
  await untilStopped(async (lifetime) => {
    const scratch = await lifetime.scratch();
    const queue = await lifetime.redisQueue(flags.redis, 'patient', { maps: [], scratch, leaseSeconds });
    lifetime.work(queue, concurrency, { scratch, givesWay: false });
    return `Waiting for jobs, to run ${concurrency} at a time`;
  });
}
