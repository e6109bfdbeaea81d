import type { MeanElements } from '../elements/satellite.ts';
import { EARTH_RATE } from './earth.ts';
import { STEP_SECONDS, type Grid } from './grid.ts';
import { Propagator } from './propagator.ts';

/** Per knot: the position, and the velocity times the step. */
export const KNOT_SIZE = 6;

/** The Earth-fixed path of one satellite at a time: propagated once at the knots, and cubic (Hermite) between them. */
export class Track {
  readonly grid: Grid;
  readonly knots: Float64Array;
  /** The knots that hold positions. There are none if `first >= last`. */
  first = 0;
  last = 0;
  /** When the elements fail, if that cuts into the horizon. */
  failureMs: number | undefined;
  /** Kilometres, after `moveTo`. */
  x = 0.5;
  y = 0.5;
  z = 0.5;
  /** The inertial velocity along Earth-fixed axes, in kilometres a second, after `moveWithVelocity`. */
  vx = 0.5;
  vy = 0.5;
  vz = 0.5;

  constructor(grid: Grid) {
    this.grid = grid;
    this.knots = new Float64Array(KNOT_SIZE * (grid.last + 1));
  }

  /** The part of the horizon in which the satellite is in orbit. It is empty unless `from < until`. */
  get from(): number {
    return Math.max(0, this.grid.timeAt(this.first));
  }

  get until(): number {
    return Math.min(this.grid.seconds, this.grid.timeAt(this.last));
  }

  /** Propagates away from the epoch in both directions, up to the first failure. */
  follow(elements: MeanElements): void {
    const { grid } = this;
    const propagator = new Propagator(elements);
    const epochKnot = Math.round((elements.epochMs - grid.msAt(0)) / (1000 * STEP_SECONDS));
    const nearest = Math.max(0, Math.min(grid.last, epochKnot));
    this.first = this.last = nearest;
    this.failureMs = nearest === epochKnot ? undefined : propagator.failureBefore(grid.msAt(nearest));
    if (this.failureMs !== undefined || !this.#fill(propagator, nearest)) return;
    while (this.first > 0 && this.#fill(propagator, this.first - 1)) this.first--;
    while (this.last < grid.last && this.#fill(propagator, this.last + 1)) this.last++;
  }

  #fill(propagator: Propagator, knot: number): boolean {
    const { grid, knots } = this;
    const state = propagator.stateAt(grid.msAt(knot));
    if (!state) {
      this.failureMs = grid.msAt(knot);
      return false;
    }
    const { position, velocity } = state;
    const cos = grid.cosines[knot];
    const sin = grid.sines[knot];
    const i = KNOT_SIZE * knot;
    knots[i] = cos * position.x + sin * position.y;
    knots[i + 1] = cos * position.y - sin * position.x;
    knots[i + 2] = position.z;
    knots[i + 3] = STEP_SECONDS * (cos * velocity.x + sin * velocity.y + EARTH_RATE * knots[i + 1]);
    knots[i + 4] = STEP_SECONDS * (cos * velocity.y - sin * velocity.x - EARTH_RATE * knots[i]);
    knots[i + 5] = STEP_SECONDS * velocity.z;
    return true;
  }

  moveTo(seconds: number): void {
    const { knots } = this;
    const position = (seconds - this.grid.origin) / STEP_SECONDS;
    const knot = Math.max(this.first, Math.min(this.last - 1, position | 0));
    const s = position - knot;
    const i = KNOT_SIZE * knot;
    const next = s * s * (3 - 2 * s);
    const slope = s * (1 - s) * (1 - s);
    const nextSlope = s * s * (s - 1);
    this.x = knots[i] + next * (knots[i + 6] - knots[i]) + slope * knots[i + 3] + nextSlope * knots[i + 9];
    this.y = knots[i + 1] + next * (knots[i + 7] - knots[i + 1]) + slope * knots[i + 4] + nextSlope * knots[i + 10];
    this.z = knots[i + 2] + next * (knots[i + 8] - knots[i + 2]) + slope * knots[i + 5] + nextSlope * knots[i + 11];
  }

  moveWithVelocity(seconds: number): void {
    this.moveTo(seconds);
    const { knots } = this;
    const position = (seconds - this.grid.origin) / STEP_SECONDS;
    const knot = Math.max(this.first, Math.min(this.last - 1, position | 0));
    const s = position - knot;
    const i = KNOT_SIZE * knot;
    const next = (6 * s * (1 - s)) / STEP_SECONDS;
    const slope = ((1 - s) * (1 - 3 * s)) / STEP_SECONDS;
    const nextSlope = (s * (3 * s - 2)) / STEP_SECONDS;
    this.vx = next * (knots[i + 6] - knots[i]) + slope * knots[i + 3] + nextSlope * knots[i + 9] - EARTH_RATE * this.y;
    this.vy =
      next * (knots[i + 7] - knots[i + 1]) + slope * knots[i + 4] + nextSlope * knots[i + 10] + EARTH_RATE * this.x;
    this.vz = next * (knots[i + 8] - knots[i + 2]) + slope * knots[i + 5] + nextSlope * knots[i + 11];
  }
}
