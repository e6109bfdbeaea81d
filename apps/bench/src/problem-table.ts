import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { readInputFile, writeFileAtomic } from '@horae/kernel/node';
import {
  checkResult,
  readInstance,
  solve,
  type AnyProblem,
  type Result,
  type SolveOptions,
} from '@horae/kernel/problem';
import { isolated, runProgram } from './processes.ts';
import { readReferences, type Reference } from './references.ts';
import { isSelected, mean, type Row, type SuiteOptions, type Table } from './suite.ts';

/** One table of runs of a problem on public instances. */
export interface ProblemTable {
  /** For `--only`. */
  readonly name: string;
  /** The package that exports the problem, and the name under which it does. */
  readonly problem: readonly [module: string, exported: string];
  /** The data set's folder, which has a best-known.csv, and the extension of its instance files. */
  readonly dataSet: string;
  readonly extension: string;
  readonly includes: (reference: Reference) => boolean;
  readonly seconds: number;
  readonly threads?: number;
  /** With `--quick`, every so many instances are run, for so many seconds. */
  readonly quick: { readonly every: number; readonly seconds: number };
  /** Whether `--peer` is run on the same instances. */
  readonly withPeer?: boolean;
}

async function load([module, exported]: ProblemTable['problem']): Promise<AnyProblem> {
  return ((await import(module)) as Record<string, AnyProblem>)[exported];
}

/** All that `horae solve` does. */
export async function measureSolve(
  which: ProblemTable['problem'],
  path: string,
  options: SolveOptions,
): Promise<{ result: Result }> {
  const problem = await load(which);
  const instance: unknown = readInstance(problem, await readInputFile(path));
  return { result: await solve(problem, instance, { ...options, secondsSpent: process.uptime() }) };
}

/** Solves each instance in a fresh process, checks the result again from its JSON, and compares it. */
export async function problemTable(table: ProblemTable, options: SuiteOptions): Promise<Table> {
  const { quick, data, seed, overrides, records } = options;
  const problem = await load(table.problem);
  const sign = problem.sense === 'min' ? 1 : -1;
  const {
    seconds = quick ? table.quick.seconds : table.seconds,
    threads = table.threads ?? 1,
    method = problem.defaultMethod,
  } = overrides;
  const peer = table.withPeer ? options.peer : undefined;
  const chosen = readReferences(join(data, table.dataSet, 'best-known.csv'))
    .filter(table.includes)
    .filter(({ name }, i) => isSelected(options, `${table.name}:${name}`) && (!quick || i % table.quick.every === 0));

  const rows: Row[] = [];
  for (const { name, value, optimal, bound, tolerance, ...published } of chosen) {
    const path = join(data, table.dataSet, `${name}${table.extension}`);
    // A proved optimum cannot be beaten, so the run may stop there.
    const target = optimal ? value + sign * tolerance : undefined;
    const { result, peakMb } = isolated(import.meta.url, measureSolve, table.problem, path, {
      method,
      seed,
      threads,
      target,
      timeLimitSeconds: seconds,
    });
    const content = JSON.stringify(result);
    const { violations } = checkResult(problem, readInstance(problem, await readInputFile(path)), { name, content });
    const gapOf = (objective: number | null): number =>
      objective === null ? Infinity : (100 * sign * (objective - value)) / value;
    const gain = sign * (value - (result.objective ?? NaN));
    if (gain > tolerance && records !== undefined) {
      mkdirSync(records, { recursive: true });
      await writeFileAtomic(
        join(records, `${name.replaceAll('/', '-')}-${result.objective!.toFixed(2)}.json`),
        content,
      );
    }
    const theirs =
      peer && (JSON.parse(runProgram([...peer, path, String(seconds), String(seed)])) as { objective: number | null });
    rows.push({
      instance: name,
      value: result.objective?.toFixed(2) ?? null,
      reference: value.toFixed(2),
      'gap %': Math.abs(gain) <= tolerance ? 0 : gapOf(result.objective),
      bound: result.bound?.toFixed(2) ?? null,
      'known bound': bound?.toFixed(2) ?? null,
      'to best s': result.secondsToBest,
      'total s': result.seconds,
      'peak MB': peakMb,
      'paper s': published.seconds ?? null,
      ...(theirs && { 'peer value': theirs.objective?.toFixed(2) ?? null, 'peer gap %': gapOf(theirs.objective) }),
      ok: violations.length === 0,
    });
  }

  const gaps = (column: string): number[] => rows.map((row) => row[column] as number);
  const summary = [
    `Reference met or beaten on ${gaps('gap %').filter((gap) => gap <= 0).length} of ${rows.length}`,
    `mean gap ${mean(gaps('gap %')).toFixed(3)}%`,
    ...(peer ? [`the peer's ${mean(gaps('peer gap %')).toFixed(3)}%`] : []),
  ];
  return {
    title: `${problem.id}, ${table.name}: ${method}, ${seconds} s, threads ${threads}`,
    rows,
    summary: `${summary.join('; ')}.`,
  };
}
