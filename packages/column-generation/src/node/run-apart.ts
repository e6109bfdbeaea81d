import { Worker } from 'node:worker_threads';
import { OUT_OF_MEMORY, secondsUntil } from '../lp/highs.ts';
import type { JobRunner, News, Outcome } from '../lp/job.ts';

/** How long HiGHS may take to notice a stop. Its presolve and cut loops can be deaf for many seconds. */
const GRACE_MS = 100;
/** WebAssembly memory never shrinks, so a thread without work is ended. */
const IDLE_MS = 5000;
const LONGEST_TIMER_MS = 2 ** 31 - 1;

interface Thread {
  readonly worker: Worker;
  readonly stopFlag: Int32Array;
  retirement?: NodeJS.Timeout;
}

const idle = new Set<Thread>();

function hire(): Thread {
  for (const thread of idle) {
    idle.delete(thread);
    clearTimeout(thread.retirement);
    thread.worker.ref();
    return thread;
  }
  const stopFlag = new Int32Array(new SharedArrayBuffer(4));
  // The parent's flags may be ones that a worker refuses, such as --input-type.
  const worker = new Worker(new URL('./worker.js', import.meta.url), { workerData: stopFlag, execArgv: [] });
  return { worker, stopFlag };
}

function release(thread: Thread): void {
  thread.worker.unref();
  idle.add(thread);
  thread.retirement = setTimeout(() => {
    idle.delete(thread);
    void thread.worker.terminate();
  }, IDLE_MS).unref();
}

/** Runs a job on a thread of its own, so that this one still hears signals, and can end it whatever HiGHS is doing. */
export const runner: JobRunner = (job, tell, signal) =>
  new Promise((resolve, reject) => {
    const thread = hire();
    const { worker, stopFlag } = thread;
    const timers: NodeJS.Timeout[] = [];
    const finish = (isReusable: boolean): void => {
      timers.forEach(clearTimeout);
      signal.removeEventListener('abort', stop);
      worker.off('message', receive).off('error', fail);
      if (isReusable) release(thread);
      else void worker.on('error', () => {}).terminate();
    };
    const fail = (error: unknown): void => {
      finish(false);
      reject(error instanceof Error ? error : new Error(`HiGHS failed: ${String(error)}`));
    };
    const abandon = (): void => {
      finish(false);
      resolve({ status: 'stopped' });
    };
    const stop = (): void => {
      Atomics.store(stopFlag, 0, 1);
      timers.push(setTimeout(abandon, GRACE_MS));
    };
    const receive = (message: News | Outcome | { failure: string }): void => {
      if ('failure' in message) {
        if (OUT_OF_MEMORY.test(message.failure)) abandon();
        else fail(message.failure);
      } else if ('status' in message) {
        finish(true);
        resolve(message);
      } else {
        try {
          tell(message);
        } catch (error) {
          fail(error);
        }
      }
    };
    Atomics.store(stopFlag, 0, 0);
    signal.addEventListener('abort', stop);
    timers.push(setTimeout(stop, Math.min(Math.max(0, 1000 * secondsUntil(job.deadline)), LONGEST_TIMER_MS)));
    worker.on('message', receive).on('error', fail).postMessage(job);
  });
