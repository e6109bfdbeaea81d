import type { Steps } from '@horae/td-functions';
import type { Network } from './travel.ts';

/** A place at which a request may be served. */
export interface Stop {
  readonly place: number;
  /** When service may start: finite, apart, and in order of time. */
  readonly windows: readonly (readonly [opens: number, closes: number])[];
  /** One that changes with the time proceeds at the pace of each step, so that starting later never ends earlier. */
  readonly service: number | Steps;
}

/** Something to do: a visit to one of `stops` and, for a pair, a later one to one of `dropOffs` by the same vehicle. */
export interface Request {
  readonly stops: readonly number[];
  readonly dropOffs?: readonly number[] | undefined;
  /** By measure of load: what comes from the depot or, for a pair, what is carried from the one stop to the other. */
  readonly delivery: readonly number[];
  /** What goes back to the depot. */
  readonly pickup?: readonly number[] | undefined;
  /** What it costs to leave it out. */
  readonly prize: number;
  /** Otherwise the prize is a penalty that outweighs any detour. */
  readonly isOptional?: boolean | undefined;
  /** The vehicle types that may serve it. @defaultValue all */
  readonly types?: readonly number[] | undefined;
}

export interface VehicleType {
  readonly count: number;
  /** An index of `RoutingModel.networks`. */
  readonly network: number;
  readonly start: number;
  readonly end: number;
  /** The earliest departure and the latest return; both finite. */
  readonly shift: readonly [from: number, until: number];
  readonly capacity: readonly number[];
  readonly maxDuration: number;
  readonly maxDriving: number;
  readonly maxDistance: number;
  readonly maxStops: number;
  readonly fixedCost: number;
  /** For each unit of time from departure to return. */
  readonly perDuration: number;
  readonly perDriving: number;
  readonly perDistance: number;
}

/** No limits and no costs: the fields of a `VehicleType` that most problems leave alone. */
export const UNLIMITED = {
  network: 0,
  maxDuration: Infinity,
  maxDriving: Infinity,
  maxDistance: Infinity,
  maxStops: Infinity,
  fixedCost: 0,
  perDuration: 0,
  perDriving: 0,
  perDistance: 0,
} as const;

/** What every routing problem and job is turned into. It is plain data, which threads can be sent. */
export interface RoutingModel {
  readonly networks: readonly Network[];
  readonly stops: readonly Stop[];
  readonly requests: readonly Request[];
  readonly types: readonly VehicleType[];
  readonly transfers?: Transfers | undefined;
}

/** Bikes set out empty, and get what they deliver from a van that they meet. Vans are the types that are no bikes. */
export interface Transfers {
  readonly bikeTypes: readonly number[];
  /** The stops at which they may meet, which belong to no request. Their service is the handover. */
  readonly points: readonly number[];
  /** Whether a bike takes one load at a time, whatever its capacity. */
  readonly singleLoads: boolean;
}

/** The route of one vehicle, without its depots. */
export interface Tour {
  readonly type: number;
  readonly stops: readonly number[];
  readonly departure: number;
  readonly cost: number;
  /**
   * With transfers, by position: the number of a meeting, or -1. A transfer point has that of the meeting held there, and a
   * delivery by bike that of the meeting from which it comes.
   */
  readonly meetings?: readonly number[];
}

/** Tours, and the requests that are in none. */
export interface Outcome {
  readonly tours: readonly Tour[];
  readonly unserved: readonly number[];
  /** Of the tours, and the prizes of what is unserved. */
  readonly cost: number;
}
