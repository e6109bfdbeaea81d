import { ArrivalStack } from '@horae/td-functions/internal';
import type { Timeline } from './timeline.ts';

const trial = new ArrivalStack();

/**
 * The arrival functions of a route's beginnings and ends, from which its least duration follows exactly, also with one more
 * stop. They are composed when first asked for, and only over the times that the route can keep, where they have few pieces.
 */
export class Segments {
  /** Function `p` ends with the service at position `p`. */
  private readonly beginnings = new ArrivalStack();
  /** Function `i` begins with the service at the last position but `i`. */
  private readonly ends = new ArrivalStack();
  private readonly route: Timeline;

  constructor(route: Timeline) {
    this.route = route;
  }

  copy(other: Segments): void {
    this.beginnings.copy(other.beginnings);
    this.ends.copy(other.ends);
  }

  clear(): void {
    this.beginnings.count = this.ends.count = 0;
  }

  /** Forgets the functions that pass `position`, where the route has a new stop. */
  cut(position: number): void {
    this.beginnings.count = Math.min(this.beginnings.count, position);
    this.ends.count = Math.min(this.ends.count, this.route.length - 1 - position);
  }

  /** The departure at which the route is shortest. */
  bestDeparture(): number {
    const { places, length, late, vehicle } = this.route;
    // Any position will do; this one keeps all that is known, and else leaves half of the work done on either side.
    const known = this.beginnings.count;
    const position = Math.min(length - 2, known > 0 ? known - 1 : (length >> 1) - 1);
    this.compose(position);
    trial.count = 0;
    trial.drive(this.beginnings, position, vehicle.travel.tables![0], places[position], places[position + 1]);
    return trial.shortestWith(this.ends, length - 2 - position) < Infinity ? trial.departure : late[0];
  }

  /** The least duration with `stop` after `position`. */
  durationWith(position: number, stop: number): number {
    const { places, length, vehicle, tables } = this.route;
    const { place, opens, closes, service } = tables.stops;
    const table = vehicle.travel.tables![0];
    this.compose(position);
    trial.count = 0;
    trial.drive(this.beginnings, position, table, places[position], place[stop]);
    if (!trial.serve(opens[stop], closes[stop], service[stop])) return Infinity;
    trial.drive(trial, 0, table, place[stop], places[position + 1]);
    return trial.shortestWith(this.ends, length - 2 - position);
  }

  /** Makes the beginning up to `position`, and the end after it. */
  private compose(position: number): void {
    const { beginnings, ends } = this;
    const { stops, places, early, late, length, vehicle, tables } = this.route;
    const { opens, closes, service } = tables.stops;
    const forward = vehicle.travel.tables![0];
    const mirrored = vehicle.travel.tables![1];
    if (beginnings.count === 0) beginnings.begin(early[0], late[0]);
    for (let p = beginnings.count; p <= position; p++) {
      beginnings.drive(beginnings, p - 1, forward, places[p - 1], places[p]);
      beginnings.serve(opens[stops[p]], late[p], service[stops[p]]);
    }
    if (ends.count === 0) ends.begin(-late[length - 1], -early[length - 1]);
    for (let p = length - 1 - ends.count; p > position; p--) {
      ends.drive(ends, ends.count - 1, mirrored, places[p + 1], places[p]);
      ends.serve(-closes[stops[p]] - service[stops[p]], -early[p], service[stops[p]]);
    }
  }
}
