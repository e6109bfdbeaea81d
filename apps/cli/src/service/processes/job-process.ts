import { getPriority, setPriority } from 'node:os';
import type { JobName, Settings } from '@horae/jobs';
import type { Answered, JobRecord, Outcome, RunProgress } from '../queue/job.ts';
import type { Failure } from '../refusal.ts';
import type { SpareProcess } from './spare.ts';
import type { Watched } from './watched.ts';

export interface JobOrder {
  readonly job: JobName;
  readonly settings: Settings;
  /** All that it may read. */
  readonly files: readonly (readonly [name: string, path: string])[];
  /** For its outputs. */
  readonly folder: string;
  readonly report: boolean | undefined;
  /** It is one of several runs of a job. */
  readonly isPart: boolean;
}

export type JobNews = 'searching' | { progress: RunProgress } | { answer: Answered } | { error: Failure };

type Ending = Omit<Outcome, 'finishedAt'>;

/** A search with the longest time limit that is allowed ends by itself within this. */
const MARGIN_SECONDS = 1;
/** For a search that was told to stop to check and write its plan. */
const GRACE_SECONDS = 30;
/** On Linux, this leaves a run a quarter of a core that another process wants too. */
const NICENESS = 5;

/** One run in a process of its own, within the limits of time and memory. */
export class JobProcess {
  progress: RunProgress | undefined;
  /** Undefined if the process was abandoned, or killed from outside. */
  readonly outcome: Promise<Ending | undefined>;
  readonly #watched: Watched;
  #timer: NodeJS.Timeout;
  #isSearching = false;
  /** Once it was told to stop: how it ends if it comes to no answer. */
  #stopped: Ending | undefined;
  #ending: Ending | undefined;

  constructor(order: JobOrder, { maxMemoryMb, maxSeconds }: JobRecord['limits'], spare: SpareProcess) {
    this.#watched = spare.take(maxMemoryMb);
    const { child, ended } = this.#watched;
    child.on('message', (news: JobNews) => this.#hear(news)).send(order);
    const error = {
      code: 'time',
      message: `it took longer than the limit of ${maxSeconds} s (--max-seconds)`,
    } as const;
    this.#timer = setTimeout(() => this.#stop({ state: 'failed', error }), 1000 * (maxSeconds + MARGIN_SECONDS));
    this.outcome = ended.then((failure) => {
      clearTimeout(this.#timer);
      spare.renew(maxMemoryMb);
      return this.#ending ?? (failure && { state: 'failed', error: failure });
    });
  }

  #hear(news: JobNews): void {
    if (news === 'searching') this.#isSearching = true;
    else if ('progress' in news) this.progress = news.progress;
    else if ('error' in news) this.#end({ state: 'failed', error: news.error });
    else this.#end({ state: this.#stopped?.state === 'cancelled' ? 'cancelled' : 'done', answer: news.answer });
  }

  #end(ending: Ending): void {
    this.#ending ??= ending;
    this.abandon();
  }

  #stop(otherwise: Ending): void {
    if (this.#stopped || this.#ending) return;
    this.#stopped = otherwise;
    // Before the search there is no plan to keep.
    if (!this.#isSearching) return this.#end(otherwise);
    this.#watched.child.send('stop');
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#end(otherwise), 1000 * GRACE_SECONDS).unref();
  }

  giveWay(): void {
    const { pid } = this.#watched.child;
    try {
      if (pid) setPriority(pid, getPriority() + NICENESS);
    } catch {
      // The server has the lowest priority itself.
    }
  }

  /** Ends the search, and keeps its best plan. */
  cancel(): void {
    this.#stop({ state: 'cancelled' });
  }

  abandon(): void {
    this.#watched.child.kill('SIGKILL');
  }
}
