import type { Run } from '@horae/kernel/problem';
import type { TspService, TspServiceSolution } from './schemas.ts';
import { serviceOf, type Service } from './service.ts';

/** The customers in order. Nodes count from 0, the depot. */
export type Tour = Int32Array;

/** An instance in flat form, with the best tour that a run has found for it. */
export class Model {
  readonly size: number;
  readonly departure: number;
  readonly travel: Float64Array;
  /** By node. That of the depot is never used. */
  readonly services: readonly Service[];
  readonly run: Run<TspServiceSolution>;
  best: Tour;
  bestReturn = Infinity;

  /** Starts from the nearest-neighbour tour. */
  constructor({ travel, services, departure }: TspService, run: Run<TspServiceSolution>) {
    const distinct = services.map(serviceOf);
    const size = (this.size = travel.length);
    this.departure = departure;
    this.travel = new Float64Array(size * size);
    travel.forEach((row, from) => this.travel.set(row, from * size));
    this.services = travel.map((_, node) => distinct[node - 1] ?? distinct[0]);
    this.run = run;
    this.best = this.nearestNeighbours();
    run.excuse = 'the service times of every tour that was tried grow beyond 1e308';
    this.offer(this.best);
  }

  /** The arrival at each customer of a tour, and then at the depot. */
  arrivals(tour: Tour): Float64Array {
    const times = new Float64Array(tour.length + 1);
    for (let k = 0, at = 0, time = this.departure; k <= tour.length; k++) {
      const node = k < tour.length ? tour[k] : 0;
      times[k] = time + this.travel[at * this.size + node];
      time = times[k] < Infinity ? this.services[node].end(times[k]) : Infinity;
      at = node;
    }
    return times;
  }

  offer(tour: Tour): void {
    const times = this.arrivals(tour);
    if (!(times[tour.length] < this.bestReturn)) return;
    const kept = (this.best = tour.slice());
    this.bestReturn = times[tour.length];
    this.run.improve(this.bestReturn - this.departure, () => ({
      visits: Array.from(kept, (node, k) => ({ node: node + 1, start: this.services[node].start(times[k]) })),
    }));
  }

  /** States that no tour is back before `time`, unless it is the best one. */
  prove(time: number): void {
    this.run.prove((time >= this.worthBeating ? this.bestReturn : time) - this.departure);
  }

  /** A return at this time or later is no improvement but for rounding. */
  get worthBeating(): number {
    return this.bestReturn - 1e-9 * (this.bestReturn - this.departure);
  }

  private nearestNeighbours(): Tour {
    const { size, travel } = this;
    const left = Array.from({ length: size - 1 }, (_, k) => k + 1);
    let at = 0;
    return Int32Array.from({ length: size - 1 }, () => {
      let nearest = 0;
      for (let k = 1; k < left.length; k++)
        if (travel[at * size + left[k]] < travel[at * size + left[nearest]]) nearest = k;
      return (at = left.splice(nearest, 1)[0]);
    });
  }

  /** The `count` customers nearest to a node, there and back. */
  neighbours(node: number, count: number): number[] {
    const { size, travel } = this;
    const apart = (other: number): number => travel[node * size + other] + travel[other * size + node];
    const nearest: number[] = [];
    for (let other = 1; other < size; other++) {
      if (other === node) continue;
      let place = nearest.length;
      while (place > 0 && apart(nearest[place - 1]) > apart(other)) place--;
      if (place < count) nearest.splice(place, 0, other);
      if (nearest.length > count) nearest.pop();
    }
    return nearest;
  }
}
