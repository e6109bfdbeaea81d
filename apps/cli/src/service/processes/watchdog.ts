// A thread in each child process. It keeps watch even while the main thread computes without a pause.
import { writeSync } from 'node:fs';
import { workerData } from 'node:worker_threads';
import { isAlive } from './alive.ts';

const PERIOD_MS = 20;

const { maxBytes, parent, lastWords } = workerData as { maxBytes: number; parent: number; lastWords: string };

setInterval(() => {
  // All that the process holds: the heaps of its threads, typed arrays and WebAssembly.
  const isTooLarge = process.memoryUsage.rss() > maxBytes;
  if (!isTooLarge && isAlive(parent)) return;
  try {
    if (isTooLarge) writeSync(2, lastWords);
  } finally {
    process.kill(process.pid, 'SIGKILL');
  }
}, PERIOD_MS);
