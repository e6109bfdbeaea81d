import type { Stretch, Trip } from '@horae/road-graph/internal';
import { banAfter } from '../search/bans.ts';
import type { BanGraph, Query, Route } from '../search/model.ts';

/** The truck drives a stretch, or stands at one that has no length. Times are ticks. */
export interface Step extends Stretch {
  readonly kind: 'drive' | 'origin' | 'parking' | 'roadside';
  readonly start: number;
  readonly end: number;
  /** The tail of the arc that it is on, or about to enter. */
  readonly vertex: number;
  readonly condition: number;
}

/** A route as all that the truck does, in order, with each arc cut where a ban stops it. */
export function stepsOf(route: Route, trip: Trip, graph: BanGraph, { bansOf }: Pick<Query, 'bansOf'>): Step[] {
  const steps: Step[] = [];
  route.arcs.forEach((arc, i) => {
    const vertex = route.vertices[i];
    const condition = graph.banSet[arc];
    const duration = graph.weight[arc];
    const { segment, fromMeters, toMeters } = trip.stretchOf(vertex, arc);
    let [time, driven] = [route.arrivals[i], 0];
    const at = (): number =>
      driven === duration ? toMeters : fromMeters + (driven / duration) * (toMeters - fromMeters);
    const until = (kind: Step['kind'], end: number): void => {
      if (end <= time) return;
      const from = at();
      if (kind === 'drive') driven += end - time;
      steps.push({ kind, start: time, end, vertex, condition, segment, fromMeters: from, toMeters: at() });
      time = end;
    };
    until(i === 0 ? 'origin' : graph.rating[vertex] > 0 ? 'parking' : 'roadside', route.departures[i]);
    const bans = bansOf(condition);
    for (let b = banAfter(bans, time); duration > 0 && b < bans.length && bans[b] < route.arrivals[i + 1]; b += 2) {
      until('drive', bans[b]);
      until('roadside', bans[b + 1]);
    }
    until('drive', route.arrivals[i + 1]);
  });
  return steps;
}

/** What a wait is for: the first step after it that starts the moment its road opens, since that could be no earlier. */
export function blockerOf(steps: readonly Step[], wait: number, { bansOf }: Pick<Query, 'bansOf'>): Step | undefined {
  return steps.find(
    ({ kind, condition, start }, i) => i > wait && kind === 'drive' && bansOf(condition).indexOf(start) % 2 === 1,
  );
}
