import type { ImagingWindow, Location, Look } from '@horae/orbits';
import { ERROR_DEG, fitCurve, fixedCurve, type Attitude } from './curves.ts';
import { GRADE_DEG, msAt, PASS_SECONDS, TOLERANCE_DEG, type Craft, type Mission, type Request } from './mission.ts';

/** The first and the last start. */
export type Range = readonly [number, number];

/** Starts that one curve fits. */
interface Piece {
  readonly range: Range;
  readonly curve: readonly number[];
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
export function looksOf(mission: Mission, craft: Craft, spot: Location, start: number): [Look, Look] {
  const at = (share: number): Look =>
    craft.orbit.lookAt(spot, msAt(mission, start) + 1000 * share * craft.imageSeconds);
  if (craft.limits.maxPitchDeg !== 0) return [at(0), at(1)];
  const look = { ...at(0.5), pitchDeg: 0 };
  return [look, look];
}

export function spotOf({ spots }: Request, part: number): Location {
  return spots[Math.min(part, spots.length - 1)];
}

/** Windows come from an interpolated orbit, whose frame can be some hundredths of a degree off shortly before a decay. */
function keepsFrameLimits({ limits }: Craft, { rollDeg, pitchDeg }: Look): boolean {
  const { maxRollDeg = 90, maxPitchDeg = 90, lookSide } = limits;
  const side = lookSide === undefined ? 0 : lookSide === 'left' ? rollDeg : -rollDeg;
  return Math.max(Math.abs(rollDeg) - maxRollDeg, Math.abs(pitchDeg) - maxPitchDeg, side) <= 0.8 * TOLERANCE_DEG;
}

/** The one start of a satellite that only rolls. */
function abeamPieces(mission: Mission, craft: Craft, spot: Location, time: number): Piece[] {
  const lookAt = (seconds: number): Look => craft.orbit.lookAt(spot, mission.startMs + 1000 * seconds);
  const look = lookAt(time);
  const shift = keepsFrameLimits(craft, look) ? 0 : look.pitchDeg / (lookAt(time - 1).pitchDeg - look.pitchDeg);
  const start = toMs(time + shift - craft.imageSeconds / 2);
  if (!(Math.abs(shift) < 1 && keepsFrameLimits(craft, lookAt(start + craft.imageSeconds / 2)))) return [];
  return [
    { range: [start, start], curve: fixedCurve(start, craft.imageSeconds, ...looksOf(mission, craft, spot, start)) },
  ];
}

export function piecesOf(mission: Mission, craft: Craft, spot: Location, window: ImagingWindow): Piece[] {
  const { imageSeconds, limits } = craft;
  const { startSeconds, endSeconds } = window;
  if (limits.maxPitchDeg === 0) return abeamPieces(mission, craft, spot, startSeconds);
  const lookAt = (time: number): Look => craft.orbit.lookAt(spot, mission.startMs + 1000 * time);
  const attitudeAt = (time: number): Attitude => {
    if (time === startSeconds) return { rollDeg: window.startRollDeg, pitchDeg: window.startPitchDeg };
    if (time === endSeconds) return { rollDeg: window.endRollDeg, pitchDeg: window.endPitchDeg };
    return lookAt(time);
  };
  const fit = (open: number, close: number): Piece[] => {
    const curve = close - open < PASS_SECONDS / 2 ? fitCurve(open, toMs(close + imageSeconds), attitudeAt) : undefined;
    if (curve && (close - open < 10 || curve[ERROR_DEG] <= MAX_ERROR_DEG)) return [{ range: [open, close], curve }];
    const middle = toMs((open + close) / 2);
    return [...fit(open, middle), ...fit(middle, close)];
  };
  let [from, to] = [startSeconds, endSeconds];
  if ((limits.maxRollDeg ?? limits.maxPitchDeg ?? limits.lookSide) !== undefined) {
    for (let step = 0.01; from < to && !keepsFrameLimits(craft, lookAt(from)); step *= 2) from = toMs(from + step);
    for (let step = 0.01; from < to && !keepsFrameLimits(craft, lookAt(to)); step *= 2) to = toMs(to - step);
  }
  return from <= toMs(to - imageSeconds) ? fit(from, toMs(to - imageSeconds)) : [];
}
