import { bestDeparture, compose, isEmpty, type Departure } from '@horae/td-functions';
import type { Cluster, Network } from '../route-scheduling/network.ts';
import { advance, arrivalAt, latest, retreat, soonest, windowsOf, type Row } from '../route-scheduling/propagation.ts';

/** An instance, ready for use. Visit `2r` is the pickup of request `r` and `2r + 1` its drop-off; each is that cluster. */
export interface Demand {
  readonly network: Network;
  readonly loads: readonly number[];
  readonly capacity: number;
}

/**
 * An order of visits whose stops and departure are left open. It never changes: a new ride takes over the functions of the
 * beginning and the end that it shares with the old one, and makes the others when first asked. Positions count both depots.
 */
export class Ride {
  readonly demand: Demand;
  readonly visits: readonly number[];
  readonly clusters: readonly Cluster[];
  /** By position: the load on leaving it, and the least driving up to it. */
  readonly load: number[];
  readonly driven: number[];
  /** By position: bounds on the time of service, from least driving times; exact once the function there is made. */
  readonly early: number[];
  readonly late: number[];
  /** By position: from the departure to the service at each stop. */
  private readonly beginnings: Row[];
  /** By position from the end: from the arrival at each stop to the return. */
  private readonly ends: Row[];
  private shortest: Departure | undefined;

  constructor(demand: Demand, visits: readonly number[], old?: Ride, shortest?: Departure) {
    const { network, loads } = demand;
    const clusters = [network.start];
    for (const visit of visits) clusters.push(network.clusters[visit]);
    clusters.push(network.end);
    this.demand = demand;
    this.visits = visits;
    this.clusters = clusters;
    this.shortest = shortest;

    const last = clusters.length - 1;
    let [sameFirst, sameLast] = [1, 1];
    while (sameFirst < last && old?.clusters[sameFirst] === clusters[sameFirst]) sameFirst++;
    while (sameLast < last && old?.clusters.at(-1 - sameLast) === clusters[last - sameLast]) sameLast++;
    this.beginnings = old?.beginnings.slice(0, sameFirst) ?? [windowsOf(network.start)];
    this.ends = old?.ends.slice(0, sameLast) ?? [windowsOf(network.end)];

    const load = (this.load = old?.load.slice(0, sameFirst) ?? [0]);
    const driven = (this.driven = old?.driven.slice(0, sameFirst) ?? [0]);
    const early = (this.early = old?.early.slice(0, sameFirst) ?? [network.start.opens]);
    // Positions after `shared` are the old ride's, where they come `offset` later.
    const shared = last - sameLast;
    const offset = old ? old.clusters.length - clusters.length : 0;
    for (let p = sameFirst; p <= last; p++) {
      const leg =
        old && p - 1 > shared
          ? old.driven[p + offset] - old.driven[p + offset - 1]
          : network.leastBetween(clusters[p - 1], clusters[p]);
      driven.push(driven[p - 1] + leg);
      early.push(Math.max(clusters[p].opens, early[p - 1] + leg));
      load.push(p === last ? 0 : load[p - 1] + (visits[p - 1] & 1 ? -1 : 1) * loads[visits[p - 1] >> 1]);
    }
    const late = (this.late = clusters.map(({ closes }, p) => (old && p > shared ? old.late[p + offset] : closes)));
    for (let p = shared; p >= 0; p--) late[p] = Math.min(late[p], late[p + 1] - driven[p + 1] + driven[p]);
  }

  /** The best departure of a feasible ride. */
  get best(): Departure {
    // Any position will do; this one needs the fewest new functions.
    const position = Math.min(this.beginnings.length, this.clusters.length - 1);
    return (this.shortest ??= this.finish(this.beginning(position - 1), this.clusters[position - 1], position)!);
  }

  get duration(): number {
    return this.visits.length === 0 ? 0 : this.best.duration;
  }

  beginning(position: number): Row {
    const { beginnings, clusters, demand } = this;
    for (let p = beginnings.length; p <= position; p++) {
      beginnings.push(advance(demand.network, beginnings[p - 1], clusters[p - 1], clusters[p]));
      this.early[p] = beginnings[p].reduce((early, served) => Math.min(early, soonest(served)), Infinity);
    }
    return beginnings[position];
  }

  end(position: number): Row {
    const { ends, clusters, demand } = this;
    const last = clusters.length - 1;
    for (let p = last - ends.length; p >= position; p--) {
      ends.push(retreat(demand.network, ends[ends.length - 1], clusters[p], clusters[p + 1]));
      this.late[p] = ends[last - p].reduce((late, returns) => Math.max(late, latest(returns)), -Infinity);
    }
    return ends[last - position];
  }

  /** The best departure of a route that has `served` a cluster, and goes on as this one does from `position`. */
  finish(served: Row, cluster: Cluster, position: number): Departure | undefined {
    const returns = this.end(position);
    let best: Departure | undefined;
    this.clusters[position].halts.forEach((halt, stop) => {
      const arrival = arrivalAt(this.demand.network, served, cluster, halt, latest(returns[stop]));
      const found = isEmpty(arrival) ? undefined : bestDeparture(compose(returns[stop], arrival));
      if (found && !(best && best.duration <= found.duration)) best = found;
    });
    return best;
  }
}
