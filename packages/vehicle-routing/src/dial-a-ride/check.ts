import { quote } from '@horae/kernel';
import type { Verdict } from '@horae/kernel/problem';
import { Driver } from '../route-scheduling/check.ts';
import type { DialARide, DialARideSolution } from './schemas.ts';

export function checkDialARide(instance: DialARide, { routes }: DialARideSolution): Verdict {
  const driver = new Driver(instance);
  const { violations } = driver;
  const requests = new Map(instance.requests.map((request) => [request.id, request]));
  const pickups = new Map(instance.requests.map(({ id }) => [id, 0]));
  const rides: number[] = [];
  let objective = 0;
  routes.forEach(({ capacity, departure, stops }, index) => {
    const route = `route ${index + 1}`;
    if (!instance.capacities.includes(capacity)) violations.push(`fleet: ${route} needs a vehicle of ${capacity}`);
    const calls = stops.map(({ request, action, vertex }) => ({
      vertex,
      allowed: requests.get(request)?.[action] ?? [],
      name: `the ${action} of ${quote(request)}`,
    }));
    const times = driver.drive(route, departure, calls);
    objective += times[stops.length] - departure;

    const boarded = new Map<string, number>();
    let load = 0;
    stops.forEach(({ request, action }, k) => {
      const seats = requests.get(request)?.load ?? 0;
      if (action === 'pickup') {
        pickups.set(request, (pickups.get(request) ?? 0) + 1);
        boarded.set(request, times[k]);
        load += seats;
        if (load > capacity) violations.push(`capacity: ${route} is ${load - capacity} over at ${calls[k].name}`);
      } else if (boarded.has(request)) {
        rides.push(times[k] - boarded.get(request)!);
        boarded.delete(request);
        load -= seats;
      } else violations.push(`order: ${route} drops off ${quote(request)}, who is not on board`);
    });
    for (const request of boarded.keys()) violations.push(`order: ${route} returns with ${quote(request)} on board`);
  });
  for (const [request, count] of pickups)
    if (count !== 1) violations.push(`requests: ${quote(request)} is picked up ${count} times`);
  const meanRide = rides.reduce((sum, ride) => sum + ride, 0) / Math.max(1, rides.length);
  return { objective, violations, metrics: { routes: routes.length, meanRide, longestRide: Math.max(0, ...rides) } };
}
