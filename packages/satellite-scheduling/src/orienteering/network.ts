import type { Profits, Transitions } from '../timeline/index.ts';

/** Choose, order and time vertices, each at most once, for the greatest profit. Times are whole; no profit is negative. */
export interface Network extends Transitions, Profits {
  readonly size: number;
  readonly topProfit: Float64Array;
  /** Whether profits depend on the start, so that waiting can pay. */
  readonly rewardsWaiting: boolean;
  /** Every total is a multiple of this; 0 if nothing is known. */
  readonly grain: number;
  /** Whether no detour is faster than the direct transition. */
  readonly isMetric: boolean;
}

/** Vertices in order, with their starts. */
export interface Path {
  readonly vertices: readonly number[];
  readonly starts: readonly number[];
}

/** An instance as a network, and the way back. */
export interface Model<Solution> {
  readonly network: Network;
  readonly solutionOf: (path: Path) => Solution;
}

/** The same network with time running backwards, on which a forward search is a backward one. */
export class Mirror implements Network {
  readonly size: number;
  readonly open: Float64Array;
  readonly close: Float64Array;
  readonly step: number;
  readonly leastGap: Float64Array;
  readonly topProfit: Float64Array;
  readonly rewardsWaiting: boolean;
  readonly grain: number;
  readonly isMetric: boolean;
  private readonly original: Network;

  constructor(original: Network) {
    this.original = original;
    this.size = original.size;
    this.open = original.close.map((time) => -time);
    this.close = original.open.map((time) => -time);
    this.step = original.step;
    this.leastGap = new Float64Array(original.size).fill(Math.min(...original.leastGap));
    this.topProfit = original.topProfit;
    this.rewardsWaiting = original.rewardsWaiting;
    this.grain = original.grain;
    this.isMetric = original.isMetric;
  }

  earliestAsFirst(vertex: number): number {
    return -this.original.latestAsLast(vertex);
  }

  latestAsLast(vertex: number): number {
    return -this.original.earliestAsFirst(vertex);
  }

  canFollow(previous: number, start: number, next: number, nextStart: number): boolean {
    return this.original.canFollow(next, -nextStart, previous, -start);
  }

  earliestAfter(previous: number, start: number, next: number): number {
    return -this.original.latestBefore(previous, -start, next);
  }

  latestBefore(next: number, start: number, previous: number): number {
    return -this.original.earliestAfter(next, -start, previous);
  }

  profit(vertex: number, start: number): number {
    return this.original.profit(vertex, -start);
  }
}
