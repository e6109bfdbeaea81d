import type { JobName, Report, Settings } from '@horae/jobs';
import type { Progress } from '@horae/kernel/problem';
import type { MapDrawing } from '@horae/road-graph';

/** A job's settings, and the files that they name. */
export interface Request {
  readonly settings: Settings;
  readonly files: Readonly<Record<string, File>>;
}

export interface Outcome {
  readonly report: Report;
  /** The answer in each format of the command line, so that an export never waits for a busy worker. */
  readonly exports: Readonly<Record<string, Blob>>;
}

export interface Calls {
  run(job: JobName, request: Request): Promise<Outcome>;
  drawMap(request: Request): Promise<MapDrawing>;
  generate(
    problem: string,
    size: string | undefined,
    seed: string | undefined,
    params: string[] | undefined,
  ): Promise<string>;
}

export type Order = { readonly call: keyof Calls; readonly args: readonly unknown[] } | 'stop';

/** `file` and `place` are those of an `InputError`. */
export interface Failure {
  readonly message: string;
  readonly file?: string | undefined;
  readonly place?: string | undefined;
}

export type Reply =
  | { readonly type: 'status'; readonly text: string }
  /** From here on, a stop is answered with the best plan. */
  | { readonly type: 'searching' }
  | { readonly type: 'progress'; readonly progress: Progress }
  | { readonly type: 'done'; readonly value: unknown }
  | { readonly type: 'failed'; readonly failure: Failure };
