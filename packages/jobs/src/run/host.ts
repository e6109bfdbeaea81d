import type { ByteSource, InputFile, Warn } from '@horae/kernel/io';
import type { RoadMap } from '@horae/road-graph';
import type { SolveOptions, Verdict } from '@horae/kernel/problem';

/** Where a job runs: on the command line, in a server or in a page. */
export interface Host {
  /** The whole file that a field names. */
  readonly read: (name: string) => Promise<InputFile>;
  /** The same for a file that may be too large to hold. */
  readonly withSource: <T>(name: string, use: (source: ByteSource) => Promise<T>) => Promise<T>;
  /** Says what is being done, in one line that replaces the last. */
  readonly status?: (text: string) => void;
  /** Runs the search, giving it what stops it, what hears of its progress, and the time spent so far. */
  readonly search?: <T>(work: (options: SolveOptions) => Promise<T>) => Promise<T>;
  /** May answer with the map that `open` gave before, for the same file and the same `variant` of the import. */
  readonly keepMap?: (name: string, variant: string, open: () => Promise<RoadMap>) => Promise<RoadMap>;
}

export interface Answer {
  /** False if it only says that there is no solution. */
  readonly solved: boolean;
  /** In `table`, `json` or one of the job's formats, in parts; undefined if that format cannot say "no solution". */
  readonly write: (format: string) => Iterable<string> | undefined;
  /** The result, and the scene to draw it in. `reportOf` gives their types. */
  readonly picture: () => Promise<{ readonly result: unknown; readonly scene: unknown }>;
  /** For the formats that have no place for them. */
  readonly warnings: readonly string[];
  /** What to show in place of a table that is too long to read, once it is in a file. */
  readonly brief?: string | undefined;
}

/** What a job's code works with. */
export interface Context extends Required<Host> {
  readonly warn: Warn;
  /** All that `warn` was told. */
  readonly warnings: readonly string[];
}

export interface JobCode<Flags> {
  run(flags: Flags, context: Context): Promise<Answer>;
  check?(flags: Flags, context: Context, result: InputFile): Promise<Verdict>;
}
