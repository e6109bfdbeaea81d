import { JOBS, type Job, type JobName } from '@horae/jobs/catalogue';
import { Option, type Command } from 'commander';
import { repeatable, settingsOf, withFields } from './options.ts';

const JSON_FLAG = ['--json', 'print one JSON document'] as const;

function defineRun(
  program: Command,
  name: JobName,
  { summary, fields, formats }: Job,
  exitWith: (code: number) => void,
): void {
  const command = withFields(program.command(name).description(summary), fields)
    .optionsGroup('Output:')
    .option(...JSON_FLAG)
    .addOption(
      new Option('--format <format>', 'what to print').choices(['table', 'json', ...formats]).conflicts('json'),
    )
    .option(
      '--out <file>',
      `also write a file: ${['json', 'txt', ...formats, 'html'].map((end) => `.${end}`).join(', ')} (repeatable)`,
      repeatable,
    );
  command.action(async () => {
    const { run } = await import('./commands/job.ts');
    exitWith(await run(name, settingsOf(command, fields, command.args), command.opts()));
  });
}

/** A check takes the flags of the run that made the result; those of the search have no effect. */
function defineCheck(command: Command, name: JobName, exitWith: (code: number) => void): void {
  const { fields } = JOBS[name];
  const result = ['<result>', 'a result document, or a solution alone'] as const;
  if (name === 'solve') withFields(command, fields).argument(...result);
  else withFields(command.argument(...result), fields);
  for (const option of command.options) if (option.helpGroupHeading === 'Search:') option.hideHelp();
  command.option(...JSON_FLAG).action(async () => {
    const args = [...command.args];
    const path = name === 'solve' ? args.pop()! : args.shift()!;
    const { check } = await import('./commands/job.ts');
    exitWith(await check(name, settingsOf(command, fields, args), path, command.optsWithGlobals()));
  });
}

/** Defines `horae <job>` and `horae check <job>` for the whole catalogue. */
export function defineJobCommands(program: Command, exitWith: (code: number) => void): void {
  const jobs = Object.entries(JOBS) as [JobName, Job][];
  for (const [name, job] of jobs) defineRun(program, name, job, exitWith);
  const check = program
    .command('check')
    .description("check a solution against its instance, or a job's plan against its inputs");
  defineCheck(check, 'solve', exitWith);
  for (const [name, { checkable }] of jobs) {
    if (!checkable || name === 'solve') continue;
    defineCheck(
      check.command(name).description(`check a plan of "horae ${name}" against that job's inputs`),
      name,
      exitWith,
    );
  }
}
