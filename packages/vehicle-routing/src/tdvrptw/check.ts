import type { Verdict } from '@horae/kernel/problem';
import { followRoutes } from '../deliveries/check.ts';
import type { Tdvrptw, TdvrptwSolution } from './model.ts';

/** When a vehicle that leaves at `time` has covered `distance`, changing its speed at each of `changes`. */
export function driveThroughZones(
  distance: number,
  time: number,
  changes: readonly number[],
  speeds: readonly number[],
): number {
  let zone = changes.filter((change) => change <= time).length;
  for (; zone < changes.length && (changes[zone] - time) * speeds[zone] < distance; time = changes[zone++])
    distance -= (changes[zone] - time) * speeds[zone];
  return time + distance / speeds[zone];
}

export function checkTdvrptw(instance: Tdvrptw, solution: TdvrptwSolution): Verdict {
  const { distances, profiles, speeds, changes } = instance;
  const { violations, duration, ...metrics } = followRoutes(instance, solution.routes, (from, to, time) => {
    const distance = distances[from][to];
    return distance === null
      ? undefined
      : driveThroughZones(distance, time, changes, speeds[profiles?.[from][to] ?? 0]);
  });
  return { objective: duration, violations, metrics };
}
