import { compose, delayOf, EMPTY, isEmpty, lowerEnvelope, type TimeFunction } from '@horae/td-functions';
import type { Cluster, Network } from './network.ts';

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

/** From the times of service in one cluster to those in the next. The window is applied once, after the envelope. */
export function advance(network: Network, served: Row, from: Cluster, to: Cluster): Row {
  return to.halts.map((halt) => {
    const arrival = through(served, (stop) => network.arrival(from.halts[stop], halt));
    return isEmpty(arrival) ? EMPTY : compose(halt.gate, arrival);
  });
}

/** From the returns after an arrival at each stop of `to`, to the same for the cluster before it. */
export function retreat(network: Network, returns: Row, from: Cluster, to: Cluster): Row {
  return from.halts.map((halt) => {
    const arrivals = to.halts.map((next, stop) =>
      isEmpty(returns[stop]) ? EMPTY : compose(network.arrival(halt, next), halt.gate),
    );
    return through(arrivals, (stop) => returns[stop]);
  });
}
