import { grown } from '@horae/kernel/internal';
import type { Timeline } from './timeline.ts';

export interface Profits {
  profit(activity: number, start: number): number;
}

/**
 * The most profitable starts of a fixed sequence, by the profit curves of Peng et al. (2020, section 4.1.1). A curve
 * keeps only the starts that earn more than all earlier ones, so the work is at most the summed slack in steps.
 */
export class Retimer {
  /** The points of all curves, one curve after the other. */
  private times = new Float64Array(256);
  private totals = new Float64Array(256);
  private parents = new Int32Array(256);
  private count = 0;
  private length = 0;
  private readonly profits: Profits;

  constructor(profits: Profits) {
    this.profits = profits;
  }

  /** The greatest total profit of the timeline's sequence. */
  solve({ activities, earliest, latest, length, transitions }: Timeline): number {
    this.count = 0;
    this.length = length;
    let curve = 0;
    for (let p = 0; p < length; p++) {
      const activity = activities[p];
      const end = this.count;
      const steps = Math.round((latest[p] - earliest[p]) / transitions.step);
      let parent = curve - 1;
      let nextArrival = p === 0 ? Infinity : -Infinity;
      let best = -Infinity;
      for (let k = 0; k <= steps; k++) {
        const start = earliest[p] + k * transitions.step;
        while (nextArrival <= start + transitions.step / 2) {
          nextArrival =
            ++parent + 1 < end
              ? transitions.earliestAfter(activities[p - 1], this.times[parent + 1], activity)
              : Infinity;
        }
        const total = (p === 0 ? 0 : this.totals[parent]) + this.profits.profit(activity, start);
        if (total > best) this.addPoint(start, (best = total), parent);
      }
      curve = end;
    }
    return length === 0 ? 0 : this.totals[this.count - 1];
  }

  /** The starts that earn what the last `solve` returned. */
  starts(): number[] {
    const starts: number[] = [];
    for (let point = this.count - 1; starts.length < this.length; point = this.parents[point]) {
      starts.push(this.times[point]);
    }
    return starts.toReversed();
  }

  private addPoint(time: number, total: number, parent: number): void {
    if (this.count === this.times.length) {
      this.times = grown(this.times, 0);
      this.totals = grown(this.totals, 0);
      this.parents = grown(this.parents, 0);
    }
    this.times[this.count] = time;
    this.totals[this.count] = total;
    this.parents[this.count++] = parent;
  }
}
