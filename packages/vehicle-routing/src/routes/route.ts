import { Loads } from './loads.ts';
import type { Tour } from './model.ts';
import { Segments } from './segments.ts';
import type { Vehicle } from './tables.ts';
import { Timeline } from './timeline.ts';

/** A departure that just meets a deadline is put this much earlier, lest rounding miss the deadline. */
const MARGIN = 1e-8;
/** Departures tried by `seekDeparture`: evenly spread at first, then ever closer to the best. */
const SEEK = { spread: 24, halvings: 10 };

/**
 * The evaluator of all routing problems: a route with its loads, its schedule and its cost. Where the vehicle `composes`, the
 * departure is the best there is. Otherwise it is the last one given, moved as far as the windows demand and as far as that
 * saves waiting, which at constant speeds is also the best.
 */
export class Route extends Timeline {
  /** 0 without stops, and Infinity if it breaks a rule; the other figures then mean nothing. */
  cost = 0.5;
  departure = 0.5;
  duration = 0.5;
  driving = 0.5;
  waiting = 0.5;
  distance = 0.5;
  /** By position, where the vehicle `isTimed`: the end of service in the schedule, and the time until then less waiting. */
  ready = new Float64Array(0);
  busy = new Float64Array(0);
  readonly loads = new Loads(this.tables);
  readonly segments = new Segments(this);

  /** Takes the first `count` of `stops`. Returns whether that keeps all rules. */
  assign(vehicle: Vehicle, stops: ArrayLike<number>, count = stops.length, departure = -Infinity): boolean {
    this.segments.clear();
    this.departure = departure;
    const inTime = this.lay(vehicle, stops, count);
    if (count > 0) return this.settle(inTime);
    this.cost = this.waiting = 0;
    return true;
  }

  /** Becomes `source`, which may be itself, with `stop` after `position`. Returns whether that keeps all rules. */
  insert(source: Route, position: number, stop: number): boolean {
    const [lateBefore, earlyAfter] = [source.late[position], source.early[position + 1]];
    if (source !== this) {
      this.copyTimes(source);
      this.departure = source.departure;
      if (this.vehicle.composes) this.segments.copy(source.segments);
    }
    const inTime = this.put(position + 1, stop);
    // A detour that is quicker than the direct way opens up times for which nothing was composed.
    if (this.late[position] > lateBefore || this.early[position + 2] < earlyAfter) this.segments.clear();
    else this.segments.cut(position + 1);
    return this.settle(inTime);
  }

  /** Leaves at or near `time` if that is cheaper. */
  tryDeparture(time: number): void {
    const { cost, departure } = this;
    this.leaveNear(time);
    if (!(this.price() < cost - 1e-9)) {
      this.schedule(departure);
      this.price();
    }
  }

  /** Looks for the cheapest departure, where it is not known anyway. */
  seekDeparture(): void {
    const { composes, travel, isTimed } = this.vehicle;
    // It costs nothing to wait, but nobody wants to.
    if (!isTimed) return this.leaveNear(-Infinity);
    if (composes || (travel.isConstant && this.tables.stops.areRegular) || this.size === 0) return;
    if (this.vehicle.canCompose) {
      this.segments.clear();
      return this.tryDeparture(this.segments.bestDeparture());
    }
    let step = (this.late[0] - this.early[0]) / SEEK.spread;
    for (let i = 0; i <= SEEK.spread; i++) this.tryDeparture(this.early[0] + i * step);
    for (let i = 0; i < SEEK.halvings; i++) {
      step /= 2;
      this.tryDeparture(this.departure - step);
      this.tryDeparture(this.departure + step);
    }
  }

  toTour(): Tour {
    const { vehicle, cost } = this;
    const stops: number[] = [];
    for (let p = 1; p <= this.size; p++) stops.push(this.stops[p]);
    return { type: vehicle.type, stops, departure: this.departure, cost };
  }

  private settle(inTime: boolean): boolean {
    const { vehicle, length } = this;
    this.cost = Infinity;
    if (!inTime || length - 2 > vehicle.maxStops || !this.loads.update(this.stops, length, vehicle.capacity))
      return false;
    if (vehicle.composes) this.schedule(this.segments.bestDeparture());
    else if (vehicle.isTimed) this.leaveNear(this.departure);
    else {
      let driving = 0;
      for (let p = 0; p < length - 1; p++) driving += this.leg[p];
      this.driving = driving;
      this.departure = this.early[0];
      this.duration = this.waiting = 0;
    }
    this.distance = 0;
    if (vehicle.countsDistance) {
      const { places } = this;
      for (let p = 1; p < length; p++)
        this.distance += vehicle.network.distances![places[p - 1] * vehicle.places + places[p]];
    }
    return this.price() < Infinity;
  }

  private price(): number {
    const { vehicle, duration, driving, distance } = this;
    const fits = duration <= vehicle.maxDuration && driving <= vehicle.maxDriving && distance <= vehicle.maxDistance;
    const variable = vehicle.perDuration * duration + vehicle.perDriving * driving + vehicle.perDistance * distance;
    return (this.cost = fits ? vehicle.fixedCost + variable : Infinity);
  }

  private leaveNear(time: number): void {
    const { stops, places, late, length } = this;
    const latest = Math.max(this.early[0], late[0] - MARGIN);
    this.schedule(Math.min(latest, Math.max(time, this.early[0])));
    if (this.waiting < 1e-6 || this.departure === latest) return;
    // The latest departure that is back as early.
    const { travel } = this.vehicle;
    let by = this.ready[length - 1];
    for (let p = length - 2; p >= 0; p--) {
      const ready = Math.max(this.ready[p], travel.latestDeparture(places[p], places[p + 1], by));
      by = this.tables.stops.latestArrival(stops[p], ready);
    }
    if (by - MARGIN > this.departure) this.schedule(Math.min(latest, by - MARGIN));
  }

  private schedule(departure: number): void {
    if (this.ready.length < this.length) {
      this.ready = new Float64Array(this.stops.length);
      this.busy = new Float64Array(this.stops.length);
    }
    const { stops, places, late, leg, ready, busy, length } = this;
    const { travel } = this.vehicle;
    const all = this.tables.stops;
    let time = (ready[0] = departure);
    let driving = 0;
    let waiting = 0;
    for (let p = 1; p < length; p++) {
      // Only rounding can make it later than the latest.
      const arrival = Math.min(late[p], travel.arrival(places[p - 1], places[p], time));
      driving += leg[p - 1] = arrival - time;
      const start = all.start(stops[p], arrival);
      waiting += start - arrival;
      ready[p] = time = all.ready(stops[p], start);
      busy[p] = time - departure - waiting;
    }
    this.departure = departure;
    this.duration = time - departure;
    this.driving = driving;
    this.waiting = waiting;
  }
}
