// What both kinds of child process need.
import { Worker } from 'node:worker_threads';
import { InputError, messageOf } from '@horae/kernel';
import { MB } from '../limits.ts';
import { inputFailure, Refusal, type Failure } from '../refusal.ts';
import { memoryFailure, OUT_OF_MEMORY } from './watched.ts';

const [maxMemoryMb, parent] = process.argv.slice(2).map(Number);

/** From now on the process ends when it holds too much memory, or when its parent has gone. */
export function keepWatch(): void {
  const workerData = { maxBytes: maxMemoryMb * MB, parent, lastWords: `${OUT_OF_MEMORY}\n` };
  new Worker(new URL('./watchdog.js', import.meta.url), { workerData, execArgv: [] }).unref();
  // Ctrl-C reaches every process of the terminal; it is for the parent to decide.
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => {});
  process.on('disconnect', () => process.exit());
}

export function failureOf(error: unknown): Failure {
  if (error instanceof InputError) return inputFailure(error);
  if (error instanceof Refusal) return { code: error.code, message: error.message };
  if (/allocation failed|out of memory/i.test(messageOf(error))) return memoryFailure(maxMemoryMb);
  process.stderr.write(`${error instanceof Error ? error.stack : String(error)}\n`);
  return { code: 'internal', message: `a fault of Horae's: ${messageOf(error)}` };
}
