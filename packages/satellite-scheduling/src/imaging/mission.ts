import { InputError, locate, quote } from '@horae/kernel';
import { parseUtc, validate, type Warn } from '@horae/kernel/internal/io';
import { Orbit, selectSatellites, type Satellite } from '@horae/orbits';
import { checkPlaces, type ImagingLimits } from '@horae/orbits/internal';
import * as z from '@horae/kernel/internal/zod';
import type { DownlinkStation, ImagingInput, ImagingRequest, Time } from './input.ts';
import { cutFor } from './scans.ts';
import { DEFAULT_CRAFT, settingsSchema, type Settings } from './settings.ts';
import { stripsOf, type Spot } from './strips.ts';

/** Images of one pass start less than this apart, and repeats at least this. */
export const PASS_SECONDS = 600;
/** Quality falls in steps of this angle. */
export const GRADE_DEG = 10;
/** An angle may pass a limit by so much. */
export const TOLERANCE_DEG = 0.005;
const MAX_HOURS = 14 * 24;

export type Craft = typeof DEFAULT_CRAFT & {
  readonly satellite: Satellite;
  readonly orbit: Orbit;
  readonly limits: ImagingLimits;
  readonly initialWh: number;
};

export interface Request {
  readonly given: ImagingRequest;
  /** The point, or the strips of the area. */
  readonly spots: readonly Spot[];
  /** By spot: as how many images it counts. A strip counts by its length, and all together as many as there are. */
  readonly sizes: readonly number[];
  /** What it earns by the number of its images, from none on, if they are perfect. */
  readonly table: readonly number[];
  /** The images without which a plan is not valid. */
  readonly needed: number;
  readonly from: number;
  readonly until: number;
  readonly interval: number;
  /** Its place in the settings' owners, or -1. */
  readonly owner: number;
  readonly clouds: { readonly from: number; readonly until: number; readonly percent: number }[];
}

/** The input with all defaults, and times in seconds from its start. The planner and the checker share only this. */
export interface Mission {
  readonly input: ImagingInput;
  readonly settings: Settings;
  readonly startMs: number;
  readonly seconds: number;
  readonly now: number;
  readonly crafts: readonly Craft[];
  readonly requests: readonly Request[];
  readonly stations: readonly DownlinkStation[];
  readonly craftOf: ReadonlyMap<string, number>;
  readonly requestOf: ReadonlyMap<string, number>;
  readonly stationOf: ReadonlyMap<string, number>;
  readonly changeCost: number;
  readonly shareCost: number;
  readonly secondsOf: (time: Time) => number;
  /** The outages of a satellite, a station, or the link between them: exactly those that are named. */
  readonly outagesOf: (craft: Craft | undefined, station?: DownlinkStation) => [number, number][];
}

const worth = z.number().min(0).max(1e12);
const requestSchema = z.object({
  priority: worth.optional(),
  qualityLoss: z.number().min(0).max(1).optional(),
  maxCloudPercent: z.number().min(0).max(100).optional(),
  profits: z.array(worth).min(1).max(100).optional(),
  minIntervalSeconds: z.number().min(PASS_SECONDS, 'repeats must be at least 10 minutes apart').optional(),
});
const stationSchema = z.object({
  antennas: z.int().min(1).max(100).optional(),
  rateMbps: z.number().min(1e-3).optional(),
});

function msOf(time: Time): number {
  const ms = typeof time === 'string' ? parseUtc(time) : time.getTime();
  if (Number.isNaN(ms)) throw new InputError('the date is invalid');
  return ms;
}

function indexById(kind: string, items: readonly { readonly id: string }[]): Map<string, number> {
  const index = new Map<string, number>();
  for (const [i, { id }] of items.entries()) {
    if (index.has(id)) throw new InputError('this id is used twice', { place: `${kind} ${quote(id)}` });
    index.set(id, i);
  }
  return index;
}

function craftsOf(input: ImagingInput, settings: Settings, middleMs: number): Craft[] {
  const age = ({ elements }: Satellite): number => Math.abs(elements.epochMs - middleMs);
  const nearest = new Map<string, Satellite>();
  for (const set of input.satellites)
    if (!nearest.has(set.id) || age(set) < age(nearest.get(set.id)!)) nearest.set(set.id, set);
  const all = [...nearest.values()];
  const members = settings.satellites.map(
    ({ match }, i) =>
      new Set(locate({ file: 'settings', place: `satellites[${i}].match` }, () => selectSatellites(all, [match]))),
  );
  return all.map((satellite) => {
    const stated: Partial<Settings['satellites'][number]> = {};
    for (const [i, group] of settings.satellites.entries()) if (members[i].has(satellite)) Object.assign(stated, group);
    const own = { ...DEFAULT_CRAFT, ...stated } as typeof DEFAULT_CRAFT;
    const { initialWh = own.batteryWh, bands = satellite.bands } = stated;
    if (initialWh > own.batteryWh || own.initialGbit > own.recorderGbit) {
      throw new InputError('it starts with more than its battery or recorder holds', {
        file: 'settings',
        place: quote(satellite.id),
      });
    }
    const maxRollDeg = stated.maxRollDeg ?? input.maxRollDeg;
    const limits = {
      maxRollDeg,
      maxOffNadirDeg: stated.maxOffNadirDeg ?? input.maxOffNadirDeg ?? (maxRollDeg === undefined ? 30 : 90),
      minOffNadirDeg: stated.minOffNadirDeg ?? input.minOffNadirDeg,
      maxPitchDeg: stated.maxPitchDeg ?? input.maxPitchDeg,
      minSunElevationDeg:
        stated.minSunElevationDeg ?? (stated.sensor === 'radar' ? -90 : (input.minSunElevationDeg ?? 10)),
      lookSide: stated.lookSide ?? input.lookSide,
      direction: stated.direction ?? input.direction,
      minDurationSeconds: input.minDurationSeconds,
    };
    return { ...own, initialWh, limits, satellite: { ...satellite, bands }, orbit: new Orbit(satellite.elements) };
  });
}

function requestFrom(
  given: ImagingRequest,
  settings: Settings,
  crafts: readonly Craft[],
  secondsOf: Mission['secondsOf'],
): Request {
  validate(requestSchema, given);
  const { priority = 1, area, stereo, profits, earliest, deadline, owner } = given;
  if ([area, stereo, profits].filter(Boolean).length > 1)
    throw new InputError('it can be only one of an area, stereo and repeated');
  if (profits?.some((profit, n) => n > 0 && profit < profits[n - 1])) {
    throw new InputError('its profits are totals for one, two and more images, so they cannot fall');
  }
  if (given.minIntervalSeconds !== undefined && !profits)
    throw new InputError('a least interval needs profits, such as "1 2 3"');
  const [from, until] = [earliest ? secondsOf(earliest) : -Infinity, deadline ? secondsOf(deadline) : Infinity];
  if (until <= from) throw new InputError('its deadline is not after its earliest time');
  const centre = { lat: given.lat, lon: given.lon, heightMeters: given.heightMeters };
  const spots: Spot[] = area ? stripsOf(area, centre, cutFor(crafts, given.lat, settings.maxStripKm)) : [centre];
  const meanKm = spots.reduce((sum, { strip }) => sum + (strip?.lengthKm ?? 0), 0) / spots.length;
  const shares = stereo ? [0, 1] : (profits ?? spots.map((_, n) => ((n + 1) / spots.length) ** settings.areaExponent));
  return {
    given,
    spots,
    sizes: spots.map(({ strip }) => (strip ? strip.lengthKm / meanKm : 1)),
    table: [0, ...shares.map((share) => share * priority)],
    needed: given.mandatory ? (profits ? 1 : shares.length) : 0,
    from,
    until,
    interval: given.minIntervalSeconds ?? PASS_SECONDS,
    owner: settings.owners.findIndex((rule) => rule.owner.toUpperCase() === owner?.toUpperCase()),
    clouds: [],
  };
}

function outageBook({ outages = [] }: ImagingInput, secondsOf: Mission['secondsOf']): Mission['outagesOf'] {
  const book = new Map<string, [number, number][]>();
  const keyOf = (satellite = '', station = ''): string => `${satellite}\n${station}`.toUpperCase();
  for (const { satellite, station, start, end } of outages) {
    const key = keyOf(satellite, station);
    if (!book.has(key)) book.set(key, []);
    book.get(key)!.push([secondsOf(start), secondsOf(end)]);
  }
  return (craft, station) =>
    (craft ? [craft.satellite.id, String(craft.satellite.catalogNumber)] : ['']).flatMap(
      (name) => book.get(keyOf(name, station?.id)) ?? [],
    );
}

export function missionOf(input: ImagingInput, warn: Warn): Mission {
  const { hours = 24, stations, targets, clouds = [] } = input;
  if (!(hours > 0 && hours <= MAX_HOURS))
    throw new InputError(`the horizon must be above 0 and at most ${MAX_HOURS} hours, not ${hours}`);
  if (input.satellites.length === 0) throw new InputError('there are no satellites');
  const settings = validate(settingsSchema, input.settings ?? {}, 'settings');
  const startMs = locate({ file: 'start' }, () => msOf(input.start));
  const secondsOf = (time: Time): number => (msOf(time) - startMs) / 1000;
  const seconds = Math.round(hours * 3_600_000) / 1000;
  const now = input.now === undefined ? 0 : secondsOf(input.now);
  if (now > seconds) throw new InputError('the present time is after the end of the horizon');
  const requestOf = indexById('target', targets);
  checkPlaces('target', targets);
  const crafts = craftsOf(input, settings, startMs + 500 * seconds);
  const requests = targets.map((target) =>
    locate({ place: `target ${quote(target.id)}` }, () => requestFrom(target, settings, crafts, secondsOf)),
  );
  for (const station of stations)
    locate({ place: `station ${quote(station.id)}` }, () => validate(stationSchema, station));
  for (const [q, { owner }] of settings.owners.entries()) {
    if (!requests.some((request) => request.owner === q))
      warn(`The owner ${quote(owner)} is listed twice, or has no request.`);
  }
  for (const { target, start, end, cloudPercent: percent } of clouds) {
    const [from, until] = [start ? secondsOf(start) : -Infinity, end ? secondsOf(end) : Infinity];
    if (!(percent >= 0 && percent <= 100 && from < until)) {
      throw new InputError('it needs 0 to 100 percent, and an end after its start', {
        place: `the forecast for ${quote(target)}`,
      });
    }
    if (requestOf.has(target)) requests[requestOf.get(target)!].clouds.push({ from, until, percent });
  }
  const stray = clouds.find(({ target }) => !requestOf.has(target));
  if (stray) warn(`Forecasts for places that are no targets are not used, such as ${quote(stray.target)}.`);
  const meanPriority = targets.reduce((sum, { priority = 1 }) => sum + priority, 0) / Math.max(1, targets.length);
  return {
    input,
    settings,
    startMs,
    seconds,
    crafts,
    requests,
    stations,
    requestOf,
    secondsOf,
    now: Math.max(0, now),
    craftOf: indexById(
      'satellite',
      crafts.map(({ satellite }) => satellite),
    ),
    stationOf: indexById('station', stations),
    changeCost: settings.changeCost ?? meanPriority / 2,
    shareCost: settings.shareCost ?? meanPriority,
    outagesOf: outageBook(input, secondsOf),
  };
}

/** What a request earns with perfect images of so much size in all. */
export function profitAt({ settings }: Mission, { given, table, spots }: Request, size: number): number {
  if (given.area) return table.at(-1)! * (size / spots.length) ** settings.areaExponent;
  return table[Math.min(size, table.length - 1)];
}

export function msAt({ startMs }: Pick<Mission, 'startMs'>, seconds: number): number {
  return startMs + Math.round(1000 * seconds);
}

export function isoAt(mission: Mission, seconds: number): string {
  return new Date(msAt(mission, seconds)).toISOString();
}
