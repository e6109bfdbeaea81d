import { readFileSync } from 'node:fs';
import { InputError } from '@horae/kernel';
import { Command, CommanderError } from 'commander';
import { defineJobCommands } from './job-commands.ts';
import { defineServiceCommands } from './service-commands.ts';
import { EXIT, printError } from './terminal.ts';
import { defineToolCommands } from './tool-commands.ts';

/** Runs the command line and returns the exit code. Each command loads its packages only when it runs. */
export async function main(argv: readonly string[]): Promise<number> {
  // A reader that has seen enough, such as `head`, is no failure.
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') throw error;
  });
  const { version } = JSON.parse(readFileSync(new URL('../package.json', import.meta.url), 'utf8')) as {
    version: string;
  };
  const program = new Command('horae')
    .description('Routes and schedules where the clock changes the answer.')
    .version(version)
    .exitOverride()
    .addHelpText('after', '\nExit codes: 0 an answer, 1 no solution or a failed check, 2 bad input or usage.');
  let code: number = EXIT.answer;
  for (const define of [defineJobCommands, defineToolCommands, defineServiceCommands])
    define(program, (result) => (code = result));
  try {
    await program.parseAsync(argv);
    return code;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.answer : EXIT.badInput;
    if (!(error instanceof InputError)) throw error;
    printError(error.message);
    return EXIT.badInput;
  }
}
