import { allProblems, generateInstanceFile } from '@horae/jobs';
import { formatJson, formatTable, printable } from '@horae/kernel/io';
import { writeFileAtomic } from '@horae/kernel/node';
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
  print(json ? formatJson({ problems }) : formatTable([['Problem', 'Sense', 'Methods', 'What it is'], ...rows]));
  return EXIT.answer;
}

export async function runGenerate(id: string, flags: GenerateFlags): Promise<number> {
  formatOfFile(flags.out, ['json']);
  await writeFileAtomic(flags.out, await generateInstanceFile({ ...flags, problem: id }));
  print(flags.json ? formatJson({ problem: id.toLowerCase(), out: flags.out }) : printable(`Wrote ${flags.out}.`));
  return EXIT.answer;
}
