import type { Command } from 'commander';
import { defineJob } from './jobs.ts';
import { repeatable } from './options.ts';
import { withWindowFlags, type WindowFlags } from './orbit-commands.ts';

export interface ImagingFlags extends WindowFlags {
  readonly stations: string;
  readonly minElevation?: string;
  readonly masks?: string;
  readonly settings?: string;
  readonly outages?: readonly string[];
  readonly clouds?: readonly string[];
  readonly previous?: string;
  readonly now?: string;
  readonly gap?: string;
}

function withInputs(command: Command): Command {
  return withWindowFlags(command)
    .requiredOption('--stations <file>', 'a table or GeoJSON, with name, latitude and longitude')
    .option('--min-elevation <degrees>', 'for downloads, unless the station says (default: 5)')
    .option('--masks <file>', 'a table of station, azimuth and elevation')
    .option('--settings <file>', 'JSON: slews, recorders, batteries, quotas; see docs/imaging.md')
    .option('--outages <file>', 'a table of station or satellite, start and end (repeatable)', repeatable)
    .option('--clouds <file>', 'a table of target, cloud_percent, start and end (repeatable)', repeatable)
    .option('--previous <file>', 'a result for the same horizon, to be changed little')
    .option('--now <time>', 'what starts earlier stays as it is')
    .option('--gap <share>', 'stop when the plan is so near its bound: 0.01 or 1%');
}

export function defineImagingCommand(program: Command, exitWith: (code: number) => void): void {
  defineJob<ImagingFlags>(program, exitWith, {
    name: 'imaging',
    description: 'plan what each satellite photographs and downloads, and when',
    withInputs,
    formats: ['csv', 'geojson', 'czml'],
    load: () => import('./commands/imaging.ts'),
  });
}
