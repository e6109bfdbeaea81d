import type { Groups } from '@horae/kernel/internal';
import { NO_VERTEX, type Completion } from './completion.ts';
import type { CriticalSet } from './critical-set.ts';
import { Front } from './front.ts';
import type { Network } from './network.ts';
import type { Settings } from './settings.ts';
import { Labels, Points, ROOT } from './stores.ts';

/** One direction of the search. */
export interface Side {
  /** 1 for forwards, -1 for backwards on the mirrored network. */
  readonly sign: number;
  readonly network: Network;
  /** The vertices that may follow each vertex, by the opening of their windows. */
  readonly followers: Groups;
  readonly mayFollow: (previous: number, next: number) => boolean;
  readonly completion: Completion | undefined;
}

const MAX_DETOURS = 4;

/**
 * One round of the labelling of Peng et al. (2020) in one direction. All profit curves are traced together, in order of
 * time: a label adds a point to its curve at each start that earns more than its last, and a point that nothing dominates
 * is extended at once. So no label is ever extended and then found dominated.
 */
export class Sweep {
  readonly points: Points;
  readonly labels = new Labels();
  /** The best point at which a path may end. */
  best = ROOT;
  private readonly side: Side;
  private readonly critical: CriticalSet;
  private readonly settings: Settings;
  /** Only paths that can earn this much are followed. */
  private readonly needed: number;
  /** The sweep ends after this time. */
  private readonly horizon: number;
  /** By vertex: the labels before its profit, and the points with it. */
  private readonly arrived: Front[];
  private readonly started: Front[];
  private readonly blocked: Int32Array;
  private readonly scratch: Int32Array;
  private readonly detourVertex = new Int32Array(MAX_DETOURS);
  private readonly detourStart = new Float64Array(MAX_DETOURS);

  constructor(side: Side, critical: CriticalSet, settings: Settings, needed: number, horizon: number) {
    const { network } = side;
    const { words } = critical;
    this.side = side;
    this.critical = critical;
    this.settings = settings;
    this.needed = needed;
    this.horizon = horizon;
    this.points = new Points(words);
    this.arrived = Array.from({ length: network.size }, () => new Front(words));
    this.started = Array.from({ length: network.size }, () => new Front(words));
    this.blocked = new Int32Array(words);
    this.scratch = new Int32Array(words);
    for (let vertex = 0; vertex < network.size; vertex++) {
      const start = network.earliestAsFirst(vertex);
      if (start < Infinity) this.labels.schedule(this.labels.open(ROOT, vertex, start), start, 0);
    }
  }

  get done(): boolean {
    return this.labels.queue.minKey >= this.horizon + 1 || this.labels.queue.size === 0;
  }

  get stored(): number {
    return this.points.count + this.labels.queue.size;
  }

  advance(steps: number): void {
    for (let step = 0; step < steps && !this.done; step++) {
      const label = this.labels.queue.pop();
      if (!this.tryStart(label) || !this.wait(label)) this.labels.close(label);
    }
  }

  /** Makes the label's point at its present time, unless it is dominated. Returns whether later ones may be of use. */
  private tryStart(label: number): boolean {
    const { labels, points, critical, blocked, settings } = this;
    const { network, completion } = this.side;
    const vertex = labels.vertex[label];
    const parent = labels.parent[label];
    const time = labels.time[label];
    const before = points.value[parent];
    const at = parent * points.words;
    const missing = this.needed - critical.block(blocked, points.visited, at, vertex, time);
    const cell = completion ? completion.cellAt(vertex, time) : 0;
    const value = before + network.profit(vertex, time);
    if (completion && before + critical.priceOf(vertex) + completion.ready.best[cell] < missing) return false;

    // Partial dominance (4.3.1) counts what is out of reach at this point, not just at the label's earliest start.
    const arrival = labels.arrival[label];
    if (!settings.partialDominance && time > arrival) critical.block(blocked, points.visited, at, vertex, arrival);
    if (settings.merging && network.rewardsWaiting) {
      // Merging (4.3.2): of the labels that wait with the same set, only the upper envelope goes on.
      if (this.arrived[vertex].dominates(time > arrival ? justAbove(before) : before, blocked)) return false;
      if (time === arrival) this.arrived[vertex].add(before, points.visited, at);
    }
    if (completion && value + completion.after.best[cell] < missing) return true;
    if (this.started[vertex].dominates(value, blocked)) return true;
    const point = points.add(parent, vertex, critical.bitOf[vertex], time, value);
    this.started[vertex].add(value, points.visited, at);
    if (value > points.value[this.best] && time <= network.latestAsLast(vertex)) this.best = point;
    this.extend(point, missing - value);
    return true;
  }

  /** Moves the label to the next start that earns more, if there is one. */
  private wait(label: number): boolean {
    const { labels } = this;
    const { network } = this.side;
    if (!network.rewardsWaiting) return false;
    const vertex = labels.vertex[label];
    const present = network.profit(vertex, labels.time[label]);
    for (let time = labels.time[label] + network.step; time <= network.close[vertex]; time += network.step) {
      if (network.profit(vertex, time) <= present) continue;
      labels.schedule(label, time, this.points.value[labels.parent[label]]);
      return true;
    }
    return false;
  }

  /** `missing` is what the completion bound of a follower must reach. */
  private extend(point: number, missing: number): void {
    const { labels, points, critical, blocked } = this;
    const { network, followers, completion } = this.side;
    const vertex = points.vertex[point];
    const time = points.time[point];
    const soonest = time + network.leastGap[vertex];
    const avoided = critical.bitOf[vertex] >= 0 ? vertex : NO_VERTEX;
    // Only the forward side's open labels take part in the join.
    const lastArrival = this.side.sign > 0 ? Number.MAX_VALUE : Math.min(this.horizon, Number.MAX_VALUE);
    let detours = 0;
    for (let f = followers.first[vertex], end = followers.first[vertex + 1]; f < end; f++) {
      const next = followers.items[f];
      if (soonest > network.close[next] || critical.holds(blocked, next)) continue;
      const hoped = Math.max(soonest, network.open[next]);
      if (completion && completion.ready.best[completion.cellAt(next, hoped)] < missing) continue;
      const start = network.earliestAfter(vertex, time, next);
      if (start > lastArrival) continue;
      if (completion && completion.ready.avoiding(completion.cellAt(next, start), avoided) < missing) continue;
      if (start === network.open[next] && this.hasDetour(detours, next)) continue;
      labels.schedule(labels.open(point, next, start), start, points.value[point]);
      if (this.settings.detours && this.isDetour(point, next, start)) detours = this.noteDetour(detours, next, start);
    }
  }

  /** A detour (4.3.3) must be free to repeat, must earn something, and must itself be sure to be extended. */
  private isDetour(point: number, vertex: number, start: number): boolean {
    const { points, critical } = this;
    const { network, completion } = this.side;
    const profit = network.profit(vertex, start);
    if (critical.bitOf[vertex] >= 0 || start > this.horizon || profit <= 0) return false;
    if (!completion) return true;
    const credit = critical.block(this.scratch, points.visited, point * points.words, vertex, start);
    const rest = completion.after.best[completion.cellAt(vertex, start)];
    return points.value[point] + profit + credit + rest > justAbove(this.needed);
  }

  /** Keeps the few detours that start first. Returns their number. */
  private noteDetour(count: number, vertex: number, start: number): number {
    const { detourVertex, detourStart } = this;
    if (count === MAX_DETOURS && start >= detourStart[count - 1]) return count;
    let place = Math.min(count, MAX_DETOURS - 1);
    for (; place > 0 && detourStart[place - 1] > start; place--) {
      detourVertex[place] = detourVertex[place - 1];
      detourStart[place] = detourStart[place - 1];
    }
    detourVertex[place] = vertex;
    detourStart[place] = start;
    return Math.min(count + 1, MAX_DETOURS);
  }

  /** Whether a detour also reaches `next` by the time it opens. */
  private hasDetour(count: number, next: number): boolean {
    const { network, mayFollow } = this.side;
    for (let d = 0; d < count; d++) {
      const via = this.detourVertex[d];
      if (network.earliestAfter(via, this.detourStart[d], next) === network.open[next] && mayFollow(via, next))
        return true;
    }
    return false;
  }
}

function justAbove(value: number): number {
  return value + 1e-13 * Math.abs(value) + Number.MIN_VALUE;
}
