import { grown } from '@horae/kernel/internal';
import type { BandTable } from './bands.ts';

/** Who is late by no more than this is in time: the two directions of time round differently. */
const SLACK = 1e-7;

/**
 * The arrival functions of ever longer beginnings of a route, composed in place, for searches that cannot afford to allocate
 * (Visser and Spliet 2020). Each is a list of points, (departure, end of the last service), that rises in both. Whoever
 * leaves before the first point only waits longer, and nobody may leave after the last.
 *
 * With a mirrored `BandTable` and negated times it holds the ends of a route instead.
 */
export class ArrivalStack {
  /** The functions on the stack. Lowering it drops those on top. */
  count = 0;
  /** Set by `shortestWith`. */
  departure = 0.5;
  private points = new Float64Array(64);
  /** By function: the offset of its first point. */
  private first = new Int32Array(16);

  /** Leaves one function: that of a vehicle that may set out from `from` to `to`. */
  begin(from: number, to: number): void {
    const { points } = this;
    points[0] = points[1] = from;
    points[2] = points[3] = to;
    this.first[1] = 4;
    this.count = 1;
  }

  copy(other: ArrivalStack): void {
    const count = (this.count = other.count);
    const length = other.first[count];
    this.reserve(length);
    for (let i = 0; i <= count; i++) this.first[i] = other.first[i];
    for (let i = 0; i < length; i++) this.points[i] = other.points[i];
  }

  /** Pushes function `index` of `source`, followed by a trip. Call `serve` next. */
  drive(source: ArrivalStack, index: number, table: BandTable, from: number, to: number): void {
    const end = source.first[index + 1];
    let read = source.first[index];
    let write = this.first[this.count];
    this.reserve(write + end - read + 8 * table.bands);
    const { points } = this;
    const given = source.points;
    let x = given[read];
    let y = given[read + 1];
    let base = y;
    table.locate(from, to, y);
    points[write++] = x;
    points[write++] = table.value;
    for (read += 2; read < end; read += 2) {
      const nextX = given[read];
      const nextY = given[read + 1];
      while (table.until < nextY) {
        base = table.until;
        table.locate(from, to, base);
        points[write++] = x + ((base - y) * (nextX - x)) / (nextY - y);
        points[write++] = table.value;
      }
      points[write++] = x = nextX;
      points[write++] = table.value + table.slope * ((y = nextY) - base);
    }
    this.first[++this.count] = write;
  }

  /** Ends the top function with a service that starts in a window. Returns whether any departure is in time for it. */
  serve(opens: number, closes: number, service: number): boolean {
    const { points } = this;
    const start = this.first[this.count - 1];
    let last = this.first[this.count] - 2;
    while (last > start && points[last - 1] >= closes) last -= 2;
    if (last > start && points[last + 1] > closes) {
      points[last] = departureFor(points, last - 2, closes);
      points[last + 1] = closes;
    }
    let read = start;
    while (read < last && points[read + 3] <= opens) read += 2;
    if (points[read + 1] < opens) {
      if (read < last) points[read] = departureFor(points, read, opens);
      points[read + 1] = opens;
    }
    const inTime = points[read + 1] <= closes + SLACK;
    let write = start;
    for (; read <= last; read += 2) {
      points[write++] = points[read];
      points[write++] = points[read + 1] + service;
    }
    this.first[this.count] = write;
    return inTime;
  }

  /**
   * The least duration of the route that is the top function, followed by function `index` of a stack of `ends`; Infinity if
   * the one is too late for the other. It lies at a point of either, and one sweep passes them all.
   */
  shortestWith(ends: ArrivalStack, index: number): number {
    const own = this.points;
    const other = ends.points;
    const ownFirst = this.first[this.count - 1];
    const ownLast = this.first[this.count] - 2;
    const otherFirst = ends.first[index];
    const otherLast = ends.first[index + 1] - 2;
    if (!(own[ownFirst + 1] + other[otherFirst + 1] <= SLACK)) return Infinity;
    let least = Infinity;
    // The two meet at a time that rises along `own`, and falls along `other`.
    for (let p = ownFirst, q = otherLast; q >= otherFirst;) {
      let departure: number;
      let minusReturn: number;
      if (p <= ownLast && own[p + 1] <= SLACK - other[q + 1]) {
        departure = own[p];
        minusReturn = q === otherLast || own[p + 1] > -other[q + 1] ? other[q] : departureFor(other, q, -own[p + 1]);
        p += 2;
      } else {
        q -= 2;
        if (p === ownFirst) continue;
        const meeting = -other[q + 3];
        departure = p > ownLast || own[p - 1] >= meeting ? own[p - 2] : departureFor(own, p - 2, meeting);
        minusReturn = other[q + 2];
      }
      if (-minusReturn - departure < least) {
        least = -minusReturn - departure;
        this.departure = departure;
      }
    }
    return least;
  }

  private reserve(length: number): void {
    if (length > this.points.length) this.points = grown(this.points, length);
    if (this.count + 2 > this.first.length) this.first = grown(this.first, this.count + 2);
  }
}

/** Between the point at `p` and the next. */
function departureFor(points: Float64Array, p: number, arrival: number): number {
  return points[p] + ((arrival - points[p + 1]) * (points[p + 2] - points[p])) / (points[p + 3] - points[p + 1]);
}
