import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import type { Platform, Spawn, Thread } from '../threads/protocol.ts';

/** For a thread to end by itself, which is safer than being terminated. */
const PATIENCE_MS = 1000;

const spawn: Spawn = (briefing, receive) => {
  // Flags of the main script, such as --input-type, are not valid for a worker.
  const worker = new Worker(new URL('./worker.js', import.meta.url), { workerData: briefing, execArgv: [] });
  const exited = new Promise((resolve) => worker.once('exit', resolve));
  worker.on('message', receive);
  worker.on('error', (error) => receive({ error }));
  const send: Thread['send'] = (order) => worker.postMessage(order);
  const end = (): Promise<unknown> => {
    const timer = setTimeout(() => void worker.terminate(), PATIENCE_MS);
    send('end');
    return exited.finally(() => clearTimeout(timer));
  };
  return { send, end };
};

export const platform: Platform | undefined = { spawn, maxThreads: Math.max(2, availableParallelism()) };
