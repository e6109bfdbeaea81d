import { SlewTransitions, type StretchableTransitions } from './transitions.ts';

/** The time between two activities. */
export interface Setup {
  readonly secondsPerRollDeg: number;
  readonly secondsPerPitchDeg: number;
  readonly settleSeconds: number;
}

/** By window. What is left out is 0. */
export interface LinearWindows {
  readonly open: Float64Array;
  readonly close: Float64Array;
  readonly duration: Float64Array;
  readonly rollDeg?: Float64Array;
  /** The pitch of a start at `open`, and how it rises with the start. It holds for the whole activity. */
  readonly pitchDeg?: Float64Array;
  readonly pitchDegPerSecond?: Float64Array;
  /** Chooses the setup. */
  readonly kind?: Int32Array;
}

const TOLERANCE_SECONDS = 1e-9;

/**
 * Transitions in continuous time and closed form, for a constant roll and a pitch that is linear in the start.
 *
 * In a steep window the pitch runs away faster than the satellite turns, so first in, first out fails there. Earliest
 * starts are then still feasible, but latest ones are optimistic: ask `Timeline.isFeasible` after a change.
 */
export class LinearTransitions extends SlewTransitions implements StretchableTransitions {
  readonly open: Float64Array;
  readonly close: Float64Array;
  readonly duration: Float64Array;
  readonly leastGap: Float64Array;
  readonly step = 0;
  private readonly roll: Float64Array;
  private readonly pitch: Float64Array;
  private readonly slope: Float64Array;
  /** The satellite may take any pitch up to so much above `pitch`. */
  private readonly play: Float64Array;
  private readonly kind: Int32Array;
  private readonly kinds: number;
  /** The three numbers of each setup in turn. */
  private readonly setups: Float64Array;
  private readonly steepSlope: number;

  /**
   * `setups` is by the kinds of the first and the second activity. With `isRelaxed`, a steep window allows any of its
   * pitches at any start, which restores first in, first out and serves bounds.
   */
  constructor(windows: LinearWindows, setups: readonly (readonly Setup[])[], isRelaxed = false) {
    super();
    const { open, close, duration } = windows;
    const zeros = new Float64Array(open.length);
    const { rollDeg = zeros, pitchDeg = zeros, pitchDegPerSecond = zeros } = windows;
    const all = setups.flat();
    this.open = open;
    this.close = close;
    this.duration = duration;
    this.roll = rollDeg;
    this.pitch = pitchDeg;
    this.kind = windows.kind ?? new Int32Array(open.length);
    this.kinds = setups.length;
    this.setups = Float64Array.from(all.flatMap((s) => [s.secondsPerRollDeg, s.secondsPerPitchDeg, s.settleSeconds]));
    this.steepSlope = 1 / Math.max(...all.map(({ secondsPerPitchDeg }) => secondsPerPitchDeg));
    this.slope = pitchDegPerSecond.map((slope) => (isRelaxed && slope > this.steepSlope ? 0 : slope));
    this.play = pitchDegPerSecond.map((slope, w) => (slope - this.slope[w]) * (close[w] - open[w]));
    const settle = setups.map((row) => Math.min(...row.map(({ settleSeconds }) => settleSeconds)));
    this.leastGap = duration.map((seconds, w) => seconds + settle[this.kind[w]] - 2 * TOLERANCE_SECONDS);
  }

  override canFollow(previous: number, start: number, next: number, nextStart: number): boolean {
    return this.spareBetween(previous, start, next, nextStart) >= -TOLERANCE_SECONDS;
  }

  spareBetween(previous: number, start: number, next: number, nextStart: number): number {
    const setup = this.setupOf(previous, next);
    const rise = this.pitchAt(next, nextStart) - this.pitchAt(previous, start);
    const turn = Math.max(0, rise - this.play[previous], -rise - this.play[next]);
    return nextStart - start - this.fixedGap(previous, next, setup) - this.setups[setup + 1] * turn;
  }

  earliestAfter(previous: number, start: number, next: number, extra = 0): number {
    const setup = this.setupOf(previous, next);
    const ready = start + extra + this.fixedGap(previous, next, setup) - this.open[next];
    const slack = this.close[next] - this.open[next];
    if (!(ready <= slack + TOLERANCE_SECONDS)) return Infinity;
    const rate = this.setups[setup + 1];
    const chase = rate * this.slope[next];
    const rise = this.pitch[next] - this.pitchAt(previous, start);
    const upwards = ready + rate * (rise - this.play[previous]);
    let delay = Math.max(0, ready, (ready - rate * (rise + this.play[next])) / (1 + chase));
    if ((1 - chase) * delay < upwards - TOLERANCE_SECONDS) delay = chase < 1 ? upwards / (1 - chase) : Infinity;
    return delay <= slack + TOLERANCE_SECONDS ? this.open[next] + delay : Infinity;
  }

  latestBefore(next: number, start: number, previous: number): number {
    const setup = this.setupOf(previous, next);
    const due = start - this.fixedGap(previous, next, setup) - this.open[previous];
    if (!(due >= -TOLERANCE_SECONDS)) return -Infinity;
    const rate = this.setups[setup + 1];
    const chase = rate * this.slope[previous];
    const pitch = this.pitchAt(next, start);
    const lowest = this.slope[next] > this.steepSlope ? this.pitch[next] : pitch;
    const upwards = due - rate * (lowest - this.pitch[previous] - this.play[previous]);
    const downwards = due - rate * (this.pitch[previous] - pitch - this.play[next]);
    let delay = Math.min(this.close[previous] - this.open[previous], due, downwards / (1 + chase));
    if ((1 - chase) * delay > upwards + TOLERANCE_SECONDS) delay = chase < 1 ? upwards / (1 - chase) : -Infinity;
    return delay >= -TOLERANCE_SECONDS ? this.open[previous] + delay : -Infinity;
  }

  private setupOf(previous: number, next: number): number {
    return 3 * (this.kind[previous] * this.kinds + this.kind[next]);
  }

  private pitchAt(window: number, start: number): number {
    return this.pitch[window] + this.slope[window] * (start - this.open[window]);
  }

  /** From start to start, without the change of pitch. */
  private fixedGap(previous: number, next: number, setup: number): number {
    const turn = Math.abs(this.roll[previous] - this.roll[next]);
    return this.duration[previous] + this.setups[setup] * turn + this.setups[setup + 2];
  }
}
