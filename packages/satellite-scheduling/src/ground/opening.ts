import { MAX_EJECTED, SideSearch } from './side-search.ts';
import { NONE, type Timeline } from './timeline.ts';

/** So many tasks on either side of a new one's window are tried on its other side, if their own windows allow that. */
const LOOK_AROUND = 4;

/** A place for a task, and the tasks that have to go first. */
export class Opening {
  cost = 0;
  /** For `Timeline.insert`. */
  pivot = 0;
  /** A start that is possible there; the earliest one if nothing is ejected. */
  start = 0;
  readonly ejected: Int32Array;
  count = 0;

  constructor(width: number) {
    this.ejected = new Int32Array(2 * MAX_EJECTED * width);
  }

  /** Adds what a search ejects. A task that is met on two lanes counts once. */
  add({ ejected, count }: SideSearch, costs: Float64Array): void {
    for (let i = 0; i < count; i++) {
      let k = 0;
      while (k < this.count && this.ejected[k] !== ejected[i]) k++;
      if (k < this.count) continue;
      this.ejected[this.count++] = ejected[i];
      this.cost += costs[ejected[i]];
    }
  }

  copy(other: Opening): void {
    this.cost = other.cost;
    this.pivot = other.pivot;
    this.start = other.start;
    this.count = other.count;
    for (let k = 0; k < other.count; k++) this.ejected[k] = other.ejected[k];
  }
}

/**
 * Finds where a task fits on a timeline with the least cost of ejections, while the other tasks keep their order but
 * slide. On one lane that is the true least cost, within the reach of a `SideSearch`. Across lanes each is cleared
 * on its own, so an opening is always valid, but a cheaper one may be missed.
 */
export class OpeningFinder {
  /** By task: what ejecting it costs. Above 0, and infinite for one that must stay. */
  readonly costs: Float64Array;
  /** The last one found. */
  readonly opening: Opening;
  private readonly timeline: Timeline;
  private readonly earlier: SideSearch;
  private readonly later: SideSearch;
  private readonly trial: Opening;
  /** For each lane of the task, the nodes on either side of the position that is being tried. */
  private readonly before: Int32Array;
  private readonly after: Int32Array;

  constructor(timeline: Timeline) {
    const { width } = timeline;
    this.timeline = timeline;
    this.costs = new Float64Array(timeline.duration.length).fill(1);
    this.opening = new Opening(width);
    this.trial = new Opening(width);
    this.earlier = new SideSearch(timeline, this.costs, 'earlier');
    this.later = new SideSearch(timeline, this.costs, 'later');
    this.before = new Int32Array(width);
    this.after = new Int32Array(width);
  }

  /** Whether a task, defined but not placed, fits without ejection. The opening is then the earliest one. */
  findFree(task: number): boolean {
    return this.find(task, 1e-300);
  }

  /** Whether a task, defined but not placed, has an opening that costs less than `limit`. Of equals the first is taken. */
  find(task: number, limit: number): boolean {
    const { timeline, opening } = this;
    opening.cost = limit;
    this.tryPosition(task, this.startPositions(task));
    const lastStart = timeline.lastStart[task];
    for (let beyond = 0; opening.cost > 0;) {
      const passed = this.nextTask(task);
      if (passed === NONE || (timeline.earliest[passed] >= lastStart && ++beyond > LOOK_AROUND)) break;
      const pivot = timeline.earliest[passed] + 1;
      this.advance(task, pivot);
      // Otherwise it has to be ejected, which has been tried from the other side.
      if (timeline.firstStart[passed] + timeline.duration[passed] <= lastStart) this.tryPosition(task, pivot);
    }
    return opening.cost < limit;
  }

  /** Ejects and inserts as the last opening says. It must be one for `task`, on the timeline as it is. */
  place(task: number): void {
    const { timeline, opening } = this;
    timeline.insert(task, opening.pivot, opening.ejected, opening.count);
  }

  /** Goes to the first position worth trying: the tasks before it cannot follow the new one. */
  private startPositions(task: number): number {
    const { timeline, before, after } = this;
    const { taskOf, lastStart, earliest } = timeline;
    const firstStart = timeline.firstStart[task];
    const firstEnd = firstStart + timeline.duration[task];
    const firstNode = task * timeline.width;
    let pivot = firstStart + 1;
    for (let k = 0; k < timeline.laneCount[task]; k++) {
      const lane = timeline.lane[firstNode + k];
      const nodes = timeline.nodes[lane];
      const at = timeline.countBefore(lane, firstStart + 1);
      before[k] = at > 0 ? nodes[at - 1] : NONE;
      after[k] = at < timeline.lengths[lane] ? nodes[at] : NONE;
      for (let i = at - 1; i >= 0 && i >= at - LOOK_AROUND; i--)
        if (lastStart[taskOf[nodes[i]]] >= firstEnd) pivot = Math.min(pivot, earliest[taskOf[nodes[i]]]);
    }
    for (let k = 0; k < timeline.laneCount[task]; k++) {
      while (before[k] !== NONE && earliest[taskOf[before[k]]] >= pivot) {
        after[k] = before[k];
        before[k] = timeline.previous[before[k]];
      }
    }
    return pivot;
  }

  /** Of the tasks just after the position, the one that starts first. */
  private nextTask(task: number): number {
    const { earliest, taskOf, laneCount } = this.timeline;
    let first = NONE;
    for (let k = 0; k < laneCount[task]; k++) {
      if (this.after[k] === NONE) continue;
      const other = taskOf[this.after[k]];
      if (first === NONE || earliest[other] < earliest[first]) first = other;
    }
    return first;
  }

  private advance(task: number, pivot: number): void {
    const { before, after } = this;
    const { earliest, taskOf, laneCount, next } = this.timeline;
    for (let k = 0; k < laneCount[task]; k++) {
      if (after[k] === NONE || earliest[taskOf[after[k]]] >= pivot) continue;
      before[k] = after[k];
      after[k] = next[after[k]];
    }
  }

  /** The earlier the task starts, the more has to go before it and the less after it: tries each such step. */
  private tryPosition(task: number, pivot: number): void {
    const { trial, opening, timeline } = this;
    const firstStart = timeline.firstStart[task];
    trial.pivot = pivot;
    for (let last = timeline.lastStart[task]; last >= firstStart; last = trial.start - 1) {
      if (!this.clearBefore(task, last)) return;
      if (this.clearAfter(task) && trial.cost < opening.cost) opening.copy(trial);
    }
  }

  private clearBefore(task: number, lastStart: number): boolean {
    const { trial, earlier, timeline } = this;
    trial.cost = trial.count = 0;
    trial.start = timeline.firstStart[task];
    for (let k = 0, node = task * timeline.width; k < timeline.laneCount[task]; k++, node++) {
      if (!earlier.clear(this.before[k], lastStart - timeline.lead[node], this.opening.cost)) return false;
      trial.add(earlier, this.costs);
      trial.start = Math.max(trial.start, earlier.freeTo + timeline.lead[node]);
    }
    return trial.cost < this.opening.cost;
  }

  private clearAfter(task: number): boolean {
    const { trial, later, timeline } = this;
    const end = trial.start + timeline.duration[task];
    const limit = this.opening.cost - trial.cost;
    for (let k = 0, node = task * timeline.width; k < timeline.laneCount[task]; k++, node++) {
      if (!later.clear(this.after[k], end + timeline.lag[node], limit)) return false;
      trial.add(later, this.costs);
    }
    return true;
  }
}
