import { InputError, type Random } from '@horae/kernel';
import { City, type Density } from '../route-scheduling/city.ts';
import { euclidean } from '../single-tour/tsplib.ts';
import { MAX_REQUESTS, type DialARide } from './schemas.ts';

/** Ours: the first and last time at which a pickup window opens, the shortest trip in km, and a direct ride's minutes. */
const OPENING = [30, 560] as const;
const SHORTEST_TRIP = 3;
const DIRECT = { minutes: 5, perKilometre: 2 };

/** Requests as in Bornay et al. (2025), section 7.2. The drop-off window follows the pickup window by one direct ride. */
export function generateDialARide(size: number, density: Density, random: Random): DialARide {
  if (size > MAX_REQUESTS) throw new InputError(`the size must be at most ${MAX_REQUESTS} requests`);
  const city = new City(density, random);
  const requests: DialARide['requests'] = [];
  while (requests.length < size) {
    const [origin, destination] = [city.anywhere(), city.anywhere()];
    const distance = euclidean(origin, destination);
    if (distance < SHORTEST_TRIP) continue;
    const opens = random.between(...OPENING);
    const arrives = opens + DIRECT.minutes + DIRECT.perKilometre * distance + 10;
    requests.push({
      id: `r${requests.length + 1}`,
      load: 1 + random.int(3),
      pickup: city.cluster(origin, opens, opens + random.between(30, 60), 1),
      dropOff: city.cluster(destination, arrives, arrives + random.between(30, 60), -1),
    });
  }
  return { format: 'horae-dial-a-ride/1', ...city.roads, capacities: [50, 25, 15, 7], requests, scheduler: 'rows' };
}
