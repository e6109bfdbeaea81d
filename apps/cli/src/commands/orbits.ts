import type { Warn } from '@horae/kernel/io';
import { findEclipses, findPasses, findWindows, readStations, readTargets, type Interval } from '@horae/orbits';
import type { ListFlags, PassFlags, SurveyFlags, WindowFlags } from '../orbit-commands.ts';
import { EXIT } from '../terminal.ts';
import { numberFlag, required } from './flags.ts';
import { listOutput } from './lists.ts';
import {
  imagingLimits,
  inputsOf,
  passOptions,
  placesOf,
  satellitesOf,
  surveyOptions,
  withMasks,
} from './orbit-flags.ts';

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

function collector(): { warnings: string[]; warn: Warn } {
  const warnings: string[] = [];
  return { warnings, warn: (warning) => warnings.push(warning) };
}

export async function runPasses(flags: PassFlags & ListFlags): Promise<number> {
  const { warnings, warn } = collector();
  const options = { ...(await passOptions(flags, warn)), wholeSeconds: flags.wholeSeconds };
  const output = await listOutput(flags, inputsOf(flags));
  const stations = await withMasks(
    await placesOf(required('--stations', flags.stations), readStations, warn),
    flags,
    warn,
  );
  const found = findPasses(await satellitesOf(flags, warn), stations, options);
  await output({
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
    warnings: [...warnings, ...found.warnings],
  });
  return EXIT.answer;
}

export async function runWindows(flags: WindowFlags & ListFlags): Promise<number> {
  const { warnings, warn } = collector();
  const options = {
    ...surveyOptions(flags),
    ...imagingLimits(flags),
    wholeSeconds: flags.wholeSeconds,
    attitudeStepSeconds: numberFlag('--attitude-step', flags.attitudeStep, 's'),
  };
  const output = await listOutput(flags, inputsOf(flags));
  const found = findWindows(await satellitesOf(flags, warn), await placesOf(flags.targets, readTargets, warn), options);
  await output({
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
    warnings: [...warnings, ...found.warnings],
  });
  return EXIT.answer;
}

export async function runEclipses(flags: SurveyFlags & ListFlags): Promise<number> {
  const { warnings, warn } = collector();
  const options = surveyOptions(flags);
  const output = await listOutput(flags, inputsOf(flags));
  const found = findEclipses(await satellitesOf(flags, warn), options);
  await output({
    name: 'eclipses',
    items: found.eclipses,
    table: {
      ...TIMES,
      'Umbra from': (eclipse) => clock(eclipse.umbraStart),
      'Umbra until': (eclipse) => clock(eclipse.umbraEnd),
    },
    csv: ['satellite', ...CSV_TIMES, 'umbraStart', 'umbraEnd', ...CSV_FLAGS],
    warnings: [...warnings, ...found.warnings],
  });
  return EXIT.answer;
}
