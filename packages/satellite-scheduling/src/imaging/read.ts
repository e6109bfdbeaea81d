import { InputError, quote } from '@horae/kernel';
import {
  decodeText,
  parseDateTime,
  parseDecimal,
  parseDuration,
  parseJson,
  parseUtc,
  readPlaces,
  readTable,
  validate,
  type Fields,
  type InputFile,
  type Warn,
} from '@horae/kernel/internal/io';
import { OUTAGE_COLUMNS, STATION_COLUMNS, stationOf, TARGET_COLUMNS, targetOf } from '@horae/orbits/internal';
import * as z from '@horae/kernel/internal/zod';
import {
  planSchema,
  type CloudForecast,
  type DownlinkStation,
  type ImagingPlan,
  type ImagingRequest,
} from './input.ts';
import { settingsSchema, type ImagingSettings } from './settings.ts';

const DAY_MS = 86_400_000;

const REQUEST_COLUMNS = {
  ...TARGET_COLUMNS,
  priority: ['priority', 'prio', 'weight', 'value', 'profit'],
  mandatory: ['mandatory', 'required'],
  urgent: ['urgent'],
  earliest: ['earliest', 'earliestutc', 'earliesttime', 'notbefore', 'start'],
  deadline: ['deadline', 'deadlineutc', 'latest', 'notafter', 'duedate', 'due', 'end'],
  qualityLoss: ['qualityloss'],
  maxCloud: ['maxcloudpercent', 'maxcloud', 'maxcloudcover'],
  stereo: ['stereo'],
  profits: ['profits', 'profittable'],
  repeats: ['repeats'],
  interval: ['mininterval', 'leastinterval'],
  intervalSeconds: ['minintervals', 'minintervalseconds'],
  intervalHours: ['minintervalh', 'minintervalhours'],
  owner: ['owner', 'customer'],
  unsupported: ['share', 'quota', 'duration', 'durations', 'durationseconds', 'downloaddeadline', 'sensor'],
} as const;

function parseYes(text: string): boolean {
  if (/^(y|yes|true|1|x|ja|wahr|oui|vrai)$/i.test(text)) return true;
  if (/^(n|no|false|0|nein|falsch|non|faux)$/i.test(text)) return false;
  throw new InputError(`${quote(text)} is neither yes nor no`);
}

function parseProfits(text: string): number[] {
  if (text.includes(',')) throw new InputError('write profits with spaces and decimal points, such as "1 1.5 1.8"');
  return text
    .split(/[\s;|]+/)
    .filter(Boolean)
    .map((part) => parseDecimal(part));
}

/** With or without its sign. */
function percentIn<Field extends string>(fields: Fields<Field>, field: Field): number | undefined {
  if (!fields.text(field)?.endsWith('%')) return fields.numberIn(field, 0, 100);
  return fields.read(field, (text) => {
    const percent = parseDecimal(text.slice(0, -1).trim().replace(',', '.'));
    if (!(percent >= 0 && percent <= 100)) throw new InputError(`${quote(text)} is not from 0 to 100%`);
    return percent;
  });
}

/** A spreadsheet stores a cell that it shows as 80% as 0.8. */
function warnOfShares(percents: readonly (number | undefined)[], { name }: InputFile, warn: Warn | undefined): void {
  if (percents.every((percent = 0) => percent <= 1) && percents.some((percent = 0) => percent % 1 > 0))
    warn?.(`${name}: no cloud cover is above 1%; if these are shares, multiply them by 100.`);
}

const parseStart = (text: string): Date => new Date(parseUtc(text));
/** An end without a time of day includes that day. */
const parseEnd = (text: string): Date => new Date(parseUtc(text) + (parseDateTime(text).dateOnly ? DAY_MS : 0));

/** Reads requests from a table or from GeoJSON points and areas. */
export async function readImagingRequests(file: InputFile, warn?: Warn): Promise<ImagingRequest[]> {
  const places = await readPlaces(file, REQUEST_COLUMNS, warn);
  const renamed = places.filter(({ id, name }) => name !== undefined && id.startsWith(`${name} (row `));
  if (renamed.length > 0)
    warn?.(`${file.name}: ${renamed.length} places share their names, and are called like ${quote(renamed[0].id)}.`);
  warnOfShares(
    places.map(({ fields }) => percentIn(fields, 'maxCloud')),
    file,
    warn,
  );
  return places.map((place) => {
    const { fields, shape } = place;
    fields.read('unsupported', () => {
      throw new InputError('a request cannot state this; remove or rename the column');
    });
    const repeats = fields.numberIn('repeats', 1, 100) ?? 1;
    if (!Number.isInteger(repeats)) fields.fail('the repeats must be a whole number');
    const profits = fields.read('profits', parseProfits);
    if (profits && repeats > 1 && profits.length !== repeats) fields.fail(`${repeats} repeats need as many profits`);
    const hours = fields.numberIn('intervalHours', 0, 1e4);
    return {
      ...targetOf(place),
      priority: fields.numberIn('priority', 0, 1e12),
      mandatory: fields.read('mandatory', parseYes),
      urgent: fields.read('urgent', parseYes),
      earliest: fields.read('earliest', parseStart),
      deadline: fields.read('deadline', parseEnd),
      qualityLoss: fields.numberIn('qualityLoss', 0, 1),
      maxCloudPercent: percentIn(fields, 'maxCloud'),
      stereo: fields.read('stereo', parseYes),
      profits: profits ?? (repeats > 1 ? Array.from({ length: repeats }, (_, n) => n + 1) : undefined),
      minIntervalSeconds:
        fields.read('interval', parseDuration) ?? fields.numberIn('intervalSeconds', 0, 1e8) ?? (hours && 3600 * hours),
      owner: fields.text('owner'),
      area: shape.type === 'area' ? shape.polygons : undefined,
    };
  });
}

/** Reads stations as `readStations` does, with `antennas` and `rate_mbps`. */
export async function readDownlinkStations(file: InputFile, warn?: Warn): Promise<DownlinkStation[]> {
  const columns = {
    ...STATION_COLUMNS,
    antennas: ['antennas', 'antennacount', 'dishes'],
    rate: ['ratembps', 'dataratembps', 'downlinkmbps'],
  };
  return (await readPlaces(file, columns, warn)).map((place) => ({
    ...stationOf(place),
    antennas: place.fields.numberIn('antennas', 1, 100),
    rateMbps: place.fields.numberIn('rate', 1e-3, 1e9),
  }));
}

/** Reads a table of `target` and `cloud_percent`, with `start` and `end` if a row does not hold throughout. */
export async function readCloudForecasts(file: InputFile, warn?: Warn): Promise<CloudForecast[]> {
  const { start, end } = OUTAGE_COLUMNS;
  const columns = { target: ['target', 'id', 'name'], cloud: ['cloudpercent', 'cloudcoverpercent'], start, end };
  const rows = await readTable(file, { columns, required: ['target', 'cloud'] }, warn);
  warnOfShares(
    rows.map((row) => percentIn(row, 'cloud')),
    file,
    warn,
  );
  return rows.map((row) => ({
    target: row.text('target') ?? row.fail('the target is missing'),
    cloudPercent: percentIn(row, 'cloud') ?? row.fail('the cloud cover is missing'),
    start: row.read('start', parseStart),
    end: row.read('end', parseEnd),
  }));
}

export function readImagingSettings(file: InputFile): ImagingSettings {
  return validate(settingsSchema, parseJson(decodeText(file), file.name), file.name);
}

/** Reads a result document of `planImaging`, or its solution alone. */
export function readImagingPlan(file: InputFile): ImagingPlan {
  const document = parseJson(decodeText(file), file.name);
  const head = z.object({ format: z.literal('horae-result/1').optional(), solution: z.unknown().optional() });
  return validate(planSchema, validate(head, document, file.name).solution ?? document, file.name);
}
