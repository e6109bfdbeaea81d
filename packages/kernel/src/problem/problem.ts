import type { ZodType } from 'zod';
import type { InputFile } from '../io/text.ts';
import type { Random } from '../random.ts';
import type { Run } from './run.ts';

/** What a checker finds. A violation names the rule, the items and the amount. */
export interface Verdict {
  readonly objective: number;
  readonly violations: readonly string[];
  readonly metrics?: Readonly<Record<string, number>>;
}

/** Searches until `run.finished`, and hands what it finds to `run.improve`. */
export type Method<Instance, Solution> = (instance: Instance, run: Run<Solution>) => Promise<void>;

export interface ParseContext<Params> {
  readonly params: Params;
  /** The file that `Problem.companion` names, if it could be read. */
  readonly companion?: InputFile | undefined;
}

/** All that the command line, the benchmarks and a library user need to know of a problem. */
export interface Problem<Instance = unknown, Solution = unknown, Params = unknown> {
  readonly id: string;
  readonly title: string;
  readonly sense: 'min' | 'max';
  /** Our JSON form, which carries a `format` with a version. */
  readonly instanceSchema: ZodType<Instance>;
  readonly solutionSchema: ZodType<Solution>;
  /** The `--param` values, which arrive as texts. */
  readonly paramsSchema: ZodType<Params>;
  readonly methods: Readonly<Record<string, Method<Instance, Solution>>>;
  readonly defaultMethod: string;
  /** Reads the benchmark's own file format, where it has one. */
  parse?(text: string, file: string, context?: ParseContext<Params>): Instance;
  /** For a benchmark whose own format is JSON: whether this is such a file, and not one of ours. */
  isForeign?(json: unknown): boolean;
  /** A second file that the benchmark's own format needs: a path, or the name of a file beside the first. */
  companion?(params: Params): { readonly path: string } | { readonly beside: string } | undefined;
  /** The benchmark's own file format for solutions, where it has one, and the extension under which it is written. */
  readonly solutionFormat?: {
    readonly extension: string;
    parse(instance: Instance, text: string, file: string): Solution;
    format(instance: Instance, solution: Solution): string;
  };
  /** The instance as the parameters change it. */
  adjust(instance: Instance, params: Params): Instance;
  /** Shares no evaluation code with the methods. */
  check(instance: Instance, solution: Solution): Verdict;
  /** An instance of our own making. `size` is the problem's natural count; undefined asks for a usual one. */
  generate(size: number | undefined, random: Random, params: Params): Instance;
  /** A reason, quick to find, for which no solution can exist. */
  obstacle?(instance: Instance): string | undefined;
  /** A solution as the rows of a table, the header first. */
  tabulate(solution: Solution): string[][];
}

/** What solving and checking need. A planning job, which has no instance file, is no more than this. */
export type Solvable<Instance, Solution> = Pick<
  Problem<Instance, Solution>,
  | 'id'
  | 'sense'
  | 'instanceSchema'
  | 'solutionSchema'
  | 'methods'
  | 'defaultMethod'
  | 'check'
  | 'obstacle'
  | 'solutionFormat'
>;

/** A problem of any types, for code that serves them all. */
// oxlint-disable-next-line typescript/no-explicit-any -- no narrower type admits every problem
export type AnyProblem = Problem<any, any, any>;

export interface Progress {
  /** Whether a lower or a higher objective is better. */
  readonly sense: 'min' | 'max';
  readonly objective: number | undefined;
  readonly bound: number | undefined;
  readonly seconds: number;
}

export interface SolveOptions {
  /** @defaultValue the problem's default method */
  readonly method?: string | undefined;
  /** The same seed, threads and `maxIterations` give the same solution. @defaultValue 1 */
  readonly seed?: number | undefined;
  /** @defaultValue 10, or none if `maxIterations` is given */
  readonly timeLimitSeconds?: number | undefined;
  /** Time already spent, on reading for instance, which counts against the limit. */
  readonly secondsSpent?: number | undefined;
  /** For each thread, in the method's own steps. */
  readonly maxIterations?: number | undefined;
  /** Stops the run once a solution is this good. Methods never see it. */
  readonly target?: number | undefined;
  /** @defaultValue 1 */
  readonly threads?: number | undefined;
  /** Stops the run, which then returns its best solution. */
  readonly signal?: AbortSignal | undefined;
  /** Called for each better solution or bound. */
  readonly onProgress?: ((progress: Progress) => void) | undefined;
}

interface ResultHead {
  readonly format: 'horae-result/1';
  readonly problem: string;
  readonly method: string;
  readonly seed: number;
  readonly threads: number;
  readonly iterations: number;
  readonly seconds: number;
  readonly bound?: number;
  readonly warnings: readonly string[];
}

/** `optimal` and `infeasible` are claimed only with a proof. */
export type Result<Solution = unknown> = ResultHead &
  (
    | {
        readonly status: 'optimal' | 'feasible';
        readonly objective: number;
        /** |bound - objective| / max(|bound|, |objective|). */
        readonly gap?: number;
        readonly secondsToBest: number;
        readonly metrics: Readonly<Record<string, number>>;
        readonly solution: Solution;
      }
    | {
        readonly status: 'infeasible' | 'no-solution-found';
        readonly reason: string;
        readonly objective: null;
        readonly secondsToBest: null;
        readonly solution: null;
      }
  );
