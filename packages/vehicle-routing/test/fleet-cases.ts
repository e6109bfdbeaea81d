import { Random } from '@horae/kernel';

const HOUR = 3600;
const PLACES = 9;

/** A few requests of every kind, on a matrix of whole seconds, for two types of vehicle at two depots. Times are numbers. */
export function tinyFleet(seed) {
  const random = new Random(seed);
  const points = Array.from({ length: PLACES }, () => [random.int(1500), random.int(1500)]);
  const seconds = points.map(([x, y]) => points.map(([u, v]) => Math.abs(x - u) + Math.abs(y - v)));
  const ids = points.map((_, place) => `p${place}`);
  const windowOf = () => {
    const from = 8 * HOUR + random.int(2 * HOUR);
    return { from, until: from + random.pick([900, 2 * HOUR]) };
  };
  const stop = (place, more) => ({ id: ids[place], serviceSeconds: random.int(400), windows: [windowOf()], ...more });
  const amount = () => [1 + random.int(4), random.int(3)];
  const stops = [
    stop(2, { demand: amount(), returns: amount() }),
    stop(3, { demand: amount(), profit: random.int(40) }),
    stop(4, { demand: amount(), skills: ['cold'] }),
    stop(5, { request: 'ride', role: 'pickup', demand: amount() }),
    stop(6, { request: 'ride', role: 'dropoff' }),
    stop(7, { request: 'ride', role: 'dropoff' }),
    stop(8, { demand: amount(), windows: [] }),
  ];
  const vehicle = (id, place, more) => ({
    id,
    start: { id: ids[place] },
    end: { id: ids[place] },
    from: 7 * HOUR,
    until: 13 * HOUR,
    fixedCost: random.int(20),
    costPerHour: 20 + random.int(30),
    costPerKm: random.int(2),
    ...more,
  });
  const vehicles = [
    vehicle('small', 0, { count: 2, capacity: [5, 3], shiftSeconds: 2 * HOUR + 0.5 }),
    vehicle('large', 1, { count: 1, capacity: [9, 9], skills: ['cold'], ...(seed % 3 === 0 && { end: undefined }) }),
  ];
  return {
    stops,
    vehicles,
    date: '2026-04-28',
    matrices: [{ ids, seconds, meters: seconds.map((row) => row.map((s) => 8 * s)) }],
  };
}

/** Infinity if the sequence breaks a rule. It leaves as late as it can, which at constant speeds is shortest. */
function costOf({ stops: all, matrices: [{ ids, seconds, meters }] }, vehicle, stops) {
  const carried = all.find(({ role }) => role === 'pickup').demand;
  for (const [m, capacity] of vehicle.capacity.entries()) {
    let load = stops.reduce((sum, { demand, request }) => sum + (request ? 0 : demand[m]), 0);
    let most = load;
    for (const { role, demand, returns } of stops) {
      load += role ? (role === 'pickup' ? 1 : -1) * carried[m] : (returns?.[m] ?? 0) - demand[m];
      most = Math.max(most, load);
    }
    if (most > capacity) return Infinity;
  }
  if (stops.some(({ skills }) => skills && !vehicle.skills)) return Infinity;
  const path = [vehicle.start, ...stops, vehicle.end ?? stops.at(-1)].map(({ id }) => ids.indexOf(id));
  const legs = (matrix) => path.slice(1).map((to, i) => matrix[path[i]][to]);
  const times = legs(seconds);
  const latest =
    stops.reduceRight(
      (by, { windows, serviceSeconds }, i) => Math.min(windows[0]?.until ?? by, by - times[i + 1] - serviceSeconds),
      vehicle.until,
    ) - times[0];
  let time = Math.max(vehicle.from, latest);
  for (const [i, { windows, serviceSeconds }] of stops.entries()) {
    time = Math.max(time + times[i], windows[0]?.from ?? 0);
    if (time > (windows[0]?.until ?? Infinity)) return Infinity;
    time += serviceSeconds;
  }
  const duration = time + times.at(-1) - latest;
  if (latest < vehicle.from || latest + duration > vehicle.until || duration > (vehicle.shiftSeconds ?? Infinity))
    return Infinity;
  return (
    vehicle.fixedCost +
    (vehicle.costPerHour * duration) / HOUR +
    (vehicle.costPerKm * legs(meters).reduce((a, b) => a + b)) / 1000
  );
}

/** The least objective over every way to put each request into each vehicle, or into none. */
export function bruteForceFleet(input, penalty) {
  const vehicles = input.vehicles.flatMap((vehicle) => Array.from({ length: vehicle.count }, () => vehicle));
  const [pickup, ...dropOffs] = input.stops.filter(({ request }) => request);
  const requests = [
    dropOffs.map((dropOff) => [pickup, dropOff]),
    ...input.stops.filter(({ request }) => !request).map((stop) => [[stop]]),
  ];
  const insertions = (route, [stop, ...rest], first = 0) =>
    stop
      ? [...route, 0].flatMap((_, at) => (at < first ? [] : insertions(route.toSpliced(at, 0, stop), rest, at + 1)))
      : [route];
  const best = (routes, [choices, ...others]) => {
    if (!choices)
      return routes.reduce((sum, route, v) => sum + (route.length > 0 ? costOf(input, vehicles[v], route) : 0), 0);
    const served = routes.flatMap((route, v) =>
      choices
        .flatMap((stops) => insertions(route, stops))
        .filter((longer) => costOf(input, vehicles[v], longer) < Infinity)
        .map((longer) => best(routes.with(v, longer), others)),
    );
    return Math.min((choices[0][0].profit ?? penalty) + best(routes, others), ...served);
  };
  return best(
    vehicles.map(() => []),
    requests,
  );
}

/** Places on a line, ten minutes apart at night and twenty from 08:00 to 09:00. */
export function lineOf(...ids) {
  const at = (minutes) => ids.map((_, a) => ids.map((__, b) => 60 * minutes * Math.abs(a - b)));
  const matrices = [
    { ids, seconds: at(10) },
    { ids, from: '08:00', seconds: at(20) },
    { ids, from: '09:00', seconds: at(10) },
  ];
  return { matrices, date: '2026-04-28', vehicles: [{ id: 'van', start: { id: ids[0] }, end: { id: ids[0] } }] };
}
