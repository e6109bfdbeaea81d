import { Option, type Command } from 'commander';
import { repeatable, type OutputFlags } from './options.ts';

/** Flag values as they were typed; the commands read them, so that `--help` loads no parser. */
export interface MapFlags {
  readonly weight?: string;
  readonly actualWeight?: string;
  readonly permittedWeight?: string;
  readonly axleLoad?: string;
  readonly height?: string;
  readonly width?: string;
  readonly length?: string;
  readonly maxSpeed?: string;
  readonly trailer?: boolean;
  readonly hazmat?: boolean;
  readonly lowNoise?: boolean;
  readonly country?: string;
  readonly timeZone?: string;
}

export interface ImportFlags extends MapFlags, OutputFlags {
  readonly out: string;
}

export interface RouteFlags extends MapFlags, OutputFlags {
  readonly from: string;
  readonly to: string;
  readonly depart: string;
  readonly horizon: string;
  readonly nationalBans: boolean;
  readonly bans?: string;
  readonly closures?: readonly string[];
  readonly parking?: readonly string[];
  readonly parkingOnly?: boolean;
  readonly unreadable: 'closed' | 'open';
  readonly waitingCosts?: string;
  readonly originCost?: string;
  readonly maxSnap?: string;
  readonly format?: 'table' | 'json' | 'geojson' | 'gpx';
}

function withMapFlags(command: Command): Command {
  return command
    .optionsGroup('Vehicle (what is left out is that of a typical vehicle of this weight):')
    .option('--weight <tonnes>', 'actual and permitted weight, with any trailer (default: 40)')
    .option('--actual-weight <tonnes>', 'actual weight alone')
    .option('--permitted-weight <tonnes>', 'permitted gross weight alone')
    .option('--axle-load <tonnes>', 'load on the heaviest axle')
    .option('--height <metres>', 'height')
    .option('--width <metres>', 'width')
    .option('--length <metres>', 'length')
    .option('--max-speed <km/h>', 'top speed')
    .option('--trailer', 'it pulls a trailer (default: above 32 t)')
    .option('--no-trailer', 'it pulls none')
    .option('--hazmat', 'it carries dangerous goods')
    .option('--low-noise', 'it is certified as low-noise')
    .optionsGroup('For an OpenStreetMap file (both are looked up by default):')
    .option('--country <code>', 'country or region of the whole map, such as DE or DE-BY')
    .option('--time-zone <name>', 'time zone of the whole map, such as Europe/Zurich');
}

export function defineRoadCommands(program: Command, exitWith: (code: number) => void): void {
  const importing = program
    .command('import')
    .summary('turn an OpenStreetMap file into a map that loads at once')
    .description(
      'Imports an OpenStreetMap file. The map serves every date and vehicle; the one given here becomes its default.',
    )
    .argument('<map>', '.osm.pbf, .osm or .osm.gz')
    .requiredOption('--out <file>', 'the map to write, such as map.horae')
    .option('--json', 'print the whole report as JSON');
  withMapFlags(importing).action(async (map: string, flags: ImportFlags) => {
    exitWith(await (await import('./commands/import.ts')).runImport(map, flags));
  });

  const routing = program
    .command('route')
    .summary('plan truck routes under driving bans')
    .description('Finds every route that no other beats in both arrival and cost, under driving bans and closures.')
    .argument('<map>', 'an imported map, or an OpenStreetMap file')
    .requiredOption('--from <lat,lon>', 'origin')
    .requiredOption('--to <lat,lon>', 'destination')
    .requiredOption('--depart <time>', 'earliest departure, such as 2026-04-28T21:50 (local at the origin), or now')
    .option('--horizon <duration>', 'arrive within this time', '48h')
    .option('--parking-only', 'never wait outside the origin and parking places')
    .option('--parking <file>', 'more parking places, as CSV or GeoJSON (repeatable)', repeatable)
    .option('--closures <file>', 'closed areas or ways with times, as GeoJSON or CSV (repeatable)', repeatable)
    .addOption(
      new Option('--bans <file>', 'national bans of your own; start from "horae bans --out"').conflicts('nationalBans'),
    )
    .option('--no-national-bans', "apply only the map's own restrictions and your closures")
    .addOption(
      new Option('--unreadable <policy>', 'what an unreadable restriction does to its road')
        .choices(['closed', 'open'])
        .default('closed'),
    )
    .option(
      '--waiting-costs <list>',
      'per second: on the road (and driving), and at ratings 1 to 5 (default: 14,7,6,5,4,3)',
    )
    .option('--origin-cost <cost>', 'per second of leaving later (default: 0)')
    .option('--max-snap <metres>', 'how far a place may be from a road (default: 1000)')
    .optionsGroup('Output:')
    .option('--json', 'print one JSON document')
    .addOption(
      new Option('--format <format>', 'what to print').choices(['table', 'json', 'geojson', 'gpx']).conflicts('json'),
    )
    .option('--out <file>', 'also write a .json, .geojson, .gpx or .txt file');
  withMapFlags(routing).action(async (map: string, flags: RouteFlags) => {
    exitWith(await (await import('./commands/route.ts')).runRoute(map, flags));
  });

  program
    .command('bans')
    .summary('list the built-in national bans, or write them out for editing')
    .option('--json', 'print the data as JSON')
    .option('--out <file>', 'write the data to a .json file, for "horae route --bans"')
    .action(async (flags: OutputFlags) => exitWith(await (await import('./commands/bans.ts')).runBans(flags)));
}
