import { groupByKey, lowerBound, type Groups } from '@horae/kernel/internal';
import type { Transitions } from '../timeline/index.ts';

export interface Layout {
  /** Its activities are the windows, sorted by track and then by their first start. */
  readonly transitions: Transitions;
  /** A track is what has one timeline: a satellite, a sensor or an orbit. */
  readonly trackCount: number;
  readonly targetCount: number;
  /** By window. A window without a target, such as a download, has -1. */
  readonly track: Int32Array;
  readonly target: Int32Array;
  /** An observation that starts at least so many seconds after another can always follow it. */
  readonly reach: number;
  /** For each window, those that it excludes, on any track. The relation is symmetric. */
  readonly rivals?: Groups | undefined;
}

/** The windows of a fleet. It never changes, so plans and bounds share it. */
export class Constellation {
  readonly transitions: Transitions;
  readonly trackCount: number;
  readonly targetCount: number;
  readonly windowCount: number;
  readonly track: Int32Array;
  readonly target: Int32Array;
  readonly reach: number;
  readonly rivals: Groups | undefined;
  /** The windows of track `k` are those from `firstOfTrack[k]` up to but excluding `firstOfTrack[k + 1]`. */
  readonly firstOfTrack: Int32Array;
  /** By target. */
  readonly windowsOf: Groups;
  /** By window: the latest last start among it and the earlier windows of its track's observations. */
  private readonly closedBy: Float64Array;

  constructor({ transitions, trackCount, targetCount, track, target, reach, rivals }: Layout) {
    this.transitions = transitions;
    this.trackCount = trackCount;
    this.targetCount = targetCount;
    this.windowCount = track.length;
    this.track = track;
    this.target = target;
    this.reach = reach;
    this.rivals = rivals;
    this.firstOfTrack = Int32Array.from({ length: trackCount + 1 }, (_, k) => lowerBound(track, k));
    this.windowsOf = groupByKey(target, targetCount);
    this.closedBy = transitions.close.map((close, w) => (target[w] < 0 ? transitions.open[w] : close));
    for (let w = 1; w < track.length; w++) {
      if (track[w] === track[w - 1]) this.closedBy[w] = Math.max(this.closedBy[w], this.closedBy[w - 1]);
    }
  }

  /** No observation of the track before this window can start at `time` or later. */
  firstAlive(track: number, time: number): number {
    return lowerBound(this.closedBy, time, this.firstOfTrack[track], this.firstOfTrack[track + 1]);
  }

  /** The first window of the track that opens at `time` or later. */
  firstFrom(track: number, time: number): number {
    return lowerBound(this.transitions.open, time, this.firstOfTrack[track], this.firstOfTrack[track + 1]);
  }

  /** The observation windows in pieces that cannot delay each other. With a `gap` of Infinity, a piece is a track. */
  pieces(gap = this.reach): Int32Array[] {
    const { track, target, closedBy, transitions } = this;
    const pieces: number[][] = [];
    for (let w = 0, last = -1; w < this.windowCount; w++) {
      if (target[w] < 0) continue;
      if (last < 0 || track[w] !== track[last] || transitions.open[w] >= closedBy[last] + gap) pieces.push([]);
      pieces.at(-1)!.push((last = w));
    }
    return pieces.map((piece) => Int32Array.from(piece));
  }
}
