import { groupByKey, type Groups } from '@horae/kernel/internal';
import { pacesOf } from '../map/paces.ts';
import type { RoadMap, RoadPoint } from '../map/road-map.ts';
import { ticksBetween } from '../rules/speed.ts';
import type { Vehicle } from '../rules/vehicle.ts';
import type { Passages } from './passages.ts';
import { Pieces } from './pieces.ts';

/** The links of a map as one vehicle finds them: which are open, and how long they take. */
export class Links extends Pieces {
  /** By link. */
  readonly passage: Int32Array;
  /** By link; -1 for one that is closed to the vehicle. */
  readonly ticks: Int32Array;
  /** The open links that leave each junction. */
  readonly leaving: Groups;
  /** The open links that enter each junction. */
  readonly entering: Groups;
  /** The greatest factor, up to 1, that makes the hierarchy's weights lower bounds for this vehicle. */
  readonly hierarchyScale: number;
  private readonly paceOf: ReturnType<typeof pacesOf>;

  constructor(map: RoadMap, vehicle: Vehicle, passages: Passages, cuts: readonly RoadPoint[]) {
    super(map, cuts);
    this.paceOf = pacesOf(map, vehicle);
    this.passage = new Int32Array(2 * this.count);
    this.ticks = new Int32Array(2 * this.count).fill(-1);
    let scale = 1;
    for (let link = 0; link < 2 * this.count; link++) {
      const [segment, backward] = [this.segment[link >> 1], link & 1];
      this.passage[link] = passages.ofWay(map.wayTagSet[map.segmentWay[segment]], backward);
      if (passages.all[this.passage[link]].closedBy !== undefined) continue;
      const pace = this.paceOf(segment, backward);
      this.ticks[link] = ticksBetween(this.tailMeters[link], this.tailMeters[link ^ 1], pace);
      const stored = map.hierarchyTicks[2 * segment + backward];
      scale = Math.min(scale, stored < 0 ? 0 : ticksBetween(0, map.segmentMeters[segment], pace) / stored);
    }
    this.hierarchyScale = scale;
    const byEnd = (end: number): Groups =>
      groupByKey(
        this.ticks.map((ticks, link) => (ticks < 0 ? -1 : this.tail[link ^ end])),
        this.junctionCount,
      );
    this.leaving = byEnd(0);
    this.entering = byEnd(1);
  }

  /** The time between two points of a link's segment, in the link's direction; 0 if they are the same. */
  ticksOn(link: number, fromMeters: number, toMeters: number): number {
    return fromMeters === toMeters
      ? 0
      : ticksBetween(fromMeters, toMeters, this.paceOf(this.segment[link >> 1], link & 1));
  }

  /** A lower bound on the same, however the way between is cut. */
  leastTicksOn(link: number, fromMeters: number, toMeters: number): number {
    const pace = this.paceOf(this.segment[link >> 1], link & 1);
    return Math.abs(Math.round(toMeters * pace) - Math.round(fromMeters * pace));
  }
}

export function membersOf({ first, items }: Groups, group: number): number[] {
  return [...items.subarray(first[group], first[group + 1])];
}
