import { curveAt, pointAfter, type Curve } from '../single-tour/curve.ts';
import type { ServiceFunction } from './schemas.ts';

/**
 * A service function with the best use of waiting. One who arrives later can then never leave earlier, whether or not the
 * function itself is first in, first out.
 */
export interface Service {
  /** The start, at `arrival` or later, that ends soonest. */
  start(arrival: number): number;
  /** When that service ends. */
  end(arrival: number): number;
  /** The least of `end(a) - slope * a` for arrivals from `from` to `to`: the highest line of that slope below `end`. */
  intercept(slope: number, from: number, to: number): number;
}

class PolynomialService implements Service {
  private readonly constant: number;
  private readonly linear: number;
  private readonly quadratic: number;
  /** Where the slope of the service time reaches -1 (Taş et al. 2016, sections 2.1 and 2.2). */
  private readonly fifoFrom: number;

  constructor({ constant, linear, quadratic }: Exclude<ServiceFunction, { points: unknown }>) {
    this.constant = constant;
    this.linear = linear;
    this.quadratic = quadratic;
    this.fifoFrom = linear < -1 ? (-1 - linear) / (2 * quadratic) : 0;
  }

  start(arrival: number): number {
    return arrival > this.fifoFrom ? arrival : this.fifoFrom;
  }

  end(arrival: number): number {
    const start = this.start(arrival);
    return start + (this.quadratic * start + this.linear) * start + this.constant;
  }

  intercept(slope: number, from: number, to: number): number {
    const touch = this.quadratic > 0 ? (slope - 1 - this.linear) / (2 * this.quadratic) : from;
    return Math.min(...[from, to, Math.min(to, Math.max(from, touch))].map((a) => this.end(a) - slope * a));
  }
}

class CurveService implements Service {
  private readonly curve: Curve;
  /** By point: the best start among it and the later ones, and its end. */
  private readonly bestStart: Float64Array;
  private readonly bestEnd: Float64Array;

  constructor(curve: Curve) {
    this.curve = curve;
    this.bestStart = new Float64Array(curve.length + 1);
    this.bestEnd = new Float64Array(curve.length + 1).fill(Infinity);
    for (let i = curve.length - 1; i >= 0; i--) {
      const [time, duration] = curve[i];
      this.bestStart[i] = time + duration <= this.bestEnd[i + 1] ? time : this.bestStart[i + 1];
      this.bestEnd[i] = Math.min(time + duration, this.bestEnd[i + 1]);
    }
  }

  start(arrival: number): number {
    const next = pointAfter(this.curve, arrival);
    return arrival + curveAt(this.curve, arrival) <= this.bestEnd[next] ? arrival : this.bestStart[next];
  }

  end(arrival: number): number {
    return Math.min(arrival + curveAt(this.curve, arrival), this.bestEnd[pointAfter(this.curve, arrival)]);
  }

  intercept(slope: number, from: number, to: number): number {
    // Between two points `end` is the lower of two lines, so the least lies at a point.
    let least = Math.min(this.end(from) - slope * from, this.end(to) - slope * to);
    for (let i = pointAfter(this.curve, from); i < this.curve.length && this.curve[i][0] < to; i++)
      least = Math.min(least, this.bestEnd[i] - slope * this.curve[i][0]);
    return least;
  }
}

export function serviceOf(rule: ServiceFunction): Service {
  return 'points' in rule ? new CurveService(rule.points) : new PolynomialService(rule);
}
