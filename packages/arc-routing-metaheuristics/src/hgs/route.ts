import type { Decoder } from '../search/decoder.ts';
import type { Tables } from '../search/tables.ts';

/** Unlike `Math.min`, it needs no branch, which here would be mispredicted half of the time. */
const PAIR = new Float64Array(2);
export function lesser(a: number, b: number): number {
  PAIR[0] = a;
  PAIR[1] = b;
  return PAIR[+(b < a)];
}

/**
 * A route with what the move filter needs of it (the paper's section 3.4.2). Positions count from the depot, 0, to the
 * depot again, `last`.
 */
export class Route {
  /** By position; the depot is the number of services. */
  stops: number[] = [];
  last = 1;
  /** By position: the load up to and including it. */
  loads: number[] = [];
  /** Two numbers a position: the exact completion in either mode. */
  times: number[] = [];
  /** The same for the arrival at its start. */
  arrivals: number[] = [];
  /** Two numbers a position: a lower bound from the start of its service, in either mode, back to the depot. */
  rests: number[] = [];
  /** The same from the end of its service. */
  restsAfter: number[] = [];
  duration = 0;
  /** The number of the move that last changed it. */
  changedAt = 0;
  /** By first position and direction: four bounds for each length, by first and last mode. Filled on demand. */
  private bounds: (number[] | undefined)[] = [];
  private readonly tables: Tables;

  constructor(tables: Tables) {
    this.tables = tables;
  }

  get load(): number {
    return this.loads[this.last];
  }

  /** A lower bound on the duration, whatever takes the place of positions `from` to `to`. */
  floorWithout(from: number, to: number): number {
    const { times, rests } = this;
    return lesser(times[2 * from - 2], times[2 * from - 1]) + lesser(rests[2 * to + 2], rests[2 * to + 3]);
  }

  assign(services: readonly number[], decoder: Decoder): void {
    const { services: depot, demand, start, places, leastTravel, leastService } = this.tables;
    const stops = (this.stops = [depot, ...services, depot]);
    const last = (this.last = stops.length - 1);
    const { loads, times, arrivals, rests, restsAfter } = this;
    this.bounds = [];
    loads[0] = times[0] = times[1] = arrivals[0] = arrivals[1] = 0;
    decoder.standAt(depot, 0, 0);
    for (let i = 1; i < last; i++) {
      arrivals[2 * i] = decoder.arrivalAt(start[2 * stops[i]]);
      arrivals[2 * i + 1] = decoder.arrivalAt(start[2 * stops[i] + 1]);
      decoder.serve(stops[i]);
      loads[i] = loads[i - 1] + demand[stops[i]];
      times[2 * i] = decoder.times[0];
      times[2 * i + 1] = decoder.times[1];
    }
    loads[last] = loads[last - 1];
    this.duration = arrivals[2 * last] = arrivals[2 * last + 1] = decoder.arrivalAt(0);
    while (rests.length < 2 * last + 2) rests.push(0);
    while (restsAfter.length < 2 * last) restsAfter.push(0);
    rests[2 * last] = rests[2 * last + 1] = 0;
    for (let slot = 2 * last - 1; slot >= 2; slot--) {
      const i = slot >> 1;
      const o = 2 * stops[i] + (slot & 1);
      const row = start[o ^ 1] * places;
      const next = 2 * stops[i + 1];
      restsAfter[slot] = lesser(
        leastTravel[row + start[next]] + rests[2 * i + 2],
        leastTravel[row + start[next + 1]] + rests[2 * i + 3],
      );
      rests[slot] = leastService[o] + restsAfter[slot];
    }
  }

  /**
   * Lower bounds on serving positions `from` to `to`, backwards if `to` is the smaller (equations 16 and 17). The four at
   * `4 * |to - from|` are for first mode 0 and last mode 0 and 1, then the same for first mode 1.
   */
  boundsOf(from: number, to: number): readonly number[] {
    const { start, places, leastTravel, leastService } = this.tables;
    const { stops } = this;
    const step = to < from ? -1 : 1;
    const row = (this.bounds[2 * from + +(to < from)] ??= [
      leastService[2 * stops[from]],
      Infinity,
      Infinity,
      leastService[2 * stops[from] + 1],
    ]);
    for (let length = row.length >> 2; length <= step * (to - from); length++) {
      const [before, next] = [2 * stops[from + step * (length - 1)], 2 * stops[from + step * length]];
      for (let slot = 0; slot < 4; slot++) {
        const known = 4 * (length - 1) + (slot & 2);
        const place = start[next + (slot & 1)];
        const arrival = lesser(
          row[known] + leastTravel[start[before + 1] * places + place],
          row[known + 1] + leastTravel[start[before] * places + place],
        );
        row.push(arrival + leastService[next + (slot & 1)]);
      }
    }
    return row;
  }
}
