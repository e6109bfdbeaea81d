import { InputError, quote } from '@horae/kernel';
import { formatTable, printable } from '@horae/kernel/io';
import { readInputFile, writeFileAtomic } from '@horae/kernel/node';
import { checkResult, generateInstance, openInstance, solve, type ParamTexts } from '@horae/kernel/problem';
import type { OutputFlags } from '../options.ts';
import type { GenerateFlags, ParamFlags, SolveFlags } from '../problem-commands.ts';
import { allProblems, problemNamed } from '../registry.ts';
import { EXIT, jsonText, print } from '../terminal.ts';
import { formatOfFile, numberFlag } from './flags.ts';
import { printVerdict, runSearch } from './search.ts';

function paramsOf({ param = [] }: ParamFlags): ParamTexts {
  return Object.fromEntries(
    param.map((text) => {
      const match = /^([^=]+)=(.+)$/.exec(text);
      if (!match) throw new InputError(`${quote(text)} is not of the form KEY=VALUE`, { file: '--param' });
      return [match[1].trim(), match[2].trim()];
    }),
  );
}

export async function runProblems({ json }: OutputFlags): Promise<number> {
  const problems = (await allProblems()).map(({ id, title, sense, methods, defaultMethod }) => ({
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
  const problem = await problemNamed(id);
  const own = problem.solutionFormat;
  let instance: unknown;
  return runSearch(flags, {
    inputs: [path],
    read: async (warn) =>
      (instance = await openInstance<unknown, unknown, unknown>(problem, path, readInputFile, paramsOf(flags), warn)),
    formats: own && { [own.extension]: (solution) => own.format(instance, solution) },
    solve: (_, options) => solve(problem, instance, { ...options, method: flags.method }),
    text: (solution) => formatTable(problem.tabulate(solution)),
  });
}

export async function runCheck(
  id: string,
  path: string,
  resultPath: string,
  flags: ParamFlags & OutputFlags,
): Promise<number> {
  const problem = await problemNamed(id);
  const instance: unknown = await openInstance(problem, path, readInputFile, paramsOf(flags));
  return printVerdict(problem.id, checkResult(problem, instance, await readInputFile(resultPath)), flags);
}

export async function runGenerate(id: string, flags: GenerateFlags): Promise<number> {
  const problem = await problemNamed(id);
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
