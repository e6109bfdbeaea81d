import { NumberList } from '@horae/kernel/internal';

export interface Attitude {
  readonly rollDeg: number;
  readonly pitchDeg: number;
}

/** A curve is its middle time, one over its half length, four coefficients each for roll and pitch, and these two. */
export const [ERROR_DEG, DEG_PER_SECOND, CURVE_FIELDS] = [10, 11, 12];
/** Chebyshev's nodes. */
const [INNER, OUTER] = [Math.cos((3 * Math.PI) / 8), Math.cos(Math.PI / 8)];
const LEAST_ERROR_DEG = 0.01;

/** The cubic through values at -OUTER, -INNER, INNER and OUTER. */
function cubicThrough([a, b, c, d]: readonly number[]): number[] {
  const spread = OUTER ** 2 - INNER ** 2;
  const [even, odd] = [(b + c) / 2, (c - b) / (2 * INNER)];
  const [square, cube] = [((a + d) / 2 - even) / spread, ((d - a) / (2 * OUTER) - odd) / spread];
  return [even - square * INNER ** 2, odd - cube * INNER ** 2, square, cube];
}

const valueAt = (c: readonly number[], x: number): number => c[0] + x * (c[1] + x * (c[2] + x * c[3]));
const steepest = (c: readonly number[]): number =>
  Math.max(Math.abs(c[1]), Math.abs(c[1] + 3 * c[3])) + 2 * Math.abs(c[2]);

/** Roll and pitch as cubics in time. The error is half as much again as at the ends, where it is about the greatest. */
export function fitCurve(from: number, to: number, attitudeAt: (time: number) => Attitude): number[] {
  const [middle, half] = [(from + to) / 2, (to - from) / 2];
  const samples = [-OUTER, -INNER, INNER, OUTER].map((x) => attitudeAt(middle + x * half));
  const roll = cubicThrough(samples.map(({ rollDeg }) => rollDeg));
  const pitch = cubicThrough(samples.map(({ pitchDeg }) => pitchDeg));
  const miss = (x: number, { rollDeg, pitchDeg }: Attitude): number =>
    Math.abs(valueAt(roll, x) - rollDeg) + Math.abs(valueAt(pitch, x) - pitchDeg);
  const error = LEAST_ERROR_DEG + 1.5 * Math.max(miss(-1, attitudeAt(from)), miss(1, attitudeAt(to)));
  return [middle, 1 / half, ...roll, ...pitch, error, (steepest(roll) + steepest(pitch)) / half];
}

/** The exact curve of an image with a fixed start. */
export function fixedCurve(start: number, seconds: number, first: Attitude, last: Attitude): number[] {
  const line = (key: keyof Attitude): number[] => [first[key], last[key] - first[key], 0, 0];
  return [start, 1 / seconds, ...line('rollDeg'), ...line('pitchDeg'), 0, 0];
}

/** The exact curve of a constant roll, and a pitch that rises evenly from `time` on. */
export function linearCurve(time: number, { rollDeg, pitchDeg }: Attitude, degPerSecond: number): number[] {
  return [time, 1, rollDeg, 0, 0, 0, pitchDeg, degPerSecond, 0, 0, 0, Math.abs(degPerSecond)];
}

/** The curves of all windows in one array. */
export class Curves extends NumberList<Float64Array> {
  constructor() {
    super(Float64Array);
  }

  /** Returns where the curve begins. */
  add(curve: readonly number[]): number {
    for (const value of curve) this.push(value);
    return this.length - CURVE_FIELDS;
  }
}
