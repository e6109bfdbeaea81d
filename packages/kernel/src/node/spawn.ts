import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import type { Answer, Platform, Spawn, Thread } from '../threads/protocol.ts';

/** For a thread to end by itself, which is safer than being terminated. One that is at work must not hold up a time limit. */
const PATIENCE_MS = { idle: 5000, busy: 200 };

const spawn: Spawn = (briefing, receive) => {
  // Flags of the main script, such as --input-type, are not valid for a worker.
  const worker = new Worker(new URL('./worker.js', import.meta.url), { workerData: briefing, execArgv: [] });
  const exited = new Promise((resolve) => worker.once('exit', resolve));
  let isIdle = false;
  worker.on('message', (answer: Answer) => {
    isIdle = !('news' in answer);
    receive(answer);
  });
  worker.on('error', (error) => receive({ error }));
  const send: Thread['send'] = (order) => {
    isIdle &&= typeof order === 'string';
    worker.postMessage(order);
  };
  const end = (): Promise<unknown> => {
    const timer = setTimeout(() => void worker.terminate(), isIdle ? PATIENCE_MS.idle : PATIENCE_MS.busy);
    send('end');
    return exited.finally(() => clearTimeout(timer));
  };
  return { send, end };
};

export const platform: Platform | undefined = { spawn, maxThreads: Math.max(2, availableParallelism()) };
