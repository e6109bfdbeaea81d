import { MAX_TIME, NONE, type Timeline } from './timeline.ts';

/** So many tasks may slide on one side of an opening, among which one further away is ejected. */
const MAX_SLIDING = 6;
/** And so many may be ejected there. */
export const MAX_EJECTED = 32;

/**
 * Finds the cheapest tasks to eject on one side of a position on a lane, so that the lane is free up to a time there.
 * The best one to eject need not be the nearest, since those between can slide into its place.
 *
 * Times are mirrored on the earlier side, so that one search serves both: it pushes tasks away, towards larger values.
 */
export class SideSearch {
  /** Of the last successful `clear`: the cost, the tasks, and the time up to which the lane is then really free. */
  cost = 0;
  readonly ejected = new Int32Array(MAX_EJECTED);
  count = 0;
  freeTo = 0;
  private readonly timeline: Timeline;
  private readonly costs: Float64Array;
  private readonly isLater: boolean;
  /** The nodes passed so far, whether each is ejected, and the cost before each. */
  private readonly path = new Int32Array(MAX_EJECTED + MAX_SLIDING + 1);
  private readonly isEjected = new Uint8Array(this.path.length);
  private readonly spent = new Float64Array(this.path.length + 1);
  private hasFound = false;

  constructor(timeline: Timeline, costs: Float64Array, side: 'earlier' | 'later') {
    this.timeline = timeline;
    this.costs = costs;
    this.isLater = side === 'later';
  }

  /** Whether the lane, from `nearest` outwards, can be cleared up to `time` for less than `limit`. */
  clear(nearest: number, time: number, limit: number): boolean {
    this.cost = limit;
    this.hasFound = false;
    this.visit(nearest, this.isLater ? time : -time, 0, 0);
    return this.hasFound;
  }

  private visit(node: number, time: number, depth: number, sliding: number): void {
    if (this.spent[depth] >= this.cost) return;
    if (node === NONE || this.yieldsTo(node) >= time) return this.accept(node, depth);
    const { timeline, isLater } = this;
    const task = timeline.taskOf[node];
    const beyond = isLater ? timeline.next[node] : timeline.previous[node];
    this.path[depth] = node;
    if (depth - sliding < MAX_EJECTED) {
      this.isEjected[depth] = 1;
      this.spent[depth + 1] = this.spent[depth] + this.costs[task];
      this.visit(beyond, time, depth + 1, sliding);
    }
    if (sliding === MAX_SLIDING || this.ownLimit(node) < time) return;
    this.isEjected[depth] = 0;
    this.spent[depth + 1] = this.spent[depth];
    this.visit(beyond, time + this.lengthOf(node), depth + 1, sliding + 1);
  }

  private accept(firstUntouched: number, depth: number): void {
    let freeTo = firstUntouched === NONE ? MAX_TIME : this.yieldsTo(firstUntouched);
    this.count = 0;
    for (let d = depth - 1; d >= 0; d--) {
      const node = this.path[d];
      if (this.isEjected[d]) this.ejected[this.count++] = this.timeline.taskOf[node];
      else freeTo = Math.min(this.ownLimit(node), freeTo - this.lengthOf(node));
    }
    this.freeTo = this.isLater ? freeTo : -freeTo;
    this.cost = this.spent[depth];
    this.hasFound = true;
  }

  private lengthOf(node: number): number {
    const { lead, lag, duration, taskOf } = this.timeline;
    return lead[node] + duration[taskOf[node]] + lag[node];
  }

  /** How far the node's near edge can be pushed with nothing ejected. */
  private yieldsTo(node: number): number {
    return this.isLater ? this.timeline.takesAt(node) : -this.timeline.freesAt(node);
  }

  /** Where the node's near edge is if its task starts at `start`. */
  private edgeAt(node: number, start: number): number {
    const { lead, lag, duration, taskOf } = this.timeline;
    return this.isLater ? start - lead[node] : -(start + duration[taskOf[node]] + lag[node]);
  }

  /** How far the edge could be pushed if this lane were empty beyond it. */
  private ownLimit(node: number): number {
    const { timeline, isLater } = this;
    const { width, next, previous, lead, lag } = timeline;
    const task = timeline.taskOf[node];
    let start = isLater ? timeline.lastStart[task] : timeline.firstStart[task];
    for (let other = task * width, end = other + timeline.laneCount[task]; other < end; other++) {
      const neighbour = isLater ? next[other] : previous[other];
      if (other === node || neighbour === NONE) continue;
      start = isLater
        ? Math.min(start, timeline.takesAt(neighbour) - lag[other] - timeline.duration[task])
        : Math.max(start, timeline.freesAt(neighbour) + lead[other]);
    }
    return this.edgeAt(node, start);
  }
}
