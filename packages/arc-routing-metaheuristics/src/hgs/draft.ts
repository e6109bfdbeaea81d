import type { Decoder } from '../search/decoder.ts';
import type { Tables } from '../search/tables.ts';
import { lesser, type Route } from './route.ts';

/** A route that a move would make: the start of one route, a few stretches of others, and the end of one. */
export class Draft {
  load = 0;
  /** What `bound` found. A returned number would be allocated on the heap, millions of times a second. */
  least = 0;
  private head!: Route;
  private headEnd = 0;
  private tail!: Route;
  private tailStart = 0;
  private readonly sources: Route[] = [];
  /** Two positions a stretch; it is reversed if the second is the smaller. */
  private readonly ends = new Int32Array(6);
  private count = 0;
  private readonly tables: Tables;
  private readonly decoder: Decoder;

  constructor(tables: Tables, decoder: Decoder) {
    this.tables = tables;
    this.decoder = decoder;
  }

  /** Begins with a route up to and including a position. */
  begin(route: Route, end: number): this {
    this.head = route;
    this.headEnd = end;
    this.count = 0;
    this.load = route.loads[end];
    return this;
  }

  /** Goes on with positions `from` to `to` of a route, which are none if `to` is the smaller. */
  add(route: Route, from: number, to: number, reversed = false): this {
    if (to < from) return this;
    this.sources[this.count] = route;
    this.ends[2 * this.count] = reversed ? to : from;
    this.ends[2 * this.count + 1] = reversed ? from : to;
    this.count++;
    this.load += route.loads[to] - route.loads[from - 1];
    return this;
  }

  /** Ends with a route from a position on. */
  end(route: Route, start: number): void {
    this.tail = route;
    this.tailStart = start;
    this.load += route.load - route.loads[start - 1];
  }

  /** A bound that counts only the head and the tail. With the price of the load, it is enough for most moves. */
  floor(): number {
    const { times } = this.head;
    const { rests } = this.tail;
    return (
      lesser(times[2 * this.headEnd], times[2 * this.headEnd + 1]) +
      lesser(rests[2 * this.tailStart], rests[2 * this.tailStart + 1])
    );
  }

  /** Finds a lower bound on the duration: exact times for the head and, if `exactHop`, for the drive after it (equation 18). */
  bound(exactHop: boolean): void {
    const { start, places, leastTravel, leastService } = this.tables;
    const { head, headEnd, ends } = this;
    let at = head.stops[headEnd];
    let time0 = head.times[2 * headEnd];
    let time1 = head.times[2 * headEnd + 1];
    if (exactHop) this.decoder.standAt(at, time0, time1);
    for (let i = 0; ; i++) {
      const next = i < this.count ? this.sources[i].stops[ends[2 * i]] : this.tail.stops[this.tailStart];
      const a = start[2 * next];
      const b = start[2 * next + 1];
      const row0 = start[2 * at + 1] * places;
      const row1 = start[2 * at] * places;
      const exact = exactHop && i === 0;
      const atA = exact
        ? this.decoder.arrivalAt(a)
        : lesser(time0 + leastTravel[row0 + a], time1 + leastTravel[row1 + a]);
      const atB = exact
        ? this.decoder.arrivalAt(b)
        : lesser(time0 + leastTravel[row0 + b], time1 + leastTravel[row1 + b]);
      if (i === this.count) {
        const { rests, arrivals, duration } = this.tail;
        const slot = 2 * this.tailStart;
        const least = lesser(atA + rests[slot], atB + rests[slot + 1]);
        // Nobody overtakes: who is behind the tail's own route in both modes returns no sooner than it.
        this.least = least < duration && atA >= arrivals[slot] && atB >= arrivals[slot + 1] ? duration : least;
        return;
      }
      if (ends[2 * i] === ends[2 * i + 1]) {
        time0 = atA + leastService[2 * next];
        time1 = atB + leastService[2 * next + 1];
        at = next;
        continue;
      }
      const bounds = this.sources[i].boundsOf(ends[2 * i], ends[2 * i + 1]);
      const slot = 4 * Math.abs(ends[2 * i + 1] - ends[2 * i]);
      time0 = lesser(atA + bounds[slot], atB + bounds[slot + 2]);
      time1 = lesser(atA + bounds[slot + 1], atB + bounds[slot + 3]);
      at = this.sources[i].stops[ends[2 * i + 1]];
    }
  }

  /** The exact duration, or `limit` as soon as it is sure to reach that. */
  decode(limit = Infinity): number {
    const { decoder, head, headEnd, ends, tail } = this;
    const { times } = decoder;
    decoder.standAt(head.stops[headEnd], head.times[2 * headEnd], head.times[2 * headEnd + 1]);
    for (let i = 0; i < this.count; i++) {
      const step = ends[2 * i + 1] < ends[2 * i] ? -1 : 1;
      for (let at = ends[2 * i]; at !== ends[2 * i + 1] + step; at += step) decoder.serve(this.sources[i].stops[at]);
    }
    for (let at = this.tailStart; at < tail.last; at++) {
      decoder.serve(tail.stops[at]);
      const bound = lesser(times[0] + tail.restsAfter[2 * at], times[1] + tail.restsAfter[2 * at + 1]);
      const isBehind = times[0] >= tail.times[2 * at] && times[1] >= tail.times[2 * at + 1];
      if (bound >= limit || (isBehind && tail.duration >= limit)) return limit;
    }
    return decoder.arrivalAt(0);
  }

  services(): number[] {
    const { ends, tail } = this;
    const services = this.head.stops.slice(1, this.headEnd + 1);
    for (let i = 0; i < this.count; i++) {
      const step = ends[2 * i + 1] < ends[2 * i] ? -1 : 1;
      for (let at = ends[2 * i]; at !== ends[2 * i + 1] + step; at += step) services.push(this.sources[i].stops[at]);
    }
    return services.concat(tail.stops.slice(this.tailStart, tail.last));
  }
}
