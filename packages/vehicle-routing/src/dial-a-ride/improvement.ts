import type { Budget, Random } from '@horae/kernel';
import {
  nearestNeighbours,
  StringRemoval,
  type Annealable,
  type Neighbours,
  type Strung,
} from '@horae/kernel/internal/search';
import type { Departure } from '@horae/td-functions';
import { isInTime, priceByRows, rideAfter, screenInsertions, type Insertion } from './insertion.ts';
import { Ride, type Demand } from './ride.ts';

const NEIGHBOURS = 60;
/** A minute between two visits' windows counts as so much driving between them. */
const TIME_WEIGHT = 0.3;
const MEAN_REMOVED = 10;
const LONGEST_STRING = 8;
/** So many of the feasible insertions that seem cheapest are priced exactly. */
const PRICED = 2;
/** Where a vehicle would wait anyway a detour is free, but it leaves less room for others. */
const DETOUR_WEIGHT = 1;
const BLINK_RATE = 0.02;

export function neighbouringVisits({ network }: Demand, budget: Budget): Promise<Neighbours> {
  const halts = network.clusters.map((cluster) => cluster.halts[0]);
  const middles = Float64Array.from(network.clusters, ({ opens, closes }) => (opens + closes) / 2);
  const distancesFrom = (visit: number, row: Float64Array): void => {
    for (let other = 0; other < row.length; other++)
      row[other] = network.least(halts[visit], halts[other]) + TIME_WEIGHT * Math.abs(middles[visit] - middles[other]);
  };
  return nearestNeighbours(halts.length, NEIGHBOURS, distancesFrom, budget);
}

function likelyCost({ ride, detour, bound }: Insertion): number {
  return Math.max(detour, bound - ride.duration) + DETOUR_WEIGHT * detour;
}

/** String removal and greedy repair (Christiaens and Vanden Berghe 2020), with every ride's stops and departure at their best. */
export class RideSearch implements Annealable, Strung {
  private rides: Ride[];
  private kept: Ride[] = [];
  private cost = 0;
  private bestCost = Infinity;
  /** By request: its ride among those kept. */
  private readonly rideOf: Int32Array;
  private readonly solos: readonly Ride[];
  private readonly removal: StringRemoval;
  private readonly random: Random;
  private readonly budget: Budget;
  private readonly report: (rides: readonly Ride[]) => void;

  constructor(
    start: readonly Ride[],
    solos: readonly Ride[],
    neighbours: Neighbours,
    { random, budget }: { readonly random: Random; readonly budget: Budget },
    report: RideSearch['report'],
  ) {
    this.rides = [...start];
    this.solos = solos;
    this.rideOf = new Int32Array(solos.length);
    this.removal = new StringRemoval(2 * solos.length, neighbours);
    this.random = random;
    this.budget = budget;
    this.report = report;
    this.keep();
  }

  routeOf(visit: number): number {
    return this.rideOf[visit >> 1];
  }

  itemsOf(ride: number, items: Int32Array): number {
    items.set(this.rides[ride].visits);
    return this.rides[ride].visits.length;
  }

  change(allowance: number): boolean {
    // The annealing looks at the clock only between batches, and these changes are slow.
    if (this.budget.stopped) return false;
    const removed = this.ruin();
    let room = this.cost + allowance - totalDuration(this.rides);
    // An insertion never shortens a ride, so the repair can stop once the room is used up.
    for (const request of removed) if (!(room > 0 && (room -= this.insert(request, room)) > 0)) return false;
    return true;
  }

  keep(): void {
    const rides = this.rides.filter(({ visits }) => visits.length > 0);
    rides.forEach((ride, index) => {
      if (ride !== this.kept[index]) for (const visit of ride.visits) this.rideOf[visit >> 1] = index;
    });
    this.kept = rides;
    this.cost = totalDuration(rides);
    if (this.cost < this.bestCost - 1e-7) {
      this.bestCost = this.cost;
      this.report(rides);
    }
    this.undo();
  }

  undo(): void {
    this.rides = [...this.kept];
  }

  pause(): void {}

  /** Returns the requests that were taken out, in the order in which they go back. */
  private ruin(): number[] {
    const { removal, random, rides, solos } = this;
    const longest = Math.min(LONGEST_STRING, (2 * solos.length) / rides.length);
    removal.choose(this, random.int(2 * solos.length), MEAN_REMOVED, longest, random);
    const removed = [...new Set(removal.items.subarray(0, removal.count).map((visit) => visit >> 1))];
    for (const index of removal.routes.subarray(0, removal.routeCount)) {
      const ride = rides[index];
      rides[index] = new Ride(
        ride.demand,
        ride.visits.filter((visit) => !removed.includes(visit >> 1)),
        ride,
      );
    }
    random.shuffle(removed);
    const order = random.next();
    if (order < 0.3) return removed.toSorted((a, b) => solos[b].duration - solos[a].duration);
    if (order < 0.5) return removed.toSorted((a, b) => solos[a].best.departure - solos[b].best.departure);
    return removed;
  }

  /** Puts a request into a ride or gives it one of its own, and returns the cost. It tries nothing that must exceed `room`. */
  private insert(request: number, room: number): number {
    const { rides } = this;
    const found: Insertion[] = [];
    for (const ride of rides) if (ride.visits.length > 0) screenInsertions(ride, request, found);
    let least = this.solos[request].duration;
    let best: readonly [Insertion, Departure] | undefined;
    let priced = 0;
    for (const insertion of found.toSorted((a, b) => likelyCost(a) - likelyCost(b))) {
      const { ride, bound } = insertion;
      if (bound - ride.duration >= Math.min(room, least) || this.random.next() < BLINK_RATE) continue;
      const departure = isInTime(insertion) ? priceByRows(insertion) : undefined;
      if (!departure) continue;
      if (departure.duration - ride.duration < least)
        [least, best] = [departure.duration - ride.duration, [insertion, departure]];
      if (++priced === PRICED) break;
    }
    if (best) rides[rides.indexOf(best[0].ride)] = rideAfter(...best);
    else rides.push(this.solos[request]);
    return least;
  }
}

export function totalDuration(rides: readonly Ride[]): number {
  return rides.reduce((sum, { duration }) => sum + duration, 0);
}
