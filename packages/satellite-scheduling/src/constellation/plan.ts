import { Timeline } from '../timeline/index.ts';
import type { Constellation } from './constellation.ts';
import type { Profit } from './profit.ts';
import type { Resources } from './resources.ts';

/** For each track, its windows in flight order; and in `extras` what else a kind of plan holds for it, which is replaced and never changed. */
export type Sequences = readonly Int32Array[] & { readonly extras?: readonly unknown[] };

/** What a change comes to. A window that has moved is in both lists. */
export interface Edit {
  readonly removed: readonly number[];
  /** In flight order, each window followed by the one that stands before it, or by -1. */
  readonly placed: readonly number[];
}

/** A timeline for each track, with its resources and the profit of all. Changes stand once kept, or are undone. */
export class Plan {
  readonly constellation: Constellation;
  readonly profit: Profit;
  readonly resources: Resources;
  readonly timelines: Timeline[];
  readonly isTaken: Uint8Array;
  /** The windows inserted since the last `keep` and, as `~window`, those removed. */
  readonly journal: number[] = [];
  /** By track: what the resources add. It is stale where the resources have not seen the timeline. */
  private readonly trackValues: Float64Array;
  private readonly isStale: Uint8Array;
  private readonly backups: Timeline[];
  private readonly backupValues: Float64Array;
  private readonly touched: number[] = [];
  private readonly isTouched: Uint8Array;
  private keptTrackValue = 0;
  /** By track, until it changes. */
  private readonly sequenceCache: (Int32Array | undefined)[];

  constructor(constellation: Constellation, profit: Profit, resources: Resources) {
    const { trackCount, windowCount, transitions } = constellation;
    this.constellation = constellation;
    this.profit = profit;
    this.resources = resources;
    this.timelines = Array.from({ length: trackCount }, () => new Timeline(transitions));
    this.backups = this.timelines.map(() => new Timeline(transitions));
    this.sequenceCache = this.timelines.map(() => undefined);
    this.isTaken = new Uint8Array(windowCount);
    this.isStale = new Uint8Array(trackCount);
    this.isTouched = new Uint8Array(trackCount);
    this.trackValues = Float64Array.from(this.timelines, (timeline, track) => resources.evaluate(track, timeline));
    this.backupValues = new Float64Array(trackCount);
    for (const value of this.trackValues) this.keptTrackValue += value;
  }

  /** The objective; -Infinity while a track breaks a limit. */
  get value(): number {
    return this.profit.value + this.trackValue();
  }

  /** Whether the track keeps its limits. If not, `resources.failure` tells where it breaks one. */
  holds(track: number): boolean {
    if (this.isStale[track]) {
      this.trackValues[track] = this.resources.evaluate(track, this.timelines[track]);
      this.isStale[track] = Number(this.trackValues[track] === -Infinity);
    }
    return !this.isStale[track];
  }

  /** A taken window that excludes this one, or -1. */
  takenRival(window: number): number {
    const { rivals } = this.constellation;
    if (!rivals) return -1;
    for (let i = rivals.first[window]; i < rivals.first[window + 1]; i++) {
      if (this.isTaken[rivals.items[i]]) return rivals.items[i];
    }
    return -1;
  }

  /** Inserts the window if time allows, whatever the resources say. */
  force(window: number, slot: number): boolean {
    const timeline = this.touch(this.constellation.track[window]);
    timeline.insert(window, slot);
    if (!timeline.isFeasible) {
      timeline.drop(slot);
      return false;
    }
    this.record(window);
    return true;
  }

  /** Inserts the window if time and resources allow. */
  insert(window: number, slot: number): boolean {
    if (!this.force(window, slot)) return false;
    if (this.holds(this.constellation.track[window])) return true;
    this.remove(window);
    return false;
  }

  /** Removes a taken window unless the rest would not fit in time. The resources may break, as when a download goes. */
  remove(window: number): boolean {
    const timeline = this.touch(this.constellation.track[window]);
    const position = timeline.positionOf(window);
    timeline.drop(position);
    if (!timeline.isFeasible) {
      timeline.insert(window, position);
      return false;
    }
    this.record(~window);
    return true;
  }

  /** The plan must hold. */
  keep(): void {
    this.keptTrackValue = this.trackValue();
    for (const track of this.touched) this.sequenceCache[track] = undefined;
    this.forget();
  }

  undo(): void {
    const { journal, timelines, backups } = this;
    for (let i = journal.length - 1; i >= 0; i--) this.apply(~journal[i]);
    for (const track of this.touched) {
      const changed = timelines[track];
      timelines[track] = backups[track];
      backups[track] = changed;
      this.trackValues[track] = this.backupValues[track];
      this.isStale[track] = 1;
    }
    this.forget();
  }

  /** The change since the last `keep`, unless it has left every timeline as it was. */
  edit(): Edit | undefined {
    const [removed, placed, moved]: number[][] = [[], [], []];
    for (const track of this.touched) {
      const [old, now] = [this.backups[track], this.timelines[track]];
      for (let i = 0, j = 0; i < old.length || j < now.length;) {
        const [was, is] = [i < old.length ? old.activities[i] : -1, j < now.length ? now.activities[j] : -1];
        if (was === is) [i, j] = [i + 1, j + 1];
        else if (was >= 0 && (!this.isTaken[was] || moved.includes(was))) removed.push(old.activities[i++]);
        else {
          placed.push(is, j++ > 0 ? now.activities[j - 2] : -1);
          moved.push(is);
        }
      }
    }
    return removed.length + placed.length > 0 ? { removed, placed } : undefined;
  }

  /** A snapshot of the kept plan. Only the tracks that changed since the last one are copied. */
  sequences(): Sequences {
    return this.timelines.map(
      ({ activities, length }, track) => (this.sequenceCache[track] ??= activities.slice(0, length)),
    );
  }

  /** Puts a sequence in the place of a track's. Returns false if it does not fit, and then the caller must undo. */
  replace(track: number, sequence: ArrayLike<number>): boolean {
    const timeline = this.timelines[track];
    for (let p = timeline.length - 1; p >= 0; p--) this.remove(timeline.activities[p]);
    for (let p = 0; p < sequence.length; p++) if (!this.force(sequence[p], p)) return false;
    return this.holds(track);
  }

  /** Goes from the kept plan to a snapshot, which may be another plan's. */
  restore(sequences: Sequences): void {
    const { isTaken, timelines } = this;
    const wanted = new Set<number>();
    for (const [track, sequence] of sequences.entries()) {
      const { activities, length } = timelines[track];
      if (length === sequence.length && sequence.every((window, p) => window === activities[p])) continue;
      for (const window of sequence) wanted.add(window);
      for (let p = 0; p < length; p++) if (!wanted.has(activities[p])) this.record(~activities[p]);
      this.touch(track).load(sequence);
    }
    for (const window of wanted) if (!isTaken[window]) this.record(window);
    this.keep();
  }

  private trackValue(): number {
    let value = this.keptTrackValue;
    for (const track of this.touched) {
      this.holds(track);
      value += this.trackValues[track] - this.backupValues[track];
    }
    return value;
  }

  /** To be called before a track, or what its resources depend on, changes. */
  protected touch(track: number): Timeline {
    if (!this.isTouched[track]) {
      this.isTouched[track] = 1;
      this.touched.push(track);
      this.backups[track].copyFrom(this.timelines[track]);
      this.backupValues[track] = this.trackValues[track];
    }
    this.isStale[track] = 1;
    return this.timelines[track];
  }

  private record(entry: number): void {
    this.journal.push(entry);
    this.apply(entry);
  }

  private apply(entry: number): void {
    const window = entry < 0 ? ~entry : entry;
    this.isTaken[window] = Number(entry >= 0);
    if (this.constellation.target[window] < 0) return;
    if (entry < 0) this.profit.remove(window);
    else this.profit.add(window);
  }

  private forget(): void {
    for (const track of this.touched) this.isTouched[track] = 0;
    this.touched.length = this.journal.length = 0;
  }
}
