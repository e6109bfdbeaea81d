import { bestDeparture, type Departure } from '@horae/td-functions';
import type { Cluster, Network } from '../route-scheduling/network.ts';
import { advance, retreat, through, windowsOf, type Row } from '../route-scheduling/propagation.ts';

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
  readonly load: number[] = [0];
  readonly driven: number[] = [0];
  /** By position: bounds on the time of service, from least driving times and the hulls of the windows. */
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

    const { load, driven } = this;
    const last = clusters.length - 1;
    const early = (this.early = [network.start.opens]);
    for (let p = 1; p <= last; p++) {
      const leg = network.leastBetween(clusters[p - 1], clusters[p]);
      driven.push(driven[p - 1] + leg);
      early.push(Math.max(clusters[p].opens, early[p - 1] + leg));
      load.push(p === last ? 0 : load[p - 1] + (visits[p - 1] & 1 ? -1 : 1) * loads[visits[p - 1] >> 1]);
    }
    const late = (this.late = clusters.map(({ closes }) => closes));
    for (let p = last - 1; p >= 0; p--) late[p] = Math.min(late[p], late[p + 1] - driven[p + 1] + driven[p]);

    let [sameFirst, sameLast] = [1, 1];
    while (sameFirst < last && old?.clusters[sameFirst] === clusters[sameFirst]) sameFirst++;
    while (sameLast < last && old?.clusters.at(-1 - sameLast) === clusters[last - sameLast]) sameLast++;
    this.beginnings = old?.beginnings.slice(0, sameFirst) ?? [windowsOf(network.start)];
    this.ends = old?.ends.slice(0, sameLast) ?? [windowsOf(network.end)];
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
    for (let p = beginnings.length; p <= position; p++)
      beginnings.push(advance(demand.network, beginnings[p - 1], clusters[p - 1], clusters[p]));
    return beginnings[position];
  }

  end(position: number): Row {
    const { ends, clusters, demand } = this;
    const last = clusters.length - 1;
    for (let p = last - ends.length; p >= position; p--)
      ends.push(retreat(demand.network, ends[ends.length - 1], clusters[p], clusters[p + 1]));
    return ends[last - position];
  }

  /** The best departure of a route that has `served` a cluster, and goes on as this one does from `position`. */
  finish(served: Row, cluster: Cluster, position: number): Departure | undefined {
    const returns = this.end(position);
    return bestDeparture(through(advance(this.demand.network, served, cluster, this.clusters[position]), (s) => returns[s]));
  }
}
