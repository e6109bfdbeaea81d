import { highsLocation, OUT_OF_MEMORY, secondsUntil } from '../lp/highs.ts';
import type { Job, JobRunner, News, Outcome } from '../lp/job.ts';

export interface Order {
  readonly job: Job;
  readonly wasmUrl: string | undefined;
}

export type Reply = News | Outcome | { readonly failure: string };

interface WebWorker {
  onmessage: ((event: { data: Reply }) => void) | null;
  onerror: ((event: { message?: string }) => void) | null;
  postMessage(order: Order): void;
  terminate(): void;
}

declare const Worker: new (url: URL, options: { type: 'module' }) => WebWorker;

/** How long HiGHS may take to notice its deadline. */
const GRACE_MS = 200;
const LONGEST_TIMER_MS = 2 ** 31 - 1;

let idle: WebWorker | undefined;

/**
 * Runs a job in a web worker of its own, so that this thread still hears a stop. Most pages have no shared memory to
 * signal through, so a stop ends that worker; all it had found has been told by then.
 */
export const runner: JobRunner = (job, tell, signal) =>
  new Promise((resolve, reject) => {
    // Bundlers find a worker by this very form.
    const worker = idle ?? new Worker(new URL('./worker.js', import.meta.url), { type: 'module' });
    idle = undefined;
    const finish = (isReusable: boolean): void => {
      clearTimeout(timer);
      signal.removeEventListener('abort', abandon);
      worker.onmessage = worker.onerror = null;
      if (isReusable && !idle) idle = worker;
      else worker.terminate();
    };
    const abandon = (): void => {
      finish(false);
      resolve({ status: 'stopped' });
    };
    const fail = (error: unknown): void => {
      finish(false);
      reject(error instanceof Error ? error : new Error(`HiGHS failed: ${String(error)}`));
    };
    const timer = setTimeout(abandon, Math.min(1000 * secondsUntil(job.deadline) + GRACE_MS, LONGEST_TIMER_MS));
    signal.addEventListener('abort', abandon);
    worker.onerror = ({ message }) => fail(message ?? 'its worker did not start');
    worker.onmessage = ({ data }) => {
      if ('failure' in data) return OUT_OF_MEMORY.test(data.failure) ? abandon() : fail(data.failure);
      if ('status' in data) {
        finish(true);
        return resolve(data);
      }
      try {
        tell(data);
      } catch (error) {
        fail(error);
      }
    };
    worker.postMessage({ job, wasmUrl: highsLocation() });
  });
