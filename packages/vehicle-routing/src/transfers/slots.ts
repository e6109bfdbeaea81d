import { grown } from '@horae/kernel/internal';
import type { Vehicle } from '../routes/tables.ts';
import * as layout from './layout.ts';
import type { Visits } from './visits.ts';

const { VISIT, NEXT, ROUTE, STOP } = layout;
const {
  EARLY,
  PLANNED,
  DEPARTURE,
  LATEST_START,
  LATEST_ARRIVAL,
  AFTER,
  PRICE,
  EARLIEST,
  LATEST,
  FREE_FROM,
  FREE_UNTIL,
  SLOT,
} = layout;

/** The ways in which one fleet could be at one transfer point. */
export class Slots {
  data = new Float64Array(64 * SLOT);
  length = 0;
  cheapest = Infinity;
  /** Over all slots. */
  earliest = Infinity;
  latest = -Infinity;

  clear(): void {
    this.length = 0;
    this.cheapest = this.earliest = Infinity;
    this.latest = -Infinity;
  }

  add(after: number, { price, earliest, latest, freeFrom, freeUntil }: Walk): void {
    if (this.length === this.data.length) this.data = grown(this.data, 2 * this.length);
    const { data, length } = this;
    data[length + AFTER] = after;
    data[length + PRICE] = price;
    data[length + EARLIEST] = earliest;
    data[length + LATEST] = latest;
    data[length + FREE_FROM] = freeFrom;
    data[length + FREE_UNTIL] = freeUntil;
    this.length += SLOT;
    if (price < this.cheapest) this.cheapest = price;
    if (earliest < this.earliest) this.earliest = earliest;
    if (latest > this.latest) this.latest = latest;
  }
}

/** Puts a new van behind every other choice. */
export const LAST_RESORT = 1e9;

/** Goes from visit to visit, and estimates what an errand after the one at hand would add. */
export class Walk {
  vehicle: Vehicle;
  visit = 0;
  next = 0;
  /** The planned driving time from `visit` to `next`, and all of the route's waiting. */
  leg = 0.5;
  waiting = 0.5;
  /** The errand: the earliest arrival at its first place, and the latest start there. */
  earliest = 0.5;
  latest = 0.5;
  /** The driving to that place, the time from there to `next` without waiting, and the earliest arrival at `next`. */
  into = 0.5;
  onward = 0.5;
  earliestNext = 0.5;
  /** Set by `estimate`. */
  price = 0.5;
  freeFrom = 0.5;
  freeUntil = 0.5;
  private route = -1;
  /** Whether the route is empty, and what it then costs to use it at all. */
  private isNew = false;
  private opening = 0.5;
  /** Driving and service: until leaving `visit`, and in all. */
  private busy = 0.5;
  private allBusy = 0.5;
  private readonly busyUntil: Float64Array;
  /** By route: the version of the plan in which `busyUntil` was measured. */
  private readonly surveyed: Float64Array;
  private version = 0;
  private readonly visits: Visits;
  private readonly byDelay: boolean;

  /** `byDelay` asks for the paper's estimate: the delay at the next visit, when all set out as early as they can. */
  constructor(visits: Visits, byDelay: boolean) {
    this.visits = visits;
    this.byDelay = byDelay;
    this.busyUntil = new Float64Array(visits.links.length >> 3);
    this.surveyed = new Float64Array(visits.links.length >> 3);
    this.vehicle = visits.tables.vehicles[0];
  }

  /** Call it when the routes have changed. */
  forget(): void {
    this.route = -1;
    this.version++;
  }

  private survey(route: number): void {
    const { links, times } = this.visits;
    const { service } = this.visits.tables.stops;
    let busy = 0;
    for (let visit = route; visit !== route + VISIT; visit = links[visit + NEXT]) {
      this.busyUntil[visit >> 3] = busy += service[links[visit + STOP]];
      busy += times[links[visit + NEXT] + PLANNED] - times[visit + PLANNED + DEPARTURE];
    }
    this.busyUntil[(route + VISIT) >> 3] = busy;
    this.surveyed[route >> 3] = this.version;
  }

  goTo(visit: number): void {
    const { links, times } = this.visits;
    const route = links[visit + ROUTE];
    if (route !== this.route) this.enter(route);
    this.visit = visit;
    this.next = links[visit + NEXT];
    this.busy = this.busyUntil[visit >> 3];
    this.leg = times[this.next + PLANNED] - times[visit + PLANNED + DEPARTURE];
  }

  /** What an errand costs at least that takes so long without waiting, and reaches `next` no sooner than `soonestNext`. */
  floorOf(errand: number, soonestNext: number): number {
    const { perDuration, perDriving } = this.vehicle;
    const detour = errand - this.leg;
    let longer = detour - this.waiting;
    if (this.byDelay) longer = this.isNew ? errand : soonestNext - this.visits.times[this.next + EARLY];
    return this.opening + perDriving * detour + (longer > 0 ? perDuration * longer : 0);
  }

  /** For the errand: the route lasts for its driving and service, or from its latest departure to its earliest return. */
  estimate(further: number): void {
    const { times } = this.visits;
    const { route, vehicle, next, into, onward, isNew } = this;
    const detour = into + onward - (isNew ? 0 : this.leg);
    const base = vehicle.perDriving * detour + vehicle.perDistance * further + this.opening;
    if (this.byDelay) {
      const delay = isNew ? detour : this.earliestNext - times[next + EARLY];
      this.price = base + vehicle.perDuration * delay;
      this.freeFrom = this.earliest;
      this.freeUntil = isNew ? this.latest : this.earliest;
      return;
    }
    const rest = this.allBusy - this.busy - this.leg;
    const unhurried = Math.min(this.latest, times[route + LATEST_START] + this.busy + into);
    const unwaiting = Math.max(times[route + VISIT + EARLY], this.earliestNext + rest) - rest - onward;
    this.price =
      base + vehicle.perDuration * Math.max(0.05 * detour, detour + Math.max(0, unwaiting - unhurried) - this.waiting);
    this.freeFrom = Math.min(unhurried, unwaiting);
    this.freeUntil = Math.max(unhurried, unwaiting);
  }

  /** For one more bike at a meeting. */
  estimateAttending(visit: number): void {
    this.goTo(visit);
    const { times } = this.visits;
    const { route } = this;
    this.earliest = times[visit + EARLY];
    this.latest = times[visit + LATEST_START];
    this.price = 0;
    const unhurried = Math.min(times[visit + LATEST_ARRIVAL], times[route + LATEST_START] + this.busy);
    const unwaiting = times[route + VISIT + EARLY] - (this.allBusy - this.busy);
    this.freeFrom = this.byDelay ? this.earliest : Math.min(unhurried, unwaiting);
    this.freeUntil = this.byDelay ? times[visit + EARLY + DEPARTURE] : Math.max(unhurried, unwaiting);
  }

  private enter(route: number): void {
    const { visits } = this;
    const { fixedCost, type } = (this.vehicle = visits.vehicleOf((this.route = route)));
    // The paper's estimate does without it.
    if (!this.byDelay && this.surveyed[route >> 3] !== this.version) this.survey(route);
    this.allBusy = this.busyUntil[(route + VISIT) >> 3];
    this.waiting = visits.times[route + VISIT + PLANNED] - visits.times[route + PLANNED + DEPARTURE] - this.allBusy;
    this.isNew = visits.isEmpty(route);
    this.opening = this.isNew ? fixedCost + (this.byDelay && !visits.isBike[type] ? LAST_RESORT : 0) : 0;
  }
}
