import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import type { Platform, Spawn } from '../threads/protocol.ts';

const spawn: Spawn = (briefing, receive) => {
  // Flags of the main script, such as --input-type, are not valid for a worker.
  const worker = new Worker(new URL('./worker.js', import.meta.url), { workerData: briefing, execArgv: [] });
  worker.on('message', receive);
  worker.on('error', (error) => receive({ error }));
  return { send: (order) => worker.postMessage(order), end: () => worker.terminate() };
};

export const platform: Platform | undefined = { spawn, maxThreads: Math.max(2, availableParallelism()) };
