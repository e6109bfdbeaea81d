import type { BareWindow, Look } from '@horae/orbits/internal';
import { DEG_PER_SECOND, ERROR_DEG, fitCurve, fixedCurve, type Attitude } from './curves.ts';
import { GRADE_DEG, msAt, PASS_SECONDS, TOLERANCE_DEG, type Craft, type Mission, type Request } from './mission.ts';
import { aimsOf, secondsFor, sweeps } from './scans.ts';
import type { Spot } from './strips.ts';

type Epoch = Pick<Mission, 'startMs'>;

/** The first and the last start. */
export type Range = readonly [number, number];

/** Starts that one curve fits. */
export interface Piece {
  readonly range: Range;
  readonly curve: readonly number[];
  /** Of a strip: the curve of the end at which the scan stops, and whether that is its first. */
  readonly endCurve?: readonly number[];
  readonly isReversed?: boolean;
}

/** A window is halved while its curve is further off than this, or it is longer than half a pass. */
const MAX_ERROR_DEG = 0.25;

export const toMs = (seconds: number): number => Math.round(1000 * seconds) / 1000;

export function cloudAt({ clouds }: Request, start: number): number {
  return clouds.reduce(
    (most, { from, until, percent }) => (from <= start && start < until ? Math.max(most, percent) : most),
    0,
  );
}

export function qualityOf(request: Request, grade: number, start: number): number {
  return Math.max(0, 1 - (request.given.qualityLoss ?? 0) * grade) * (1 - cloudAt(request, start) / 100);
}

export function gradeOf(offNadirDeg: number): number {
  return Math.max(0, Math.floor((offNadirDeg - TOLERANCE_DEG) / GRADE_DEG));
}

/** At the start and the end of an image. A satellite that only rolls holds the attitude of its middle. */
export function looksOf(epoch: Epoch, craft: Craft, spot: Spot, start: number, isReversed = false): [Look, Look] {
  const aims = aimsOf(spot, isReversed);
  const at = (k: number): Look => craft.orbit.lookAt(aims[k], msAt(epoch, start) + 500 * k * secondsFor(craft, spot));
  if (craft.limits.maxPitchDeg !== 0) return [at(0), at(2)];
  const look = { ...at(1), pitchDeg: 0 };
  return [look, look];
}

/** The spot, and the size, of an image. Both of a stereo pair have the one spot. */
export const spotOf = ({ spots }: Request, part: number): Spot => spots[Math.min(part, spots.length - 1)];
export const sizeOf = ({ sizes }: Request, part: number): number => sizes[Math.min(part, sizes.length - 1)];

/** Windows come from an interpolated orbit, whose frame can be some hundredths of a degree off shortly before a decay. */
function keepsFrameLimits({ limits }: Craft, { rollDeg, pitchDeg }: Attitude): boolean {
  const { maxRollDeg = 90, maxPitchDeg = 90, lookSide } = limits;
  const side = lookSide === undefined ? 0 : lookSide === 'left' ? rollDeg : -rollDeg;
  return Math.max(Math.abs(rollDeg) - maxRollDeg, Math.abs(pitchDeg) - maxPitchDeg, side) <= 0.8 * TOLERANCE_DEG;
}

const attitudesOf =
  ({ startMs }: Epoch, { orbit }: Craft, spot: Spot) =>
  (time: number): Attitude =>
    orbit.attitudeAt(spot, startMs + 1000 * time);

/** The times of a window in which the limits on roll and pitch hold under SGP4. */
function trimmed(epoch: Epoch, craft: Craft, spot: Spot, { startSeconds: from, endSeconds: to }: BareWindow): Range {
  const { maxRollDeg, maxPitchDeg, lookSide } = craft.limits;
  if ((maxRollDeg ?? maxPitchDeg ?? lookSide) === undefined) return [from, to];
  const attitudeAt = attitudesOf(epoch, craft, spot);
  for (let step = 0.01; from < to && !keepsFrameLimits(craft, attitudeAt(from)); step *= 2) from = toMs(from + step);
  for (let step = 0.01; from < to && !keepsFrameLimits(craft, attitudeAt(to)); step *= 2) to = toMs(to - step);
  return [from, to];
}

/** The one start of a satellite that only rolls. */
function abeamPieces(epoch: Epoch, craft: Craft, spot: Spot, time: number): Piece[] {
  const [attitudeAt, seconds] = [attitudesOf(epoch, craft, spot), secondsFor(craft, spot)];
  const look = attitudeAt(time);
  const shift = keepsFrameLimits(craft, look) ? 0 : look.pitchDeg / (attitudeAt(time - 1).pitchDeg - look.pitchDeg);
  const start = toMs(time + shift - seconds / 2);
  if (!(Math.abs(shift) < 1 && keepsFrameLimits(craft, attitudeAt(start + seconds / 2)))) return [];
  const [looks, startMs] = [looksOf(epoch, craft, spot, start), msAt(epoch, start)];
  if (spot.strip && !sweeps(craft, spot.strip, looks[0].rollDeg, startMs, startMs + 1000 * seconds)) return [];
  return [{ range: [start, start], curve: fixedCurve(start, seconds, ...looks) }];
}

/** Halves a range of starts until its curves fit. */
function fitted([open, close]: Range, fit: (range: Range) => Piece): Piece[] {
  if (open > close) return [];
  const piece = close - open < PASS_SECONDS / 2 ? fit([open, close]) : undefined;
  if (piece && (close - open < 10 || piece.curve[ERROR_DEG] <= MAX_ERROR_DEG)) return [piece];
  const middle = toMs((open + close) / 2);
  return [...fitted([open, middle], fit), ...fitted([middle, close], fit)];
}

export function pointPieces(epoch: Epoch, craft: Craft, spot: Spot, window: BareWindow): Piece[] {
  const { imageSeconds, limits } = craft;
  const { startSeconds, endSeconds } = window;
  if (limits.maxPitchDeg === 0) return abeamPieces(epoch, craft, spot, startSeconds);
  const exactAt = attitudesOf(epoch, craft, spot);
  const attitudeAt = (time: number): Attitude => {
    if (time === startSeconds) return { rollDeg: window.startRollDeg, pitchDeg: window.startPitchDeg };
    if (time === endSeconds) return { rollDeg: window.endRollDeg, pitchDeg: window.endPitchDeg };
    return exactAt(time);
  };
  const [from, to] = trimmed(epoch, craft, spot, window);
  return fitted([from, toMs(to - imageSeconds)], (range) => ({
    range,
    curve: fitCurve(range[0], toMs(range[1] + imageSeconds), attitudeAt),
  }));
}

/** The scans, in both directions, that see each end in one of its windows and the middle in `window`. */
export function stripPieces(
  epoch: Epoch,
  craft: Craft,
  spot: Spot,
  window: BareWindow,
  ofFirstEnd: readonly BareWindow[] = [],
  ofLastEnd: readonly BareWindow[] = [],
): Piece[] {
  if (craft.limits.maxPitchDeg === 0) return abeamPieces(epoch, craft, spot, window.startSeconds);
  const seconds = secondsFor(craft, spot);
  const isNear = (other: BareWindow): boolean =>
    other.startSeconds <= window.endSeconds + seconds && other.endSeconds >= window.startSeconds - seconds;
  const times = [ofFirstEnd, ofLastEnd].map((own, k) =>
    own.filter(isNear).map((other) => trimmed(epoch, craft, spot.strip!.ends[k], other)),
  );
  const [from, to] = trimmed(epoch, craft, spot, window);
  return [false, true].flatMap((isReversed) => {
    const [beginAt, , endAt] = aimsOf(spot, isReversed).map((aim) => attitudesOf(epoch, craft, aim));
    const fit = (range: Range): Piece => {
      const [curve, endCurve] = [beginAt, endAt].map((attitudeAt) =>
        fitCurve(range[0], toMs(range[1] + seconds), attitudeAt),
      );
      for (const field of [ERROR_DEG, DEG_PER_SECOND]) curve[field] = Math.max(curve[field], endCurve[field]);
      return { range, curve, endCurve, isReversed };
    };
    const [begins, ends] = isReversed ? times.toReversed() : times;
    return begins.flatMap((begin) =>
      ends.flatMap((end) => {
        const open = Math.ceil(1000 * Math.max(begin[0], from - seconds / 2, end[0] - seconds) - 1e-3) / 1000;
        const close = Math.floor(1000 * Math.min(begin[1], to - seconds / 2, end[1] - seconds) + 1e-3) / 1000;
        return fitted([open, close], fit);
      }),
    );
  });
}
