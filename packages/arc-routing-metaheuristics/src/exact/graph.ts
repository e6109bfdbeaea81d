import type { TourGraph } from '@horae/column-generation';
import { FunctionStore } from '@horae/td-functions/internal';
import { arrivalsOf } from '../search/decoder.ts';
import type { Tables } from '../search/tables.ts';

/** With the service itself. The paper has 4; more cost little here, and leave fewer cycles to cut off. */
const NG_SIZE = 8;

function advanceOf({ places, start, leastTravel, leastService, timed, services }: Tables): TourGraph['advance'] {
  if (!timed) return (from, to, time) => time + leastTravel[start[from ^ 1] * places + start[to]] + leastService[to];
  const [travel, service] = [arrivalsOf(timed), new FunctionStore(timed.service)];
  return (from, to, time) => {
    const arrival = travel.evaluate(start[from ^ 1] * places + start[to], time);
    return to === 2 * services ? arrival : service.evaluate(to, arrival);
  };
}

/** The paper's closeness: half of each service and the drive between them, at time 0, in the best directions. */
function closestOf({ services }: Tables, advance: TourGraph['advance']): number[][] {
  const all = Array.from({ length: services }, (_, s) => s);
  const ownTime = (node: number): number => advance(node ^ 1, node, 0);
  const between = (from: number, to: number): number =>
    Math.max(ownTime(from), ownTime(to)) < Infinity
      ? (ownTime(from) - ownTime(to)) / 2 + advance(from, to, 0)
      : Infinity;
  return all.map((s) => {
    const distance = all.map((t) => Math.min(...[0, 1, 2, 3].map((m) => between(2 * s + (m & 1), 2 * t + (m >> 1)))));
    return all
      .filter((t) => t !== s)
      .sort((a, b) => distance[a] - distance[b] || a - b)
      .slice(0, NG_SIZE - 1);
  });
}

/** The nodes are the oriented services, and the depot follows them. */
export function tourGraphOf(tables: Tables, lastChange: number): TourGraph {
  const { services, demand, capacity, maxDuration } = tables;
  const advance = advanceOf(tables);
  return {
    itemOf: Int32Array.from({ length: 2 * services }, (_, node) => node >> 1),
    demand: demand.subarray(0, services),
    capacity,
    neighbours: closestOf(tables, advance),
    advance,
    maxTime: maxDuration,
    steadyAfter: lastChange,
  };
}
