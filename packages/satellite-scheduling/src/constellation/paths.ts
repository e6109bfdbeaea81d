import { grown, MinHeap } from '@horae/kernel/internal';
import type { Transitions } from '../timeline/index.ts';

export interface Path {
  /** In flight order. */
  readonly windows: readonly number[];
  /** No sequence of the piece weighs more. It is the path's own weight if that is the best. */
  readonly bound: number;
}

/** Finds the heaviest sequence among the windows of a piece, which are sorted. `weights` is by window. */
export interface PathFinder {
  heaviest(piece: ArrayLike<number>, weights: Float64Array): Path;
}

/** Narrower limits on the starts, as a gap in a timeline sets them. */
export interface Fence {
  earliest(window: number): number;
  latest(window: number): number;
}

/**
 * Labelling in order of time, for any transitions that are first in, first out and in which a detour is never faster. A
 * label survives if it outweighs all earlier ones of its window. It is extended only within `reach`; later windows begin
 * from the best label that is out of reach.
 *
 * A path may return to a window that is long enough to hold another observation in between, and may see a target twice.
 * Where it does neither it is optimal, and its weight is a bound in any case.
 */
export class TimedPaths implements PathFinder {
  private readonly transitions: Transitions;
  private readonly reach: number;
  private readonly maxLabels: number;
  private readonly heap = new MinHeap();
  /** By label. The first ones open the windows, and learn their parent when their time comes. */
  private node = new Int32Array(256);
  private parent = new Int32Array(256);
  private time = new Float64Array(256);
  private value = new Float64Array(256);
  private count = 0;
  /** The labels that survived, in order of time. */
  private settled = new Int32Array(256);
  /** By node, which is a window of positive weight. */
  private windows = new Int32Array(64);
  private due = new Float64Array(64);
  private record = new Float64Array(64);
  private newest = new Int32Array(64);
  private nodeCount = 0;

  /** Past `maxLabels` the path is the best so far, and the bound is the sum of all weights. */
  constructor(transitions: Transitions, reach: number, maxLabels = 200_000) {
    this.transitions = transitions;
    this.reach = reach;
    this.maxLabels = maxLabels;
  }

  heaviest(piece: ArrayLike<number>, weights: Float64Array, fence?: Fence): Path {
    const total = this.openWindows(piece, weights, fence);
    const { heap, windows, record, due, reach } = this;
    let [best, free, freed, settledCount, alive] = [-1, -1, 0, 0, 0];
    while (heap.size > 0 && this.count < this.maxLabels) {
      const label = heap.pop();
      const { time, value, settled } = this;
      const node = this.node[label];
      for (; freed < settledCount && time[settled[freed]] + reach <= time[label]; freed++) {
        if (free < 0 || value[settled[freed]] > value[free]) free = settled[freed];
      }
      if (label < this.nodeCount && free >= 0) {
        value[label] += value[free];
        this.parent[label] = free;
      }
      if (value[label] <= record[node]) continue;
      record[node] = value[label];
      settled[settledCount++] = label;
      if (best < 0 || value[label] > value[best]) best = label;
      while (alive < node && due[alive] < time[label]) alive++;
      if (free < 0 || value[label] > value[free]) this.extend(label, alive, weights);
    }
    const path: number[] = [];
    for (let label = best; label >= 0; label = this.parent[label]) path.push(windows[this.node[label]]);
    return { windows: path.toReversed(), bound: heap.size > 0 || best < 0 ? total : this.value[best] };
  }

  private openWindows(piece: ArrayLike<number>, weights: Float64Array, fence: Fence | undefined): number {
    const { open, close } = this.transitions;
    if (piece.length > this.windows.length) {
      this.windows = grown(this.windows, piece.length);
      this.due = grown(this.due, piece.length);
      this.record = grown(this.record, piece.length);
      this.newest = grown(this.newest, piece.length);
    }
    this.heap.clear();
    this.count = this.nodeCount = 0;
    let total = 0;
    for (let i = 0; i < piece.length; i++) {
      const window = piece[i];
      if (!(weights[window] > 0)) continue;
      const earliest = fence ? fence.earliest(window) : open[window];
      const latest = 1e-9 + (fence ? fence.latest(window) : close[window]);
      if (!(earliest <= latest)) continue;
      const node = this.nodeCount++;
      this.windows[node] = window;
      this.due[node] = latest;
      this.record[node] = 0;
      this.addLabel(node, earliest, weights[window], -1);
      total += weights[window];
    }
    return total;
  }

  private extend(label: number, firstAlive: number, weights: Float64Array): void {
    const { transitions, windows, due, record, newest } = this;
    const from = windows[this.node[label]];
    const start = this.time[label];
    const soonest = start + transitions.leastGap[from];
    for (let node = firstAlive; node < this.nodeCount; node++) {
      const window = windows[node];
      if (transitions.open[window] >= start + this.reach) break;
      const value = this.value[label] + weights[window];
      if (due[node] < soonest || value <= record[node] || window === from) continue;
      const time = transitions.earliestAfter(from, start, window);
      if (time > due[node] || (value <= this.value[newest[node]] && time >= this.time[newest[node]])) continue;
      this.addLabel(node, time, value, label);
    }
  }

  private addLabel(node: number, time: number, value: number, parent: number): void {
    if (this.count === this.node.length) {
      this.node = grown(this.node, 0);
      this.parent = grown(this.parent, 0);
      this.time = grown(this.time, 0);
      this.value = grown(this.value, 0);
      this.settled = grown(this.settled, 0);
    }
    const label = this.count++;
    this.node[label] = node;
    this.parent[label] = parent;
    this.time[label] = time;
    this.value[label] = value;
    this.newest[node] = label;
    this.heap.push(label, time);
  }
}
