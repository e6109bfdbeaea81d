import { Penalty, type PenaltyRule } from '@horae/kernel/internal/search';
import type { Tables } from './tables.ts';

/** What a route costs when it may break its limits. */
export class Prices {
  /** About what one service adds to a good solution; temperatures and tolerances are shares of it. */
  readonly scale: number;
  load!: Penalty;
  duration!: Penalty;
  private readonly capacity: number;
  private readonly maxDuration: number;
  private readonly meanDemand: number;

  constructor(tables: Tables) {
    const { services, places, start, demand, capacity, maxDuration, typicalTravel, typicalService } = tables;
    this.capacity = capacity;
    this.maxDuration = maxDuration;
    let total = 0;
    for (let s = 0; s < services; s++) {
      // Its own time, and its share of a round trip from the depot.
      const roundTrip = typicalTravel[start[2 * s]] + typicalTravel[start[2 * s + 1] * places];
      total +=
        Math.min(typicalService[2 * s], typicalService[2 * s + 1]) +
        roundTrip * Math.max(demand[s] / capacity, 1 / services);
    }
    this.scale = tables.scale ?? (total / services || 1);
    this.meanDemand = demand.reduce((a, b) => a + b) / services || 1;
  }

  /** Starts both penalties afresh: by default at a price that suits the instance. */
  restart(rule: PenaltyRule, load = (2 * this.scale) / this.meanDemand, duration = 2): void {
    this.load = new Penalty(load, rule);
    this.duration = new Penalty(duration, rule);
  }

  ofDuration(duration: number): number {
    return duration > this.maxDuration ? duration + this.duration.value * (duration - this.maxDuration) : duration;
  }

  of(duration: number, load: number): number {
    return this.ofDuration(duration) + (load > this.capacity ? this.load.value * (load - this.capacity) : 0);
  }
}
