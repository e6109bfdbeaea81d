import { InputError } from '@horae/kernel';
import { TimedDijkstra } from '@horae/road-graph';
import { bestDeparture, delayOf, evaluate } from '@horae/td-functions';
import { networkOf } from './network.ts';
import { isRequired, MAX_SERVICES, nameOf, type Tdcarp } from './schemas.ts';

const SLACK = 1 + 1e-9;

function loadObstacle({ links, capacity, vehicles = Infinity }: Tdcarp): string | undefined {
  const required = links.filter(isRequired);
  if (required.length > MAX_SERVICES)
    throw new InputError(`there are ${required.length} services, and the limit is ${MAX_SERVICES}`);
  const heavy = required.find(({ demand }) => demand > capacity * SLACK);
  if (heavy) return `the demand of service ${nameOf(heavy)}, ${heavy.demand}, is above the capacity of ${capacity}`;
  const total = required.reduce((sum, { demand }) => sum + demand, 0);
  const needed = Math.ceil(total / capacity / SLACK);
  if (needed > vehicles)
    return `the fleet is too small: a demand of ${total} needs ${needed} vehicles of capacity ${capacity}, and there are ${vehicles}`;
  const large = required.filter(({ demand }) => demand > (capacity * SLACK) / 2).length;
  return large > vehicles
    ? `the fleet is too small: ${large} services each fill more than half a vehicle, and there are ${vehicles}`
    : undefined;
}

function roadObstacle(instance: Tdcarp): string | undefined {
  const { links, depot, vehicles = Infinity, maxDuration = Infinity } = instance;
  const { arcs, start, completion, linkOfService } = networkOf(instance);
  const out = new TimedDijkstra(arcs).arrivals(0, 0);
  // The way back at each link's best time of day, which no route can beat.
  const quickest = arcs.arrival.map((f) => delayOf(bestDeparture(f)!.duration, 0, f.pieces[f.pieces.length - 2]));
  const back = new TimedDijkstra({ ...arcs, tail: arcs.head, head: arcs.tail, arrival: quickest }).arrivals(0, 0);
  // Where serving is quicker than driving, a route can gain time by its other services.
  const servingIsSlower =
    instance.serviceSpeedFactor <= 1 && links.every((link) => !link.serviceSpeeds && !link.reverseServiceSpeeds);
  let work = 0;
  for (const [s, link] of linkOfService.entries()) {
    const name = `service ${nameOf(links[link])}`;
    if (out[start[2 * s]] === Infinity) return `${name} cannot be reached from the depot, ${depot}`;
    if (back[start[2 * s + 1]] === Infinity) return `there is no way back from ${name} to the depot, ${depot}`;
    const modes = [2 * s, 2 * s + 1];
    const alone = Math.min(...modes.map((o) => evaluate(completion[o], out[start[o]]) + back[start[o ^ 1]]));
    if (servingIsSlower && alone > maxDuration * SLACK) {
      return `${name} alone takes at least ${alone.toPrecision(6)}, and a route may take ${maxDuration}`;
    }
    work += Math.min(...modes.map((o) => bestDeparture(completion[o])?.duration ?? Infinity));
  }
  if (work <= vehicles * maxDuration * SLACK) return undefined;
  return `the fleet is too small: serving alone takes at least ${work.toPrecision(6)}, and ${vehicles} vehicles have ${maxDuration} each`;
}

/** A proof that no solution exists, if there is a simple one. */
export function obstacleOf(instance: Tdcarp): string | undefined {
  return loadObstacle(instance) ?? roadObstacle(instance);
}
