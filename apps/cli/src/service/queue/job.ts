import type { JobName, Settings } from '@horae/jobs';
import type { Progress, Result } from '@horae/kernel/problem';
import type { Limits } from '../limits.ts';
import type { ServedMap } from '../maps.ts';
import type { Failure } from '../refusal.ts';

/** What is stored of a job is described in docs/service.md. A change needs a new version, and a reader for the old. */
export const JOB_FORMAT = 'horae-job/1';

/** What was submitted. It never changes. */
export interface JobRecord {
  readonly format: typeof JOB_FORMAT;
  readonly id: string;
  readonly job: JobName;
  readonly settings: Settings;
  /** What each run sets otherwise. There is one run, unless the job fans out. */
  readonly runs: readonly { readonly seed?: number; readonly method?: string }[];
  /** Whether the format `html` is wanted, which takes a while to draw. */
  readonly report?: boolean;
  /** The names of its files, which are stored by their position here. */
  readonly files: readonly string[];
  /** The server's maps that it names. */
  readonly maps: readonly Omit<ServedMap, 'path'>[];
  /** Those of the server that accepted it, wherever it runs. */
  readonly limits: Pick<Limits, 'maxSeconds' | 'maxMemoryMb'>;
  readonly submittedAt: string;
  /** Of the request, if it came with an idempotency key. */
  readonly sha256: string;
}

export interface RunProgress extends Partial<Pick<Progress, 'sense' | 'objective' | 'bound'>> {
  /** What is being done, in words. */
  readonly activity?: string;
}

/** A run so far. */
export interface Attempt {
  /** The starts that count against the run: not those that an orderly shutdown ended. */
  readonly attempts: number;
  /** Unset while it waits. */
  readonly startedAt?: string;
  readonly progress?: RunProgress;
}

/** What a run that came to an answer says of it. */
export interface Answered extends Omit<RunProgress, 'activity'> {
  readonly solved: boolean;
  /** Of a job that searches. */
  readonly status?: Result['status'];
  /** The names under which its outputs are stored: the formats, with `head` and `solution` for `json` in a fan-out. */
  readonly outputs: readonly string[];
  readonly seconds: number;
  readonly peakMb: number;
}

/** How a run ended. The first one that is stored stays. */
export interface Outcome {
  readonly state: 'done' | 'failed' | 'cancelled';
  readonly finishedAt: string;
  readonly answer?: Answered;
  readonly error?: Failure;
}

export interface RunState extends Attempt {
  readonly outcome?: Outcome;
}

/** A user has cancelled the job, or one of its runs has left nothing for the others to find. */
export type StopReason = 'cancel' | 'proof';

export interface JobState {
  readonly record: JobRecord;
  readonly runs: readonly RunState[];
  readonly stop?: StopReason;
}

/** Does one run. False means that it was not done, and must wait in the queue again. */
export type RunHandler = (id: string, run: number) => Promise<boolean>;

/** Where jobs wait, and where their results are kept. Changes to a job that is not there have no effect. */
export interface JobQueue {
  readonly kind: 'embedded' | 'redis';
  /** Stores the job, with the files at these paths, unless that would leave more than `maxQueue` runs unfinished. */
  add(record: JobRecord, paths: readonly string[], maxQueue: number): Promise<'added' | 'exists' | 'full'>;
  get(id: string): Promise<JobState | undefined>;
  /** The newest comes first. */
  ids(offset: number, count: number): Promise<string[]>;
  remove(id: string): Promise<void>;
  /** The first reason stays. */
  stop(id: string, reason: StopReason): Promise<void>;
  /** A path for each name that the job may read; those that must be fetched are put into `folder`. */
  inputs(record: JobRecord, folder: string): Promise<[name: string, path: string][]>;
  note(id: string, run: number, attempt: Attempt): Promise<void>;
  /** Stores the outcome, and its outputs from `folder`, unless the run has one already. */
  finish(id: string, run: number, outcome: Outcome, folder?: string): Promise<void>;
  output(id: string, run: number, name: string): Promise<AsyncIterable<Uint8Array> | Uint8Array[] | undefined>;
  /** The jobs that finished before this time, or before the last `count` that did. */
  outdated(before: number, count: number): Promise<string[]>;
  census(): Promise<{ unfinishedRuns: number; workers: number }>;
  /** Hands waiting runs to `handler`, so many at a time, until the queue is closed. */
  work(concurrency: number, handler: RunHandler): void;
  /** Takes no more runs, and waits for the handlers that are at work. */
  close(): Promise<void>;
}

/** When the last of its runs ended; undefined while one has not. */
export function finishedAt({ runs }: JobState): string | undefined {
  const times = runs.map(({ outcome }) => outcome?.finishedAt);
  return times.every((time) => time !== undefined) ? times.toSorted().at(-1) : undefined;
}
