import { arrivalAt, Trips, type PlaceGraph, type Speeds } from '@horae/road-graph/internal';

/**
 * All that the search reads, as data that threads can have. Service `s` in mode `m` is the pass `2 * s + m`. A route is a
 * list of passes.
 */
export interface Work {
  readonly graph: PlaceGraph;
  readonly speeds: Speeds;
  readonly capacity: number;
  readonly shiftSeconds: number;
  readonly vehicles: number;
  /** By service. */
  readonly demand: Float64Array;
  /** By service: the time that it takes at the service speed. */
  readonly serviceSeconds: Float64Array;
  /** Two numbers a service: metres east and north of the depot. */
  readonly positions: Float64Array;
  /** By pass: its waypoint, or -1 if the service lacks that mode. Waypoint 0 is the depot. */
  readonly waypoint: Int32Array;
  readonly profile: Int32Array;
  readonly freeSeconds: Float64Array;
}

export type Routes = readonly (readonly number[])[];

/** Times routes exactly. */
export class Clock {
  readonly work: Work;
  readonly trips: Trips;

  constructor(work: Work) {
    this.work = work;
    this.trips = new Trips(work.graph, work.speeds);
  }

  /** When a pass ends that begins at `time`. */
  served(pass: number, time: number): number {
    const { speeds, profile, freeSeconds, serviceSeconds } = this.work;
    return arrivalAt(
      speeds,
      profile[pass],
      freeSeconds[pass],
      time,
      serviceSeconds[pass >> 1] / freeSeconds[pass] || 0,
    );
  }

  /** When the last of some passes ends, if the first begins at `time`. */
  through(passes: readonly number[], time: number): number {
    const { waypoint } = this.work;
    let now = this.served(passes[0], time);
    for (let i = 1; i < passes.length; i++)
      now = this.served(passes[i], this.trips.arrival(waypoint[passes[i - 1]], waypoint[passes[i]], now));
    return now;
  }

  durationOf(route: readonly number[]): number {
    const { waypoint } = this.work;
    const end = this.through(route, this.trips.arrival(0, waypoint[route[0]], 0));
    return this.trips.arrival(waypoint[route.at(-1)!], 0, end);
  }

  loadOf(passes: readonly number[]): number {
    return passes.reduce((sum, pass) => sum + this.work.demand[pass >> 1], 0);
  }
}
