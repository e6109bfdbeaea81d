import type { Command } from 'commander';
import { repeatable, withSearchFlags, type OutputFlags, type SearchFlags } from './options.ts';

export interface ParamFlags {
  readonly param?: readonly string[];
}

export interface SolveFlags extends ParamFlags, SearchFlags {
  readonly method?: string;
}

export interface GenerateFlags extends ParamFlags, OutputFlags {
  readonly size?: string;
  readonly seed?: string;
  readonly out: string;
}

const PROBLEM = ['<problem>', 'one of "horae problems"'] as const;
const INSTANCE = ['<instance>', "the benchmark's own file, or our JSON"] as const;
const PARAM = ['--param <key=value>', 'a parameter of the problem (repeatable)', repeatable] as const;

export function defineProblemCommands(program: Command, exitWith: (code: number) => void): void {
  const commands = (): Promise<typeof import('./commands/problems.ts')> => import('./commands/problems.ts');
  program
    .command('problems')
    .description('list the problems and their methods')
    .option('--json', 'print one JSON document')
    .action(async (flags: OutputFlags) => exitWith(await (await commands()).runProblems(flags)));

  withSearchFlags(program.command('solve'))
    .summary('solve an instance of a problem')
    .description('Solves an instance and checks the solution. Ctrl-C stops the search and prints the best so far.')
    .argument(...PROBLEM)
    .argument(...INSTANCE)
    .option('--method <name>', "one of the problem's methods")
    .option(...PARAM)
    .option('--out <file>', "also write a .json or .txt file, or the benchmark's own .sol where it has one")
    .action(async (id: string, path: string, flags: SolveFlags) =>
      exitWith(await (await commands()).runSolve(id, path, flags)),
    );

  program
    .command('check')
    .description("check a solution against its instance, or a job's plan against its inputs")
    .argument(...PROBLEM)
    .argument(...INSTANCE)
    .argument('<result>', 'a result document, or a solution alone')
    .option(...PARAM)
    .option('--json', 'print one JSON document')
    .action(async (id: string, path: string, result: string, flags: ParamFlags & OutputFlags) => {
      exitWith(await (await commands()).runCheck(id, path, result, flags));
    });

  program
    .command('generate')
    .description('make a random instance of our own')
    .argument(...PROBLEM)
    .requiredOption('--out <file>', 'the .json file to write')
    .option('--size <number>', "in the problem's own count, such as services")
    .option('--seed <number>', '(default: 1)')
    .option(...PARAM)
    .option('--json', 'print one JSON document')
    .action(async (id: string, flags: GenerateFlags) => exitWith(await (await commands()).runGenerate(id, flags)));
}
