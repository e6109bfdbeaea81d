import { JOBS, MAP_FIELDS, type FlagsOf } from '@horae/jobs/catalogue';
import type { Command } from 'commander';
import { withFields, type OutputFlags } from './options.ts';

export type ImportFlags = FlagsOf<typeof MAP_FIELDS> & OutputFlags & { readonly out: string };

export interface GenerateFlags extends OutputFlags {
  readonly param?: readonly string[];
  readonly size?: string;
  readonly seed?: string;
  readonly out: string;
}

/** The commands that prepare or list the jobs' inputs. */
export function defineToolCommands(program: Command, exitWith: (code: number) => void): void {
  const problems = (): Promise<typeof import('./commands/problems.ts')> => import('./commands/problems.ts');
  program
    .command('problems')
    .description('list the problems and their methods')
    .option('--json', 'print one JSON document')
    .action(async (flags: OutputFlags) => exitWith(await (await problems()).runProblems(flags)));

  const { problem, param } = JOBS.solve.fields;
  withFields(program.command('generate'), { problem, param })
    .description('make a random instance of our own')
    .requiredOption('--out <file>', 'the .json file to write')
    .option('--size <number>', "in the problem's own count, such as services")
    .option('--seed <number>', '(default: 1)')
    .option('--json', 'print one JSON document')
    .action(async (id: string, flags: GenerateFlags) => exitWith(await (await problems()).runGenerate(id, flags)));

  const importing = program
    .command('import')
    .summary('turn an OpenStreetMap file into a map that loads at once')
    .description(
      'Imports an OpenStreetMap file. The map serves every date and vehicle; the one given here becomes its default.',
    )
    .argument('<map>', '.osm.pbf, .osm or .osm.gz')
    .requiredOption('--out <file>', 'the map to write, such as map.horae')
    .option('--json', 'print the whole report as JSON');
  withFields(importing, MAP_FIELDS).action(async (map: string, flags: ImportFlags) => {
    exitWith(await (await import('./commands/import.ts')).runImport(map, flags));
  });

  program
    .command('bans')
    .summary('list the built-in national bans, or write them out for editing')
    .option('--json', 'print the data as JSON')
    .option('--out <file>', 'write the data to a .json file, for "horae route --bans"')
    .action(async (flags: OutputFlags) => exitWith(await (await import('./commands/bans.ts')).runBans(flags)));
}
