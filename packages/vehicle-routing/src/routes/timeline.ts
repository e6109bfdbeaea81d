import { grown } from '@horae/kernel/internal';
import type { Tables, Vehicle } from './tables.ts';

/**
 * A sequence of stops from depot to depot, with the earliest and the latest time at each. With these, whether one more stop
 * is in time takes two looks at the travel times. Arrays go by position, and the first depot has position 0.
 */
export class Timeline {
  readonly tables: Tables;
  vehicle: Vehicle;
  /** With both depots. */
  length = 0;
  stops = new Int32Array(16);
  places = new Int32Array(16);
  /** The earliest end of service. */
  early = new Float64Array(16);
  /** The latest arrival; at position 0, the latest departure. */
  late = new Float64Array(16);
  /** The driving time to the next position. */
  leg = new Float64Array(16);

  constructor(tables: Tables) {
    this.tables = tables;
    this.vehicle = tables.vehicles[0];
  }

  /** The stops between the depots. */
  get size(): number {
    return this.length - 2;
  }

  protected reserve(length: number): void {
    if (length <= this.stops.length) return;
    this.stops = grown(this.stops, length);
    this.places = grown(this.places, length);
    this.early = grown(this.early, length);
    this.late = grown(this.late, length);
    this.leg = grown(this.leg, length);
  }

  protected copyTimes(other: Timeline): void {
    this.reserve(other.length + 1);
    this.vehicle = other.vehicle;
    const length = (this.length = other.length);
    const { stops, places, early, late, leg } = this;
    for (let p = 0; p < length; p++) {
      stops[p] = other.stops[p];
      places[p] = other.places[p];
      early[p] = other.early[p];
      late[p] = other.late[p];
      leg[p] = other.leg[p];
    }
  }

  /** Takes the first `count` of `sequence` as its stops. Returns whether they are in time. */
  protected lay(vehicle: Vehicle, sequence: ArrayLike<number>, count: number): boolean {
    this.reserve(count + 2);
    const { stops, places } = this;
    const { place, opens, closes } = this.tables.stops;
    this.vehicle = vehicle;
    this.length = count + 2;
    stops[0] = vehicle.start;
    for (let i = 0; i < count; i++) stops[i + 1] = sequence[i];
    stops[count + 1] = vehicle.start + 1;
    for (let p = 0; p < count + 2; p++) places[p] = place[stops[p]];
    this.early[0] = opens[vehicle.start];
    this.late[count + 1] = closes[vehicle.start + 1];
    if (!this.forward(1, count + 1)) return false;
    this.backward(count, 0);
    return true;
  }

  /** Puts `stop` at `position`. Returns whether all are still in time. */
  protected put(position: number, stop: number): boolean {
    this.reserve(this.length + 1);
    const { stops, places, early, late, leg } = this;
    for (let p = this.length++; p > position; p--) {
      stops[p] = stops[p - 1];
      places[p] = places[p - 1];
      early[p] = early[p - 1];
      late[p] = late[p - 1];
      leg[p] = leg[p - 1];
    }
    stops[position] = stop;
    places[position] = this.tables.stops.place[stop];
    if (!this.forward(position, position)) return false;
    this.backward(position, position);
    return true;
  }

  /** Renews the earliest times from `first` on; beyond `last`, only until one stays as it is. */
  private forward(first: number, last: number): boolean {
    const { stops, places, early, leg, length } = this;
    const { travel } = this.vehicle;
    const all = this.tables.stops;
    for (let p = first, time = early[first - 1]; p < length; p++) {
      const arrival = travel.arrival(places[p - 1], places[p], time);
      leg[p - 1] = arrival - time;
      time = all.ready(stops[p], arrival);
      if (time === Infinity) return false;
      if (p > last && time === early[p]) break;
      early[p] = time;
    }
    return true;
  }

  private backward(first: number, last: number): void {
    const { stops, places, late } = this;
    const { travel } = this.vehicle;
    const all = this.tables.stops;
    for (let p = first, time = late[first + 1]; p >= 0; p--) {
      // The earliest times have shown that the stop can be served, whatever rounding says in this direction.
      const ready = Math.max(this.early[p], travel.latestDeparture(places[p], places[p + 1], time));
      time = all.latestArrival(stops[p], ready);
      if (p < last && time === late[p]) break;
      late[p] = time;
    }
  }
}
