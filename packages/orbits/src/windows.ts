import { checkRange, type Satellite } from './elements/satellite.ts';
import { asinDeg, Site } from './geometry/earth.ts';
import { Orbit } from './geometry/orbit.ts';
import { Sight } from './geometry/sight.ts';
import { checkPlaces, type Target } from './places/places.ts';
import { Approaches } from './search/approaches.ts';
import { Causes, latitudeInReach, type Unseen } from './search/causes.ts';
import { checkLimits, conditionsOf, coneOf, type ImagingLimits } from './search/imaging-limits.ts';
import { Rows, type Listing } from './search/listing.ts';
import { roundedInwards, Scanner, thousandths, type Spans } from './search/scanner.ts';
import { Survey, type Interval, type SurveyOptions } from './search/survey.ts';

export interface WindowOptions extends SurveyOptions, ImagingLimits {
  /** The limits of a satellite that differ from the common ones. */
  readonly limitsOf?: ((satellite: Satellite) => ImagingLimits | undefined) | undefined;
  /** Gives each window its `attitude`, sampled so often. */
  readonly attitudeStepSeconds?: number | undefined;
  /** Rounds inwards to whole seconds, in place of milliseconds. */
  readonly wholeSeconds?: boolean | undefined;
}

/** Roll and pitch over a window: at its start, at each step after that, and at its end. */
export interface Attitude {
  /** Since the start of the window. */
  readonly seconds: readonly number[];
  readonly rollDeg: readonly number[];
  readonly pitchDeg: readonly number[];
}

/** Roll is positive to the right of the track, and pitch ahead. */
export interface ImagingWindow extends Interval {
  readonly target: string;
  /** The time of the least off-nadir angle, which may be the start or the end. */
  readonly best: string;
  readonly minOffNadirDeg: number;
  readonly startRollDeg: number;
  readonly startPitchDeg: number;
  readonly bestRollDeg: number;
  readonly bestPitchDeg: number;
  readonly endRollDeg: number;
  readonly endPitchDeg: number;
  /** These are at the best time, as seen from the target. */
  readonly sunElevationDeg: number;
  readonly azimuthDeg: number;
  readonly direction: 'ascending' | 'descending';
  readonly attitude?: Attitude;
}

export interface Windows {
  readonly windows: Listing<ImagingWindow>;
  /** The targets without a window. */
  readonly unseen: readonly Unseen[];
  readonly warnings: readonly string[];
}

const MAX_ATTITUDE_SAMPLES = 1_000_000;

function attitudeOver(orbit: Orbit, target: Target, startMs: number, duration: number, step: number): Attitude {
  const length = Math.ceil(duration / step - 1e-9) + 1;
  const seconds = Array.from({ length }, (_, i) => thousandths(Math.min(i * step, duration)));
  const looks = seconds.map((time) => orbit.lookAt(target, startMs + 1000 * time));
  return {
    seconds,
    rollDeg: looks.map((look) => thousandths(look.rollDeg)),
    pitchDeg: looks.map((look) => thousandths(look.pitchDeg)),
  };
}

/** Targets that are checked and indexed once, for many searches. */
export class TargetIndex<Item extends Target = Target> {
  readonly targets: readonly Item[];
  readonly sites: readonly Site[];
  readonly approaches: Approaches;

  constructor(targets: readonly Item[]) {
    checkPlaces('target', targets);
    this.targets = targets;
    this.sites = targets.map((target) => new Site(target));
    this.approaches = new Approaches(this.sites);
  }
}

/** Calls `record` for each window, while `sight` holds its satellite and its place. Returns the causes of those without one. */
function searchWindows(
  survey: Survey,
  sight: Sight,
  { targets, sites, approaches }: TargetIndex,
  options: WindowOptions,
  record: (satellite: number, place: number, start: number, end: number) => void,
): Causes {
  const { grid, track } = survey;
  const [causes, scanner] = [new Causes(sites.length), new Scanner()];
  const round = (spans: Spans): Spans => roundedInwards(spans, options.wholeSeconds ? 1 : 1000, grid.startMs);
  survey.forEach((satellite, index) => {
    const limits = checkLimits({ ...options, ...options.limitsOf?.(satellite) });
    const conditions = conditionsOf(limits, sight, scanner, round);
    const reach = { minElevationDeg: 0, maxOffNadirDeg: coneOf(limits) };
    const latitude = latitudeInReach(satellite.elements, reach);
    for (let place = 0; place < sites.length; place++) causes.noteDistant(place, sites[place], latitude);
    approaches.forEach(track, reach, (place, from, to) => {
      sight.site = sites[place];
      let spans = [from, to];
      for (const { cause, narrow } of conditions) {
        spans = narrow(spans, targets[place]);
        // Whether a satellite that stays away could ever come is noted already.
        if (cause === 'no-pass' ? spans.length === 0 : causes.ends(spans, place, cause)) return;
      }
      for (let i = 0; i < spans.length; i += 2) record(index, place, spans[i], spans[i + 1]);
      if (spans.length > 0) causes.served(place);
    });
  });
  return causes;
}

export type BareWindow = Pick<
  ImagingWindow,
  'startSeconds' | 'endSeconds' | 'startRollDeg' | 'startPitchDeg' | 'endRollDeg' | 'endPitchDeg'
>;

/** For a planner, which needs millions: the times and end attitudes of one satellite's windows, by the place of their target. */
export function findBareWindows(
  satellite: Satellite,
  index: TargetIndex,
  options: WindowOptions,
): { windows: (BareWindow[] | undefined)[]; unseen: Unseen[] } {
  const survey = new Survey([satellite], options);
  const sight = new Sight(survey.track);
  const windows = index.targets.map((): BareWindow[] | undefined => undefined);
  const causes = searchWindows(survey, sight, index, options, (_, place, start, end) =>
    (windows[place] ??= []).push({
      startSeconds: start,
      endSeconds: end,
      startRollDeg: sight.rollDeg(start),
      startPitchDeg: sight.pitchDeg(start),
      endRollDeg: sight.rollDeg(end),
      endPitchDeg: sight.pitchDeg(end),
    }),
  );
  return { windows, unseen: causes.unseen(index.targets) };
}

/** Every time in which a satellite can image a target, in order of start. */
export function findWindows(
  satellites: readonly Satellite[],
  targets: readonly Target[],
  options: WindowOptions,
): Windows {
  const { attitudeStepSeconds: step } = options;
  checkLimits(options);
  const index = new TargetIndex(targets);
  const survey = new Survey(satellites, options);
  const { grid, track } = survey;
  checkRange('the step of the attitude, in seconds,', step, Math.max(0.1, grid.seconds / MAX_ATTITUDE_SAMPLES), 86_400);
  const [sight, scanner, rows] = [new Sight(track), new Scanner(), new Rows(15)];

  const record = (satellite: number, place: number, start: number, end: number): void => {
    const { cosOffNadir, rollDeg, pitchDeg, sinSunElevation, azimuthDeg, northward } = sight;
    const best = scanner.peak(cosOffNadir, start, end);
    // prettier-ignore
    rows.add([
      start, satellite, place, end, best, 90 - asinDeg(cosOffNadir(best)),
      rollDeg(start), pitchDeg(start), rollDeg(best), pitchDeg(best), rollDeg(end), pitchDeg(end),
      asinDeg(sinSunElevation(best)), azimuthDeg(best), northward(best),
    ]);
  };
  const causes = searchWindows(survey, sight, index, options, record);

  const orbits: Orbit[] = [];
  const windows = rows.listing((row): ImagingWindow => {
    const [start, satellite, place, end] = [row[0], row[1], row[2], row[3]];
    const window = Object.assign(survey.interval(satellite, { target: targets[place].id }, start, end), {
      best: grid.iso(row[4]),
      minOffNadirDeg: thousandths(row[5]),
      startRollDeg: thousandths(row[6]),
      startPitchDeg: thousandths(row[7]),
      bestRollDeg: thousandths(row[8]),
      bestPitchDeg: thousandths(row[9]),
      endRollDeg: thousandths(row[10]),
      endPitchDeg: thousandths(row[11]),
      sunElevationDeg: thousandths(row[12]),
      azimuthDeg: thousandths(row[13]),
      direction: row[14] > 0 ? ('ascending' as const) : ('descending' as const),
    });
    if (step === undefined) return window;
    const orbit = (orbits[satellite] ??= new Orbit(survey.satellites[satellite].elements));
    return { ...window, attitude: attitudeOver(orbit, targets[place], grid.startMs + 1000 * start, end - start, step) };
  });
  return { windows, unseen: causes.unseen(targets), warnings: survey.warnings };
}
