import type { Budget } from '@horae/kernel';
import type { Departure } from '@horae/td-functions';
import { isInTime, rideAfter, screenInsertions, type Insertion, type Pricing } from './insertion.ts';
import type { Ride } from './ride.ts';

/** Durations that differ by less are equal, so that every scheduler breaks ties alike. */
const TIE = 1e-7;

function winsTie(a: Insertion, b: Insertion): boolean {
  if (Math.abs(a.detour - b.detour) > TIE) return a.detour < b.detour;
  return (a.pickupAfter - b.pickupAfter || a.dropOffAfter - b.dropOffAfter) < 0;
}

/** The ride with the request at its best positions; undefined if it does not fit. */
export function withRequest(ride: Ride, request: number, price: Pricing): Ride | undefined {
  const candidates: Insertion[] = [];
  screenInsertions(ride, request, candidates);
  let best: readonly [Insertion, Departure] | undefined;
  for (const insertion of candidates.toSorted((a, b) => a.bound - b.bound || a.detour - b.detour)) {
    const shortest = best?.[1].duration ?? Infinity;
    if (insertion.bound > shortest + TIE) break;
    const toBeat = best && winsTie(insertion, best[0]) ? shortest + TIE : shortest - TIE;
    if (insertion.bound >= toBeat) continue;
    const priced = isInTime(insertion) ? price(insertion) : undefined;
    if (priced && priced.duration < toBeat) best = [insertion, priced];
  }
  return best && rideAfter(...best);
}

/**
 * The sequential construction of Bornay et al. (2025), section 7.4: each route takes every request that fits, in order of
 * their deadlines. One pass is enough, since a request that does not fit a route fits no longer one. `solos` are the rides of
 * one request each, which those keep that are left when the budget stops.
 */
export async function construct(solos: readonly Ride[], price: Pricing, budget: Budget): Promise<Ride[]> {
  const deadline = (request: number): number => solos[request].clusters[2].closes;
  const rides: Ride[] = [];
  for (let waiting = [...solos.keys()].toSorted((a, b) => deadline(a) - deadline(b)); waiting.length > 0;) {
    if (budget.stopped) return [...rides, ...waiting.map((request) => solos[request])];
    let ride = solos[waiting[0]];
    const left: number[] = [];
    for (const request of waiting.slice(1)) {
      const longer = budget.stopped ? undefined : withRequest(ride, request, price);
      if (!longer) left.push(request);
      else if (budget.due()) await budget.breathe();
      ride = longer ?? ride;
    }
    rides.push(ride);
    waiting = left;
  }
  return rides;
}
