import { formatDuration, formatTable, parseUtc, printable, type InputFile } from '@horae/kernel/internal/io';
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
  type ImagingRequest,
} from '@horae/satellite-scheduling/imaging';
import type { Verdict } from '@horae/kernel/problem';
import type { FlagsOf } from '../catalogue/field.ts';
import type { IMAGING } from '../catalogue/orbit.ts';
import { flag, numberFlag, readAll, shareFlag } from '../run/flags.ts';
import type { Answer, Context } from '../run/host.ts';
import { runSearch } from '../run/search.ts';
import { imagingScene } from '../scene/imaging.ts';
import { imagingLimits, placesOf, satellitesOf, surveyOptions, withMasks } from './orbit-flags.ts';

type ImagingFlags = FlagsOf<typeof IMAGING>;

/** A terminal gets so many unplanned requests; the files have all. */
const MAX_UNPLANNED = 50;

async function requestsOf(paths: readonly string[], context: Context): Promise<ImagingRequest[]> {
  const lists: ImagingRequest[][] = [];
  for (const path of paths) lists.push(await placesOf(path, readImagingRequests, context));
  return lists.flat();
}

async function inputOf(flags: ImagingFlags, context: Context): Promise<ImagingInput> {
  const { start, hours, maxAgeDays } = surveyOptions(flags, context);
  const settings = flags.settings === undefined ? {} : readImagingSettings(await context.read(flags.settings));
  return {
    ...imagingLimits(flags),
    start,
    hours,
    maxAgeDays,
    settings: {
      ...settings,
      minElevationDeg: numberFlag('--min-elevation', flags.minElevation, '°') ?? settings.minElevationDeg,
    },
    satellites: await satellitesOf(flags, context),
    targets: await requestsOf(flags.targets, context),
    stations: await withMasks(await placesOf(flags.stations, readDownlinkStations, context), flags.masks, context),
    outages: await readAll(flags.outages, readOutages, context),
    clouds: await readAll(flags.clouds, readCloudForecasts, context),
    previous: flags.previous === undefined ? undefined : readImagingPlan(await context.read(flags.previous)),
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
      image.strip === undefined ? image.target : `${image.target} #${image.strip}`,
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
    ['Download (UTC)', 'Satellite', 'Station', 'Antenna', 'Seconds', 'Slack s', 'Gbit'],
    ...downloads.map(({ start, end, satellite, station, antenna, gbit, earliestStart, latestStart }) => [
      clock(start),
      satellite,
      station,
      String(antenna),
      between(start, end),
      between(earliestStart, latestStart),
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

export function run(flags: ImagingFlags, context: Context): Promise<Answer> {
  const gap = shareFlag('--gap', flags.gap);
  return runSearch(flags, context, {
    read: () => inputOf(flags, context),
    solve: (input, options) => planImaging(input, { ...options, gap }),
    writers: { table: planText, csv: imagingToCsv, geojson: imagingToGeoJson, czml: imagingToCzml },
    scene: async (plan, input) => imagingScene(plan, input),
  });
}

export async function check(flags: ImagingFlags, context: Context, result: InputFile): Promise<Verdict> {
  return checkImaging(await inputOf(flags, context), result);
}
