import { InputError, messageOf } from '@horae/kernel';
import { Redis } from 'ioredis';
import { logFault } from '../log.ts';

/** For a request that waits for Redis. It is long enough to send the largest file. */
const COMMAND_MS = 30_000;
const CONNECT_MS = 10_000;

/** The address without its password. */
function addressOf(url: string): string {
  const parsed = URL.canParse(url) ? new URL(url) : undefined;
  if (!parsed?.hostname || !/^rediss?:$/.test(parsed.protocol) || !/^(\/\d*)?$/.test(parsed.pathname))
    throw new InputError('expected redis://[:PASSWORD@]HOST[:PORT][/DATABASE], or rediss:// for TLS', {
      file: '--redis',
    });
  return `${parsed.protocol}//${parsed.host}`;
}

/**
 * Connects, and reconnects for ever after. While Redis is away, commands wait for it if the connection is `patient`,
 * as a worker with a result in hand must, and otherwise fail at once.
 */
export async function connect(url: string, temper: 'patient' | 'hasty'): Promise<Redis> {
  const address = addressOf(url);
  const redis = new Redis(url, {
    retryStrategy: (tries) => Math.min(100 * tries, 2000),
    ...(temper === 'patient'
      ? { maxRetriesPerRequest: null }
      : { maxRetriesPerRequest: 0, enableOfflineQueue: false, commandTimeout: COMMAND_MS }),
  });
  let timer: NodeJS.Timeout | undefined;
  try {
    await new Promise((resolve, reject) => {
      redis.once('ready', resolve).on('error', reject);
      timer = setTimeout(() => reject(new Error('it does not answer')), CONNECT_MS);
    });
  } catch (error) {
    redis.disconnect();
    throw new InputError(`cannot be used: ${faultOf(error)}`, { file: address });
  } finally {
    clearTimeout(timer);
  }
  return redis.on('error', logRedisFault);
}

/** A failure to reach a host of several addresses has a code, but no message. */
function faultOf(error: unknown): string {
  return messageOf(error) || String((error as NodeJS.ErrnoException).code);
}

export function logRedisFault(error: unknown): void {
  logFault(`Redis: ${faultOf(error)}`);
}

/** Says where the settings of Redis can lose accepted jobs. Hosted ones often do not tell. */
export async function warnOfLosses(redis: Redis): Promise<void> {
  const info = await redis.info().catch(() => '');
  if (/^aof_enabled:0/m.test(info))
    logFault('Redis may lose jobs when it restarts; give it "appendonly yes" and "appendfsync always".');
  if (/^maxmemory_policy:(?!noeviction)/m.test(info))
    logFault('Redis may drop jobs when it is full; give it "maxmemory-policy noeviction".');
}
