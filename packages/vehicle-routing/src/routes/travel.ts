import { sharedBuffer } from '@horae/kernel/internal';
import { BandTable, FunctionStore, type BandDurations } from '@horae/td-functions/internal';

/** Travel times between places. Who leaves later never arrives earlier, and a trip that cannot be made takes for ever. */
export interface Travel {
  readonly isConstant: boolean;
  /** Forwards and mirrored, where the times are those of bands. Routes are then timed by composing exact functions. */
  readonly tables: readonly [BandTable, BandTable] | undefined;
  arrival(from: number, to: number, departure: number): number;
  latestDeparture(from: number, to: number, arrival: number): number;
}

/** The buffer of a `FunctionStore` of arrival functions, row by row. */
export interface Profiles {
  readonly places: number;
  readonly arrivals: ArrayBufferLike;
}

/** What one kind of vehicle needs between all pairs of places, as plain data that threads share. */
export interface Network {
  readonly times: BandDurations | Profiles;
  /** At `from * places + to`: the time at the best hour. */
  readonly least: Float32Array;
  /** The same at `to * places + from`, so that all trips of one place lie side by side in memory. */
  readonly leastInto: Float32Array;
  /** At `from * places + to`, where distance costs or is limited. */
  readonly distances?: Float32Array | undefined;
}

export function sharedFloats(length: number): Float32Array {
  return new Float32Array(sharedBuffer(4 * length));
}

export function sharedDoubles(length: number): Float64Array {
  return new Float64Array(sharedBuffer(8 * length));
}

export function networkOf(times: Network['times'], distances?: Float32Array): Network {
  const { places } = times;
  const [least, leastInto] = [sharedFloats(places * places), sharedFloats(places * places)];
  if ('arrivals' in times) {
    const store = new FunctionStore(times.arrivals);
    for (let pair = 0; pair < least.length; pair++) least[pair] = store.leastDuration(pair);
  } else {
    const { durations } = times;
    const others = durations.length / least.length - 1;
    for (let pair = 0, i = 0; pair < least.length; pair++) {
      let best = durations[i++];
      for (let band = 0; band < others; band++, i++) if (durations[i] < best) best = durations[i];
      least[pair] = best;
    }
  }
  // In strips, which stay in the cache.
  for (let strip = 0; strip < places; strip += 32) {
    const end = Math.min(places, strip + 32);
    for (let to = 0; to < places; to++)
      for (let from = strip; from < end; from++) leastInto[to * places + from] = least[from * places + to];
  }
  return { times, least, leastInto, distances };
}

class ConstantTravel implements Travel {
  readonly isConstant = true;
  readonly tables = undefined;
  private readonly places: number;
  private readonly durations: BandDurations['durations'];

  constructor({ places, durations }: BandDurations) {
    this.places = places;
    this.durations = durations;
  }

  arrival(from: number, to: number, departure: number): number {
    return departure + this.durations[from * this.places + to];
  }

  latestDeparture(from: number, to: number, arrival: number): number {
    return arrival - this.durations[from * this.places + to];
  }
}

class BandTravel implements Travel {
  readonly isConstant = false;
  readonly tables: readonly [BandTable, BandTable];
  private readonly forward: BandTable;
  private readonly mirrored: BandTable;

  constructor(times: BandDurations) {
    this.tables = [(this.forward = new BandTable(times)), (this.mirrored = new BandTable(times, true))];
  }

  arrival(from: number, to: number, departure: number): number {
    return this.forward.arrival(from, to, departure);
  }

  latestDeparture(from: number, to: number, arrival: number): number {
    return -this.mirrored.arrival(to, from, -arrival);
  }
}

class ProfileTravel implements Travel {
  readonly isConstant = false;
  readonly tables = undefined;
  private readonly places: number;
  private readonly arrivals: FunctionStore;

  constructor({ places, arrivals }: Profiles) {
    this.places = places;
    this.arrivals = new FunctionStore(arrivals);
  }

  arrival(from: number, to: number, departure: number): number {
    return this.arrivals.evaluate(from * this.places + to, departure);
  }

  latestDeparture(from: number, to: number, arrival: number): number {
    return this.arrivals.latestFor(from * this.places + to, arrival);
  }
}

export function travelOf({ times }: Network): Travel {
  if ('arrivals' in times) return new ProfileTravel(times);
  return times.changes.length === 0 ? new ConstantTravel(times) : new BandTravel(times);
}
