import { Attitudes, type AttitudeSamples } from './attitudes.ts';
import { Slew, type SlewLaw } from './slew.ts';
import { SlewTransitions, type StretchableTransitions } from './transitions.ts';

/** A chance to observe, in seconds. `close` is the last allowed start, a whole number of steps after `open`. */
export interface AgileWindow {
  readonly open: number;
  readonly close: number;
  readonly duration: number;
  /** Where the observation begins, by its start. */
  readonly attitude: AttitudeSamples;
  /** Where it ends, also by its start. @defaultValue `attitude` */
  readonly endAttitude?: AttitudeSamples | undefined;
}

/** Slews that fit exactly must not be lost to rounding. */
const TOLERANCE_SECONDS = 1e-9;

/**
 * The transitions of a satellite that turns through the change of roll plus the change of pitch. The attitudes must move
 * no faster than the law's `slowestRate`. A fine step costs little: a query takes about four evaluations of the law.
 */
export class AgileTransitions extends SlewTransitions implements StretchableTransitions {
  readonly open: Float64Array;
  readonly close: Float64Array;
  readonly duration: Float64Array;
  readonly leastGap: Float64Array;
  readonly step: number;
  private readonly slew: Slew;
  private readonly begins: Attitudes;
  private readonly ends: Attitudes;
  /** The attitude that a query holds fixed. */
  private roll = 0.5;
  private pitch = 0.5;

  constructor(windows: readonly AgileWindow[], law: SlewLaw, step: number) {
    super();
    this.open = Float64Array.from(windows, ({ open }) => open);
    this.close = Float64Array.from(windows, ({ close }) => close);
    this.duration = Float64Array.from(windows, ({ duration }) => duration);
    this.step = step;
    this.slew = new Slew(law);
    this.leastGap = this.duration.map((duration) => duration + this.slew.seconds(0) - 2 * TOLERANCE_SECONDS);
    const attitudesOf = (pick: (window: AgileWindow) => AttitudeSamples): Attitudes =>
      new Attitudes(windows.map(pick), this.open, this.close);
    this.begins = attitudesOf(({ attitude }) => attitude);
    this.ends = windows.some(({ endAttitude }) => endAttitude)
      ? attitudesOf(({ attitude, endAttitude = attitude }) => endAttitude)
      : this.begins;
  }

  spareBetween(previous: number, start: number, next: number, nextStart: number): number {
    this.hold(this.ends, previous, start);
    return nextStart - (start + this.duration[previous]) - this.slewTo(this.begins, next, nextStart);
  }

  earliestAfter(previous: number, start: number, next: number, extra = 0): number {
    const soonest = start + extra + this.leastGap[previous];
    if (!(soonest <= this.close[next])) return Infinity;
    this.hold(this.ends, previous, start);
    return this.nearestFit(this.begins, next, 1, start + extra + this.duration[previous], soonest);
  }

  latestBefore(next: number, start: number, previous: number): number {
    const latest = start - this.leastGap[previous];
    if (!(latest >= this.open[previous])) return -Infinity;
    this.hold(this.begins, next, start);
    return this.nearestFit(this.ends, previous, -1, start - this.duration[previous], latest);
  }

  private hold(attitudes: Attitudes, window: number, start: number): void {
    attitudes.seek(window, start);
    this.roll = attitudes.roll;
    this.pitch = attitudes.pitch;
  }

  private slewTo(attitudes: Attitudes, window: number, start: number): number {
    attitudes.seek(window, start);
    const angle = Math.abs(attitudes.roll - this.roll) + Math.abs(attitudes.pitch - this.pitch);
    return this.slew.seconds(angle) - TOLERANCE_SECONDS;
  }

  /**
   * The allowed start nearest to `anchor`, from `from` on in the direction of `sign`, whose distance from it covers the
   * slew. The spare time rises along the way and is nearly linear, so each guess follows the secant of the last two.
   */
  private nearestFit(attitudes: Attitudes, window: number, sign: number, anchor: number, from: number): number {
    const { step } = this;
    const edge = sign > 0 ? this.open[window] : this.close[window];
    const last = Math.round((this.close[window] - this.open[window]) / step);
    let low = Math.max(0, Math.ceil((sign * (from - edge)) / step));
    let high = last + 1;
    let guess = low;
    let earlierGuess = -1;
    let earlierSpare = 0;
    while (low < high) {
      const start = edge + sign * guess * step;
      const spare = sign * (start - anchor) - this.slewTo(attitudes, window, start);
      if (spare >= 0) high = guess;
      else low = guess + 1;
      const slope = earlierGuess < 0 ? step : (spare - earlierSpare) / (guess - earlierGuess);
      earlierGuess = guess;
      earlierSpare = spare;
      guess = slope > 0 ? Math.ceil(guess - spare / slope) : Math.floor((low + high) / 2);
      guess = Math.max(low, Math.min(high - 1, guess));
    }
    return high > last ? sign * Infinity : edge + sign * high * step;
  }
}
