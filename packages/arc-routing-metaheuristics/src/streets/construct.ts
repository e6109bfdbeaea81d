import { Homeward } from './homeward.ts';
import type { Clock, Routes } from './work.ts';

/** A round that has begun ends once so many of the nearest passes do not fit into it. */
const PATIENCE = 10;

/** A first plan: each vehicle drives on to the nearest service that is left, until it is full or its shift ends. */
export function nearestFirst(clock: Clock, services: readonly number[]): Routes {
  const { work, trips } = clock;
  const homeward = new Homeward(clock);
  const passAt = new Int32Array(work.graph.vertexCount).fill(-1);
  work.waypoint.forEach((waypoint, pass) => waypoint >= 0 && (passAt[work.graph.targets[waypoint]] = pass));
  const left = new Set(services);
  const routes: number[][] = [];
  while (left.size > 0) {
    const route: number[] = [];
    for (let [at, time, load] = [0, 0, 0]; left.size > 0;) {
      const next = nextFor(at, time, load, route.length > 0 ? PATIENCE : Infinity);
      if (!next) break;
      route.push(next.pass);
      left.delete(next.pass >> 1);
      [at, time, load] = [
        work.waypoint[next.pass],
        clock.served(next.pass, next.time),
        load + work.demand[next.pass >> 1],
      ];
    }
    if (route.length === 0) throw new Error('A service that fits a round of its own was not found');
    routes.push(route);
  }
  return routes;

  function nextFor(
    at: number,
    departure: number,
    load: number,
    patience: number,
  ): { pass: number; time: number } | undefined {
    let next: ReturnType<typeof nextFor>;
    let misses = 0;
    trips.explore(at, departure, (vertex, time) => {
      const pass = passAt[vertex];
      if (pass < 0 || !left.has(pass >> 1)) return false;
      if (load + work.demand[pass >> 1] <= work.capacity && homeward.allows(pass, time)) next = { pass, time };
      return next !== undefined || ++misses >= patience;
    });
    return next;
  }
}
