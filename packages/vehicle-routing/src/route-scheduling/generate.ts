import { InputError, type Random } from '@horae/kernel';
import { City, type Density } from './city.ts';
import type { RouteScheduling } from './schemas.ts';

const MAX_SIZE = 60;
/** Minutes: kept free at both ends of the day, and allowed for a kilometre between two clusters. */
const MARGIN = 60;
const PACE = 4;

/** A day's wandering through the city, in steps short enough for its windows. */
export function generateRouteScheduling(size: number, density: Density, random: Random): RouteScheduling {
  if (size > MAX_SIZE) throw new InputError(`the size must be at most ${MAX_SIZE} clusters`);
  const city = new City(density, random);
  const interval = Math.min(30, (city.roads.horizon - 3 * MARGIN) / size);
  let point = city.anywhere();
  const clusters = Array.from({ length: size }, (_, k) => {
    const goal = city.anywhere();
    const share = Math.min(1, (interval - 6) / PACE / Math.hypot(goal[0] - point[0], goal[1] - point[1]));
    point = [point[0] + share * (goal[0] - point[0]), point[1] + share * (goal[1] - point[1])];
    const opens = MARGIN + k * interval - random.between(0, 15);
    return city.cluster(point, opens, opens + random.between(30, 60), k % 2 === 0 ? 1 : -1);
  });
  return { format: 'horae-route-scheduling/1', ...city.roads, clusters };
}
