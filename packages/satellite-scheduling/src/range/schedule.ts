import { OpeningFinder } from '../ground/opening.ts';
import { TaskSet } from '../ground/task-set.ts';
import { NONE, Timeline } from '../ground/timeline.ts';
import type { Tables } from './tables.ts';

/** A schedule at rest. By request: its option or `NONE`, and its start. */
export interface Plan {
  readonly option: Int32Array;
  readonly start: Int32Array;
  /** The weight that it serves. */
  readonly value: number;
}

/** A feasible schedule that changes. A request is the timeline's task of the same number. */
export class Schedule {
  readonly tables: Tables;
  readonly timeline: Timeline;
  /** Its costs begin as the weights. */
  readonly finder: OpeningFinder;
  readonly option: Int32Array;
  readonly bumped: TaskSet;
  value = 0;
  /** A spare task, with which an option can be tried while its request is served by another. */
  readonly probe: number;

  constructor(tables: Tables) {
    const { weights, laneCount, options } = tables;
    this.tables = tables;
    this.probe = weights.length;
    this.timeline = new Timeline(weights.length + 1, laneCount, laneCount > options.antennaCount ? 2 : 1);
    this.finder = new OpeningFinder(this.timeline);
    this.finder.costs.set(weights);
    this.option = new Int32Array(weights.length);
    this.bumped = new TaskSet(weights.length);
    this.clear();
  }

  clear(): void {
    this.timeline.clear();
    this.option.fill(NONE);
    this.value = this.bumped.size = 0;
    for (let request = 0; request < this.option.length; request++) this.bumped.add(request);
  }

  /** Describes an option to the timeline, as a task that is not placed. Returns that task. */
  define(option: number, task = this.tables.options.request[option]): number {
    const { timeline } = this;
    const { options, satelliteLane } = this.tables;
    timeline.define(task, options.firstStart[option], options.lastStart[option], options.duration[option]);
    timeline.hold(task, options.antenna[option], options.lead[option], 0);
    const satellite = satelliteLane[options.request[option]];
    if (satellite !== NONE) timeline.hold(task, satellite, 0, 0);
    return task;
  }

  /** Serves a bumped request at the finder's last opening, which must be one for this option. */
  place(option: number): void {
    const { ejected, count } = this.finder.opening;
    const request = this.tables.options.request[option];
    this.finder.place(request);
    for (let k = 0; k < count; k++) this.noteBumped(ejected[k]);
    this.noteServed(request, option);
  }

  bump(request: number): void {
    this.timeline.remove(request);
    this.noteBumped(request);
  }

  /** Serves a bumped request by its first option that needs no ejection. Unless it `slides`, it then stays put. */
  placeFirstFit(request: number, slides = true): void {
    const { timeline, finder } = this;
    const { first } = this.tables.options;
    for (let option = first[request]; option < first[request + 1]; option++) {
      if (!finder.findFree(this.define(option))) continue;
      if (!slides) timeline.firstStart[request] = timeline.lastStart[request] = finder.opening.start;
      return this.place(option);
    }
  }

  /** The schedule builder of Barbulescu et al.: each request in turn as early as it fits, on its first antenna with room. */
  build(order: Int32Array): void {
    this.clear();
    for (const request of order) this.placeFirstFit(request, false);
  }

  toPlan(): Plan {
    return { option: this.option.slice(), start: this.timeline.earliest.slice(0, this.probe), value: this.value };
  }

  load({ option, start }: Pick<Plan, 'option' | 'start'>): void {
    this.clear();
    const served = Int32Array.from(option.keys()).filter((request) => option[request] !== NONE);
    served.sort((a, b) => start[a] - start[b]);
    for (const request of served) this.noteServed(this.define(option[request]), option[request]);
    this.timeline.load(served);
  }

  private noteServed(request: number, option: number): void {
    this.option[request] = option;
    this.value += this.tables.weights[request];
    this.bumped.delete(request);
  }

  private noteBumped(request: number): void {
    this.option[request] = NONE;
    this.value -= this.tables.weights[request];
    this.bumped.add(request);
  }
}
