import { Slew, SlewTransitions, slowestRate, type StretchableTransitions } from '../timeline/index.ts';
import type { Chance } from './chances.ts';
import { DEG_PER_SECOND, ERROR_DEG } from './curves.ts';
import type { Craft } from './mission.ts';

/** A start is near enough to the best one if it wastes less than this. */
const PRECISION_SECONDS = 0.02;
const TOLERANCE_SECONDS = 1e-7;
const MAX_STEPS = 12;

/**
 * Slews between images, by each satellite's own law, with starts on whole milliseconds. The error of the curves is added to
 * every turn, so that plans hold under SGP4. `isRelaxed`, for bounds, takes it off, and frees the attitude wherever the
 * line of sight outruns the satellite, since first in, first out fails there.
 */
export class Pointing extends SlewTransitions implements StretchableTransitions {
  readonly open: Float64Array;
  readonly close: Float64Array;
  readonly duration: Float64Array;
  readonly leastGap: Float64Array;
  readonly step = 0.001;
  /** No image and slew together take longer. */
  readonly reach: number;
  /** What `aim` found. */
  roll = 0.5;
  pitch = 0.5;
  private readonly curves: Float64Array;
  private readonly curve: Int32Array;
  private readonly endCurve: Int32Array;
  private readonly rates: readonly number[];
  private readonly track: Int32Array;
  private readonly marginDeg: Float64Array;
  private readonly slews: readonly Slew[];
  private readonly grace: number;
  private readonly isRelaxed: boolean;
  /** What a query holds fixed. */
  private heldRoll = 0.5;
  private heldPitch = 0.5;
  private heldMargin = 0.5;

  constructor(crafts: readonly Craft[], chances: readonly Chance[], curves: Float64Array, isRelaxed = false) {
    super();
    const column = (pick: (chance: Chance) => number): Float64Array => new Float64Array(chances.map(pick));
    this.rates = crafts.map(({ slew }) => slowestRate(slew));
    this.curves = curves;
    this.isRelaxed = isRelaxed;
    this.grace = isRelaxed ? PRECISION_SECONDS : TOLERANCE_SECONDS;
    this.slews = crafts.map(({ slew }) => new Slew(slew));
    this.curve = new Int32Array(chances.map(({ curve }) => curve));
    this.endCurve = new Int32Array(chances.map(({ endCurve }) => endCurve));
    this.track = new Int32Array(chances.map(({ track }) => track));
    this.open = column(({ open }) => open);
    this.close = column(({ close }) => close);
    this.duration = column(({ seconds }) => seconds);
    this.leastGap = column(({ track, seconds }) => seconds + this.slews[track].seconds(0) - this.grace);
    this.marginDeg = this.open.map((_, w) => {
      const error = curves[this.curve[w] + ERROR_DEG];
      return isRelaxed ? (this.outruns(w) ? -360 : -error) : error;
    });
    const [widest, longest] = [crafts.map(() => 0), crafts.map(() => 0)];
    for (const { track, open, close, seconds, curve, endCurve } of chances) {
      const angle = Math.max(
        this.angleAt(curve, open),
        this.angleAt(curve, close),
        this.angleAt(endCurve, open + seconds),
        this.angleAt(endCurve, close + seconds),
      );
      widest[track] = Math.max(widest[track], angle + curves[curve + ERROR_DEG] + 1);
      longest[track] = Math.max(longest[track], seconds);
    }
    this.reach = longest.reduce(
      (most, seconds, k) => Math.max(most, seconds + this.slews[k].seconds(2 * widest[k])),
      1,
    );
  }

  /** Whether the line of sight of a window may move faster than its satellite turns. */
  outruns(window: number): boolean {
    return this.curves[this.curve[window] + DEG_PER_SECOND] > this.rates[this.track[window]];
  }

  spareBetween(previous: number, start: number, next: number, nextStart: number): number {
    const end = start + this.duration[previous];
    this.hold(previous, this.endCurve[previous], end);
    return nextStart - end - this.slewTo(next, this.curve[next], nextStart);
  }

  earliestAfter(previous: number, start: number, next: number): number {
    const soonest = Math.max(this.open[next], Math.ceil(1000 * (start + this.leastGap[previous])) / 1000);
    if (!(soonest <= this.close[next])) return Infinity;
    const end = start + this.duration[previous];
    this.hold(previous, this.endCurve[previous], end);
    return this.nearestFit(next, 0, 1, end, soonest, this.close[next]);
  }

  latestBefore(next: number, start: number, previous: number): number {
    const latest = Math.min(this.close[previous], Math.floor(1000 * (start - this.leastGap[previous])) / 1000);
    if (!(latest >= this.open[previous])) return -Infinity;
    const seconds = this.duration[previous];
    this.hold(next, this.curve[next], start);
    return this.nearestFit(previous, seconds, -1, start - seconds, latest, this.open[previous]);
  }

  /** About the start at which the image looks least far ahead or behind. */
  bestStart(window: number): number {
    const at = this.curve[window];
    const { curves } = this;
    const abeam = curves[at] - (curves[at + 6] / curves[at + 7] / curves[at + 1] || 0);
    return Math.round(1000 * (abeam - this.duration[window] / 2)) / 1000;
  }

  private angleAt(curve: number, time: number): number {
    this.aim(curve, time);
    return Math.abs(this.roll) + Math.abs(this.pitch);
  }

  /** Sets `roll` and `pitch` by the curve that begins `at` this place. */
  aim(at: number, time: number): void {
    const c = this.curves;
    const x = (time - c[at]) * c[at + 1];
    this.roll = c[at + 2] + x * (c[at + 3] + x * (c[at + 4] + x * c[at + 5]));
    this.pitch = c[at + 6] + x * (c[at + 7] + x * (c[at + 8] + x * c[at + 9]));
  }

  private hold(window: number, curve: number, time: number): void {
    this.aim(curve, time);
    this.heldRoll = this.roll;
    this.heldPitch = this.pitch;
    this.heldMargin = this.marginDeg[window];
  }

  private slewTo(window: number, curve: number, time: number): number {
    this.aim(curve, time);
    const turn = Math.abs(this.roll - this.heldRoll) + Math.abs(this.pitch - this.heldPitch);
    const angle = turn + this.heldMargin + this.marginDeg[window];
    return this.slews[this.track[window]].seconds(angle > 0 ? angle : 0) - this.grace;
  }

  /** The start from `near` to `far` whose distance from `anchor` just covers the slew, by false position. */
  private nearestFit(window: number, offset: number, sign: number, anchor: number, near: number, far: number): number {
    const curve = sign > 0 ? this.curve[window] : this.endCurve[window];
    let lack = sign * (near - anchor) - this.slewTo(window, curve, near + offset);
    if (lack >= 0) return near;
    let spare = sign * (far - anchor) - this.slewTo(window, curve, far + offset);
    if (spare < 0) return sign * Infinity;
    for (let k = 0; spare > PRECISION_SECONDS; k++) {
      if (k === MAX_STEPS) return this.isRelaxed ? near : far;
      const share = (PRECISION_SECONDS / 2 - lack) / (spare - lack);
      const guess = Math.round(1000 * (near + share * (far - near))) / 1000;
      const found = sign * (guess - anchor) - this.slewTo(window, curve, guess + offset);
      if (found >= 0) {
        far = guess;
        spare = found;
      } else {
        near = guess;
        lack = found;
      }
    }
    return far;
  }
}
