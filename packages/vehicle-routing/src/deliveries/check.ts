import type { Deliveries } from './schemas.ts';

/** Optimal routes meet deadlines exactly, and so miss them by rounding. */
const TOLERANCE = 1e-6;

export function figure(value: number): string {
  return String(Number(value.toPrecision(10)));
}

/** Follows each route step by step. `arrivalOf` gives undefined for a trip that the instance does not have. */
export function followRoutes(
  { places, capacity, vehicles = Infinity }: Deliveries,
  routes: readonly { readonly departure: number; readonly stops: readonly number[] }[],
  arrivalOf: (from: number, to: number, departure: number) => number | undefined,
): { violations: string[]; duration: number; driving: number; waiting: number; routes: number } {
  const found = { violations: [] as string[], duration: 0, driving: 0, waiting: 0, routes: 0 };
  const { violations } = found;
  const visits = places.map(() => 0);
  for (const [r, { departure, stops }] of routes.entries()) {
    const route = `route ${r + 1}`;
    const strangers = stops.filter((stop) => stop < 1 || stop >= places.length);
    for (const stop of strangers) violations.push(`customer: ${route} names ${stop}, which is no customer`);
    if (stops.length === 0 || strangers.length > 0) continue;
    found.routes++;
    if (departure < places[0].opens - TOLERANCE)
      violations.push(`window: ${route} leaves ${figure(places[0].opens - departure)} before the depot opens`);
    let [at, time, load] = [0, departure, 0];
    for (const stop of [...stops, 0]) {
      const { opens, closes, service, demand } = places[stop];
      const name = stop === 0 ? 'the depot' : `customer ${stop}`;
      const arrival = arrivalOf(at, stop, time);
      if (arrival === undefined) violations.push(`arc: ${route} goes from ${at} to ${stop}, which is not allowed`);
      else if (arrival > closes + TOLERANCE)
        violations.push(`window: ${route} reaches ${name} ${figure(arrival - closes)} too late`);
      found.driving += (arrival ?? time) - time;
      [at, time] = [stop, arrival ?? time];
      if (stop === 0) break;
      found.waiting += Math.max(0, opens - time);
      time = Math.max(time, opens) + service;
      load += demand;
      visits[stop]++;
    }
    found.duration += time - departure;
    if (load > capacity * (1 + 1e-9)) violations.push(`capacity: ${route} carries ${figure(load - capacity)} too much`);
  }
  visits.forEach((count, customer) => {
    if (customer > 0 && count !== 1) violations.push(`service: customer ${customer} is served ${count} times`);
  });
  if (found.routes > vehicles) violations.push(`fleet: there are ${found.routes} routes for ${vehicles} vehicles`);
  return found;
}

export function obstacleOf({
  places: [depot, ...customers],
  capacity,
  vehicles = Infinity,
}: Deliveries): string | undefined {
  for (const [i, { demand, opens, closes, service }] of customers.entries()) {
    if (demand > capacity) return `customer ${i + 1} wants ${demand}, and a vehicle carries ${capacity}`;
    if (closes < depot.opens || opens + service > depot.closes + TOLERANCE)
      return `customer ${i + 1} cannot be served while the depot is open`;
  }
  const total = customers.reduce((sum, { demand }) => sum + demand, 0);
  if (!(total > vehicles * capacity * (1 + 1e-9))) return undefined;
  return `the fleet is too small: it carries ${figure(vehicles * capacity)}, and the customers want ${figure(total)}`;
}
