import { InputError } from '@horae/kernel';
import { parseUtc, type Warn } from '@horae/kernel/io';
import { readInputFile } from '@horae/kernel/node';
import {
  parseBands,
  readMasks,
  readOutages,
  readSatellites,
  selectSatellites,
  type ImagingLimits,
  type PassOptions,
  type Satellite,
  type Station,
  type SurveyOptions,
} from '@horae/orbits';
import type { PassFlags, SurveyFlags, WindowFlags } from '../orbit-commands.ts';
import { showProgress } from '../terminal.ts';
import { flag, numberFlag, readAll, required } from './flags.ts';

export function surveyOptions(flags: SurveyFlags): SurveyOptions {
  const start = required('--start', flags.start);
  return {
    start:
      start === 'now' ? new Date(1000 * Math.floor(Date.now() / 1000)) : new Date(flag('--start', start, parseUtc)),
    hours: numberFlag('--hours', flags.hours, 'h')!,
    maxAgeDays: numberFlag('--max-age', flags.maxAge, 'd'),
    onProgress: (done, total) => showProgress(`Satellite ${done} of ${total}`),
  };
}

export async function satellitesOf(flags: SurveyFlags & { readonly bands?: string }, warn: Warn): Promise<Satellite[]> {
  const { select, bands } = flags;
  const all = await readSatellites(
    await Promise.all(required('--satellites', flags.satellites).map(readInputFile)),
    warn,
  );
  const chosen = select ? flag('--select', '', () => selectSatellites(all, select)) : all;
  return bands === undefined ? chosen : chosen.map((satellite) => ({ ...satellite, bands: parseBands(bands) }));
}

/** The places of a file that must have some. */
export async function placesOf<T>(path: string, read: Parameters<typeof readAll<T>>[1], warn: Warn): Promise<T[]> {
  const places = await read(await readInputFile(path), warn);
  if (places.length === 0) throw new InputError('it has no places', { file: path });
  return places;
}

export async function withMasks<S extends Station>(stations: S[], { masks }: PassFlags, warn: Warn): Promise<S[]> {
  return masks === undefined ? stations : readMasks(await readInputFile(masks), stations, warn);
}

export async function passOptions(flags: PassFlags, warn: Warn): Promise<PassOptions> {
  return {
    ...surveyOptions(flags),
    minElevationDeg: numberFlag('--min-elevation', flags.minElevation, '°'),
    minPeakElevationDeg: numberFlag('--min-peak', flags.minPeak, '°'),
    minDurationSeconds: numberFlag('--min-duration', flags.minDuration, 's'),
    setupSeconds: numberFlag('--setup', flags.setup, 's'),
    teardownSeconds: numberFlag('--teardown', flags.teardown, 's'),
    outages: await readAll(flags.outages, readOutages, warn),
  };
}

export function imagingLimits(flags: WindowFlags): ImagingLimits {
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

/** The files that the flags name, none of which may be written over. */
export function inputsOf(flags: SurveyFlags & Partial<PassFlags & WindowFlags>): string[] {
  return [flags.satellites, flags.stations, flags.targets, flags.masks, flags.outages].flatMap((paths) => paths ?? []);
}
