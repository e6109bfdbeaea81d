import type { Transfers } from '../routes/model.ts';
import type { Tables } from '../routes/tables.ts';
import { Blinks } from '../strings/gaps.ts';
import { Shortlist } from '../strings/shortlist.ts';
import { Candidates, DIRECT, FED } from './candidates.ts';
import * as layout from './layout.ts';
import { LAST_RESORT } from './slots.ts';
import type { Timetable } from './timetable.ts';

const { VISIT, NEXT, PLACE, SIZE, NONE, EARLY, DEPARTURE, LATEST_ARRIVAL } = layout;

/** The paper's n_pos and n_ftp. */
const PRICED = 3;
const NEAREST_POINTS = 4;
/** Candidates in reserve, for those that turn out to be late or to wait in a circle. */
const SHORTLIST = PRICED + 1;
const LONG_SHORTLIST = 40;
/** A candidate whose fields are a pickup stop, the visit before it, a drop-off stop, and the visit before that. */
const PAIR = 2;

/** For each stop that a bike may serve, the transfer points from which it can, nearest first. */
function pointsByStop(tables: Tables, { bikeTypes, points }: Transfers): number[][] {
  const { stops, vehicles } = tables;
  const vans = vehicles.filter(({ type }) => !bikeTypes.includes(type));
  const soonest = (vehicle: (typeof vehicles)[number], point: number): number =>
    vehicle.travel.arrival(stops.place[vehicle.start], stops.place[point], stops.opens[vehicle.start]);
  const vanAt = points.map((point) => Math.min(...vans.map((van) => soonest(van, point))));
  return Array.from(stops.request.subarray(0, stops.count), (request, stop) => {
    const bikes = bikeTypes
      .filter((type) => request >= 0 && tables.allows(request, type))
      .map((type) => vehicles[type]);
    const rides = points.map((point, i) =>
      bikes.reduce((least, bike) => {
        const leaving = stops.ready(point, Math.max(vanAt[i], soonest(bike, point)));
        const arrival =
          leaving < Infinity ? bike.travel.arrival(stops.place[point], stops.place[stop], leaving) : Infinity;
        return arrival <= stops.closes[stop] ? Math.min(least, arrival - leaving) : least;
      }, Infinity),
    );
    const order = points.map((_, i) => i).filter((i) => rides[i] < Infinity);
    return order.sort((a, b) => rides[a] - rides[b]).map((i) => points[i]);
  });
}

/** Puts requests into a timetable: the few places that seem cheapest are priced exactly, and the best is taken. */
export class Insertion {
  readonly blinks = new Blinks();
  private readonly timetable: Timetable;
  private readonly shortlist = new Shortlist(LONG_SHORTLIST);
  private readonly candidates: Candidates;
  private readonly allPoints: number[][];
  private readonly nearPoints: number[][];
  private readonly byDelay: boolean;
  /** The routes that have visits, and an empty one of each type. */
  private readonly routes: Int32Array;
  private routeCount = 0;
  /** By type: none of its routes from this one on has ever been used. */
  private readonly fresh: Int32Array;

  constructor(timetable: Timetable, transfers: Transfers, byDelay: boolean) {
    const { visits } = timetable;
    this.timetable = timetable;
    this.byDelay = byDelay;
    this.candidates = new Candidates(visits, transfers, this.shortlist, this.blinks, byDelay);
    this.allPoints = pointsByStop(visits.tables, transfers);
    this.nearPoints = this.allPoints.map((points) => points.slice(0, NEAREST_POINTS));
    this.routes = new Int32Array(visits.routes.flat().length);
    this.fresh = new Int32Array(visits.routes.length);
  }

  /** Returns how much more the routes cost, or Infinity if no place was found that seems to cost less than `limit`. */
  insert(request: number, limit: number): number {
    this.listRoutes();
    // The delay at the next visit says too little of the cost to be held against a limit.
    const threshold = this.byDelay ? Infinity : limit;
    this.shortlist.reset(SHORTLIST, threshold);
    const rise = this.place(request, this.nearPoints);
    const wereNone = this.shortlist.count === 0 && threshold < this.timetable.visits.tables.requests[request].prize;
    if (rise < Infinity || wereNone) return rise;
    this.shortlist.reset(LONG_SHORTLIST, threshold);
    return this.place(request, this.allPoints);
  }

  private listRoutes(): void {
    const { visits } = this.timetable;
    this.routeCount = 0;
    for (let type = 0; type < visits.routes.length; type++) {
      const starts = visits.routes[type];
      for (let i = 0, hasEmpty = false; i < starts.length && (i < this.fresh[type] || !hasEmpty); i++) {
        const isEmpty = visits.isEmpty(starts[i]);
        if (!isEmpty || !hasEmpty) this.routes[this.routeCount++] = starts[i];
        hasEmpty ||= isEmpty;
        if (i >= this.fresh[type]) this.fresh[type] = i + 1;
      }
    }
  }

  private place(request: number, points: number[][]): number {
    const { timetable, shortlist } = this;
    const { stops, dropOffs } = timetable.visits.tables.requests[request];
    for (const stop of stops) {
      if (dropOffs) for (const dropOff of dropOffs) this.offerPairs(request, stop, dropOff);
      else this.candidates.offer(stop, points[stop], this.routes, this.routeCount);
    }
    const { linkMark, timeMark } = timetable.visits;
    let [best, least, applied] = [-1, Infinity, -1];
    for (let rank = 0, priced = 0; rank < shortlist.count && priced < PRICED; rank++) {
      const estimate = shortlist.costs[rank];
      if (best >= 0 && (this.byDelay ? estimate >= LAST_RESORT / 2 : estimate > least)) break;
      timetable.backTo(linkMark, timeMark);
      const rise = this.apply((applied = rank));
      if (rise < Infinity) priced++;
      if (rise < least) [best, least] = [rank, rise];
    }
    if (applied !== best) timetable.backTo(linkMark, timeMark);
    if (best < 0) return Infinity;
    if (applied !== best) this.apply(best);
    timetable.settle();
    return least;
  }

  private apply(rank: number): number {
    const { timetable, shortlist } = this;
    const kind = shortlist.get(rank, 0);
    const stop = shortlist.get(rank, 1);
    const after = shortlist.get(rank, 2);
    const other = shortlist.get(rank, 3);
    let pickup = NONE;
    if (kind === FED) {
      pickup = timetable.attend(other < 0 ? ~other : timetable.hold(shortlist.get(rank, 4), other), after);
      timetable.serve(stop, pickup, pickup);
    } else timetable.serve(stop, after, kind === DIRECT ? other : NONE);
    if (kind === PAIR) timetable.serve(other, shortlist.get(rank, 4), NONE);
    return timetable.reprice(pickup);
  }

  /** A pair stays in one vehicle, van or bike. Its places are ranked by their detours. */
  private offerPairs(request: number, pickup: number, dropOff: number): void {
    const { shortlist } = this;
    const { visits } = this.timetable;
    const { links, times, tables } = visits;
    const { stops } = tables;
    const [a, b] = [stops.place[pickup], stops.place[dropOff]];
    for (const route of this.routes.subarray(0, this.routeCount)) {
      const { type, maxStops, travel, network, places, perDuration, perDriving, fixedCost } = visits.vehicleOf(route);
      if (!tables.allows(request, type) || links[route + SIZE] + 2 > maxStops) continue;
      const least = (from: number, to: number): number => network.least[from * places + to];
      const opening = visits.isEmpty(route) ? fixedCost : 0;
      for (let first = route; first !== route + VISIT; first = links[first + NEXT]) {
        const [from, to] = [links[first + PLACE], links[links[first + NEXT] + PLACE]];
        const loaded = stops.ready(pickup, travel.arrival(from, a, times[first + EARLY + DEPARTURE]));
        for (let second = first; second !== route + VISIT && loaded < Infinity; second = links[second + NEXT]) {
          const next = links[second + NEXT];
          const [at, then] = [second === first ? a : links[second + PLACE], links[next + PLACE]];
          const detour =
            least(from, a) + least(a, to) - least(from, to) + least(at, b) + least(b, then) - least(at, then);
          const price = opening + (perDuration + perDriving) * detour;
          const ready = stops.ready(
            dropOff,
            travel.arrival(at, b, Math.max(loaded, times[second + EARLY + DEPARTURE])),
          );
          if (
            price < shortlist.limit &&
            ready < Infinity &&
            travel.arrival(b, then, ready) <= times[next + LATEST_ARRIVAL]
          )
            shortlist.offer(price, PAIR, pickup, first, dropOff, second === first ? VISIT * pickup : second);
          if (travel.arrival(a, to, loaded) > times[links[first + NEXT] + LATEST_ARRIVAL]) break;
        }
      }
    }
  }
}
