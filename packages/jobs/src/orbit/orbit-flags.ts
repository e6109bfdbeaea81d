import { InputError } from '@horae/kernel';
import { parseUtc } from '@horae/kernel/internal/io';
import {
  readMasks,
  readOutages,
  readSatellites,
  selectSatellites,
  type PassOptions,
  type Satellite,
  type Station,
} from '@horae/orbits';
import { parseBands, type ImagingLimits, type SurveyOptions } from '@horae/orbits/internal';
import type { FlagsOf } from '../catalogue/field.ts';
import type { PASS_LIMITS, SURVEY, WINDOW_LIMITS } from '../catalogue/orbit.ts';
import { flag, numberFlag, readAll, required } from '../run/flags.ts';
import type { Context } from '../run/host.ts';

type SurveyFlags = FlagsOf<typeof SURVEY>;
type PassFlags = FlagsOf<typeof PASS_LIMITS>;
type WindowFlags = FlagsOf<typeof WINDOW_LIMITS>;

export function surveyOptions(flags: SurveyFlags, { status }: Context): SurveyOptions {
  const start = required('--start', flags.start);
  return {
    start:
      start === 'now' ? new Date(1000 * Math.floor(Date.now() / 1000)) : new Date(flag('--start', start, parseUtc)),
    hours: numberFlag('--hours', flags.hours, 'h') ?? 24,
    maxAgeDays: numberFlag('--max-age', flags.maxAge, 'd'),
    onProgress: (done, total) => status(`Satellite ${done} of ${total}`),
  };
}

export async function satellitesOf(
  flags: SurveyFlags & { readonly bands?: string },
  context: Context,
): Promise<Satellite[]> {
  const { select, bands } = flags;
  const all = await readSatellites(
    await Promise.all(required('--satellites', flags.satellites).map((name) => context.read(name))),
    context.warn,
  );
  const chosen = select ? flag('--select', '', () => selectSatellites(all, select)) : all;
  return bands === undefined ? chosen : chosen.map((satellite) => ({ ...satellite, bands: parseBands(bands) }));
}

/** The places of a file that must have some. */
export async function placesOf<T>(
  path: string,
  read: Parameters<typeof readAll<T>>[1],
  context: Context,
): Promise<T[]> {
  const places = await read(await context.read(path), context.warn);
  if (places.length === 0) throw new InputError('it has no places', { file: path });
  return places;
}

export async function withMasks<S extends Station>(
  stations: S[],
  masks: string | undefined,
  context: Context,
): Promise<S[]> {
  return masks === undefined ? stations : readMasks(await context.read(masks), stations, context.warn);
}

export async function passOptions(flags: PassFlags, context: Context): Promise<PassOptions> {
  return {
    ...surveyOptions(flags, context),
    minElevationDeg: numberFlag('--min-elevation', flags.minElevation, '°'),
    minPeakElevationDeg: numberFlag('--min-peak', flags.minPeak, '°'),
    minDurationSeconds: numberFlag('--min-duration', flags.minDuration, 's'),
    setupSeconds: numberFlag('--setup', flags.setup, 's'),
    teardownSeconds: numberFlag('--teardown', flags.teardown, 's'),
    outages: await readAll(flags.outages, readOutages, context),
  };
}

export function imagingLimits(flags: Omit<WindowFlags, 'targets'>): ImagingLimits {
  return {
    maxOffNadirDeg: numberFlag('--max-off-nadir', flags.maxOffNadir, '°'),
    minOffNadirDeg: numberFlag('--min-off-nadir', flags.minOffNadir, '°'),
    maxRollDeg: numberFlag('--max-roll', flags.maxRoll, '°'),
    maxPitchDeg: numberFlag('--max-pitch', flags.maxPitch, '°'),
    minSunElevationDeg: numberFlag('--min-sun-elevation', flags.minSunElevation, '°'),
    minDurationSeconds: numberFlag('--min-duration', flags.minDuration, 's'),
    lookSide: flags.lookSide,
    direction: flags.direction,
  };
}
