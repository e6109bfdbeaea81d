import { BandTable, FunctionStore } from '@horae/td-functions/internal';
import type { Tables } from './tables.ts';

type Arrivals = Pick<FunctionStore, 'evaluate'>;

export function arrivalsOf({ travel }: NonNullable<Tables['timed']>): Arrivals {
  if (!('durations' in travel)) return new FunctionStore(travel);
  const table = new BandTable(travel);
  // Rows lie one after another, so a pair's number serves as a column of the first.
  return { evaluate: (pair, time) => table.arrival(0, pair, time) };
}

/**
 * Finds the best direction for each service of a sequence (the paper's equation 15). It stands at the end of one service,
 * with the earliest completion in either mode, and is moved on one service at a time.
 */
export class Decoder {
  /** The completion in mode 0 and in mode 1. */
  readonly times = new Float64Array(2);
  /** Where each mode ends. */
  private end0 = 0;
  private end1 = 0;
  private readonly places: number;
  private readonly start: Int32Array;
  private readonly leastTravel: Float64Array;
  private readonly leastService: Float64Array;
  private readonly travel: Arrivals | undefined;
  private readonly service: FunctionStore | undefined;

  constructor({ places, start, leastTravel, leastService, timed }: Tables) {
    this.places = places;
    this.start = start;
    this.leastTravel = leastTravel;
    this.leastService = leastService;
    this.travel = timed && arrivalsOf(timed);
    this.service = timed && new FunctionStore(timed.service);
  }

  /** Stands at the end of service `s`, which is the depot if it is the number of services. */
  standAt(s: number, time0: number, time1: number): void {
    this.end0 = this.start[2 * s + 1];
    this.end1 = this.start[2 * s];
    this.times[0] = time0;
    this.times[1] = time1;
  }

  /** The earliest arrival at a place from where it stands. */
  arrivalAt(place: number): number {
    const { travel, times, leastTravel } = this;
    const pair0 = this.end0 * this.places + place;
    const pair1 = this.end1 * this.places + place;
    const bound0 = times[0] + leastTravel[pair0];
    const bound1 = times[1] + leastTravel[pair1];
    const likely = +(bound1 < bound0);
    if (travel === undefined) return likely ? bound1 : bound0;
    // The mode with the lower bound goes first; mostly it settles the matter.
    const arrival = travel.evaluate(likely ? pair1 : pair0, times[likely]);
    if (arrival <= (likely ? bound0 : bound1)) return arrival;
    return Math.min(arrival, travel.evaluate(likely ? pair0 : pair1, times[1 - likely]));
  }

  /** Drives on to service `s` and serves it. */
  serve(s: number): void {
    const { service, times } = this;
    const a = this.start[2 * s];
    const b = this.start[2 * s + 1];
    const atA = this.arrivalAt(a);
    const atB = this.arrivalAt(b);
    times[0] = service === undefined ? atA + this.leastService[2 * s] : service.evaluate(2 * s, atA);
    times[1] = service === undefined ? atB + this.leastService[2 * s + 1] : service.evaluate(2 * s + 1, atB);
    this.end0 = b;
    this.end1 = a;
  }

  /** The route as oriented services. */
  orient(route: readonly number[]): number[] {
    const depot = this.start.length / 2 - 1;
    this.standAt(depot, 0, 0);
    const completions = route.map((s) => {
      this.serve(s);
      return [...this.times];
    });
    const oriented = [...route];
    for (let i = route.length - 1, next = 0; i >= 0; next = this.start[oriented[i--]]) {
      const [by0, by1] = [0, 1].map((mode) => {
        if (completions[i][mode] === Infinity) return Infinity;
        this.standAt(route[i], mode === 0 ? completions[i][0] : Infinity, mode === 1 ? completions[i][1] : Infinity);
        return this.arrivalAt(next);
      });
      oriented[i] = 2 * route[i] + +(by1 < by0);
    }
    return oriented;
  }
}
