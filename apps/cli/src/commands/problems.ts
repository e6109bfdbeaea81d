import { InputError, quote } from '@horae/kernel';
import { formatTable, printable } from '@horae/kernel/io';
import { checkWritable, readInputFile, writeFileAtomic } from '@horae/kernel/node';
import {
  checkResult,
  generateInstance,
  readInstance,
  solve,
  type AnyProblem,
  type ParamTexts,
  type Progress,
  type Result,
} from '@horae/kernel/problem';
import type { OutputFlags } from '../options.ts';
import type { GenerateFlags, ParamFlags, SolveFlags } from '../problem-commands.ts';
import { problemNamed, PROBLEMS } from '../registry.ts';
import { EXIT, jsonText, print, showProgress } from '../terminal.ts';
import { formatOfFile, numberFlag } from './flags.ts';

function paramsOf({ param = [] }: ParamFlags): ParamTexts {
  return Object.fromEntries(
    param.map((text) => {
      const match = /^([^=]+)=(.+)$/.exec(text);
      if (!match) throw new InputError(`${quote(text)} is not of the form KEY=VALUE`, { file: '--param' });
      return [match[1].trim(), match[2].trim()];
    }),
  );
}

function figure(value: number): string {
  return String(Number(value.toPrecision(10)));
}

function resultText(problem: AnyProblem, result: Result): string {
  const effort = `${result.method}, seed ${result.seed}, ${result.seconds.toFixed(1)} s`;
  const warnings = result.warnings.map((warning) => `Warning: ${printable(warning)}`);
  if ('reason' in result) {
    const verdict = result.status === 'infeasible' ? 'Infeasible' : `No solution found (${effort})`;
    return [`${verdict}: ${printable(result.reason)}.`, ...warnings, ''].join('\n');
  }
  const bound = result.bound === undefined ? '' : `, bound ${figure(result.bound)}`;
  const summary = `Objective ${figure(result.objective)}${bound}: ${result.status} and checked (${effort}, found after ${result.secondsToBest.toFixed(1)} s).`;
  return [formatTable(problem.tabulate(result.solution)), '', summary, ...warnings, ''].join('\n');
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

export function runProblems({ json }: OutputFlags): number {
  const problems = PROBLEMS.map(({ id, title, sense, methods, defaultMethod }) => ({
    id,
    title,
    sense,
    methods: Object.keys(methods),
    defaultMethod,
  }));
  const rows = problems.map(({ id, title, sense, methods, defaultMethod }) => {
    return [id, sense, methods.map((name) => (name === defaultMethod ? `${name} (default)` : name)).join(', '), title];
  });
  print(json ? jsonText({ problems }) : formatTable([['Problem', 'Sense', 'Methods', 'What it is'], ...rows]));
  return EXIT.answer;
}

export async function runSolve(id: string, path: string, flags: SolveFlags): Promise<number> {
  const problem = problemNamed(id);
  const asText = (result: Result): string => resultText(problem, result);
  const options = {
    method: flags.method,
    timeLimitSeconds: numberFlag('--time-limit', flags.timeLimit, 's'),
    maxIterations: numberFlag('--iterations', flags.iterations),
    target: numberFlag('--target', flags.target),
    seed: numberFlag('--seed', flags.seed),
    threads: numberFlag('--threads', flags.threads),
  };
  const out =
    flags.out === undefined
      ? undefined
      : { path: flags.out, write: formatOfFile(flags.out, { '.json': jsonText, '.txt': asText }) };
  if (out) await checkWritable(out.path, [path]);
  const warnings: string[] = [];
  const instance: unknown = readInstance(problem, await readInputFile(path), paramsOf(flags), (warning) =>
    warnings.push(warning),
  );

  let latest: Omit<Progress, 'seconds'> = { objective: undefined, bound: undefined };
  const show = (): void => {
    const [best, bound] = [latest.objective, latest.bound].map((value) => (value === undefined ? '-' : figure(value)));
    showProgress(`best ${best}, bound ${bound}, ${process.uptime().toFixed(1)} s`);
  };
  const ticker = setInterval(show, 200);
  const onProgress = (progress: Progress): void => void (latest = progress);
  const solved = await interruptible((signal) =>
    solve(problem, instance, { ...options, signal, onProgress, secondsSpent: process.uptime() }),
  ).finally(() => clearInterval(ticker));
  const result = { ...solved, warnings: [...warnings, ...solved.warnings] };
  // Printing comes first, so that a disk that has filled up meanwhile does not lose a long run.
  print(flags.json ? jsonText(result) : asText(result));
  if (out) await writeFileAtomic(out.path, out.write(result));
  return result.solution === null ? EXIT.noSolution : EXIT.answer;
}

export async function runCheck(
  id: string,
  path: string,
  resultPath: string,
  flags: ParamFlags & OutputFlags,
): Promise<number> {
  const problem = problemNamed(id);
  const instance: unknown = readInstance(problem, await readInputFile(path), paramsOf(flags));
  const { objective, violations, metrics } = checkResult(problem, instance, await readInputFile(resultPath));
  const valid = violations.length === 0;
  const lines = valid
    ? [`Valid, with objective ${figure(objective)}.`]
    : ['Not valid:', ...violations.map((violation) => `  ${printable(violation)}`)];
  print(
    flags.json
      ? jsonText({ format: 'horae-check/1', problem: problem.id, valid, objective, metrics, violations })
      : lines.join('\n'),
  );
  return valid ? EXIT.answer : EXIT.noSolution;
}

export async function runGenerate(id: string, flags: GenerateFlags): Promise<number> {
  const problem = problemNamed(id);
  const write = formatOfFile(flags.out, { '.json': jsonText });
  const instance: unknown = generateInstance(problem, {
    size: numberFlag('--size', flags.size),
    seed: numberFlag('--seed', flags.seed),
    params: paramsOf(flags),
  });
  await writeFileAtomic(flags.out, write(instance));
  print(flags.json ? jsonText({ problem: problem.id, out: flags.out }) : printable(`Wrote ${flags.out}.`));
  return EXIT.answer;
}
