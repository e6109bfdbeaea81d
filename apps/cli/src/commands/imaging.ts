import { formatDuration, formatTable, parseUtc, printable, type Warn } from '@horae/kernel/io';
import { readInputFile } from '@horae/kernel/node';
import { readOutages } from '@horae/orbits';
import {
  checkImaging,
  imagingToCsv,
  imagingToCzml,
  imagingToGeoJson,
  planImaging,
  readCloudForecasts,
  readDownlinkStations,
  readImagingPlan,
  readImagingRequests,
  readImagingSettings,
  type ImagingInput,
  type ImagingPlan,
} from '@horae/satellite-scheduling';
import type { ImagingFlags } from '../imaging-command.ts';
import type { OutputFlags, SearchFlags } from '../options.ts';
import { flag, numberFlag, readAll } from './flags.ts';
import { imagingLimits, inputsOf, placesOf, satellitesOf, surveyOptions, withMasks } from './orbit-flags.ts';
import { printVerdict, runSearch } from './search.ts';

/** A terminal gets so many unplanned requests; the files have all. */
const MAX_UNPLANNED = 50;

async function inputOf(flags: ImagingFlags, warn: Warn): Promise<ImagingInput> {
  const { start, hours, maxAgeDays } = surveyOptions(flags);
  const settings = flags.settings === undefined ? {} : readImagingSettings(await readInputFile(flags.settings));
  return {
    ...imagingLimits(flags),
    start,
    hours,
    maxAgeDays,
    settings: {
      ...settings,
      minElevationDeg: numberFlag('--min-elevation', flags.minElevation, '°') ?? settings.minElevationDeg,
    },
    satellites: await satellitesOf(flags, warn),
    targets: await placesOf(flags.targets, readImagingRequests, warn),
    stations: await withMasks(await placesOf(flags.stations, readDownlinkStations, warn), flags, warn),
    outages: await readAll(flags.outages, readOutages, warn),
    clouds: await readAll(flags.clouds, readCloudForecasts, warn),
    previous: flags.previous === undefined ? undefined : readImagingPlan(await readInputFile(flags.previous)),
    now: flags.now === undefined ? undefined : new Date(flag('--now', flags.now, parseUtc)),
  };
}

function planText({ observations, downloads, unplanned, boundRelaxes }: ImagingPlan): string {
  const clock = (iso: string): string => `${iso.slice(0, 10)} ${iso.slice(11, 19)}`;
  const figure = (value: number | undefined): string => value?.toFixed(1) ?? '-';
  const between = (from = '', to = ''): string => figure((Date.parse(to) - Date.parse(from)) / 1000);
  const images = [
    [
      'Image (UTC)',
      'Satellite',
      'Target',
      'Roll °',
      'Pitch °',
      'Slack s',
      'Stored Gbit',
      'Battery Wh',
      'Down at',
      'After',
    ],
    ...observations.map((image) => [
      clock(image.start),
      image.satellite,
      image.scene === undefined ? image.target : `${image.target} #${image.scene}`,
      figure(image.rollDeg),
      figure(image.pitchDeg),
      between(image.earliestStart, image.latestStart),
      figure(image.storedGbit),
      figure(image.batteryWh),
      image.download === undefined ? 'stays on board' : downloads[image.download].station,
      image.delaySeconds === undefined ? '-' : formatDuration(image.delaySeconds),
    ]),
  ];
  const contacts = [
    ['Download (UTC)', 'Satellite', 'Station', 'Antenna', 'Seconds', 'Gbit'],
    ...downloads.map(({ start, end, satellite, station, antenna, gbit }) => [
      clock(start),
      satellite,
      station,
      String(antenna),
      between(start, end),
      figure(gbit),
    ]),
  ];
  const notes = unplanned
    .slice(0, MAX_UNPLANNED)
    .map(({ target, reason }) => printable(`Unplanned: ${target}: ${reason}.`));
  if (unplanned.length > MAX_UNPLANNED)
    notes.push(`${unplanned.length - MAX_UNPLANNED} more are unplanned; JSON and CSV list all.`);
  if (boundRelaxes) notes.push(`The bound relaxes ${boundRelaxes}.`);
  const tables = [images, contacts].filter(({ length }) => length > 1).map(formatTable);
  return [...tables, notes.join('\n')].filter(Boolean).join('\n\n');
}

export function plan(flags: ImagingFlags & SearchFlags): Promise<number> {
  const given = numberFlag('--gap', flags.gap, '%');
  const gap = flags.gap?.endsWith('%') ? given! / 100 : given;
  return runSearch(flags, {
    inputs: [...inputsOf(flags), ...[flags.settings, flags.clouds, flags.previous].flatMap((paths) => paths ?? [])],
    read: (warn) => inputOf(flags, warn),
    solve: (input, options) => planImaging(input, { ...options, gap }),
    text: planText,
    formats: { csv: imagingToCsv, geojson: imagingToGeoJson, czml: imagingToCzml },
  });
}

export async function check(resultPath: string, flags: ImagingFlags & OutputFlags): Promise<number> {
  const result = await readInputFile(resultPath);
  return printVerdict('imaging', checkImaging(await inputOf(flags, () => {}), result), flags);
}
