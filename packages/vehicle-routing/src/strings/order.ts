import type { Random } from '@horae/kernel';
import type { Tables } from '../routes/tables.ts';

/** The orders in which requests are put back (Christiaens and Vanden Berghe 2020). */
export class InsertionOrders {
  /** By request: a key by which to sort. An order that is listed twice is twice as likely, and a random one has none. */
  private readonly keys: (Float64Array | undefined)[];

  /** With `twoOnly` they are those of Guillen Reyes et al. (2024): at random, or the largest first. */
  constructor({ requests, stops, vehicles: [vehicle] }: Tables, twoOnly = false) {
    const by = (key: (stop: number, request: number) => number): Float64Array =>
      Float64Array.from(requests, (request, r) => key(request.stops[0], r));
    const fromDepot = (stop: number): number =>
      vehicle.network.least[stops.place[vehicle.start] * vehicle.places + stops.place[stop]];
    const largest = by((_, r) => -(requests[r].delivery[0] ?? 0));
    const farthest = by((stop) => -fromDepot(stop));
    const tightest = by((stop) => stops.closes[stop] - stops.opens[stop]);
    const [opening, closing] = [by((stop) => stops.opens[stop]), by((stop) => -stops.closes[stop])];
    const richest = requests.some(({ prize }) => prize !== requests[0].prize)
      ? by((_, r) => -requests[r].prize)
      : undefined;
    const random = [undefined, undefined];
    this.keys = twoOnly
      ? [undefined, largest]
      : [
          ...random,
          richest,
          richest,
          largest,
          largest,
          farthest,
          farthest,
          by(fromDepot),
          tightest,
          tightest,
          opening,
          closing,
        ];
  }

  /** Puts the first `count` of `requests` in one of the orders. */
  arrange(requests: Int32Array, count: number, random: Random): void {
    random.shuffle(requests, count);
    const keys = random.pick(this.keys);
    for (let i = 1; keys && i < count; i++) {
      const request = requests[i];
      let at = i;
      for (; at > 0 && keys[requests[at - 1]] > keys[request]; at--) requests[at] = requests[at - 1];
      requests[at] = request;
    }
  }
}
