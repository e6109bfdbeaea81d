import { compose, delayOf, EMPTY, isEmpty, lowerEnvelope, type TimeFunction } from '@horae/td-functions';
import type { Cluster, Halt, Network } from './network.ts';

/** Bounds rule a time out only if it is later by more than this. */
export const ROUNDING = 1e-7;

/** One function for each stop of a cluster. */
export type Row = readonly TimeFunction[];

function lower(f: TimeFunction, g: TimeFunction): TimeFunction {
  if (isEmpty(g)) return f;
  return isEmpty(f) ? g : lowerEnvelope(f, g);
}

/** The earliest of `onward(s)` after `row[s]`, over the stops `s` of a cluster. */
export function through(row: Row, onward: (stop: number) => TimeFunction): TimeFunction {
  let earliest = EMPTY;
  for (let stop = 0; stop < row.length; stop++)
    if (!isEmpty(row[stop])) earliest = lower(earliest, compose(onward(stop), row[stop]));
  return earliest;
}

/** Each stop's window, as the beginning of a route that starts there. */
export function windowsOf({ halts }: Cluster): Row {
  return halts.map(({ opens, closes }) => delayOf(0, opens, closes));
}

/** The least value of a function that never falls. */
export function soonest({ pieces }: TimeFunction): number {
  return pieces.length > 0 ? pieces[1] : Infinity;
}

/** The end of a function's domain. */
export function latest({ pieces }: TimeFunction): number {
  return pieces.length > 0 ? pieces[pieces.length - 2] : -Infinity;
}

/** From the times of service in a cluster to the arrival at a stop, leaving out the stops that cannot be there by `deadline`. */
export function arrivalAt(network: Network, served: Row, from: Cluster, to: Halt, deadline: number): TimeFunction {
  let earliest = EMPTY;
  for (let stop = 0; stop < served.length; stop++) {
    const halt = from.halts[stop];
    if (soonest(served[stop]) + network.least(halt, to) <= deadline + ROUNDING)
      earliest = lower(earliest, compose(network.arrival(halt, to), served[stop]));
  }
  return earliest;
}

/** From the times of service in one cluster to those in the next. The window is applied once, after the envelope. */
export function advance(network: Network, served: Row, from: Cluster, to: Cluster): Row {
  return to.halts.map((halt) => {
    const arrival = arrivalAt(network, served, from, halt, halt.closes);
    const isInside = soonest(arrival) >= halt.opens && !(arrival.pieces[arrival.pieces.length - 1] > halt.closes);
    return isInside ? arrival : compose(halt.gate, arrival);
  });
}

/** From the returns after an arrival at each stop of `to`, to the same for the cluster before it. */
export function retreat(network: Network, returns: Row, from: Cluster, to: Cluster): Row {
  return from.halts.map((halt) => {
    const arrivals = to.halts.map((next, stop) =>
      halt.opens + network.least(halt, next) > latest(returns[stop]) + ROUNDING
        ? EMPTY
        : compose(network.arrival(halt, next), halt.gate),
    );
    return through(arrivals, (stop) => returns[stop]);
  });
}
