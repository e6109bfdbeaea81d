import { NumberList } from '@horae/kernel/internal';
import type { Transfers } from '../routes/model.ts';
import type { Tables } from '../routes/tables.ts';
import type { Blinks } from '../strings/gaps.ts';
import type { Shortlist } from '../strings/shortlist.ts';
import * as layout from './layout.ts';
import { Slots, Walk } from './slots.ts';
import type { Visits } from './visits.ts';

const { VISIT, NEXT, ROUTE, STOP, PLACE, KIND, PARTNER, SIZE, NONE, CUSTOMER, MEETING, PICKUP } = layout;
const { EARLY, DEPARTURE, LATEST_ARRIVAL, AFTER, PRICE, EARLIEST, LATEST, FREE_FROM, FREE_UNTIL, SLOT } = layout;

/** `least` is rounded to single precision. */
const ROUNDED = 1 - 1e-6;

// What a candidate on the shortlist is, and its further fields.
/** Stop, the visit before it, and the pickup that a bike takes it from, or `NONE`. */
export const DIRECT = 0;
/** Stop, the bike's visit before its new pickup, the van's slot, and the transfer point. */
export const FED = 1;

/** Finds the places that seem cheapest for a stop (Guillen Reyes et al. 2024, section 6.3). */
export class Candidates {
  private readonly visits: Visits;
  private readonly tables: Tables;
  private readonly shortlist: Shortlist;
  private readonly blinks: Blinks;
  private readonly walk: Walk;
  private readonly sharesTrips: boolean;
  /** The visits after which there may be time to go to a transfer point. */
  private readonly bikeVisits = new NumberList(Int32Array);
  private readonly vanVisits = new NumberList(Int32Array);
  /** What each of `bikeVisits` costs at least, by whichever point. */
  private readonly bikeFloors = new NumberList(Float64Array);
  private readonly meetings = new NumberList(Int32Array);
  private readonly bikeSlots = new Slots();
  private readonly vanSlots = new Slots();

  constructor(visits: Visits, transfers: Transfers, shortlist: Shortlist, blinks: Blinks, byDelay: boolean) {
    this.visits = visits;
    this.tables = visits.tables;
    this.shortlist = shortlist;
    this.blinks = blinks;
    this.walk = new Walk(visits, byDelay);
    this.sharesTrips = !transfers.singleLoads;
  }

  /** By van; by a bike that passes anyway with loads of a van that has room; or by a new pickup at one of `points`. */
  offer(stop: number, points: readonly number[], routes: Int32Array, routeCount: number): void {
    const { visits, tables } = this;
    this.walk.forget();
    this.bikeVisits.length = this.bikeFloors.length = this.vanVisits.length = this.meetings.length = 0;
    for (let r = 0; r < routeCount; r++) {
      const route = routes[r];
      const { type, maxStops } = visits.vehicleOf(route);
      const serves = tables.allows(tables.stops.request[stop], type) && visits.links[route + SIZE] < maxStops;
      if (!(serves || (points.length > 0 && !visits.isBike[type])) || !this.hasRoom(route, route, stop)) continue;
      if (visits.isBike[type]) this.walkBike(route, stop);
      else this.walkVan(route, stop, serves);
    }
    // The nearest point comes first, and what it offers rules out most of the rest.
    for (const point of points) {
      this.findBikeSlots(stop, point);
      if (this.bikeSlots.length === 0) continue;
      this.findMeetings(point);
      this.match(stop, point);
      this.findVanSlots(point);
      this.match(stop, point);
    }
  }

  /** Whether the load of `visit`, with that of `stop`, fits the vehicle of `route`. */
  private hasRoom(route: number, visit: number, stop: number): boolean {
    const { measures, loaded } = this.tables;
    const { capacity } = this.visits.vehicleOf(route);
    const cell = this.visits.loadCell(visit);
    for (let m = 0; m < measures; m++)
      if (this.visits.times[cell + m] + loaded[stop * measures + m] > capacity[m]) return false;
    return true;
  }

  private walkVan(route: number, stop: number, serves: boolean): void {
    const { links, times } = this.visits;
    const closes = this.tables.stops.closes[stop];
    for (let visit = route; visit !== route + VISIT && times[visit + EARLY] <= closes; visit = links[visit + NEXT]) {
      this.vanVisits.push(visit);
      if (links[visit + KIND] === MEETING) this.meetings.push(visit);
      if (serves && this.leavesTime(visit, stop)) this.offerDirect(visit, stop, NONE);
    }
  }

  private walkBike(route: number, stop: number): void {
    const { links, times } = this.visits;
    const closes = this.tables.stops.closes[stop];
    let pickup = NONE;
    for (
      let visit = route;
      visit !== route + VISIT && times[visit + EARLY + DEPARTURE] <= closes;
      visit = links[visit + NEXT]
    ) {
      if (this.sharesTrips && links[visit + KIND] === PICKUP) {
        const van = links[links[visit + PARTNER] + ROUTE];
        pickup = this.hasRoom(route, visit, stop) && this.hasRoom(van, van, stop) ? visit : NONE;
      }
      if (!this.leavesTime(visit, stop)) continue;
      if (pickup !== NONE) this.offerDirect(visit, stop, pickup);
      if (!this.isBetweenTrips(links[visit + NEXT])) continue;
      // Going by a transfer point is no quicker than going straight there.
      const floor = visit === route ? -Infinity : this.floorOf(visit, stop, stop);
      if (!(floor < this.shortlist.limit)) continue;
      this.bikeVisits.push(visit);
      this.bikeFloors.push(floor);
    }
  }

  /** Whether what follows `visit` can wait for the service of `stop`. */
  private leavesTime(visit: number, stop: number): boolean {
    const { opens, service } = this.tables.stops;
    return this.visits.times[this.visits.links[visit + NEXT] + LATEST_ARRIVAL] + 1e-9 >= opens[stop] + service[stop];
  }

  private offerDirect(visit: number, stop: number, pickup: number): void {
    const { walk, shortlist } = this;
    if (this.floorOf(visit, stop, stop) < shortlist.limit && this.tryErrand(stop, stop) && walk.price < shortlist.limit)
      shortlist.offer(walk.price, DIRECT, stop, visit, pickup, 0);
  }

  /** Whether no delivery of the trip under way is left from `visit` on. */
  private isBetweenTrips(visit: number): boolean {
    const { links } = this.visits;
    for (; links[visit + KIND] === CUSTOMER; visit = links[visit + NEXT])
      if (links[visit + PARTNER] !== NONE) return false;
    return true;
  }

  private findBikeSlots(stop: number, point: number): void {
    const { walk, bikeVisits, bikeFloors, bikeSlots } = this;
    const { limit } = this.shortlist;
    bikeSlots.clear();
    for (let i = 0; i < bikeVisits.length; i++) {
      if (bikeFloors.data[i] >= limit || !(this.floorOf(bikeVisits.data[i], point, stop) < limit)) continue;
      if (this.tryErrand(point, stop) && walk.price < limit) bikeSlots.add(walk.visit, walk);
    }
  }

  /** The meetings that are held there anyway. */
  private findMeetings(point: number): void {
    const { walk, meetings, vanSlots } = this;
    vanSlots.clear();
    for (let i = 0; i < meetings.length; i++) {
      const visit = meetings.data[i];
      if (this.visits.links[visit + STOP] !== point || !this.mayMeet(visit)) continue;
      walk.estimateAttending(visit);
      vanSlots.add(~visit, walk);
    }
  }

  private findVanSlots(point: number): void {
    const { walk, vanVisits, vanSlots } = this;
    const { links } = this.visits;
    const limit = this.shortlist.limit - this.bikeSlots.cheapest;
    vanSlots.clear();
    for (let i = 0; i < vanVisits.length && limit > 0; i++) {
      const visit = vanVisits.data[i];
      if (!this.mayMeet(visit) || links[visit + STOP] === point || links[links[visit + NEXT] + STOP] === point)
        continue;
      if (this.floorOf(visit, point, point) < limit && this.tryErrand(point, point) && walk.price < limit)
        vanSlots.add(visit, walk);
    }
  }

  /** Whether some bike can be at the point between a van's `visit` and its next. */
  private mayMeet(visit: number): boolean {
    const { links, times } = this.visits;
    const { earliest, latest } = this.bikeSlots;
    return times[visit + EARLY] <= latest && times[links[visit + NEXT] + LATEST_ARRIVAL] >= earliest;
  }

  /**
   * What going from `visit` to `first` and then to `last`, which may be the same, costs at the best hour. It is Infinity if
   * that is late; otherwise the walk is now at that visit.
   */
  private floorOf(visit: number, first: number, last: number): number {
    const { visits, walk } = this;
    const { links, times } = visits;
    const { place, opens, closes, service } = this.tables.stops;
    const { network, places } = visits.vehicleOf(links[visit + ROUTE]);
    const next = links[visit + NEXT];
    let approach = network.leastInto[place[first] * places + links[visit + PLACE]];
    if (first !== last) approach += service[first] + network.leastInto[place[last] * places + place[first]];
    const arrival = times[visit + EARLY + DEPARTURE] + ROUNDED * approach;
    if (arrival > closes[last]) return Infinity;
    const onward = service[last] + network.least[place[last] * places + links[next + PLACE]];
    const soonestNext = (arrival > opens[last] ? arrival : opens[last]) + ROUNDED * onward;
    if (soonestNext > times[next + LATEST_ARRIVAL] + 1e-9) return Infinity;
    walk.goTo(visit);
    return walk.floorOf(approach + onward, soonestNext);
  }

  /** Estimates such an errand, unless it is late. */
  private tryErrand(first: number, last: number): boolean {
    const { walk } = this;
    const { links, times } = this.visits;
    const { stops } = this.tables;
    const { travel, network, places, countsDistance } = walk.vehicle;
    const from = links[walk.visit + PLACE];
    const to = links[walk.next + PLACE];
    const a = stops.place[first];
    const b = stops.place[last];
    const between = first === last ? 0 : stops.service[first] + network.least[a * places + b];
    const leaving = times[walk.visit + EARLY + DEPARTURE];
    const deadline = times[walk.next + LATEST_ARRIVAL];
    const earliest = travel.arrival(from, a, leaving);
    let ready = stops.ready(first, earliest);
    if (first !== last && ready < Infinity) ready = stops.ready(last, travel.arrival(a, b, ready));
    if (ready === Infinity) return false;
    const earliestNext = travel.arrival(b, to, ready);
    if (earliestNext > deadline || this.blinks.blinks()) return false;
    const latestReady = travel.latestDeparture(b, to, deadline);
    let latest = stops.latestArrival(last, Math.max(ready, latestReady));
    if (first !== last) latest = stops.latestArrival(first, travel.latestDeparture(a, b, latest));
    walk.earliest = earliest;
    walk.latest = Math.max(earliest, latest);
    walk.earliestNext = earliestNext;
    walk.into = earliest - leaving;
    walk.onward = between + stops.service[last] + earliestNext - ready;
    const { distances } = network;
    walk.estimate(
      countsDistance
        ? distances![from * places + a] +
            distances![a * places + b] +
            distances![b * places + to] -
            distances![from * places + to]
        : 0,
    );
    return true;
  }

  /** Two of the paper's four phases: each slot of a van, with a bike that is out or a new one. */
  private match(stop: number, point: number): void {
    const { shortlist, vanSlots: vans, bikeSlots: bikes } = this;
    const perWait = this.walk.vehicle.perDuration;
    const [van, bike] = [vans.data, bikes.data];
    for (let b = 0; b < bikes.length; b += SLOT) {
      if (bike[b + PRICE] + vans.cheapest >= shortlist.limit) continue;
      for (let v = 0; v < vans.length; v += SLOT) {
        let price = bike[b + PRICE] + van[v + PRICE];
        if (price >= shortlist.limit || van[v + EARLIEST] > bike[b + LATEST] || bike[b + EARLIEST] > van[v + LATEST])
          continue;
        price +=
          perWait * Math.max(0, van[v + FREE_FROM] - bike[b + FREE_UNTIL], bike[b + FREE_FROM] - van[v + FREE_UNTIL]);
        if (price < shortlist.limit) shortlist.offer(price, FED, stop, bike[b + AFTER], van[v + AFTER], point);
      }
    }
  }
}
