import type { Tour, Transfers } from '../routes/model.ts';
import type { Tables } from '../routes/tables.ts';
import { Clock } from './clock.ts';
import * as layout from './layout.ts';
import { Visits } from './visits.ts';

const {
  VISIT,
  NEXT,
  PREVIOUS,
  ROUTE,
  STOP,
  PLACE,
  KIND,
  PARTNER,
  SIBLING,
  SIZE,
  NONE,
  CUSTOMER,
  END,
  MEETING,
  PICKUP,
} = layout;
const { EARLY, PLANNED, DEPARTURE, LATEST_ARRIVAL, LEAD, COST } = layout;

/** The plan of both fleets: what can be done to it, and what it then costs. */
export class Timetable {
  readonly visits: Visits;
  readonly clock: Clock;
  private readonly tables: Tables;
  /** Whether more than the load at the depot can be too much. */
  private readonly followsLoads: boolean;

  constructor(tables: Tables, transfers: Transfers) {
    this.tables = tables;
    this.visits = new Visits(tables, transfers);
    this.clock = new Clock(this.visits);
    this.followsLoads = tables.hasPickups;
    for (const route of this.visits.routes.flat()) {
      this.clock.reset(route);
      this.visits.times[route + VISIT + LATEST_ARRIVAL] = tables.stops.closes[this.visits.links[route + VISIT + STOP]];
      this.reprice(NONE);
      this.settle();
    }
    this.visits.keep();
  }

  /** Lets a vehicle serve `stop` after a visit. A bike's load comes from `pickup`; `NONE` for a van, or a pair. */
  serve(stop: number, after: number, pickup: number): void {
    const visit = VISIT * stop;
    this.put(visit, after);
    this.visits.setLink(visit + PARTNER, pickup);
    this.account(visit, 1);
  }

  /** Adds a meeting at a transfer point to a van's route, and returns it. */
  hold(point: number, after: number): number {
    const meeting = this.visits.create(point, MEETING);
    this.put(meeting, after);
    return meeting;
  }

  /** Sends a bike to a meeting, and returns its pickup. */
  attend(meeting: number, after: number): number {
    const pickup = this.visits.create(this.visits.links[meeting + STOP], PICKUP);
    this.tie(pickup, meeting);
    this.put(pickup, after);
    return pickup;
  }

  /** Takes a stop out, with its pickup and its meeting if they are there for it alone. */
  remove(stop: number): void {
    const { links } = this.visits;
    const visit = VISIT * stop;
    const pickup = links[visit + PARTNER];
    this.account(visit, -1);
    this.take(visit);
    if (pickup === NONE || this.feedsAny(pickup)) return;
    const meeting = links[pickup + PARTNER];
    let cell = meeting + PARTNER;
    while (links[cell] !== pickup) cell = links[cell] + SIBLING;
    this.visits.setLink(cell, links[pickup + SIBLING]);
    this.clock.disturb(meeting);
    this.take(pickup);
    if (links[meeting + PARTNER] === NONE) this.take(meeting);
  }

  /**
   * Renews the latest and the planned times after some changes, and returns how much more the routes cost: Infinity if a rule
   * is broken. `watched` is a new pickup, or `NONE`. Then either `settle`, or take the changes back and `calm` the clock.
   */
  reprice(watched: number): number {
    const { clock, visits } = this;
    if (!clock.spreadBackward(watched)) return Infinity;
    clock.moved.length = 0;
    clock.spreadForward(PLANNED);
    let rise = 0;
    for (let i = 0; i < clock.moved.length; i++) {
      const route = clock.moved.data[i];
      const cost = this.costOf(route);
      if (cost === Infinity) return Infinity;
      if (cost === visits.times[route + COST]) continue;
      rise += cost - visits.times[route + COST];
      visits.setTime(route + COST, cost);
    }
    return rise;
  }

  settle(): void {
    this.clock.spreadForward(EARLY);
    this.clock.calm();
  }

  toTours(): Tour[] {
    const { links, times, routes } = this.visits;
    return routes.flatMap((starts, type) =>
      starts.flatMap((route) => {
        const [stops, meetings]: number[][] = [[], []];
        for (let visit = links[route + NEXT]; links[visit + KIND] !== END; visit = links[visit + NEXT]) {
          let meeting = visit;
          while (meeting !== NONE && links[meeting + KIND] !== MEETING) meeting = links[meeting + PARTNER];
          stops.push(links[visit + STOP]);
          meetings.push(meeting);
        }
        const [departure, cost] = [times[route + PLANNED + DEPARTURE], times[route + COST]];
        return stops.length === 0 ? [] : { type, stops, meetings, departure, cost };
      }),
    );
  }

  /** Takes `tours` for its own, each leaving as late as it can. Returns whether they keep all rules; if not, it is empty. */
  load(tours: readonly Tour[]): boolean {
    const { visits, tables } = this;
    for (let stop = 0; stop < tables.stops.count; stop++)
      if (visits.links[VISIT * stop + ROUTE] !== NONE) this.remove(stop);
    for (const route of visits.routes.flat()) if (visits.times[route + LEAD] !== 0) this.setLead(route, 0);
    this.reprice(NONE);
    this.settle();
    visits.keep();
    const held = new Map<number, number>();
    const used = visits.routes.map(() => 0);
    const vansFirst = tours.toSorted((a, b) => Number(visits.isBike[a.type]) - Number(visits.isBike[b.type]));
    for (const { type, stops, meetings } of vansFirst) {
      const attended = new Map<number, number>();
      let last = visits.routes[type][used[type]++];
      stops.forEach((stop, p) => {
        const meeting = meetings![p];
        if (tables.stops.request[stop] >= 0) this.serve(stop, last, attended.get(meeting) ?? NONE);
        else if (visits.isBike[type]) attended.set(meeting, this.attend(held.get(meeting)!, last));
        else held.set(meeting, this.hold(stop, last));
        last = visits.links[last + NEXT];
      });
    }
    const isValid = this.reprice(NONE) < Infinity;
    if (isValid) this.settle();
    else this.backTo(0, 0);
    visits.keep();
    return isValid;
  }

  setLead(route: number, lead: number): void {
    this.visits.setTime(route + LEAD, lead);
    this.clock.disturb(route);
  }

  backTo(linkMark: number, timeMark: number): void {
    this.visits.backTo(linkMark, timeMark);
    this.clock.calm();
  }

  private put(visit: number, after: number): void {
    this.visits.link(visit, after);
    this.clock.disturb(after);
    this.clock.reset(visit);
  }

  /** Meetings at one point that come to follow each other become one. */
  private take(visit: number): void {
    const { visits } = this;
    const { links } = visits;
    const [previous, next] = [links[visit + PREVIOUS], links[visit + NEXT]];
    visits.unlink(visit);
    if (links[visit + KIND] !== CUSTOMER) visits.free(visit);
    this.clock.disturb(previous);
    if (
      links[previous + KIND] !== MEETING ||
      links[next + KIND] !== MEETING ||
      links[previous + STOP] !== links[next + STOP]
    )
      return;
    for (let pickup = links[next + PARTNER]; pickup !== NONE;) {
      const sibling = links[pickup + SIBLING];
      this.tie(pickup, previous);
      pickup = sibling;
    }
    for (let pickup = links[previous + PARTNER]; pickup !== NONE; pickup = links[pickup + SIBLING])
      this.clock.disturb(pickup);
    for (let m = 0; m < this.tables.measures; m++) this.addLoad(previous, m, visits.times[visits.loadCell(next) + m]);
    this.take(next);
  }

  private tie(pickup: number, meeting: number): void {
    const { visits } = this;
    visits.setLink(pickup + PARTNER, meeting);
    visits.setLink(pickup + SIBLING, visits.links[meeting + PARTNER]);
    visits.setLink(meeting + PARTNER, pickup);
    this.clock.disturb(meeting);
  }

  private feedsAny(pickup: number): boolean {
    const { links } = this.visits;
    for (let visit = links[pickup + NEXT]; links[visit + KIND] === CUSTOMER; visit = links[visit + NEXT])
      if (links[visit + PARTNER] === pickup) return true;
    return false;
  }

  /** Counts a customer, and its load from the depot of its van to where it is. */
  private account(visit: number, sign: number): void {
    const { links } = this.visits;
    const { measures, loaded } = this.tables;
    const route = links[visit + ROUTE];
    const pickup = links[visit + PARTNER];
    this.visits.setLink(route + SIZE, links[route + SIZE] + sign);
    for (let m = 0; m < measures; m++) {
      const amount = sign * loaded[links[visit + STOP] * measures + m];
      if (pickup === NONE) this.addLoad(route, m, amount);
      else {
        const meeting = links[pickup + PARTNER];
        this.addLoad(pickup, m, amount);
        this.addLoad(meeting, m, amount);
        this.addLoad(links[meeting + ROUTE], m, amount);
        if (this.followsLoads) this.clock.disturb(meeting);
      }
    }
  }

  private addLoad(visit: number, measure: number, amount: number): void {
    const cell = this.visits.loadCell(visit) + measure;
    this.visits.setTime(cell, this.visits.times[cell] + amount);
  }

  private costOf(route: number): number {
    const { visits } = this;
    const { links, times } = visits;
    if (visits.isEmpty(route)) return 0;
    const vehicle = visits.vehicleOf(route);
    const duration = times[route + VISIT + PLANNED] - times[route + PLANNED + DEPARTURE];
    if (duration > vehicle.maxDuration || (this.followsLoads && this.isOverloaded(route))) return Infinity;
    const cost = vehicle.fixedCost + vehicle.perDuration * duration;
    if (!vehicle.countsDistance && vehicle.perDriving === 0 && vehicle.maxDriving === Infinity) return cost;
    let [driving, distance] = [0, 0];
    for (let visit = route, next = links[route + NEXT]; visit !== route + VISIT; next = links[(visit = next) + NEXT]) {
      driving += times[next + PLANNED] - times[visit + PLANNED + DEPARTURE];
      distance += vehicle.network.distances?.[links[visit + PLACE] * vehicle.places + links[next + PLACE]] ?? 0;
    }
    if (driving > vehicle.maxDriving || distance > vehicle.maxDistance) return Infinity;
    return cost + vehicle.perDriving * driving + vehicle.perDistance * distance;
  }

  private isOverloaded(route: number): boolean {
    const { visits } = this;
    const { links, times } = visits;
    const { measures, change } = this.tables;
    const { capacity } = visits.vehicleOf(route);
    for (let m = 0; m < measures; m++) {
      for (let visit = route, load = 0; visit !== route + VISIT; visit = links[visit + NEXT]) {
        const kind = links[visit + KIND];
        if (kind === CUSTOMER) load += change[links[visit + STOP] * measures + m];
        else load += (kind === MEETING ? -1 : 1) * times[visits.loadCell(visit) + m];
        if (load > capacity[m]) return true;
      }
    }
    return false;
  }
}
