import { InputError, quote } from '@horae/kernel';
import { checkRange } from '../elements/satellite.ts';
import { DEG } from '../geometry/earth.ts';
import type { Sight } from '../geometry/sight.ts';
import type { Target } from '../places/places.ts';
import type { Cause } from './causes.ts';
import { atLeastAsLongAs, type Scanner, type Spans } from './scanner.ts';

/** When a satellite can take an image. The target must also be above its horizon. */
export interface ImagingLimits {
  /** @defaultValue 30, or none if a roll limit is given */
  readonly maxOffNadirDeg?: number | undefined;
  /** Radar cannot look straight down. */
  readonly minOffNadirDeg?: number | undefined;
  readonly maxRollDeg?: number | undefined;
  /** With 0, for a satellite that only rolls, a window is the instant at which the target is abeam. */
  readonly maxPitchDeg?: number | undefined;
  /** At the target. Optical images need about 10. @defaultValue none */
  readonly minSunElevationDeg?: number | undefined;
  readonly lookSide?: 'left' | 'right' | undefined;
  readonly direction?: 'ascending' | 'descending' | undefined;
  readonly minDurationSeconds?: number | undefined;
}

/** The widest off-nadir angle that the limits allow. */
export function coneOf({
  maxRollDeg,
  maxPitchDeg = 90,
  maxOffNadirDeg = maxRollDeg === undefined ? 30 : 90,
}: ImagingLimits): number {
  const corner = Math.atan(Math.hypot(Math.tan((maxRollDeg ?? 90) * DEG), Math.tan(maxPitchDeg * DEG))) / DEG;
  return Math.min(maxOffNadirDeg, corner + 1e-6);
}

export function checkLimits(limits: ImagingLimits): ImagingLimits {
  const { lookSide = 'left', direction = 'ascending' } = limits;
  checkRange('the greatest off-nadir angle', limits.maxOffNadirDeg, 0, 90);
  checkRange('the greatest roll', limits.maxRollDeg, 0, 90);
  checkRange('the greatest pitch', limits.maxPitchDeg, 0, 90);
  checkRange('the least off-nadir angle', limits.minOffNadirDeg, 0, Math.round(coneOf(limits) * 1000) / 1000);
  checkRange('the least Sun elevation', limits.minSunElevationDeg, -90, 90);
  checkRange('the least duration', limits.minDurationSeconds, 0, 1e8);
  if (!['left', 'right'].includes(lookSide))
    throw new InputError(`the look side is left or right, not ${quote(lookSide)}`);
  if (!['ascending', 'descending'].includes(direction)) {
    throw new InputError(`the direction is ascending or descending, not ${quote(direction)}`);
  }
  return limits;
}

/** Narrows the times in which a target may be imaged. `cause` is why it has no window if none is left. */
export interface Condition {
  readonly cause: Cause;
  readonly narrow: (spans: Spans, target: Target) => Spans;
}

/** The limits as conditions, the most selective first. `round` makes the final times. */
export function conditionsOf(
  limits: ImagingLimits,
  sight: Sight,
  scanner: Scanner,
  round: (spans: Spans) => Spans,
): Condition[] {
  const { minOffNadirDeg = 0, maxRollDeg, maxPitchDeg, lookSide, direction, minDurationSeconds = 0 } = limits;
  const cone = coneOf(limits);
  const conditions: Condition[] = [];
  const add = (cause: Cause, narrow: Condition['narrow']): void => void conditions.push({ cause, narrow });
  const signs = (positive: boolean): [number, number] => (positive ? [0, Infinity] : [-Infinity, 0]);

  add('no-pass', (spans, { maxOffNadirDeg = 90 }) =>
    scanner.within(spans, sight.cosOffNadir, Math.cos(Math.min(cone, maxOffNadirDeg) * DEG), Infinity),
  );
  // The cone also meets the far side of the Earth.
  add('no-pass', (spans) => scanner.within(spans, sight.sinElevation, 0, Infinity));
  if (maxPitchDeg !== undefined)
    add('no-pass', (spans) => scanner.within(spans, sight.pitchDeg, -maxPitchDeg, maxPitchDeg));
  if (maxRollDeg !== undefined)
    add('no-pass', (spans) => scanner.within(spans, sight.rollDeg, -maxRollDeg, maxRollDeg));
  if (minOffNadirDeg > 0)
    add('too-steep', (spans) => scanner.within(spans, sight.cosOffNadir, -Infinity, Math.cos(minOffNadirDeg * DEG)));
  if (lookSide) add('look-side', (spans) => scanner.within(spans, sight.rollDeg, ...signs(lookSide === 'right')));
  if (direction)
    add('direction', (spans) => scanner.within(spans, sight.northward, ...signs(direction === 'ascending')));
  add('night', (spans, { minSunElevationDeg = -90 }) => {
    const least = Math.max(minSunElevationDeg, limits.minSunElevationDeg ?? -90);
    return least === -90 ? spans : scanner.within(spans, sight.sinSunElevation, Math.sin(least * DEG), Infinity);
  });
  add('too-short', (spans) => atLeastAsLongAs(round(spans), minDurationSeconds));
  return conditions;
}
