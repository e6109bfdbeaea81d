import { fork, type ChildProcess } from 'node:child_process';
import { logFault } from '../log.ts';
import type { Failure } from '../refusal.ts';

/** What the watchdog writes before it ends its process. V8 says the same when its heap is full. */
export const OUT_OF_MEMORY = 'out of memory';
/** The rest is for code, stacks and young objects. Told of its limit, V8 collects garbage in time. */
const HEAP_SHARE = 0.8;
const MAX_LOG_CHARACTERS = 16_384;

export function memoryFailure(maxMemoryMb: number): Failure {
  return { code: 'memory', message: `it needed more memory than the limit of ${maxMemoryMb} MB (--max-memory)` };
}

export interface Watched {
  readonly child: ChildProcess;
  /** When it has ended: why, if by its own fault. A process that was killed from outside has no failure. */
  readonly ended: Promise<Failure | undefined>;
}

/** Starts a module that calls `keepWatch`. */
export function startWatched(module: URL, maxMemoryMb: number): Watched {
  const { HORAE_TOKEN: _token, HORAE_REDIS: _redis, ...env } = process.env;
  const child = fork(module, [String(maxMemoryMb), String(process.pid)], {
    env,
    execArgv: [`--max-old-space-size=${Math.floor(HEAP_SHARE * maxMemoryMb)}`],
    serialization: 'advanced',
    stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
  });
  let log = '';
  child.stderr?.setEncoding('utf8').on('data', (text: string) => (log = (log + text).slice(-MAX_LOG_CHARACTERS)));
  const ended = new Promise<Failure | undefined>((resolve) => {
    // A message to a process that has just ended is lost; its end tells all that matters.
    child.on('error', (error) => child.pid === undefined && (log += error.message));
    child.on('close', (code, signal) => {
      if (log.includes(OUT_OF_MEMORY)) return resolve(memoryFailure(maxMemoryMb));
      if (log !== '') logFault(`a child process wrote: ${log}`);
      const isKilled = signal === 'SIGKILL' || signal === 'SIGTERM' || signal === 'SIGINT';
      resolve(isKilled ? undefined : { code: 'internal', message: `its process crashed (${signal ?? code})` });
    });
  });
  return { child, ended };
}
