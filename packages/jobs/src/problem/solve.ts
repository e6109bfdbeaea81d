import { InputError, quote } from '@horae/kernel';
import { formatJson, formatTable, type InputFile } from '@horae/kernel/io';
import {
  checkResult,
  generateInstance,
  openInstance,
  solve,
  type AnyProblem,
  type ParamTexts,
  type Verdict,
} from '@horae/kernel/problem';
import type { FlagsOf } from '../catalogue/field.ts';
import type { SOLVE } from '../catalogue/search.ts';
import { numberFlag } from '../run/flags.ts';
import type { Answer, Context } from '../run/host.ts';
import { runSearch } from '../run/search.ts';
import { problemNamed } from './registry.ts';

type Flags = FlagsOf<typeof SOLVE>;

/** Reads texts of the form `KEY=VALUE`. */
function paramsOf(texts: readonly string[] = []): ParamTexts {
  return Object.fromEntries(
    texts.map((text) => {
      const match = /^([^=]+)=(.+)$/.exec(text);
      if (!match) throw new InputError(`${quote(text)} is not of the form KEY=VALUE`, { file: '--param' });
      return [match[1].trim(), match[2].trim()];
    }),
  );
}

function instanceOf(problem: AnyProblem, flags: Flags, { read, warn }: Context): Promise<unknown> {
  return openInstance(problem, flags.instance, read, paramsOf(flags.param), warn);
}

export async function run(flags: Flags, context: Context): Promise<Answer> {
  const problem = await problemNamed(flags.problem);
  const own = problem.solutionFormat;
  return runSearch<unknown, unknown>(flags, context, {
    read: () => instanceOf(problem, flags, context),
    solve: (instance, options) => solve(problem, instance, { ...options, method: flags.method }),
    writers: {
      table: (solution) => formatTable(problem.tabulate(solution)),
      ...(own && { [own.extension]: (solution, instance) => own.format(instance, solution) }),
    },
    scene: async (solution, instance) =>
      (await import('../scene/sketches.ts')).sketchOf(problem.id, instance, solution),
  });
}

export async function check(flags: Flags, context: Context, result: InputFile): Promise<Verdict> {
  const problem = await problemNamed(flags.problem);
  return checkResult(problem, await instanceOf(problem, flags, context), result);
}

/** The flags of `horae generate`. */
export interface GenerateSettings {
  readonly problem: string;
  readonly size?: string | undefined;
  readonly seed?: string | undefined;
  readonly param?: readonly string[] | undefined;
}

/** A random instance of our own, as the text of its JSON file. */
export async function generateInstanceFile({ problem, size, seed, param }: GenerateSettings): Promise<string> {
  const named = await problemNamed(problem);
  const options = { size: numberFlag('--size', size), seed: numberFlag('--seed', seed), params: paramsOf(param) };
  return formatJson(generateInstance(named, options));
}
