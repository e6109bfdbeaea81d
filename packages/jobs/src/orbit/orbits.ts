import { findEclipses, findPasses, findWindows, readStations, readTargets } from '@horae/orbits';
import type { Interval } from '@horae/orbits/internal';
import type { FlagsOf } from '../catalogue/field.ts';
import type { PASSES, SURVEY, WINDOWS } from '../catalogue/orbit.ts';
import { numberFlag, required } from '../run/flags.ts';
import type { Answer, Context } from '../run/host.ts';
import { listAnswer } from './lists.ts';
import { imagingLimits, passOptions, placesOf, satellitesOf, surveyOptions, withMasks } from './orbit-flags.ts';

const clock = (iso: string | null): string => iso?.slice(11, 19) ?? '-';
const degrees = (angle: number): string => angle.toFixed(1);

const TIMES = {
  Start: ({ start, openAtStart }: Interval): string =>
    `${start.slice(0, 10)} ${clock(start)}${openAtStart ? ' <' : ''}`,
  End: ({ start, end, openAtEnd }: Interval): string =>
    `${end.startsWith(start.slice(0, 10)) ? '' : `${end.slice(0, 10)} `}${clock(end)}${openAtEnd ? ' >' : ''}`,
  Seconds: ({ durationSeconds }: Interval): string => durationSeconds.toFixed(0),
  Satellite: ({ satellite }: Interval): string => satellite,
};
const CSV_TIMES = ['start', 'end', 'durationSeconds'] as const;
const CSV_FLAGS = ['openAtStart', 'openAtEnd', 'elementAgeDays'] as const;

export async function listPasses(flags: FlagsOf<typeof PASSES>, context: Context): Promise<Answer> {
  const options = { ...(await passOptions(flags, context)), wholeSeconds: flags.wholeSeconds };
  const stations = await withMasks(
    await placesOf(required('--stations', flags.stations), readStations, context),
    flags.masks,
    context,
  );
  const found = findPasses(await satellitesOf(flags, context), stations, options);
  return listAnswer({
    name: 'passes',
    items: found.passes,
    table: {
      ...TIMES,
      Station: (pass) => pass.station,
      'Peak °': (pass) => degrees(pass.maxElevationDeg),
      'Rise az °': (pass) => pass.startAzimuthDeg.toFixed(0),
      'Set az °': (pass) => pass.endAzimuthDeg.toFixed(0),
    },
    // prettier-ignore
    csv: [
      'satellite', 'station', ...CSV_TIMES, 'best', 'maxElevationDeg', 'startAzimuthDeg', 'bestAzimuthDeg', 'endAzimuthDeg',
      'rangeAtBestKm', 'busyStart', 'busyEnd', ...CSV_FLAGS,
    ],
    unseen: found.unseen,
    warnings: [...context.warnings, ...found.warnings],
  });
}

export async function listWindows(flags: FlagsOf<typeof WINDOWS>, context: Context): Promise<Answer> {
  const options = {
    ...surveyOptions(flags, context),
    ...imagingLimits(flags),
    wholeSeconds: flags.wholeSeconds,
    attitudeStepSeconds: numberFlag('--attitude-step', flags.attitudeStep, 's'),
  };
  const found = findWindows(
    await satellitesOf(flags, context),
    await placesOf(flags.targets, readTargets, context),
    options,
  );
  return listAnswer({
    name: 'windows',
    items: found.windows,
    table: {
      ...TIMES,
      Target: (window) => window.target,
      Best: (window) => clock(window.best),
      'Off-nadir °': (window) => degrees(window.minOffNadirDeg),
      'Roll °': (window) => degrees(window.bestRollDeg),
      'Sun °': (window) => degrees(window.sunElevationDeg),
    },
    // prettier-ignore
    csv: [
      'satellite', 'target', ...CSV_TIMES, 'best', 'minOffNadirDeg', 'startRollDeg', 'startPitchDeg', 'bestRollDeg',
      'bestPitchDeg', 'endRollDeg', 'endPitchDeg', 'sunElevationDeg', 'azimuthDeg', 'direction', ...CSV_FLAGS,
    ],
    unseen: found.unseen,
    warnings: [...context.warnings, ...found.warnings],
  });
}

export async function listEclipses(flags: FlagsOf<typeof SURVEY>, context: Context): Promise<Answer> {
  const options = surveyOptions(flags, context);
  const found = findEclipses(await satellitesOf(flags, context), options);
  return listAnswer({
    name: 'eclipses',
    items: found.eclipses,
    table: {
      ...TIMES,
      'Umbra from': (eclipse) => clock(eclipse.umbraStart),
      'Umbra until': (eclipse) => clock(eclipse.umbraEnd),
    },
    csv: ['satellite', ...CSV_TIMES, 'umbraStart', 'umbraEnd', ...CSV_FLAGS],
    warnings: [...context.warnings, ...found.warnings],
  });
}
