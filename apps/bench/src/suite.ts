import type { AnyProblem, ParamTexts, Result, SolveOptions } from '@horae/kernel/problem';

export interface Solve {
  readonly path: string;
  readonly params: ParamTexts;
  readonly options: SolveOptions;
}

export interface Measured {
  readonly result: Result;
  readonly points: Trace['points'];
  readonly peakMb: number;
}

export interface SuiteOptions {
  /** A smaller run, of about a minute. */
  readonly quick: boolean;
  /** The folder of public data sets. */
  readonly data: string;
  readonly seed: number;
  /** A program and its first arguments, to be timed on the same inputs. */
  readonly peer: readonly string[] | undefined;
  /** Only the tables and instances whose names contain one of these. */
  readonly only: readonly string[] | undefined;
  /** In place of a problem suite's own settings. */
  readonly overrides: {
    readonly method?: string;
    readonly seconds?: number;
    readonly threads?: number;
    readonly iterations?: number;
  };
  /** A folder for the solutions that beat their reference. */
  readonly records: string | undefined;
  /** With `--redis`: what does the solves of a problem's table. */
  readonly cluster: { solveAll(problem: AnyProblem, solves: readonly Solve[]): Promise<Measured[]> } | undefined;
  /** Deleted after the run. */
  readonly scratch: string;
}

export type Row = Readonly<Record<string, string | number | boolean | null>>;

/** How one run's best value changed with time, beside what others reached. */
export interface Trace {
  readonly name: string;
  readonly sense: 'min' | 'max';
  readonly points: readonly (readonly [seconds: number, objective: number])[];
  readonly seconds: number;
  readonly reference?: number | undefined;
  readonly tolerance?: number | undefined;
  readonly bound?: number | undefined;
  readonly paperSeconds?: number | undefined;
  readonly peer?: { readonly seconds: number; readonly objective?: number | undefined } | undefined;
}

/** A row with `ok: false` holds a wrong result, and fails the run. */
export interface Table {
  readonly title: string;
  readonly rows: readonly Row[];
  readonly summary?: string;
  readonly traces?: readonly Trace[];
}

export type Suite = (options: SuiteOptions) => AsyncGenerator<Table>;

export function isSelected({ only }: SuiteOptions, ...names: string[]): boolean {
  return !only || only.some((part) => names.some((name) => name.includes(part)));
}

export function mean(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export function timed<T>(run: () => T): { result: T; seconds: number } {
  const start = performance.now();
  const result = run();
  return { result, seconds: (performance.now() - start) / 1000 };
}
