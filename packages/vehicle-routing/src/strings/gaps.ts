import type { Random } from '@horae/kernel';
import type { Route } from '../routes/route.ts';
import type { Shortlist } from './shortlist.ts';

export const BLINK_RATES = { usual: 0.01, careless: 0.25 };
/** Among places that cost the same, because the vehicle would wait anyway, the one with less detour leaves more room. */
export const DETOUR_WEIGHT = 0.1;
/** `least` is rounded to single precision. */
const ROUNDED = 1 - 1e-6;

/** Passes over a place now and then, so that the greedy choice is not always the same. */
export class Blinks {
  private left = 0;
  private rate = BLINK_RATES.usual;
  private random: Random | undefined;

  /** Without `random` it never blinks. */
  use(random: Random | undefined, rate = BLINK_RATES.usual): void {
    this.rate = rate;
    this.random = random;
    this.draw();
  }

  blinks(): boolean {
    if (--this.left >= 0) return false;
    this.draw();
    return this.random !== undefined;
  }

  private draw(): void {
    this.left = this.random ? Math.min(1e6, -Math.log(1 - this.random.next()) / this.rate) | 0 : 1e6;
  }
}

/** Offers each position of a route after which `stop` is in time and fits, as (slot, position, stop), with its likely cost. */
export function offerGaps(route: Route, slot: number, stop: number, shortlist: Shortlist, blinks: Blinks): void {
  const { vehicle, places, early, late, leg, tables } = route;
  const { travel, perDriving, perDuration } = vehicle;
  const { least, leastInto } = vehicle.network;
  const { stops } = tables;
  const place = stops.place[stop];
  const opens = stops.opens[stop];
  const closes = stops.closes[stop];
  const service = stops.service[stop];
  const row = place * vehicle.places;
  const last = route.length - 1;
  const perDetour = perDriving + DETOUR_WEIGHT * perDuration;
  const unabsorbed = service - route.waiting;
  let p = 0;
  while (p < last && late[p + 1] + 1e-9 < opens + service) p++;
  for (; p < last && early[p] <= closes; p++) {
    const into = leastInto[row + places[p]];
    const onward = least[row + places[p + 1]];
    const detour = into + onward - leg[p];
    const longer = detour + unabsorbed;
    if (!(perDetour * detour + (longer > 0 ? perDuration * longer : 0) < shortlist.limit)) continue;
    const soonest = early[p] + ROUNDED * into;
    if (soonest > closes || (soonest > opens ? soonest : opens) + service + ROUNDED * onward > late[p + 1] + 1e-9)
      continue;
    const ready = stops.ready(stop, travel.arrival(places[p], place, early[p]));
    if (ready === Infinity) continue;
    const next = travel.arrival(place, places[p + 1], ready);
    if (next > late[p + 1] || blinks.blinks()) continue;
    if (tables.hasPickups && !route.loads.fitsAfter(p, stop, vehicle.capacity)) continue;
    let cost = vehicle.isTimed ? timedCost(route, p, stop, next) : perDriving * detour;
    if (vehicle.countsDistance) cost += distanceCost(route, distanceVia(route, p, place));
    if (cost < shortlist.limit) shortlist.offer(cost, slot, p, stop, 0, 0);
  }
}

/** How much further it is from position `p` to the next by way of `place`. */
export function distanceVia({ vehicle, places }: Route, p: number, place: number): number {
  const distances = vehicle.network.distances!;
  const row = places[p] * vehicle.places;
  return distances[row + place] + distances[place * vehicle.places + places[p + 1]] - distances[row + places[p + 1]];
}

export function distanceCost({ vehicle, distance }: Route, further: number): number {
  return distance + further > vehicle.maxDistance ? Infinity : vehicle.perDistance * further;
}

/**
 * What `stop` after position `p` adds, if all other legs took as long as they do now; exact at constant speeds. The route
 * then lasts for its driving and service, or from its latest departure to its earliest return, whichever is longer.
 */
function timedCost(route: Route, p: number, stop: number, earliestNext: number): number {
  const { vehicle, places, early, late, leg, ready, busy } = route;
  const { travel } = vehicle;
  const { stops } = route.tables;
  const place = stops.place[stop];
  const last = route.length - 1;
  const usual = vehicle.network.leastInto[place * vehicle.places + places[p]];
  const leaving = Math.max(
    early[p],
    Math.min(Math.max(ready[p], stops.opens[stop] - usual), stops.closes[stop] - usual),
  );
  const into = travel.arrival(places[p], place, leaving) - leaving;
  const start = stops.start(stop, Math.min(leaving + into, stops.closes[stop]));
  const service = stops.ready(stop, start) - start;
  const onward = travel.arrival(place, places[p + 1], start + service) - start - service;
  const detour = into + onward - leg[p];
  const earliestReturn = Math.max(early[last], earliestNext + busy[last] - busy[p] - leg[p]);
  const latestDeparture = Math.min(
    late[0],
    Math.min(stops.closes[stop], late[p + 1] - onward - service) - into - busy[p],
  );
  const duration = Math.max(busy[last] + detour + service, earliestReturn - latestDeparture);
  // An estimate that is a little too long must not hide a place that fits.
  const tolerated = travel.isConstant ? 0 : 0.1 * (detour + service);
  if (duration - tolerated > vehicle.maxDuration || route.driving + detour - tolerated > vehicle.maxDriving)
    return Infinity;
  return vehicle.perDuration * (duration - route.duration + DETOUR_WEIGHT * detour) + vehicle.perDriving * detour;
}
