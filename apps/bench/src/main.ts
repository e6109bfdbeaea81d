import { dataFolder } from '@horae/fixtures';
import { InputError } from '@horae/kernel';
import { checkWritable, writeFileAtomic } from '@horae/kernel/node';
import { Argument, Command, Option } from 'commander';
import { tableText } from './cells.ts';
import { compareRuns } from './compare/compare.ts';
import { download } from './data/download.ts';
import origins from './data/origins.json' with { type: 'json' };
import { reportOf } from './report/page.ts';
import { runSuite, SUITES, type SuiteFlags } from './run-suite.ts';
import { readRun } from './saved-run.ts';

const DATA = ['--data <folder>', 'the public data sets (default: HORAE_DATA, or ../shared/data)'] as const;

const program = new Command('pnpm bench')
  .description('Runs a benchmark suite on built code, and checks every result.')
  .enablePositionalOptions()
  .addArgument(new Argument('<suite>', 'what to run').choices(SUITES))
  .option('--quick', 'a smaller run, of about a minute')
  .option('--json', 'print one JSON document')
  .option('--out <file>', 'also write that document, for "report" and "compare"')
  .option('--resume', 'go on with an interrupted run of the same flags')
  .option(...DATA)
  .option('--seed <number>', 'for generated instances and queries', '1')
  .option('--only <names...>', 'only the tables or instances with one of these in their name')
  .option('--method <name>', 'for problems: in place of the default method')
  .option('--time-limit <seconds>', "for problems: in place of each table's own", Number)
  .option('--iterations <number>', 'for problems: in place of a time limit', Number)
  .option('--threads <number>', "for problems: in place of each table's own", Number)
  .option('--records <folder>', 'for problems: keep the solutions that beat their reference here')
  .option('--peer <command...>', 'another solver, to be timed in the same run; see docs/benchmarks.md')
  .addOption(
    new Option('--redis <url>', 'for problems: spread the solves over the workers of this Redis').conflicts('peer'),
  )
  .action(async (name: string, flags: SuiteFlags) => void (process.exitCode = await runSuite(name, flags)));

program
  .command('report')
  .description('turn saved runs into one HTML page')
  .argument('<runs...>', 'files written by --out')
  .option('--out <file>', 'the page', 'report.html')
  .action(async (files: string[], { out }: { out: string }) => {
    await checkWritable(out, files);
    await writeFileAtomic(out, reportOf(files.map(readRun)));
    process.stdout.write(`Wrote ${out}.\n`);
  });

program
  .command('compare')
  .description('tell what got worse or better from what is noise; exit code 1 for a regression')
  .argument('<before>', 'a file written by --out; for several seeds, names joined by commas')
  .argument('<after>', 'the same for the new code')
  .action((before: string, after: string) => {
    const rows = compareRuns(before.split(',').map(readRun), after.split(',').map(readRun));
    process.stdout.write(tableText({ title: 'Changes; a positive one is for the worse', rows }));
    process.exitCode = rows.some(({ verdict }) => verdict === 'worse') ? 1 : 0;
  });

const SETS = [...new Set(origins.map(({ set }) => set))];
program
  .command('data')
  .description('download the public sets that are used unchanged, and verify them')
  .addArgument(new Argument('[sets...]', 'by default all').choices(SETS))
  .option(...DATA)
  .option('--origin <url>', 'a mirror that serves <repository>/<commit>/<path>', 'https://raw.githubusercontent.com')
  .action((sets: string[], { data, origin }: { data?: string; origin: string }) => {
    const chosen = origins.filter(({ set }) => sets.length === 0 || sets.includes(set));
    return download(chosen, dataFolder(data), origin, (line) => process.stdout.write(`${line}\n`));
  });

try {
  await program.parseAsync();
} catch (error) {
  if (!(error instanceof InputError)) throw error;
  program.error(`error: ${error.message}`, { exitCode: 2 });
}
