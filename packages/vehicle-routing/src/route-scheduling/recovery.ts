import { evaluate } from '@horae/td-functions';
import type { Cluster, Network } from './network.ts';

/** Of the horizon. The best departure often meets a deadline exactly, and rounding must not lose that stop. */
const TOLERANCE = 1e-9;

export interface Schedule {
  readonly departure: number;
  readonly back: number;
  /** One for each cluster between the depots. */
  readonly stops: { vertex: number; time: number }[];
}

/** The earliest service at each stop of `to`, after those of `from`; Infinity where it is too late. */
export function earliestAfter(network: Network, times: readonly number[], from: Cluster, to: Cluster): number[] {
  const tolerance = TOLERANCE * network.horizon;
  return to.halts.map((halt) => {
    let arrival = Infinity;
    for (let stop = 0; stop < times.length; stop++) {
      if (times[stop] + network.least(from.halts[stop], halt) < arrival)
        arrival = Math.min(arrival, evaluate(network.arrival(from.halts[stop], halt), times[stop]));
    }
    return arrival > halt.closes + tolerance ? Infinity : Math.min(halt.closes, Math.max(halt.opens, arrival));
  });
}

/**
 * The stops of the earliest return after a feasible departure, by a pass forwards and one back (Bornay et al. 2025, algorithm
 * 12). Choosing each cluster's stop by itself, as their algorithm 11 does, can pair stops that do not fit together.
 */
export function recoverStops(network: Network, clusters: readonly Cluster[], bestDeparture: number): Schedule {
  const { opens, closes } = clusters[0];
  // Rounding takes off the slack with which the deadlines were met.
  const rounded = Number(bestDeparture.toFixed(11 - Math.max(0, Math.ceil(Math.log10(network.horizon)))));
  const departure = Math.min(closes, Math.max(opens, rounded));
  const times = [[departure]];
  for (let k = 1; k < clusters.length; k++)
    times.push(earliestAfter(network, times[k - 1], clusters[k - 1], clusters[k]));
  const stops: Schedule['stops'] = [];
  for (let k = clusters.length - 2, next = network.end.halts[0]; k > 0; k--) {
    const target = next;
    const arrivals = clusters[k].halts.map((halt, stop) => evaluate(network.arrival(halt, target), times[k][stop]));
    const best = arrivals.indexOf(Math.min(...arrivals));
    next = clusters[k].halts[best];
    stops.push({ vertex: next.vertex, time: times[k][best] });
  }
  return { departure, back: times[clusters.length - 1][0], stops: stops.toReversed() };
}
