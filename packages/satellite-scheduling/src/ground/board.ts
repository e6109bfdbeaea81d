import { grown } from '@horae/kernel/internal';
import { NONE } from './timeline.ts';
import type { Windows } from './windows.ts';

/** Beyond every time. */
const FAR = 2 ** 30 - 1;

/** A problem's own account of what the contacts on a board are worth. */
export interface Ledger {
  /** Enters a placed contact (`sign` 1) or takes it out (-1). Returns the change of value. */
  book(board: Board, task: number, sign: number): number;
  /** The longest contact that a window should now be given. */
  most(board: Board, window: number): number;
}

/** By task: its window or `NONE`, and its times. */
export interface Placement {
  readonly window: Int32Array;
  readonly start: Int32Array;
  readonly end: Int32Array;
}

/**
 * Contacts at fixed times on lanes, each of which does one thing at a time, with a journal to undo changes. A `Timeline`
 * lets tasks of given lengths slide; here the lengths are what is being decided, so every start and end is explicit.
 *
 * A contact's hold on one lane is a node, numbered `task * width + k`. Each lane's list has a first and a last node that
 * belong to no task, numbered from `nodeCount`.
 */
export class Board implements Placement {
  readonly windows: Windows;
  readonly ledger: Ledger;
  readonly window: Int32Array;
  readonly start: Int32Array;
  readonly end: Int32Array;
  /** The sum of the ledger's changes. */
  value = 0;
  readonly nodeCount: number;
  /** By node, while it is placed: when it takes and frees its lane, and its neighbours there. */
  readonly takes: Int32Array;
  readonly frees: Int32Array;
  readonly previous: Int32Array;
  readonly next: Int32Array;
  /** For each change since `keep`: the task, and the window, start and end that it had. */
  journal = new Int32Array(256);
  journalLength = 0;
  private keptValue = 0;
  private readonly lane: Int32Array;
  /** By cell of the windows: a node that was once found there. */
  private readonly hints: Int32Array;

  constructor(windows: Windows, ledger: Ledger) {
    const { taskCount, laneCount, width, cellsPerLane } = windows;
    this.windows = windows;
    this.ledger = ledger;
    this.window = new Int32Array(taskCount).fill(NONE);
    this.start = new Int32Array(taskCount);
    this.end = new Int32Array(taskCount);
    this.nodeCount = taskCount * width;
    const size = this.nodeCount + 2 * laneCount;
    this.takes = new Int32Array(size);
    this.frees = new Int32Array(size);
    this.previous = new Int32Array(size);
    this.next = new Int32Array(size);
    this.lane = new Int32Array(size + 1).fill(NONE);
    this.hints = new Int32Array(laneCount * cellsPerLane).fill(size);
    for (let lane = 0, head = this.nodeCount; lane < laneCount; lane++, head += 2) {
      this.takes[head] = this.frees[head] = -FAR;
      this.takes[head + 1] = this.frees[head + 1] = FAR;
      this.next[head] = head + 1;
      this.previous[head + 1] = head;
      this.lane[head] = lane;
    }
  }

  /** The last node that takes a lane at `time` or before. */
  nodeAt(lane: number, time: number): number {
    const { hints, takes, next, previous } = this;
    const cell = this.windows.cellOf(lane, time);
    let node = hints[cell];
    for (let earlier = cell - 1; this.lane[node] !== lane; earlier--)
      node = earlier < lane * this.windows.cellsPerLane ? this.nodeCount + 2 * lane : hints[earlier];
    while (takes[node] > time) node = previous[node];
    while (takes[next[node]] <= time) node = next[node];
    return (hints[cell] = node);
  }

  /** How early a placed contact could start, with all others as they are. */
  earliest(task: number): number {
    const { from, width, holdCount, lead } = this.windows;
    const window = this.window[task];
    let time = from[window];
    for (let k = 0; k < holdCount[window]; k++)
      time = Math.max(time, this.frees[this.previous[task * width + k]] + lead[window * width + k]);
    return time;
  }

  /** And how late it could end. */
  latest(task: number): number {
    const { to, width, holdCount, lag } = this.windows;
    const window = this.window[task];
    let time = to[window];
    for (let k = 0; k < holdCount[window]; k++)
      time = Math.min(time, this.takes[this.next[task * width + k]] - lag[window * width + k]);
    return time;
  }

  /** Places a task that is not placed, or moves one within its window between its neighbours. There must be room. */
  put(task: number, window: number, start: number, end: number): void {
    if (this.journalLength === this.journal.length) this.journal = grown(this.journal, 2 * this.journalLength);
    const { journal } = this;
    journal[this.journalLength++] = task;
    journal[this.journalLength++] = this.window[task];
    journal[this.journalLength++] = this.start[task];
    journal[this.journalLength++] = this.end[task];
    this.write(task, window, start, end);
  }

  remove(task: number): void {
    this.put(task, NONE, 0, 0);
  }

  keep(): void {
    this.journalLength = 0;
    this.keptValue = this.value;
  }

  undo(): void {
    const { journal } = this;
    for (let k = this.journalLength - 4; k >= 0; k -= 4)
      this.write(journal[k], journal[k + 1], journal[k + 2], journal[k + 3]);
    this.journalLength = 0;
    this.value = this.keptValue;
  }

  snapshot(): Placement {
    return { window: this.window.slice(), start: this.start.slice(), end: this.end.slice() };
  }

  private write(task: number, window: number, start: number, end: number): void {
    const old = this.window[task];
    if (old !== NONE) this.value += this.ledger.book(this, task, -1);
    if (window === NONE) return this.unlink(task);
    const { width, holdCount, lane, lead, lag } = this.windows;
    for (let k = 0, node = task * width, hold = window * width; k < holdCount[window]; k++, node++, hold++) {
      if (old === NONE) this.link(node, lane[hold], start);
      this.takes[node] = start - lead[hold];
      this.frees[node] = end + lag[hold];
    }
    this.window[task] = window;
    this.start[task] = start;
    this.end[task] = end;
    this.value += this.ledger.book(this, task, 1);
  }

  private link(node: number, lane: number, time: number): void {
    const before = this.nodeAt(lane, time);
    const after = this.next[before];
    this.previous[node] = before;
    this.next[node] = after;
    this.next[before] = this.previous[after] = node;
    this.lane[node] = lane;
  }

  private unlink(task: number): void {
    const { previous, next, windows } = this;
    for (let node = task * windows.width, end = node + windows.holdCount[this.window[task]]; node < end; node++) {
      next[previous[node]] = next[node];
      previous[next[node]] = previous[node];
      this.lane[node] = NONE;
    }
    this.window[task] = NONE;
  }
}
