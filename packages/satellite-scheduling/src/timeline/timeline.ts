import { grown, lowerBound } from '@horae/kernel/internal';
import type { Transitions } from './transitions.ts';

/**
 * A feasible sequence of activities with the earliest and the latest start of each. An activity fits into a slot (the
 * place before a position, or `length` for the end) if `earliestIn` is at most `latestIn`: two transitions, whatever the
 * length. A change updates the starts only as far as they move.
 */
export class Timeline {
  length = 0;
  /** By position, valid up to `length`. The arrays are replaced as the timeline grows. */
  activities = new Int32Array(16);
  earliest = new Float64Array(16);
  latest = new Float64Array(16);
  readonly transitions: Transitions;

  constructor(transitions: Transitions) {
    this.transitions = transitions;
  }

  /** No slot before this one can take the activity. */
  firstSlot(activity: number): number {
    const { open, leastGap } = this.transitions;
    return lowerBound(this.latest, open[activity] + leastGap[activity], 0, this.length);
  }

  /** Whether this slot and all later ones come too late for the activity. */
  isPast(activity: number, slot: number): boolean {
    return slot > this.length || (slot > 0 && this.earliest[slot - 1] > this.transitions.close[activity]);
  }

  /** A test without transitions, which most slots of a full timeline fail. */
  mayFit(activity: number, slot: number): boolean {
    if (slot === 0 || slot === this.length) return true;
    const { leastGap } = this.transitions;
    return this.earliest[slot - 1] + leastGap[this.activities[slot - 1]] + leastGap[activity] <= this.latest[slot];
  }

  /** The earliest start after all that stands before the slot, or Infinity. */
  earliestIn(activity: number, slot: number): number {
    if (slot === 0) return this.transitions.earliestAsFirst(activity);
    return this.transitions.earliestAfter(this.activities[slot - 1], this.earliest[slot - 1], activity);
  }

  /** The latest start before all that stands after the slot, or -Infinity. */
  latestIn(activity: number, slot: number): number {
    if (slot === this.length) return this.transitions.latestAsLast(activity);
    return this.transitions.latestBefore(this.activities[slot], this.latest[slot], activity);
  }

  fits(activity: number, slot: number): boolean {
    return this.mayFit(activity, slot) && this.earliestIn(activity, slot) <= this.latestIn(activity, slot);
  }

  /** The activity must fit. */
  insert(activity: number, slot: number): void {
    this.reserve(this.length + 1);
    this.shift(slot, slot + 1);
    this.activities[slot] = activity;
    this.earliest[slot] = this.latest[slot] = NaN;
    this.propagate(slot, slot);
  }

  /**
   * Removes `count` activities from `position` on. Returns false, and changes nothing, if the rest would not fit together,
   * which happens only where a detour is faster than the direct transition.
   */
  remove(position: number, count = 1): boolean {
    const after = position + count;
    const fits =
      after < this.length
        ? this.earliestIn(this.activities[after], position) <= this.latest[after]
        : position === 0 || this.earliest[position - 1] <= this.transitions.latestAsLast(this.activities[position - 1]);
    if (!fits) return false;
    this.drop(position, count);
    return true;
  }

  /** Removes without a test; `isFeasible` tells afterwards. */
  drop(position: number, count = 1): void {
    this.shift(position + count, position);
    this.propagate(position, position - 1);
  }

  /** Whether every activity has an earliest start. Unlike `fits`, this does not rely on first in, first out. */
  get isFeasible(): boolean {
    return this.length === 0 || this.earliest[this.length - 1] < Infinity;
  }

  /** The activity must be in the timeline. */
  positionOf(activity: number): number {
    return this.activities.indexOf(
      activity,
      lowerBound(this.earliest, this.transitions.open[activity], 0, this.length),
    );
  }

  clear(): void {
    this.length = 0;
  }

  /** The activities must fit in this order. */
  load(activities: Int32Array): void {
    this.reserve(activities.length);
    this.length = activities.length;
    this.activities.set(activities);
    this.earliest.fill(NaN);
    this.latest.fill(NaN);
    this.propagate(0, this.length - 1);
  }

  copyFrom(other: Timeline): void {
    this.reserve(other.length);
    this.length = other.length;
    for (let p = 0; p < other.length; p++) {
      this.activities[p] = other.activities[p];
      this.earliest[p] = other.earliest[p];
      this.latest[p] = other.latest[p];
    }
  }

  private reserve(length: number): void {
    if (length <= this.activities.length) return;
    this.activities = grown(this.activities, length);
    this.earliest = grown(this.earliest, length);
    this.latest = grown(this.latest, length);
  }

  /** Moves the tail that begins at `from`. */
  private shift(from: number, to: number): void {
    this.activities.copyWithin(to, from, this.length);
    this.earliest.copyWithin(to, from, this.length);
    this.latest.copyWithin(to, from, this.length);
    this.length += to - from;
  }

  private propagate(forwardFrom: number, backwardFrom: number): void {
    const { activities, earliest, latest } = this;
    for (let p = forwardFrom; p < this.length; p++) {
      const start = this.earliestIn(activities[p], p);
      if (start === earliest[p]) break;
      earliest[p] = start;
    }
    for (let p = backwardFrom; p >= 0; p--) {
      const start = this.latestIn(activities[p], p + 1);
      if (start === latest[p]) break;
      latest[p] = start;
    }
  }
}
