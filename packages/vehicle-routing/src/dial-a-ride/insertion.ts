import { bestDeparture, evaluate, type Departure } from '@horae/td-functions';
import { Blocks, joinBlocks, legBlock, type Scheduler } from '../route-scheduling/blocks.ts';
import type { Cluster } from '../route-scheduling/network.ts';
import { advance, ROUNDING, soonest } from '../route-scheduling/propagation.ts';
import { earliestAfter } from '../route-scheduling/recovery.ts';
import { Ride } from './ride.ts';

/** A request put into a ride: its pickup after one position, and its drop-off after the same or a later one. */
export interface Insertion {
  readonly ride: Ride;
  readonly request: number;
  readonly pickupAfter: number;
  readonly dropOffAfter: number;
  /** What it adds to the least driving. */
  readonly detour: number;
  /** The new ride lasts at least so long. */
  readonly bound: number;
}

/** The exact best departure after an insertion, without changing the ride; undefined if it breaks a window. */
export type Pricing = (insertion: Insertion) => Departure | undefined;

/** Adds the insertions that the capacity, the least driving times and the hulls of the windows allow (section 5.4.1). */
export function screenInsertions(ride: Ride, request: number, found: Insertion[]): void {
  const { clusters, early, late, load, driven } = ride;
  const { network, loads, capacity } = ride.demand;
  const pickup = network.clusters[2 * request];
  const dropOff = network.clusters[2 * request + 1];
  const last = clusters.length - 1;
  const room = capacity - loads[request];
  for (let p = 0; p < last && early[p] <= pickup.closes + ROUNDING; p++) {
    if (late[p + 1] + ROUNDING < pickup.opens) continue;
    const approach = network.leastBetween(clusters[p], pickup);
    let time = Math.max(pickup.opens, early[p] + approach);
    if (time > pickup.closes + ROUNDING) continue;
    const latestDeparture = Math.min(late[0], pickup.closes - approach - driven[p]);
    // The vehicle goes on from `at` with the request on board, which may leave before each further position.
    for (
      let q = p, at = pickup, driving = driven[p] + approach;
      load[q] <= room && time <= dropOff.closes + ROUNDING;
    ) {
      if (late[q + 1] + ROUNDING >= dropOff.opens) {
        const into = network.leastBetween(at, dropOff);
        const served = Math.max(dropOff.opens, time + into);
        const onward = served > dropOff.closes + ROUNDING ? Infinity : network.leastBetween(dropOff, clusters[q + 1]);
        if (served + onward <= late[q + 1] + ROUNDING) {
          const detour = driving + into + onward - driven[q + 1];
          const earliestReturn = Math.max(early[last], served + onward + driven[last] - driven[q + 1]);
          const bound = Math.max(driven[last] + detour, earliestReturn - latestDeparture);
          found.push({ ride, request, pickupAfter: p, dropOffAfter: q, detour, bound });
        }
      }
      if (++q === last) break;
      const leg = at === pickup ? network.leastBetween(at, clusters[q]) : driven[q] - driven[q - 1];
      at = clusters[q];
      driving += leg;
      time = Math.max(at.opens, time + leg);
      if (time > late[q] + ROUNDING) break;
    }
  }
}

/** The clusters from the one before the pickup to the drop-off. */
function changedStretch({ ride, request, pickupAfter, dropOffAfter }: Insertion): Cluster[] {
  const { clusters } = ride.demand.network;
  const between = ride.clusters.slice(pickupAfter + 1, dropOffAfter + 1);
  return [ride.clusters[pickupAfter], clusters[2 * request], ...between, clusters[2 * request + 1]];
}

/** Whether the earliest departure keeps all windows, which takes numbers and no functions. */
export function isInTime(insertion: Insertion): boolean {
  const { ride, pickupAfter, dropOffAfter } = insertion;
  const stretch = [...changedStretch(insertion), ride.clusters[dropOffAfter + 1]];
  let times = ride.beginning(pickupAfter).map(soonest);
  for (let k = 1; k < stretch.length; k++) {
    times = earliestAfter(ride.demand.network, times, stretch[k - 1], stretch[k]);
    // Every old position must still be served by its latest time; the drop-off has only its window.
    const isOld = k > 1 && k !== stretch.length - 2;
    const deadline = isOld ? ride.late[Math.min(dropOffAfter + 1, pickupAfter + k - 1)] : stretch[k].closes;
    if (times.every((time) => time > deadline + ROUNDING)) return false;
  }
  return ride.end(dropOffAfter + 1).some((returns, stop) => evaluate(returns, times[stop]) < Infinity);
}

/** Carries the ride's cached beginning over the changed stretch, and joins it to the cached end. */
export const priceByRows: Pricing = (insertion) => {
  const { ride, pickupAfter, dropOffAfter } = insertion;
  const stretch = changedStretch(insertion);
  let served = ride.beginning(pickupAfter);
  for (let k = 1; k < stretch.length; k++) served = advance(ride.demand.network, served, stretch[k - 1], stretch[k]);
  return ride.finish(served, stretch[stretch.length - 1], dropOffAfter + 1);
};

/** Section 5.4.2: four new legs, joined with the blocks before, between and after them. */
export function pricingByBlocks(scheduler: Scheduler): Pricing {
  const cache = new WeakMap<Ride, Blocks>();
  return ({ ride, request, pickupAfter: p, dropOffAfter: q }) => {
    const { clusters } = ride;
    const { network } = ride.demand;
    const [pickup, dropOff] = [network.clusters[2 * request], network.clusters[2 * request + 1]];
    const blocks = cache.get(ride) ?? new Blocks(network, clusters, scheduler);
    cache.set(ride, blocks);
    const onBoard =
      p === q
        ? [legBlock(network, pickup, dropOff)]
        : [
            legBlock(network, pickup, clusters[p + 1]),
            blocks.between(p + 1, q),
            legBlock(network, clusters[q], dropOff),
          ];
    const whole = [
      blocks.between(0, p),
      legBlock(network, clusters[p], pickup),
      ...onBoard,
      legBlock(network, dropOff, clusters[q + 1]),
      blocks.between(q + 1, clusters.length - 1),
    ].reduce((first, second) => first && second && joinBlocks(first, second));
    return whole && bestDeparture(whole[0][0]);
  };
}

export function rideAfter({ ride, request, pickupAfter, dropOffAfter }: Insertion, best: Departure): Ride {
  const visits = ride.visits.toSpliced(dropOffAfter, 0, 2 * request + 1).toSpliced(pickupAfter, 0, 2 * request);
  return new Ride(ride.demand, visits, ride, best);
}
