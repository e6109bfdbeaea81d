import { mkdtemp, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf } from '@horae/kernel';
import { FIXED_LIMITS } from '../limits.ts';
import { logFault } from '../log.ts';
import { JobProcess } from '../processes/job-process.ts';
import type { SpareProcess } from '../processes/spare.ts';
import { Refusal } from '../refusal.ts';
import { bestAnswer, isProved } from './best.ts';
import type { JobQueue, JobRecord, Outcome, RunHandler, StopReason } from './job.ts';

/** How often a run's progress is stored, and its job is looked at for a cancel. */
const POLL_MS = 200;
const RETRY_MS = 1000;

function ended(outcome: Omit<Outcome, 'finishedAt'>): Outcome {
  return { ...outcome, finishedAt: new Date().toISOString() };
}

/** Ends the runs that wait at once. Those under way see the reason, and end with the best that they have. */
export async function stopJob(queue: JobQueue, id: string, reason: StopReason): Promise<void> {
  await queue.stop(id, reason);
  for (const [run, { startedAt, outcome }] of (await queue.get(id))?.runs.entries() ?? []) {
    if (startedAt === undefined && !outcome) await queue.finish(id, run, ended({ state: 'cancelled' }));
  }
}

/** Where runs are done. */
export interface Site {
  /** For their files. */
  readonly scratch: string;
  /** They share the machine with route queries, which go first. */
  readonly givesWay: boolean;
  /** Gives them back to the queue. */
  readonly shutdown: AbortSignal;
  readonly spare: SpareProcess;
}

interface Task extends Site {
  readonly queue: JobQueue;
  readonly record: JobRecord;
  readonly run: number;
  /** Before this one. */
  readonly attempts: number;
  readonly folder: string;
}

/** Undefined if the run lost its process through no fault of its own. */
async function attempt({
  queue,
  record,
  run,
  attempts,
  folder,
  givesWay,
  shutdown,
  spare,
}: Task): Promise<Outcome | undefined> {
  const { id, job, runs, report, limits } = record;
  const begun = { attempts: attempts + 1, startedAt: new Date().toISOString() };
  await queue.note(id, run, begun);
  const files = await queue.inputs(record, folder);
  if (shutdown.aborted) return undefined;
  const settings = { ...record.settings, ...runs[run] };
  const child = new JobProcess({ job, settings, files, folder, report, isPart: runs.length > 1 }, limits, spare);
  if (givesWay) child.giveWay();
  const abandon = (): void => child.abandon();
  shutdown.addEventListener('abort', abandon);

  let [isOver, noted] = [false, child.progress];
  const watch = async (): Promise<void> => {
    for (await sleep(POLL_MS); !isOver; await sleep(POLL_MS)) {
      try {
        if (child.progress !== noted) await queue.note(id, run, { ...begun, progress: (noted = child.progress) });
        const state = await queue.get(id);
        // It was deleted, or done elsewhere while this worker was out of reach.
        if (!state || state.runs[run].outcome) abandon();
        else if (state.stop) child.cancel();
      } catch (error) {
        logFault(messageOf(error));
      }
    }
  };
  void watch();
  const outcome = await child.outcome;
  isOver = true;
  shutdown.removeEventListener('abort', abandon);
  return outcome && ended(outcome);
}

async function outcomeOf(task: Task, stop: StopReason | undefined): Promise<Outcome | undefined> {
  if (stop) return ended({ state: 'cancelled' });
  if (task.attempts >= FIXED_LIMITS.maxAttempts) {
    const message = `the job lost its process ${task.attempts} times; its machine may have less memory than the limit`;
    return ended({ state: 'failed', error: { code: 'internal', message } });
  }
  try {
    return await attempt(task);
  } catch (error) {
    if (!(error instanceof Refusal) || error.code === 'unavailable') throw error;
    return ended({ state: 'failed', error: { code: error.code, message: error.message } });
  }
}

/** Does runs in child processes. */
export function runHandler(queue: JobQueue, site: Site): RunHandler {
  const { scratch, shutdown } = site;
  const execute = async (id: string, run: number, folder: string): Promise<boolean> => {
    const state = await queue.get(id);
    if (!state || state.runs[run].outcome) return true;
    const { record, runs, stop } = state;
    const { attempts } = runs[run];
    const outcome = await outcomeOf({ ...site, queue, record, run, attempts, folder }, stop);
    if (!outcome) {
      await queue.note(id, run, { attempts: attempts + (shutdown.aborted ? 0 : 1) });
      return false;
    }
    await queue.finish(id, run, outcome, folder);
    const after = runs.length > 1 && !stop ? await queue.get(id) : undefined;
    if (after && isProved(bestAnswer(after)?.status)) await stopJob(queue, id, 'proof');
    return true;
  };
  return async (id, run) => {
    try {
      const folder = await mkdtemp(join(scratch, 'run-'));
      return await execute(id, run, folder).finally(() => rm(folder, { recursive: true, force: true }));
    } catch (error) {
      logFault(`job ${id} waits again: ${messageOf(error)}`);
      await sleep(RETRY_MS);
      return false;
    }
  };
}
