import { grown } from '@horae/kernel/internal';

export const NONE = -1;
/** All times, with their durations and margins, must be nearer to 0 than this. */
export const MAX_TIME = 2 ** 29;

/**
 * Tasks in order on lanes, each of which does one thing at a time: an antenna, or a satellite. A task holds up to `width`
 * lanes at once, each with a margin before and after it. Only the orders are fixed: every placed task has an earliest and
 * a latest start, so a test for room takes constant time although its neighbours may slide. All earliest starts
 * together are a feasible schedule, and so are all latest ones. Times are whole numbers, and durations at least 1.
 *
 * A task's hold on one lane is a node, numbered `task * width + k`.
 */
export class Timeline {
  readonly width: number;
  /** By task: the first and last start that it allows, its duration, and how many lanes it holds. */
  readonly firstStart: Int32Array;
  readonly lastStart: Int32Array;
  readonly duration: Int32Array;
  readonly laneCount: Uint8Array;
  /** By task, while it is placed. */
  readonly earliest: Int32Array;
  readonly latest: Int32Array;
  readonly isPlaced: Uint8Array;
  /** By node: its task and lane, how long before the start it takes the lane, and how long after the end it frees it. */
  readonly taskOf: Int32Array;
  readonly lane: Int32Array;
  readonly lead: Int32Array;
  readonly lag: Int32Array;
  /** By node, while it is placed: its neighbours on the lane, or `NONE`. */
  readonly previous: Int32Array;
  readonly next: Int32Array;
  /** By lane: its nodes in order, valid up to its length. */
  readonly nodes: Int32Array[];
  readonly lengths: Int32Array;
  /** By lane: a number that changes whenever its tasks or their times do, for those who cache. */
  readonly versions: Float64Array;
  private readonly queue: Int32Array;
  private readonly isQueued: Uint8Array;
  private head = 0;
  private tail = 0;

  constructor(tasks: number, lanes: number, width = 1) {
    this.width = width;
    this.firstStart = new Int32Array(tasks);
    this.lastStart = new Int32Array(tasks);
    this.duration = new Int32Array(tasks);
    this.laneCount = new Uint8Array(tasks);
    this.earliest = new Int32Array(tasks);
    this.latest = new Int32Array(tasks);
    this.isPlaced = new Uint8Array(tasks);
    this.taskOf = new Int32Array(tasks * width).map((_, node) => node / width);
    this.lane = new Int32Array(tasks * width);
    this.lead = new Int32Array(tasks * width);
    this.lag = new Int32Array(tasks * width);
    this.previous = new Int32Array(tasks * width);
    this.next = new Int32Array(tasks * width);
    this.nodes = Array.from({ length: lanes }, () => new Int32Array(4));
    this.lengths = new Int32Array(lanes);
    this.versions = new Float64Array(lanes);
    this.queue = new Int32Array(tasks + 1);
    this.isQueued = new Uint8Array(tasks);
  }

  /** Describes a task that is not placed. `hold` then adds its lanes. */
  define(task: number, firstStart: number, lastStart: number, duration: number): void {
    this.firstStart[task] = firstStart;
    this.lastStart[task] = lastStart;
    this.duration[task] = duration;
    this.laneCount[task] = 0;
  }

  hold(task: number, lane: number, lead = 0, lag = 0): void {
    const node = task * this.width + this.laneCount[task]++;
    this.lane[node] = lane;
    this.lead[node] = lead;
    this.lag[node] = lag;
  }

  /** The earliest time at which a placed node frees its lane. */
  freesAt(node: number): number {
    const task = this.taskOf[node];
    return this.earliest[task] + this.duration[task] + this.lag[node];
  }

  /** The latest time at which a placed node takes its lane. */
  takesAt(node: number): number {
    return this.latest[this.taskOf[node]] - this.lead[node];
  }

  /** How many tasks of a lane have an earliest start before `time`. */
  countBefore(lane: number, time: number): number {
    const { earliest, taskOf } = this;
    const nodes = this.nodes[lane];
    let low = 0;
    for (let high = this.lengths[lane]; low < high;) {
      const middle = (low + high) >>> 1;
      if (earliest[taskOf[nodes[middle]]] < time) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /**
   * Puts a task, on each of its lanes, after those whose earliest start is before `pivot`, and removes the first `count`
   * of `ejected`. One pivot for all lanes keeps their orders free of cycles. There must be room: see `OpeningFinder`.
   */
  insert(task: number, pivot: number, ejected?: Int32Array, count = 0): void {
    // All orders are changed first: the positions are found by times that the ejections would move.
    for (let k = 0; k < count; k++) this.unlink(ejected![k]);
    this.link(task, pivot);
    this.earliest[task] = this.latest[task] = -MAX_TIME;
    this.enqueue(task);
    for (let k = 0; k < count; k++) this.enqueueNeighbours(ejected![k], this.next);
    this.spreadEarliest();
    this.enqueue(task);
    for (let k = 0; k < count; k++) this.enqueueNeighbours(ejected![k], this.previous);
    this.spreadLatest();
  }

  /** Takes a task out. Its description stays, and so does the earliest start that it had. */
  remove(task: number): void {
    this.unlink(task);
    this.enqueueNeighbours(task, this.next);
    this.spreadEarliest();
    this.enqueueNeighbours(task, this.previous);
    this.spreadLatest();
  }

  /** Replaces all by these tasks, which must be in the order of their starts in some feasible schedule. */
  load(tasks: Int32Array): void {
    this.clear();
    for (const task of tasks) {
      this.link(task, MAX_TIME);
      this.updateEarliest(task);
    }
    for (let k = tasks.length - 1; k >= 0; k--) this.updateLatest(tasks[k]);
  }

  clear(): void {
    this.isPlaced.fill(0);
    this.lengths.fill(0);
    for (let lane = 0; lane < this.versions.length; lane++) this.versions[lane]++;
  }

  private link(task: number, pivot: number): void {
    const { previous, next } = this;
    for (let node = task * this.width, end = node + this.laneCount[task]; node < end; node++) {
      const lane = this.lane[node];
      const at = this.countBefore(lane, pivot);
      const length = this.lengths[lane]++;
      if (length === this.nodes[lane].length) this.nodes[lane] = grown(this.nodes[lane], 0);
      const nodes = this.nodes[lane];
      previous[node] = at > 0 ? nodes[at - 1] : NONE;
      next[node] = at < length ? nodes[at] : NONE;
      if (at > 0) next[nodes[at - 1]] = node;
      if (at < length) previous[nodes[at]] = node;
      nodes.copyWithin(at + 1, at, length);
      nodes[at] = node;
    }
    this.isPlaced[task] = 1;
  }

  private unlink(task: number): void {
    const { previous, next } = this;
    for (let node = task * this.width, end = node + this.laneCount[task]; node < end; node++) {
      const lane = this.lane[node];
      const at = this.countBefore(lane, this.earliest[task]);
      this.nodes[lane].copyWithin(at, at + 1, this.lengths[lane]--);
      if (previous[node] !== NONE) next[previous[node]] = next[node];
      if (next[node] !== NONE) previous[next[node]] = previous[node];
    }
    this.isPlaced[task] = 0;
    this.touch(task);
  }

  private spreadEarliest(): void {
    while (this.head !== this.tail) {
      const task = this.dequeue();
      if (!this.updateEarliest(task)) continue;
      this.touch(task);
      this.enqueueNeighbours(task, this.next);
    }
  }

  private spreadLatest(): void {
    while (this.head !== this.tail) {
      const task = this.dequeue();
      if (!this.updateLatest(task)) continue;
      this.touch(task);
      this.enqueueNeighbours(task, this.previous);
    }
  }

  private updateEarliest(task: number): boolean {
    let time = this.firstStart[task];
    for (let node = task * this.width, end = node + this.laneCount[task]; node < end; node++)
      if (this.previous[node] !== NONE) time = Math.max(time, this.freesAt(this.previous[node]) + this.lead[node]);
    const hasChanged = time !== this.earliest[task];
    this.earliest[task] = time;
    return hasChanged;
  }

  private updateLatest(task: number): boolean {
    let time = this.lastStart[task];
    for (let node = task * this.width, end = node + this.laneCount[task]; node < end; node++)
      if (this.next[node] !== NONE)
        time = Math.min(time, this.takesAt(this.next[node]) - this.lag[node] - this.duration[task]);
    const hasChanged = time !== this.latest[task];
    this.latest[task] = time;
    return hasChanged;
  }

  /** Changes the versions of a task's lanes. */
  touch(task: number): void {
    for (let node = task * this.width, end = node + this.laneCount[task]; node < end; node++)
      this.versions[this.lane[node]]++;
  }

  private enqueueNeighbours(task: number, side: Int32Array): void {
    for (let node = task * this.width, end = node + this.laneCount[task]; node < end; node++)
      if (side[node] !== NONE) this.enqueue(this.taskOf[side[node]]);
  }

  private enqueue(task: number): void {
    if (this.isQueued[task] || !this.isPlaced[task]) return;
    this.isQueued[task] = 1;
    this.queue[this.tail++] = task;
    if (this.tail === this.queue.length) this.tail = 0;
  }

  private dequeue(): number {
    const task = this.queue[this.head++];
    if (this.head === this.queue.length) this.head = 0;
    this.isQueued[task] = 0;
    return task;
  }
}
