import { once } from 'node:events';
import { mkdir, readFile, rm } from 'node:fs/promises';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import { isIPv6, type AddressInfo } from 'node:net';
import { join } from 'node:path';
import { getRequestListener } from '@hono/node-server';
import { allProblems } from '@horae/jobs';
import { InputError, messageOf } from '@horae/kernel';
import { keepHeapLean } from './heap.ts';
import { Access, type AccessFlags } from './http/access.ts';
import { createApp } from './http/app.ts';
import type { App } from './http/context.ts';
import type { Lifetime } from './lifetime.ts';
import { FIXED_LIMITS, type Limits } from './limits.ts';
import { logFault } from './log.ts';
import { prepareMaps } from './maps.ts';
import { RoutePool } from './processes/route-pool.ts';
import { lockFolder } from './queue/folder-lock.ts';
import { FolderQueue } from './queue/folder-queue.ts';
import type { JobQueue } from './queue/job.ts';

export interface ServerOptions extends AccessFlags {
  readonly port: number;
  readonly maps: readonly string[];
  readonly routeProcesses: number;
  readonly concurrency: number;
  readonly limits: Limits;
  readonly data: string;
  readonly redis: string | undefined;
  readonly leaseSeconds: number;
}

const SWEEP_MS = 60_000;
const HEADERS_MS = 10_000;
/** Longer than proxies keep an idle connection, which they would otherwise use just as it is closed. */
const KEEP_ALIVE_MS = 75_000;

/** Takes the data folder, and returns an empty folder inside it. */
async function takeFolder(data: string, lifetime: Lifetime): Promise<string> {
  const scratch = join(data, 'horae-scratch');
  try {
    await mkdir(data, { recursive: true, mode: 0o700 });
    lifetime.defer(await lockFolder(data));
    await rm(scratch, { recursive: true, force: true });
    await mkdir(scratch);
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(`cannot be used as the data folder: ${messageOf(error)}`, { file: data });
  }
  lifetime.defer(() => rm(scratch, { recursive: true, force: true }));
  return scratch;
}

async function sweep(queue: JobQueue, keepMs: number): Promise<void> {
  try {
    for (const id of await queue.outdated(Date.now() - keepMs, FIXED_LIMITS.maxFinishedJobs)) await queue.remove(id);
  } catch (error) {
    logFault(`old jobs were not deleted: ${messageOf(error)}`);
  }
}

/** Returns the server's URL. */
async function listen(app: App, { host, port }: ServerOptions, lifetime: Lifetime): Promise<string> {
  const listener = getRequestListener(app.fetch);
  const handle = (request: IncomingMessage, response: ServerResponse): void => void listener(request, response);
  const timeouts = {
    headersTimeout: HEADERS_MS,
    connectionsCheckingInterval: HEADERS_MS,
    keepAliveTimeout: KEEP_ALIVE_MS,
  };
  // A client that asks before it sends a body is told to go on only by the code that reads it.
  const server = createServer(timeouts, handle).on('checkContinue', handle);
  server.maxConnections = FIXED_LIMITS.maxConnections;
  try {
    await once(server.listen(port, host === 'localhost' ? '127.0.0.1' : host), 'listening');
  } catch (error) {
    const isTaken = (error as NodeJS.ErrnoException).code === 'EADDRINUSE';
    throw new InputError(isTaken ? 'it is in use; give another --port' : messageOf(error), { file: `${host}:${port}` });
  }
  server.on('error', (error) => logFault(error.message));
  lifetime.defer(() => server.close().closeAllConnections());
  return `http://${isIPv6(host) ? `[${host}]` : host}:${(server.address() as AddressInfo).port}`;
}

/** Starts `horae serve`, and returns its URL once it answers. */
export async function startServer(options: ServerOptions, lifetime: Lifetime): Promise<string> {
  const { limits, data, redis, concurrency, leaseSeconds } = options;
  const access = new Access(options);
  const scratch = redis === undefined ? await takeFolder(data, lifetime) : await lifetime.scratch();
  const maps = await prepareMaps(options.maps, scratch);
  keepHeapLean();
  const routes = new RoutePool(maps, limits);
  lifetime.defer(() => routes.close());
  // Loading a problem for its first job would hold up the other requests.
  await Promise.all([maps.length > 0 && routes.start(options.routeProcesses), allProblems()]);

  const shared = { maps, scratch, leaseSeconds };
  const queue =
    redis === undefined
      ? await FolderQueue.open(join(data, 'jobs'), scratch, maps)
      : await lifetime.redisQueue(redis, 'hasty', shared);
  if (redis === undefined) lifetime.defer(() => queue.close());
  const { version } = JSON.parse(await readFile(new URL('../../package.json', import.meta.url), 'utf8')) as {
    version: string;
  };
  const url = await listen(createApp({ version, limits, maps, queue, routes, scratch }, access), options, lifetime);

  if (concurrency > 0) {
    const source = redis === undefined ? queue : await lifetime.redisQueue(redis, 'patient', shared);
    lifetime.work(source, concurrency, { scratch, givesWay: maps.length > 0 }, limits.maxMemoryMb);
  }
  const keepMs = 3_600_000 * limits.keepHours;
  const timer = setInterval(() => void sweep(queue, keepMs), Math.min(SWEEP_MS, keepMs));
  lifetime.defer(() => clearInterval(timer));
  return url;
}
