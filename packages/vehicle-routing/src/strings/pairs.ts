import type { Route } from '../routes/route.ts';
import { DETOUR_WEIGHT, distanceCost, distanceVia, type Blinks } from './gaps.ts';
import type { Shortlist } from './shortlist.ts';

/**
 * Offers each way to put a pickup and a later drop-off into a route, as (slot, position, pickup, position, drop-off). Both
 * positions are those of the route as it is. Times and loads are exact; the cost is that of the detours and the services.
 */
export function offerPairs(
  route: Route,
  slot: number,
  pickup: number,
  dropOffs: readonly number[],
  shortlist: Shortlist,
  blinks: Blinks,
): void {
  const { vehicle, places, early, late, leg, loads, tables } = route;
  const { travel, capacity, perDriving, perDuration } = vehicle;
  const { least, leastInto } = vehicle.network;
  const { stops } = tables;
  const place = stops.place[pickup];
  const last = route.length - 1;
  const costOf = (detour: number, service: number): number =>
    (perDriving + DETOUR_WEIGHT * perDuration) * detour + perDuration * Math.max(0, detour + service - route.waiting);

  for (let p = 0; p < last && early[p] <= stops.closes[pickup]; p++) {
    const into = leastInto[place * vehicle.places + places[p]];
    const firstDetour = into + least[place * vehicle.places + places[p + 1]] - leg[p];
    if (!(costOf(firstDetour, stops.service[pickup]) < shortlist.limit)) continue;
    let time = stops.ready(pickup, travel.arrival(places[p], place, early[p]));
    // The vehicle goes on from `at` with the load, and may drop it off before each further position.
    for (let q = p, at = place; time <= late[q + 1] && loads.carries(q, pickup, capacity);) {
      for (const dropOff of dropOffs) {
        const target = stops.place[dropOff];
        const row = target * vehicle.places;
        const detour = (q === p ? into : firstDetour) + leastInto[row + at] + least[row + places[q + 1]] - leg[q];
        let cost = costOf(detour, stops.service[pickup] + stops.service[dropOff]);
        if (!(cost < shortlist.limit)) continue;
        const ready = stops.ready(dropOff, travel.arrival(at, target, time));
        if (ready === Infinity || travel.arrival(target, places[q + 1], ready) > late[q + 1] || blinks.blinks())
          continue;
        if (vehicle.countsDistance) cost += distanceCost(route, furtherFor(route, p, place, q, target));
        // Alone among the old stops, a pair that must be waited for makes the route begin earlier or end later.
        cost += perDuration * waitFor(route, p, pickup, q, dropOff, detour);
        if (cost < shortlist.limit) shortlist.offer(cost, slot, p, pickup, q, dropOff);
      }
      if (++q === last) break;
      time = stops.ready(route.stops[q], travel.arrival(at, places[q], time));
      at = places[q];
    }
  }
}

function furtherFor(route: Route, p: number, pickupPlace: number, q: number, dropOffPlace: number): number {
  if (p < q) return distanceVia(route, p, pickupPlace) + distanceVia(route, q, dropOffPlace);
  const { vehicle, places } = route;
  const between = (from: number, to: number): number => vehicle.network.distances![from * vehicle.places + to];
  const instead = between(pickupPlace, dropOffPlace) + between(dropOffPlace, places[p + 1]);
  return between(places[p], pickupPlace) + instead - between(places[p], places[p + 1]);
}

/** At least how much longer than its detour the route becomes, since it must span the windows of the pair. */
function waitFor(route: Route, p: number, pickup: number, q: number, dropOff: number, detour: number): number {
  if (!route.vehicle.isTimed) return 0;
  const { early, late, busy, length, duration } = route;
  const { opens, closes, service } = route.tables.stops;
  const earliestReturn = Math.max(early[length - 1], opens[dropOff] + busy[length - 1] - busy[q]);
  const latestDeparture = Math.min(late[0], closes[pickup] - busy[p]);
  return Math.max(0, earliestReturn - latestDeparture - duration - detour - service[pickup] - service[dropOff]);
}
