import { allProblems, jsonText, numberFlag, paramsOf, problemNamed } from '@horae/jobs';
import { formatTable, printable } from '@horae/kernel/io';
import { writeFileAtomic } from '@horae/kernel/node';
import { generateInstance } from '@horae/kernel/problem';
import type { OutputFlags } from '../options.ts';
import { EXIT, print } from '../terminal.ts';
import type { GenerateFlags } from '../tool-commands.ts';
import { formatOfFile } from './extension.ts';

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

export async function runGenerate(id: string, flags: GenerateFlags): Promise<number> {
  const problem = await problemNamed(id);
  formatOfFile(flags.out, ['json']);
  const instance: unknown = generateInstance(problem, {
    size: numberFlag('--size', flags.size),
    seed: numberFlag('--seed', flags.seed),
    params: paramsOf(flags.param),
  });
  await writeFileAtomic(flags.out, jsonText(instance));
  print(flags.json ? jsonText({ problem: problem.id, out: flags.out }) : printable(`Wrote ${flags.out}.`));
  return EXIT.answer;
}
