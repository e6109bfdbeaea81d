import { Worker } from 'node:worker_threads';
import type { Spawn } from '../threads/protocol.ts';

export const spawn: Spawn | undefined = (briefing, receive) => {
  // Flags of the main script, such as --input-type, are not valid for a worker.
  const worker = new Worker(new URL('./worker.js', import.meta.url), { workerData: briefing, execArgv: [] });
  worker.on('message', receive);
  worker.on('error', (error) => receive({ error }));
  return { send: (order) => worker.postMessage(order), end: () => worker.terminate() };
};
