import { Option, type Command } from 'commander';
import { withSearchFlags, type OutputFlags, type SearchFlags } from './options.ts';

/** A planning job. Its module calls `runSearch` and `printVerdict`, and is loaded only when it runs. */
export interface Job<Flags> {
  readonly name: string;
  readonly description: string;
  /** Adds the arguments and flags that state the job, which planning and checking share. */
  readonly withInputs: (command: Command) => Command;
  /** The keys of its `Search.formats`. */
  readonly formats: readonly string[];
  readonly load: () => Promise<{
    readonly plan: (flags: Flags & SearchFlags, args: readonly string[]) => Promise<number>;
    readonly check: (resultPath: string, flags: Flags & OutputFlags, args: readonly string[]) => Promise<number>;
  }>;
}

/** Defines `horae <job>` and `horae check <job> <result>`. The command `check` must exist. */
export function defineJob<Flags>(program: Command, exitWith: (code: number) => void, job: Job<Flags>): void {
  const { name, formats } = job;
  const plan = withSearchFlags(job.withInputs(program.command(name).description(job.description)))
    .addOption(new Option('--format <format>', 'what to print').choices(['table', 'json', ...formats]))
    .option('--out <file>', `also write a file: ${['json', 'txt', ...formats].map((end) => `.${end}`).join(', ')}`);
  plan.action(async () => exitWith(await (await job.load()).plan(plan.opts() as Flags & SearchFlags, plan.args)));

  const parent = program.commands.find((command) => command.name() === 'check')!;
  const check = parent.command(name).description(`check a plan of "horae ${name}" against that job's inputs`);
  job.withInputs(check.argument('<result>', 'a result document, or a solution alone'));
  check.option('--json', 'print one JSON document');
  // The flags of the run that made the plan may be repeated, to no effect.
  for (const flag of ['time-limit', 'iterations', 'target', 'seed', 'threads'])
    check.addOption(new Option(`--${flag} <value>`).hideHelp());
  check.action(async () => {
    const [resultPath, ...args] = check.args;
    exitWith(await (await job.load()).check(resultPath, check.optsWithGlobals() as Flags & OutputFlags, args));
  });
}
