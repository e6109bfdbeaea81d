import { greatestCommonDivisor } from '@horae/kernel/internal';
import type { Model, Network } from '../orienteering/network.ts';
import type { Optw, OptwSolution } from './model.ts';

interface Point {
  readonly x: number;
  readonly y: number;
}

/** The customers that a route can serve, with times in units of the last decimal. */
class RoadNetwork implements Network {
  readonly step = 1;
  readonly rewardsWaiting = false;
  readonly customers: Optw['customers'];
  readonly size: number;
  readonly open: Float64Array;
  readonly close: Float64Array;
  readonly leastGap: Float64Array;
  readonly topProfit: Float64Array;
  readonly grain: number;
  readonly isMetric: boolean;
  private readonly asFirst: Float64Array;
  private readonly asLast: Float64Array;
  /** From start to start, at `previous * size + next`. */
  private readonly gaps: Float64Array;

  constructor({ depot, customers, decimals }: Optw) {
    const scale = 10 ** decimals;
    const units = (time: number): number => Math.round(time * scale);
    const drive = (a: Point, b: Point): number =>
      Math.floor(Math.sqrt((a.x - b.x) ** 2 + (a.y - b.y) ** 2) * scale + 1e-7);
    // Truncation lets a detour gain less than one unit, which any service time makes up for.
    this.isMetric = customers.every(({ service }) => service > 0);
    const served = customers
      .map((customer) => {
        const [service, fromDepot] = [units(customer.service), drive(depot, customer)];
        const within = (distance: number): [number, number] => [
          Math.max(units(customer.opens), units(depot.opens) + distance),
          Math.min(units(customer.closes), units(depot.closes) - distance - service),
        ];
        return { customer, service, direct: within(fromDepot), window: within(this.isMetric ? fromDepot : 0) };
      })
      .filter(({ window: [open, close] }) => open <= close);
    const size = (this.size = served.length);
    this.customers = served.map(({ customer }) => customer);
    this.open = Float64Array.from(served, ({ window }) => window[0]);
    this.close = Float64Array.from(served, ({ window }) => window[1]);
    this.asFirst = Float64Array.from(served, ({ direct, window }) => (direct[0] > window[1] ? Infinity : direct[0]));
    this.asLast = Float64Array.from(served, ({ direct, window }) => (direct[1] < window[0] ? -Infinity : direct[1]));
    this.topProfit = Float64Array.from(this.customers, ({ profit }) => profit);
    this.grain = this.topProfit.every(Number.isInteger) ? this.topProfit.reduce(greatestCommonDivisor, 0) : 0;
    this.gaps = new Float64Array(size * size);
    this.leastGap = Float64Array.from(served, ({ customer, service }, v) => {
      let least = units(depot.closes) + 1;
      for (let next = 0; next < size; next++) {
        const gap = (this.gaps[v * size + next] = service + drive(customer, this.customers[next]));
        if (next !== v && gap < least) least = gap;
      }
      return least;
    });
  }

  earliestAsFirst(vertex: number): number {
    return this.asFirst[vertex];
  }

  latestAsLast(vertex: number): number {
    return this.asLast[vertex];
  }

  canFollow(previous: number, start: number, next: number, nextStart: number): boolean {
    return start + this.gaps[previous * this.size + next] <= nextStart;
  }

  earliestAfter(previous: number, start: number, next: number): number {
    const arrival = start + this.gaps[previous * this.size + next];
    return arrival > this.close[next] ? Infinity : Math.max(arrival, this.open[next]);
  }

  latestBefore(next: number, start: number, previous: number): number {
    const departure = start - this.gaps[previous * this.size + next];
    return departure < this.open[previous] ? -Infinity : Math.min(departure, this.close[previous]);
  }

  profit(vertex: number): number {
    return this.topProfit[vertex];
  }
}

export function modelOf(instance: Optw): Model<OptwSolution> {
  const network = new RoadNetwork(instance);
  return {
    network,
    solutionOf: ({ vertices }) => {
      let start = 0;
      const visits = vertices.map((v, p) => {
        start = p === 0 ? network.earliestAsFirst(v) : network.earliestAfter(vertices[p - 1], start, v);
        return { customer: network.customers[v].id, start: start / 10 ** instance.decimals };
      });
      return { visits };
    },
  };
}
