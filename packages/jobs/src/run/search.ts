import { formatJson, formatNumber, printable } from '@horae/kernel/io';
import type { Result, SolveOptions } from '@horae/kernel/problem';
import type { FlagsOf } from '../catalogue/field.ts';
import type { SEARCH } from '../catalogue/search.ts';
import { numberFlag } from './flags.ts';
import type { Answer, Context } from './host.ts';

/** What `solve` and each planning job do in their own way. */
export interface Search<Input, Solution> {
  readonly read: () => Promise<Input>;
  readonly solve: (input: Input, options: SolveOptions) => Promise<Result<Solution>>;
  /** By format; `table` is the solution for a terminal. */
  readonly writers: Readonly<Record<string, (solution: Solution, input: Input) => string>>;
  /** What it takes, beside the solution, to draw it. */
  readonly scene: (solution: Solution, input: Input) => Promise<unknown>;
}

function resultText<Solution>(result: Result<Solution>, text: (solution: Solution) => string): string {
  const effort = `${result.method}, seed ${result.seed}, ${result.seconds.toFixed(1)} s`;
  const warnings = result.warnings.map((warning) => `Warning: ${printable(warning)}`);
  if ('reason' in result) {
    const verdict = result.status === 'infeasible' ? 'Infeasible' : `No solution found (${effort})`;
    return [`${verdict}: ${printable(result.reason)}.`, ...warnings, ''].join('\n');
  }
  const bound = result.bound === undefined ? '' : `, bound ${formatNumber(result.bound)}`;
  const summary = `Objective ${formatNumber(result.objective)}${bound}: ${result.status} and checked (${effort}, found after ${result.secondsToBest.toFixed(1)} s).`;
  return [text(result.solution), '', summary, ...warnings, ''].join('\n');
}

/** Reads, and searches within the limits of the flags. */
export async function runSearch<Input, Solution>(
  flags: FlagsOf<typeof SEARCH>,
  context: Context,
  { read, solve, writers, scene }: Search<Input, Solution>,
): Promise<Answer> {
  const limits = {
    timeLimitSeconds: numberFlag('--time-limit', flags.timeLimit, 's'),
    maxIterations: numberFlag('--iterations', flags.iterations),
    target: numberFlag('--target', flags.target),
    seed: numberFlag('--seed', flags.seed),
    threads: numberFlag('--threads', flags.threads),
  };
  const input = await read();
  const solved = await context.search((options) => solve(input, { ...limits, ...options }));
  const result = { ...solved, warnings: [...context.warnings, ...solved.warnings] };
  return {
    solved: result.solution !== null,
    warnings: result.warnings,
    picture: async () => ({ result, scene: 'reason' in result ? null : await scene(result.solution, input) }),
    write(format) {
      if (format === 'json') return [formatJson(result)];
      if (format === 'table') return [resultText(result, (solution) => writers.table(solution, input))];
      return 'reason' in result || !Object.hasOwn(writers, format)
        ? undefined
        : [writers[format](result.solution, input)];
    },
  };
}
