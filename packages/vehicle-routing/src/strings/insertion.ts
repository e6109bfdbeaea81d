import type { Neighbours } from '@horae/kernel/internal/search';
import type { Tour } from '../routes/model.ts';
import { Route } from '../routes/route.ts';
import { Blinks, DETOUR_WEIGHT, offerGaps } from './gaps.ts';
import { offerPairs } from './pairs.ts';
import type { Plan } from './plan.ts';
import { Shortlist } from './shortlist.ts';
import { Solos } from './solos.ts';

/** So many of the places that seem cheapest are priced exactly, or tried in turn where limits may rule one out. */
const SHORTLIST = 3;
/** With more stops than `FEW_STOPS`, only the routes that are being changed or hold one of the nearest stops are looked at. */
const NEAREST = 40;
const FEW_STOPS = 150;

/** Puts requests where they cost least. */
export class Insertion {
  readonly blinks = new Blinks();
  readonly solos: Solos;
  /** How far an estimate may be off, in units of cost. */
  doubt = 0.5;
  /** What one more route seems to cost, beyond what it does. */
  routeBias = 0.5;
  private readonly plan: Plan;
  private readonly neighbours: Neighbours;
  private readonly shortlist = new Shortlist(SHORTLIST);
  private readonly trial: Route;
  /** By slot: the look in which it was last seen. */
  private readonly seen: Float64Array;
  private looks = 0;

  constructor(plan: Plan, neighbours: Neighbours) {
    this.plan = plan;
    this.neighbours = neighbours;
    this.solos = new Solos(plan.tables);
    this.trial = new Route(plan.tables);
    this.seen = new Float64Array(2 * plan.tables.stops.count + 1);
  }

  /** Returns whether a place was found that seems to cost less than `limit`. */
  insert(request: number, limit: number): boolean {
    const { plan, shortlist } = this;
    const { stops, dropOffs, prize, isOptional } = plan.tables.requests[request];
    const solo = this.soloOf(request, 0);
    const alone = solo ? solo.cost + this.routeBias : Infinity;
    const toBeat = Math.min(limit, alone);
    shortlist.reset(SHORTLIST, toBeat + this.doubt, dropOffs ? Infinity : this.doubt + 1e-9);
    this.looks++;
    const isLarge = plan.tables.stops.count > FEW_STOPS;
    if (isLarge) this.offerNear(request, stops);
    // Before a vehicle is added or a request given up, all routes are looked at.
    if (!isLarge || (shortlist.count === 0 && (toBeat < limit || (limit >= prize && !isOptional))))
      for (let slot = 0; slot < plan.routes.length; slot++) this.offer(request, slot);
    const isPlaced = dropOffs ? this.placePair(toBeat) : this.placeStop(alone);
    return isPlaced || (alone < limit && this.open(solo!));
  }

  /** Gives a request a vehicle of its own, of the cheapest idle type but `skip`. Returns whether there is one. */
  insertAlone(request: number, skip: number): boolean {
    const solo = this.soloOf(request, skip) ?? this.soloOf(request, 0);
    return solo !== undefined && this.open(solo);
  }

  private soloOf(request: number, skip: number): Tour | undefined {
    const solos = this.solos.of(request);
    for (let i = 0; i < solos.length; i++) if (this.plan.idle[solos[i].type] > 0 && skip-- === 0) return solos[i];
    return undefined;
  }

  private open({ type, stops, departure }: Tour): boolean {
    const { plan } = this;
    return plan.assign(plan.emptySlot(), plan.tables.vehicles[type], stops, stops.length, departure);
  }

  private offerNear(request: number, stops: readonly number[]): void {
    const { changed, slotOf } = this.plan;
    const { width, items } = this.neighbours;
    for (const stop of stops) {
      for (let i = stop * width, end = i + Math.min(width, NEAREST); i < end; i++) {
        const slot = slotOf[items[i]];
        if (slot >= 0 && this.seen[slot] !== this.looks) this.offer(request, slot);
      }
    }
    for (let i = 0; i < changed.length; i++) this.offer(request, changed.data[i]);
  }

  private offer(request: number, slot: number): void {
    const { plan, shortlist, blinks } = this;
    if (this.seen[slot] === this.looks) return;
    this.seen[slot] = this.looks;
    const route = plan.routes[slot];
    const { vehicle, size } = route;
    const { stops, dropOffs } = plan.tables.requests[request];
    if (size === 0 || !route.loads.hasRoomFor(stops[0], vehicle.capacity)) return;
    if (size + (dropOffs ? 2 : 1) > vehicle.maxStops || !plan.tables.allows(request, vehicle.type)) return;
    for (let i = 0; i < stops.length; i++) {
      if (dropOffs) offerPairs(route, slot, stops[i], dropOffs, shortlist, blinks);
      else offerGaps(route, slot, stops[i], shortlist, blinks);
    }
  }

  private placeStop(toBeat: number): boolean {
    const { plan, shortlist } = this;
    const { costs, count } = shortlist;
    const isInDoubt = count > 0 && (costs[0] + this.doubt > toBeat || (count > 1 && costs[1] < costs[0] + this.doubt));
    for (let rank = 0, best = toBeat; isInDoubt && rank < count; rank++) {
      if (costs[rank] < best + this.doubt) best = Math.min(best, (costs[rank] = this.priceOf(rank)));
    }
    for (;;) {
      let rank = 0;
      for (let other = 1; other < count; other++) if (costs[other] < costs[rank]) rank = other;
      if (count === 0 || !(costs[rank] < toBeat)) return false;
      if (plan.insert(shortlist.get(rank, 0), shortlist.get(rank, 1), shortlist.get(rank, 2))) return true;
      costs[rank] = Infinity;
    }
  }

  /** The estimate for a stop on the shortlist, made exact if its route keeps the functions for that. */
  private priceOf(rank: number): number {
    const { shortlist } = this;
    const route = this.plan.routes[shortlist.get(rank, 0)];
    const { vehicle, places, leg } = route;
    if (!vehicle.composes || vehicle.countsDistance) return shortlist.costs[rank];
    const [p, stop] = [shortlist.get(rank, 1), shortlist.get(rank, 2)];
    const row = route.tables.stops.place[stop] * vehicle.places;
    const detour = vehicle.network.leastInto[row + places[p]] + vehicle.network.least[row + places[p + 1]] - leg[p];
    const duration = route.segments.durationWith(p, stop);
    return duration === Infinity
      ? Infinity
      : vehicle.perDuration * (duration - route.duration + DETOUR_WEIGHT * detour);
  }

  private placePair(toBeat: number): boolean {
    const { plan, shortlist, trial } = this;
    let best = -1;
    for (let rank = 0; rank < shortlist.count && shortlist.costs[rank] < toBeat + this.doubt; rank++) {
      const { vehicle, cost, departure } = plan.routes[shortlist.get(rank, 0)];
      trial.assign(vehicle, plan.draft, this.draftPair(rank), departure);
      if (trial.cost - cost < toBeat) [best, toBeat] = [rank, trial.cost - cost];
    }
    if (best < 0) return false;
    const slot = shortlist.get(best, 0);
    const { vehicle, departure } = plan.routes[slot];
    return plan.assign(slot, vehicle, plan.draft, this.draftPair(best), departure);
  }

  /** Writes the route with a pair on the shortlist into the plan's draft, and returns its size. */
  private draftPair(rank: number): number {
    const { shortlist, plan } = this;
    const { stops, size } = plan.routes[shortlist.get(rank, 0)];
    let count = 0;
    for (let p = 0; p <= size; p++) {
      if (p > 0) plan.draft[count++] = stops[p];
      if (p === shortlist.get(rank, 1)) plan.draft[count++] = shortlist.get(rank, 2);
      if (p === shortlist.get(rank, 3)) plan.draft[count++] = shortlist.get(rank, 4);
    }
    return count;
  }
}
