/**
 * When activities, numbered from 0, can follow each other on one resource. All times are start times. Transitions may
 * depend on the time but are first in, first out: if two starts fit together, so do an earlier first and a later second.
 */
export interface Transitions {
  /** The first and the last allowed start of each activity. */
  readonly open: Float64Array;
  readonly close: Float64Array;
  /** Allowed starts lie this far apart, from `open` on; 0 if every time is allowed. */
  readonly step: number;
  /** At least this long passes between the start of an activity and that of any next one. */
  readonly leastGap: Float64Array;
  /** The earliest start with nothing before it, or Infinity. */
  earliestAsFirst(activity: number): number;
  /** The latest start with nothing after it, or -Infinity. */
  latestAsLast(activity: number): number;
  /** Whether two allowed starts fit together. */
  canFollow(previous: number, start: number, next: number, nextStart: number): boolean;
  /** The earliest allowed start of `next` if `previous` starts at `start`, or Infinity. */
  earliestAfter(previous: number, start: number, next: number): number;
  /** The latest allowed start of `previous` if `next` starts at `start`, or -Infinity. */
  latestBefore(next: number, start: number, previous: number): number;
}

/** Transitions after activities that may last `extra` seconds longer than their least duration, as downloads do. */
export interface StretchableTransitions extends Transitions {
  /** The least duration of each activity. */
  readonly duration: Float64Array;
  earliestAfter(previous: number, start: number, next: number, extra?: number): number;
  /** How much longer `previous` could last between these two starts. Negative if they do not fit together. */
  spareBetween(previous: number, start: number, next: number, nextStart: number): number;
}

/** Where nothing limits the first and the last activity but their windows, and a slew decides whether two fit. */
export abstract class SlewTransitions {
  abstract readonly open: Float64Array;
  abstract readonly close: Float64Array;

  abstract spareBetween(previous: number, start: number, next: number, nextStart: number): number;

  earliestAsFirst(activity: number): number {
    return this.open[activity];
  }

  latestAsLast(activity: number): number {
    return this.close[activity];
  }

  canFollow(previous: number, start: number, next: number, nextStart: number): boolean {
    return this.spareBetween(previous, start, next, nextStart) >= 0;
  }
}
