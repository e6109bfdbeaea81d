import { printable, type Warn } from '@horae/kernel/io';
import { checkWritable, writeFileAtomic } from '@horae/kernel/node';
import type { Progress, Result, SolveOptions, Verdict } from '@horae/kernel/problem';
import type { OutputFlags, SearchFlags } from '../options.ts';
import { EXIT, jsonText, print, printWarning, showProgress } from '../terminal.ts';
import { formatOfFile, numberFlag } from './flags.ts';

/** What `solve` and each planning job do in their own way. */
export interface Search<Input, Solution> {
  /** The files that are read, none of which may be written over. */
  readonly inputs: readonly string[];
  readonly read: (warn: Warn) => Promise<Input>;
  readonly solve: (input: Input, options: SolveOptions) => Promise<Result<Solution>>;
  /** The solution for a terminal. */
  readonly text: (solution: Solution) => string;
  /** Further formats for `--format` and `--out`, by their extension without the point. */
  readonly formats?: Readonly<Record<string, (solution: Solution) => string>>;
}

function figure(value: number): string {
  return String(Number(value.toPrecision(10)));
}

function resultText<Solution>(result: Result<Solution>, text: (solution: Solution) => string): string {
  const effort = `${result.method}, seed ${result.seed}, ${result.seconds.toFixed(1)} s`;
  const warnings = result.warnings.map((warning) => `Warning: ${printable(warning)}`);
  if ('reason' in result) {
    const verdict = result.status === 'infeasible' ? 'Infeasible' : `No solution found (${effort})`;
    return [`${verdict}: ${printable(result.reason)}.`, ...warnings, ''].join('\n');
  }
  const bound = result.bound === undefined ? '' : `, bound ${figure(result.bound)}`;
  const summary = `Objective ${figure(result.objective)}${bound}: ${result.status} and checked (${effort}, found after ${result.secondsToBest.toFixed(1)} s).`;
  return [text(result.solution), '', summary, ...warnings, ''].join('\n');
}

/** Runs `work` with a signal that the first Ctrl-C fires; a second one ends the process as usual. */
async function interruptible<T>(work: (signal: AbortSignal) => Promise<T>): Promise<T> {
  const controller = new AbortController();
  const stop = (): void => controller.abort();
  process.once('SIGINT', stop).once('SIGTERM', stop);
  try {
    return await work(controller.signal);
  } finally {
    process.off('SIGINT', stop).off('SIGTERM', stop);
  }
}

async function withProgress<T>(work: (options: SolveOptions) => Promise<T>): Promise<T> {
  let latest: Omit<Progress, 'seconds'> = { objective: undefined, bound: undefined };
  const show = (): void => {
    const [best, bound] = [latest.objective, latest.bound].map((value) => (value === undefined ? '-' : figure(value)));
    showProgress(`best ${best}, bound ${bound}, ${process.uptime().toFixed(1)} s`);
  };
  const ticker = setInterval(show, 200);
  const onProgress = (progress: Progress): void => void (latest = progress);
  try {
    return await interruptible((signal) => work({ signal, onProgress, secondsSpent: process.uptime() }));
  } finally {
    clearInterval(ticker);
  }
}

/** Reads, searches within the limits of the flags, prints, and writes `--out`. Returns the exit code. */
export async function runSearch<Input, Solution>(flags: SearchFlags, search: Search<Input, Solution>): Promise<number> {
  const limits = {
    timeLimitSeconds: numberFlag('--time-limit', flags.timeLimit, 's'),
    maxIterations: numberFlag('--iterations', flags.iterations),
    target: numberFlag('--target', flags.target),
    seed: numberFlag('--seed', flags.seed),
    threads: numberFlag('--threads', flags.threads),
  };
  const asText = (result: Result<Solution>): string => resultText(result, search.text);
  // Only the first two can say that there is no solution.
  const writers: Record<string, (result: Result<Solution>) => string | undefined> = {
    '.json': jsonText,
    '.txt': asText,
  };
  for (const [name, write] of Object.entries(search.formats ?? {}))
    writers[`.${name}`] = (result) => ('reason' in result ? undefined : write(result.solution));
  const out = flags.out === undefined ? undefined : { path: flags.out, write: formatOfFile(flags.out, writers) };
  if (out) await checkWritable(out.path, search.inputs);

  const warnings: string[] = [];
  const input = await search.read((warning) => warnings.push(warning));
  const solved = await withProgress((options) => search.solve(input, { ...limits, ...options }));
  const result = { ...solved, warnings: [...warnings, ...solved.warnings] };

  // Printing comes first, so that a disk that has filled up meanwhile does not lose a long run.
  const format = flags.json ? 'json' : (flags.format ?? 'table');
  const printed = format === 'table' ? asText(result) : writers[`.${format}`](result);
  if (printed === undefined) process.stderr.write(asText(result));
  else print(printed);
  if (printed !== undefined && search.formats?.[format]) result.warnings.forEach(printWarning);
  const written = out?.write(result);
  if (out && written !== undefined) await writeFileAtomic(out.path, written);
  return result.solution === null ? EXIT.noSolution : EXIT.answer;
}

/** The answer of `horae check`. Returns the exit code. */
export function printVerdict(problem: string, { objective, violations, metrics }: Verdict, flags: OutputFlags): number {
  const valid = violations.length === 0;
  const lines = valid
    ? [`Valid, with objective ${figure(objective)}.`]
    : ['Not valid:', ...violations.map((violation) => `  ${printable(violation)}`)];
  print(
    flags.json
      ? jsonText({ format: 'horae-check/1', problem, valid, objective, metrics, violations })
      : lines.join('\n'),
  );
  return valid ? EXIT.answer : EXIT.noSolution;
}
