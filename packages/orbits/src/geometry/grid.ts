import { InputError, locate } from '@horae/kernel';
import { parseUtc } from '@horae/kernel/internal/io';
import { sunPos } from 'satellite.js';
import { AU_KM, julianDate, siderealAngle } from './earth.ts';

/** The time that is planned. */
export interface Horizon {
  /** A text without an offset is UTC. */
  readonly start: string | Date;
  readonly hours: number;
}

/** Cubic interpolation over this step is within half a metre of SGP4 in a low orbit. */
export const STEP_SECONDS = 60;
const MAX_HOURS = 366 * 24;

export function msOf(time: string | Date): number {
  const ms = typeof time === 'string' ? parseUtc(time) : time.getTime();
  if (Number.isNaN(ms)) throw new InputError('the date is invalid');
  return ms;
}

/**
 * The knots at which all satellites are propagated, with what they share there: the Earth's angle and the Sun. Times
 * are seconds from the start of the horizon. Knots lie on whole minutes, so that no result depends on that start.
 */
export class Grid {
  readonly startMs: number;
  /** The length of the horizon. */
  readonly seconds: number;
  /** The time of knot 0, which is not after the start. */
  readonly origin: number;
  /** The last knot, which is after the end. */
  readonly last: number;
  readonly cosines: Float64Array;
  readonly sines: Float64Array;
  /** Earth-fixed kilometres of the Sun, after `moveSun`. */
  sunX = 0.5;
  sunY = 0.5;
  sunZ = 0.5;
  #sun: Float64Array | undefined;

  constructor({ start, hours }: Horizon) {
    if (!(hours > 0 && hours <= MAX_HOURS)) {
      throw new InputError(`the horizon must be above 0 and at most ${MAX_HOURS} hours, not ${hours}`);
    }
    this.startMs = locate({ file: 'start' }, () => msOf(start));
    this.seconds = Math.round(hours * 3_600_000) / 1000;
    const stepMs = 1000 * STEP_SECONDS;
    this.origin = (Math.floor(this.startMs / stepMs) * stepMs - this.startMs) / 1000;
    this.last = Math.floor((this.seconds - this.origin) / STEP_SECONDS) + 1;
    const angles = Float64Array.from({ length: this.last + 1 }, (_, knot) => siderealAngle(this.msAt(knot)));
    this.cosines = angles.map(Math.cos);
    this.sines = angles.map(Math.sin);
  }

  timeAt(knot: number): number {
    return this.origin + knot * STEP_SECONDS;
  }

  msAt(knot: number): number {
    return Math.round(this.startMs + 1000 * this.timeAt(knot));
  }

  iso(seconds: number): string {
    return new Date(this.startMs + Math.round(1000 * seconds)).toISOString();
  }

  moveSun(seconds: number): void {
    const sun = (this.#sun ??= this.#sunAtKnots());
    const position = (seconds - this.origin) / STEP_SECONDS;
    const knot = Math.max(0, Math.min(this.last - 1, Math.floor(position)));
    const [s, i] = [position - knot, 3 * knot];
    this.sunX = sun[i] + s * (sun[i + 3] - sun[i]);
    this.sunY = sun[i + 1] + s * (sun[i + 4] - sun[i + 1]);
    this.sunZ = sun[i + 2] + s * (sun[i + 5] - sun[i + 2]);
  }

  #sunAtKnots(): Float64Array {
    const sun = new Float64Array(3 * (this.last + 1));
    for (let knot = 0; knot <= this.last; knot++) {
      const { x, y, z } = sunPos(julianDate(this.msAt(knot))).rsun;
      sun[3 * knot] = AU_KM * (this.cosines[knot] * x + this.sines[knot] * y);
      sun[3 * knot + 1] = AU_KM * (this.cosines[knot] * y - this.sines[knot] * x);
      sun[3 * knot + 2] = AU_KM * z;
    }
    return sun;
  }
}
