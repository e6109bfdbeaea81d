import type { Budget } from '@horae/kernel';
import type { LatLon } from '@horae/kernel/io';
import type { PathStep } from '@horae/road-graph';
import type { BandDurations } from '@horae/td-functions/internal';

export interface Leg {
  readonly arrival: number;
  readonly meters: number | undefined;
  /** On a map. */
  readonly path?: PathStep[] | undefined;
}

/** Among all sites, row by row. A trip to or from the open end of a route takes no time. */
export interface Timetables {
  readonly inTraffic: BandDurations;
  /** At the mean speeds of the period. */
  readonly steady: BandDurations;
  readonly meters: Float32Array | undefined;
}

/** How one kind of vehicle gets from site to site: on a map, or by matrices. */
export interface Ways {
  /** Why it cannot go to a site. */
  obstacleTo(site: number): string | undefined;
  /** Where it halts for a site, on a map. */
  haltAt(site: number): { readonly position: LatLon; readonly road: string; readonly snapMeters: number } | undefined;
  /** Undefined if the budget ends first. */
  timetables(threads: number, budget: Budget, withMeters: boolean): Promise<Timetables | undefined>;
  /** The trip itself, in traffic. A `steady` one takes the path that is best at mean speeds. */
  drive(from: number, to: number, departure: number, steady: boolean): Leg;
}

export const IN_ZONE = 'it is in the zone, which only bikes may enter';
