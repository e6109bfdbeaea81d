import { Option, type Command } from 'commander';
import { repeatable, type OutputFlags } from './options.ts';

export interface SurveyFlags {
  readonly satellites?: readonly string[];
  readonly select?: readonly string[];
  readonly start?: string;
  readonly hours: string;
  readonly maxAge?: string;
}

export interface PassFlags extends SurveyFlags {
  readonly stations?: string;
  readonly minElevation?: string;
  readonly minPeak?: string;
  readonly minDuration?: string;
  readonly masks?: string;
  readonly bands?: string;
  readonly outages?: readonly string[];
  readonly setup?: string;
  readonly teardown?: string;
}

export interface WindowFlags extends SurveyFlags {
  readonly targets: string;
  readonly maxOffNadir?: string;
  readonly minOffNadir?: string;
  readonly maxRoll?: string;
  readonly maxPitch?: string;
  readonly minSunElevation?: string;
  readonly lookSide?: 'left' | 'right';
  readonly direction?: 'ascending' | 'descending';
  readonly minDuration?: string;
}

export interface ListFlags extends OutputFlags {
  readonly format?: 'table' | 'json' | 'csv';
  readonly wholeSeconds?: boolean;
  readonly attitudeStep?: string;
}

function withSurveyFlags(command: Command): Command {
  return command
    .option('--satellites <file>', 'TLE, or OMM as JSON, CSV, XML or KVN (repeatable)', repeatable)
    .option('--select <name>', 'only this name or catalogue number; * stands for any text (repeatable)', repeatable)
    .option('--start <time>', 'ISO 8601, in UTC unless it has an offset; or "now"')
    .option('--hours <number>', 'the length of the horizon', '24')
    .option('--max-age <days>', 'warn of elements used further from their epoch (default: 14)');
}

export function withPassFlags(command: Command): Command {
  return withSurveyFlags(command)
    .option('--stations <file>', 'a table or GeoJSON, with name, latitude and longitude')
    .option('--min-elevation <degrees>', 'where a pass begins and ends, unless the station says (default: 5)')
    .option('--min-peak <degrees>', 'leave out passes that stay lower')
    .option('--min-duration <seconds>', 'leave out shorter passes')
    .option('--masks <file>', 'a table of station, azimuth and elevation')
    .option('--bands <list>', "the satellites' radio bands, such as S,X")
    .option('--outages <file>', 'a table of station or satellite, start and end (repeatable)', repeatable)
    .option('--setup <seconds>', 'an antenna is busy for so long before a contact, unless the station says')
    .option('--teardown <seconds>', 'and for so long after it');
}

export function withWindowFlags(command: Command): Command {
  return withSurveyFlags(command)
    .requiredOption('--targets <file>', 'a table or GeoJSON, with name, latitude and longitude')
    .option('--max-off-nadir <degrees>', '(default: 30, or none with --max-roll)')
    .option('--min-off-nadir <degrees>', 'for radar')
    .option('--max-roll <degrees>', 'to either side')
    .option('--max-pitch <degrees>', 'ahead and behind; 0 for a satellite that only rolls')
    .option('--min-sun-elevation <degrees>', 'at the target; about 10 for optical images')
    .addOption(new Option('--look-side <side>', 'for radar').choices(['left', 'right']))
    .addOption(new Option('--direction <direction>', 'of the pass').choices(['ascending', 'descending']))
    .option('--min-duration <seconds>', 'leave out shorter windows');
}

function withListFlags(command: Command): Command {
  return command
    .addOption(new Option('--format <format>', 'what to print').choices(['table', 'json', 'csv']))
    .option('--json', 'the same as --format json')
    .option('--out <file>', 'also write a .json, .csv or .txt file');
}

const WHOLE_SECONDS = ['--whole-seconds', 'round inwards to whole seconds'] as const;

export function defineOrbitCommands(program: Command, exitWith: (code: number) => void): void {
  const commands = (): Promise<typeof import('./commands/orbits.ts')> => import('./commands/orbits.ts');
  const passes = program.command('passes').description('list the passes of satellites over ground stations');
  withListFlags(withPassFlags(passes).option(...WHOLE_SECONDS)).action(async (flags: PassFlags & ListFlags) =>
    exitWith(await (await commands()).runPasses(flags)),
  );

  const windows = withWindowFlags(program.command('windows').description('list when satellites can image targets'))
    .option('--attitude-step <seconds>', 'in JSON, give roll and pitch through each window, so often')
    .option(...WHOLE_SECONDS);
  withListFlags(windows).action(async (flags: WindowFlags & ListFlags) =>
    exitWith(await (await commands()).runWindows(flags)),
  );

  const eclipses = program.command('eclipses').description("list when satellites are in the Earth's shadow");
  withListFlags(withSurveyFlags(eclipses)).action(async (flags: SurveyFlags & ListFlags) =>
    exitWith(await (await commands()).runEclipses(flags)),
  );
}
