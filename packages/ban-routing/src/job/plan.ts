import type { LatLon } from '@horae/kernel/io';
import type { Vehicle } from '@horae/road-graph';

// Times are ISO 8601 with the offset of the place that they speak of, to the nearest second.

/** A ban or closure that makes the truck wait. */
export interface WaitCause {
  readonly kind: 'national' | 'closure' | 'map';
  /** Of a national ban. */
  readonly id?: string;
  /** For a restriction of the map, its tags and the element that carries them. */
  readonly name: string;
  /** Null if it began days before the trip. */
  readonly start: string | null;
  /** Null if it lasts beyond the time that was looked at. */
  readonly end: string | null;
}

export interface ParkingPlace {
  /** Such as `way 256705848`, or the id in the user's file. */
  readonly id: string;
  readonly name: string | null;
  /** From 1 to 5; waiting costs less at a higher one. */
  readonly rating: number;
  /** In trucks. */
  readonly capacity: number | null;
  /** The capacity is our estimate from the area. */
  readonly capacityEstimated: boolean;
}

export interface Wait extends LatLon {
  /** `roadside` is what makes a route precarious. */
  readonly kind: 'origin' | 'parking' | 'roadside';
  readonly road: string;
  readonly parking: ParkingPlace | null;
  readonly start: string;
  readonly end: string;
  readonly seconds: number;
  /** Under drivers' hours: what it is long enough to count as. */
  readonly countsAs: 'break' | 'rest' | null;
  /** The one that ends last comes first. */
  readonly bans: readonly WaitCause[];
}

/** Part of a route that is driven without a stop, on one road in one country. */
export interface Section {
  /** Its number or else its name; empty if it has neither. */
  readonly road: string;
  readonly country: string | null;
  readonly ways: readonly number[];
  readonly start: string;
  readonly end: string;
  readonly distanceMeters: number;
}

export interface PlannedRoute {
  readonly departure: string;
  readonly arrival: string;
  readonly drivingSeconds: number;
  /** Between departure and arrival: the sum over `stops`. */
  readonly waitingSeconds: number;
  readonly distanceMeters: number;
  /** Seconds of driving and waiting, each times its cost. */
  readonly cost: number;
  /** It waits on the road. */
  readonly precarious: boolean;
  /** The wait before `departure`, if it leaves later than it could. */
  readonly originWait: Wait | null;
  readonly stops: readonly Wait[];
  readonly sections: readonly Section[];
  readonly geometry: {
    readonly type: 'LineString';
    readonly coordinates: readonly (readonly [lon: number, lat: number])[];
  };
}

/** Where a place was put on the roads. */
export interface SnappedPlace extends LatLon {
  readonly snapMeters: number;
  readonly road: string;
  readonly country: string | null;
  readonly timeZone: string;
}

/** A national ban that binds the vehicle somewhere on the map within the horizon. */
export interface AppliedBan {
  readonly id: string;
  readonly name: string;
  readonly country: string;
  readonly source: string | null;
  readonly periods: readonly { readonly start: string; readonly end: string }[];
}

export interface NoRoute {
  readonly reason: string;
  /** The first trip that would work, with the horizon that it needs; null if none was found. */
  readonly earliest: { readonly departure: string; readonly arrival: string; readonly horizonHours: number } | null;
  readonly bans: readonly WaitCause[];
}

export interface RoutePlan {
  readonly format: 'horae-route/1';
  readonly vehicle: Vehicle;
  readonly origin: SnappedPlace;
  readonly destination: SnappedPlace;
  readonly earliestDeparture: string;
  readonly latestArrival: string;
  /** Earliest arrival first or, with `arriveBy` alone, latest departure first; each further one costs less. */
  readonly routes: readonly PlannedRoute[];
  /** Null if there are routes. */
  readonly noRoute: NoRoute | null;
  readonly bans: readonly AppliedBan[];
  readonly warnings: readonly string[];
}
