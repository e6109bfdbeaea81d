import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readInputFile, writeFileAtomic } from '@horae/kernel/node';
import {
  checkResult,
  generateInstance,
  openInstance,
  solve,
  type AnyProblem,
  type ParamTexts,
  type Progress,
  type Result,
  type SolveOptions,
} from '@horae/kernel/problem';
import { isolated, runProgram } from './processes.ts';
import { readReferences, unvalued, type Reference } from './references.ts';
import { isSelected, mean, type Row, type SuiteOptions, type Table, type Trace } from './suite.ts';

/** An instance file, with what is published of it. */
export interface Case {
  readonly name: string;
  readonly path: string;
  readonly params?: ParamTexts;
  readonly reference?: Reference;
}

/** The files of a data set's folder that its best-known.csv lists. */
interface PublicCases {
  readonly dataSet: string;
  readonly extension: string;
  readonly includes: (reference: Reference) => boolean;
}

/** Instances of the problem's generator. The seed of each is the suite's, times 1000, plus its place in the list. */
interface GeneratedCases {
  readonly generated: readonly { readonly name: string; readonly size?: number; readonly params?: ParamTexts }[];
}

/** One table of runs of a problem. */
export type ProblemTable = (PublicCases | GeneratedCases | { readonly cases: (options: SuiteOptions) => Case[] }) & {
  /** For `--only`. */
  readonly name: string;
  /** The package that exports the problem, and the name under which it does. */
  readonly problem: readonly [module: string, exported: string];
  /** @defaultValue the problem's default method */
  readonly method?: string;
  readonly params?: ParamTexts;
  readonly seconds: number;
  readonly threads?: number;
  /**
   * When a run may end before its time: at a published optimum, which cannot be beaten; at any published value; or
   * only with a proof of its own. @defaultValue 'optimum'
   */
  readonly until?: 'optimum' | 'reference' | 'proof';
  /** With `--quick`, every so many instances are run, for so many seconds. */
  readonly quick: { readonly every: number; readonly seconds: number };
  /** Whether `--peer` is run on the same instances. */
  readonly withPeer?: boolean;
  /** The result's metrics that get a column. */
  readonly metrics?: readonly string[];
};

export function named(pattern: RegExp): (item: { readonly name: string }) => boolean {
  return ({ name }) => pattern.test(name);
}

export async function load([module, exported]: ProblemTable['problem']): Promise<AnyProblem> {
  return ((await import(module)) as Record<string, AnyProblem>)[exported];
}

/** All that `horae solve` does. */
export async function measureSolve(
  which: ProblemTable['problem'],
  path: string,
  params: ParamTexts,
  options: SolveOptions,
): Promise<{ result: Result; points: Trace['points'] }> {
  const problem = await load(which);
  const instance: unknown = await openInstance(problem, path, readInputFile, params);
  const points: [number, number][] = [];
  const onProgress = ({ seconds, objective }: Progress): void => {
    if (objective === undefined || objective === points.at(-1)?.[1]) return;
    // On a logarithmic axis, points this close are one.
    if (points.length > 1 && seconds < 1.03 * points.at(-2)![0]) points.pop();
    points.push([seconds, objective]);
  };
  return { result: await solve(problem, instance, { ...options, onProgress, secondsSpent: process.uptime() }), points };
}

export function casesOf(table: ProblemTable, problem: AnyProblem, options: SuiteOptions): Case[] {
  const { data, quick, seed, scratch } = options;
  const isChosen = ({ name }: { name: string }, i: number): boolean =>
    isSelected(options, `${table.name}:${name}`) && (!quick || i % table.quick.every === 0);
  if ('cases' in table) return table.cases(options).filter(isChosen);
  if ('generated' in table) {
    return table.generated.flatMap(({ name, size, params = {} }, i) => {
      if (!isChosen({ name }, i)) return [];
      const path = join(scratch, `generated-${i}.json`);
      writeFileSync(path, JSON.stringify(generateInstance(problem, { size, params, seed: 1000 * seed + i })));
      return [{ name, path }];
    });
  }
  const folder = join(data, table.dataSet);
  const hasValues = existsSync(join(folder, 'best-known.csv'));
  if (!hasValues)
    process.stderr.write(
      `${table.name}: ${existsSync(folder) ? 'there are no published values' : 'left out, as there is no data'} in ${folder}.\n`,
    );
  return (hasValues ? readReferences(join(folder, 'best-known.csv')) : unvalued(folder, table.extension))
    .filter(table.includes)
    .filter(isChosen)
    .map((reference) => {
      const { name } = reference;
      return { name, reference: hasValues ? reference : undefined, path: join(folder, `${name}${table.extension}`) };
    });
}

function valueText(value: number | null | undefined): string | null {
  return value?.toFixed(Number.isInteger(value) ? 0 : 2) ?? null;
}

function summaryOf(rows: readonly Row[]): string {
  const column = (name: string): number[] => rows.map((row) => row[name]).filter((value) => typeof value === 'number');
  const total = (name: string): string =>
    column(name)
      .reduce((sum, value) => sum + value, 0)
      .toFixed(2);
  const part = (name: string, text: (values: number[]) => string): string[] =>
    column(name).length > 0 ? [text(column(name))] : [];
  return `${[
    `Proved optimal on ${rows.filter(({ status }) => status === 'optimal').length} of ${rows.length}`,
    ...part('gap %', (gaps) => `reference met or beaten on ${gaps.filter((gap) => gap <= 0).length}`),
    ...part('gap %', (gaps) => `mean gap ${mean(gaps).toFixed(3)}%`),
    ...part('certified %', (gaps) => `mean certified gap ${mean(gaps).toFixed(3)}%`),
    `${total('total s')} s in all`,
    ...part('peer gap %', (gaps) => `the peer: mean gap ${mean(gaps).toFixed(3)}%, ${total('peer s')} s`),
  ].join('; ')}.`;
}

/** Solves each instance in a fresh process, checks the result again from its JSON, and compares it. */
export async function problemTable(table: ProblemTable, options: SuiteOptions): Promise<Table> {
  const { quick, seed, overrides, records } = options;
  const problem = await load(table.problem);
  const sign = problem.sense === 'min' ? 1 : -1;
  const {
    seconds = quick ? table.quick.seconds : table.seconds,
    threads = table.threads ?? 1,
    method = table.method ?? problem.defaultMethod,
    iterations,
  } = overrides;
  const { until = 'optimum', metrics = [] } = table;
  const peer = table.withPeer ? options.peer : undefined;

  const cases = casesOf(table, problem, options);
  const limit = iterations === undefined ? { timeLimitSeconds: seconds } : { maxIterations: iterations };
  const solves = cases.map(({ path, params, reference }) => {
    const stops = reference && (until === 'reference' || (until === 'optimum' && reference.optimal));
    const target = stops ? reference.value + sign * reference.tolerance : undefined;
    return { path, params: { ...table.params, ...params }, options: { method, seed, threads, target, ...limit } };
  });
  const spread = await options.cluster?.solveAll(problem, solves);

  const [rows, traces]: [Row[], Trace[]] = [[], []];
  for (const [i, { name, path, reference }] of cases.entries()) {
    const { value = NaN, tolerance = 0, optimal = false } = reference ?? {};
    const { params } = solves[i];
    const { result, points, peakMb } =
      spread?.[i] ?? isolated(import.meta.url, measureSolve, table.problem, path, params, solves[i].options);
    const content = JSON.stringify(result);
    const instance: unknown = await openInstance(problem, path, readInputFile, params);
    const { violations } = checkResult(problem, instance, { name, content });
    const gapOf = (objective: number | null): number | null => {
      if (!reference) return null;
      if (objective === null) return Infinity;
      return Math.abs(objective - value) <= tolerance ? 0 : (100 * sign * (objective - value)) / Math.abs(value);
    };
    if (sign * (value - (result.objective ?? NaN)) > tolerance && records !== undefined) {
      mkdirSync(records, { recursive: true });
      const file = `${name.replaceAll('/', '-')}-${result.objective!.toFixed(2)}.json`;
      await writeFileAtomic(join(records, file), content);
    }
    const start = performance.now();
    const theirs =
      peer &&
      (JSON.parse(runProgram([...peer, path, String(seconds), String(seed)])) as {
        objective: number | null;
        seconds?: number;
      });
    const peerSeconds = theirs?.seconds ?? (performance.now() - start) / 1000;
    const found = result.solution === null || !('metrics' in result) ? undefined : result;
    const cutsOffOptimum = optimal && sign * ((result.bound ?? NaN) - value) > tolerance + 1e-7 * Math.abs(value);
    traces.push({
      name,
      points,
      sense: problem.sense,
      seconds: result.seconds,
      reference: reference?.value,
      tolerance,
      bound: result.bound,
      paperSeconds: reference?.seconds,
      peer: theirs && { seconds: peerSeconds, objective: theirs.objective ?? undefined },
    });
    rows.push({
      instance: name,
      status: result.status,
      value: valueText(result.objective),
      reference: valueText(reference?.value),
      'gap %': gapOf(result.objective),
      bound: valueText(result.bound),
      'certified %': found?.gap === undefined ? null : 100 * found.gap,
      'known bound': valueText(reference?.bound),
      ...Object.fromEntries(metrics.map((metric) => [metric, found?.metrics[metric] ?? null])),
      'to best s': result.secondsToBest,
      'total s': result.seconds,
      'peak MB': peakMb,
      'paper s': reference?.seconds ?? null,
      ...(theirs && {
        'peer value': valueText(theirs.objective),
        'peer gap %': gapOf(theirs.objective),
        'peer s': peerSeconds,
      }),
      ok: violations.length === 0 && !cutsOffOptimum,
    });
  }
  return {
    title: `${problem.id}, ${table.name}: ${method}, ${iterations === undefined ? `${seconds} s` : `${iterations} iterations`}, threads ${threads}`,
    rows,
    summary: summaryOf(rows),
    traces,
  };
}
