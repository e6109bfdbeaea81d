import { mkdir, mkdtemp, open, readdir, readFile, rename, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { messageOf } from '@horae/kernel';
import { writeFileAtomic } from '@horae/kernel/node';
import { logFault } from '../log.ts';
import type { ServedMap } from '../maps.ts';
import {
  finishedAt,
  JOB_FORMAT,
  type Attempt,
  type JobQueue,
  type JobRecord,
  type JobState,
  type Outcome,
  type RunHandler,
  type RunState,
  type StopReason,
} from './job.ts';

/** Waits until a file, or the list of a folder's entries, is on the disk. */
async function flush(path: string, kind: 'file' | 'folder'): Promise<void> {
  if (kind === 'folder' && process.platform === 'win32') return;
  const handle = await open(path, kind === 'file' ? 'r+' : 'r');
  await handle.sync().finally(() => handle.close());
}

async function moveDurably(from: string, to: string): Promise<void> {
  await flush(from, 'file');
  await rename(from, to);
}

async function writeState(folder: string, state: JobState): Promise<void> {
  await writeFileAtomic(join(folder, 'job.json'), JSON.stringify(state));
  await flush(folder, 'folder');
}

async function readState(folder: string): Promise<JobState> {
  const state = JSON.parse(await readFile(join(folder, 'job.json'), 'utf8')) as JobState;
  const format: unknown = state.record?.format;
  if (format !== JOB_FORMAT) throw new Error(`this release reads ${JOB_FORMAT}, not ${JSON.stringify(format)}`);
  // Whatever was under way has lost its process.
  return { ...state, runs: state.runs.map((run) => (run.outcome ? run : { attempts: run.attempts })) };
}

function withRun(state: JobState, run: number, change: RunState): JobState {
  return { ...state, runs: state.runs.with(run, change) };
}

/**
 * The embedded queue: a folder for each job. A job appears by the renaming of its folder, and changes by the replacing
 * of its `job.json`, so a crash at any moment leaves each job whole.
 */
export class FolderQueue implements JobQueue {
  readonly kind = 'embedded';
  readonly #folder: string;
  readonly #scratch: string;
  readonly #maps: readonly ServedMap[];
  /** The oldest comes first. */
  readonly #jobs = new Map<string, JobState>();
  /** The last change to each job that is not yet on the disk. */
  readonly #changes = new Map<string, Promise<unknown>>();
  #waiting: (readonly [id: string, run: number])[] = [];
  #unfinished = 0;
  readonly #running = new Set<Promise<void>>();
  #worker: { concurrency: number; handler: RunHandler } | undefined;

  /** `scratch` must be on the same disk as `folder`. */
  private constructor(folder: string, scratch: string, maps: readonly ServedMap[]) {
    this.#folder = folder;
    this.#scratch = scratch;
    this.#maps = maps;
  }

  static async open(folder: string, scratch: string, maps: readonly ServedMap[]): Promise<FolderQueue> {
    await mkdir(folder, { recursive: true });
    const queue = new FolderQueue(folder, scratch, maps);
    const states: JobState[] = [];
    for (const id of await readdir(folder)) {
      try {
        states.push(await readState(join(folder, id)));
      } catch (error) {
        logFault(`${join(folder, id)} is left as it is: ${messageOf(error)}`);
      }
    }
    for (const state of states.toSorted((a, b) => a.record.submittedAt.localeCompare(b.record.submittedAt))) {
      queue.#unfinished += queue.#enter(state);
    }
    return queue;
  }

  /** Returns how many of its runs wait. */
  #enter(state: JobState): number {
    const { id } = state.record;
    const open = state.runs.flatMap(({ outcome }, run) => (outcome ? [] : [[id, run] as const]));
    this.#jobs.set(id, state);
    this.#waiting.push(...open);
    this.#dispatch();
    return open.length;
  }

  /** Runs `change` when the earlier changes to the job are done. */
  #inTurn<T>(id: string, change: (state: JobState | undefined, folder: string) => Promise<T>): Promise<T> {
    const done = (this.#changes.get(id) ?? Promise.resolve()).then(() =>
      change(this.#jobs.get(id), join(this.#folder, id)),
    );
    const settled: Promise<unknown> = done
      .catch(() => {})
      .then(() => this.#changes.get(id) === settled && this.#changes.delete(id));
    this.#changes.set(id, settled);
    return done;
  }

  async #store(folder: string, state: JobState): Promise<void> {
    await writeState(folder, state);
    this.#jobs.set(state.record.id, state);
  }

  add(record: JobRecord, paths: readonly string[], maxQueue: number): Promise<'added' | 'exists' | 'full'> {
    return this.#inTurn(record.id, async (existing, folder) => {
      if (existing) return 'exists';
      if (this.#unfinished + record.runs.length > maxQueue) return 'full';
      const state = { record, runs: record.runs.map(() => ({ attempts: 0 })) };
      let draft: string | undefined;
      this.#unfinished += record.runs.length;
      try {
        draft = await mkdtemp(join(this.#scratch, 'job-'));
        for (const [i, path] of paths.entries()) await moveDurably(path, join(draft, `file-${i}`));
        await writeState(draft, state);
        await rename(draft, folder);
        await flush(this.#folder, 'folder');
      } catch (error) {
        this.#unfinished -= record.runs.length;
        if (draft) await rm(draft, { recursive: true, force: true });
        throw error;
      }
      this.#enter(state);
      return 'added';
    });
  }

  async get(id: string): Promise<JobState | undefined> {
    return this.#jobs.get(id);
  }

  async ids(offset: number, count: number): Promise<string[]> {
    return [...this.#jobs.keys()].reverse().slice(offset, offset + count);
  }

  remove(id: string): Promise<void> {
    return this.#inTurn(id, async (state, folder) => {
      if (!state) return;
      const bin = await mkdtemp(join(this.#scratch, 'bin-'));
      await rename(folder, join(bin, id));
      this.#jobs.delete(id);
      this.#waiting = this.#waiting.filter(([other]) => other !== id);
      this.#unfinished -= state.runs.filter(({ outcome }) => !outcome).length;
      await rm(bin, { recursive: true });
    });
  }

  stop(id: string, stop: StopReason): Promise<void> {
    return this.#inTurn(id, async (state, folder) => {
      if (state && !state.stop) await this.#store(folder, { ...state, stop });
    });
  }

  async inputs({ id, files, maps }: JobRecord): Promise<[string, string][]> {
    const served = this.#maps.filter(({ name }) => maps.some((map) => map.name === name));
    return [
      ...served.map(({ name, path }): [string, string] => [name, path]),
      ...files.map((name, i): [string, string] => [name, join(this.#folder, id, `file-${i}`)]),
    ];
  }

  note(id: string, run: number, attempt: Attempt): Promise<void> {
    return this.#inTurn(id, async (state, folder) => {
      if (!state || state.runs[run].outcome) return;
      // Progress alone is not worth a write: it is lost with the process anyway.
      if (attempt.attempts === state.runs[run].attempts) this.#jobs.set(id, withRun(state, run, attempt));
      else await this.#store(folder, withRun(state, run, attempt));
    });
  }

  finish(id: string, run: number, outcome: Outcome, outputs?: string): Promise<void> {
    return this.#inTurn(id, async (state, folder) => {
      if (!state || state.runs[run].outcome) return;
      for (const name of outcome.answer?.outputs ?? [])
        await moveDurably(join(outputs!, name), join(folder, `run-${run}.${name}`));
      const after = withRun(state, run, { ...state.runs[run], outcome });
      await this.#store(folder, after);
      this.#unfinished--;
      this.#waiting = this.#waiting.filter((task) => task[0] !== id || task[1] !== run);
      if (!finishedAt(after)) return;
      for (const i of state.record.files.keys()) await rm(join(folder, `file-${i}`), { force: true });
    });
  }

  async output(id: string, run: number, name: string): Promise<AsyncIterable<Uint8Array> | undefined> {
    if (!this.#jobs.has(id)) return undefined;
    const path = join(this.#folder, id, `run-${run}.${name}`);
    // The file is opened by the first read, so that a response that is never sent holds nothing.
    return (async function* (): AsyncGenerator<Uint8Array> {
      yield* (await open(path)).createReadStream();
    })();
  }

  async outdated(before: number, count: number): Promise<string[]> {
    return [...this.#jobs.values()]
      .map((state) => ({ id: state.record.id, at: Date.parse(finishedAt(state) ?? '') }))
      .filter(({ at }) => !Number.isNaN(at))
      .toSorted((a, b) => b.at - a.at)
      .filter(({ at }, i) => at < before || i >= count)
      .map(({ id }) => id);
  }

  async census(): Promise<{ unfinishedRuns: number; workers: number }> {
    return { unfinishedRuns: this.#unfinished, workers: this.#worker ? 1 : 0 };
  }

  work(concurrency: number, handler: RunHandler): void {
    this.#worker = { concurrency, handler };
    this.#dispatch();
  }

  #dispatch(): void {
    while (this.#worker && this.#running.size < this.#worker.concurrency && this.#waiting.length > 0) {
      const task = this.#waiting.shift()!;
      const running = this.#worker.handler(...task).then((isDone) => {
        if (!isDone) this.#waiting.unshift(task);
        this.#running.delete(running);
        this.#dispatch();
      });
      this.#running.add(running);
    }
  }

  async close(): Promise<void> {
    this.#worker = undefined;
    await Promise.all(this.#running);
    await Promise.all(this.#changes.values());
  }
}
