import { instantOf } from '@horae/road-graph/internal';
import { FIRST_UNIX_TIME, type FleetInput, type FleetPlace, type FleetStop } from '../input.ts';
import type { FleetPlan, FleetRoute } from '../plan.ts';

/** Google's encoded polyline, with five decimals. */
function polylineOf(coordinates: readonly (readonly [number, number])[]): string {
  const last = [0, 0];
  const encode = (degrees: number, axis: number): string => {
    const step = Math.round(1e5 * degrees) - last[axis];
    last[axis] += step;
    let text = '';
    let rest = step < 0 ? ~(step << 1) : step << 1;
    for (; rest >= 32; rest >>= 5) text += String.fromCharCode(63 + 32 + (rest & 31));
    return text + String.fromCharCode(63 + rest);
  };
  return coordinates.map(([lon, lat]) => encode(lat, 0) + encode(lon, 1)).join('');
}

function placeFields(place: FleetPlace | undefined): object {
  return {
    location: place?.lat === undefined ? undefined : [place.lon, place.lat],
    location_index: /^\d+$/.test(place?.matrixId ?? '') ? Number(place!.matrixId) : undefined,
  };
}

const total = (values: readonly number[]): number => values.reduce((sum, value) => sum + value, 0);

/** The output of VROOM. Stops and vehicles that were not read from its input are numbered, and described by their ids. */
export function fleetToVroom(plan: FleetPlan, input: FleetInput): string {
  const isUnix = input.vehicles.some(({ from }) => typeof from === 'number' && from >= FIRST_UNIX_TIME);
  const origin = isUnix
    ? 0
    : instantOf({ wallMs: Date.parse(plan.date), offsetMs: undefined, dateOnly: true }, plan.timeZone);
  const secondsOf = (time: string): number => (Date.parse(time) - origin) / 1000;
  const stops = new Map<string | null, FleetStop>(
    input.stops.map((stop, i) => [
      stop.id,
      { number: i + 1, ...stop, name: stop.number === undefined ? stop.id : stop.name },
    ]),
  );
  const paired = (role: string): Set<string | undefined> =>
    new Set(input.stops.flatMap((stop) => (stop.role === role ? (stop.request ?? []) : [])));
  const [pickups, dropOffs] = [paired('pickup'), paired('dropoff')];
  const typeOf = ({ request, role }: FleetStop): string =>
    pickups.has(request) && dropOffs.has(request) ? (role === 'pickup' ? role : 'delivery') : 'job';
  const taskFields = (stop: FleetStop): object => ({
    type: typeOf(stop),
    id: stop.number,
    description: stop.name,
    ...placeFields(stop),
  });
  const measures = Math.max(
    ...input.vehicles.map(({ capacity = [] }) => capacity.length),
    ...input.stops.map(({ demand = [] }) => demand.length),
  );
  const sumOf = (lists: readonly (readonly number[] | undefined)[]): number[] | undefined =>
    measures === 0
      ? undefined
      : Array.from({ length: measures }, (_, m) => total(lists.map((amounts) => amounts?.[m] ?? 0)));

  const routeOf = (route: FleetRoute, r: number): Record<string, unknown> => {
    const vehicle = input.vehicles.find(({ id }) => id === route.type)!;
    const visits = route.stops.filter(({ id }) => id !== null);
    let [duration, distance] = [0, 0];
    const steps = visits.map((visit, v) => {
      const { kind } = visit;
      const [arrival, start, departure] = [visit.arrival, visit.start, visit.departure].map(secondsOf);
      duration += v === 0 ? 0 : arrival - secondsOf(visits[v - 1].departure);
      distance += visit.meters ?? 0;
      const fields =
        kind === 'start' || kind === 'end'
          ? { type: kind, ...placeFields(vehicle[kind]) }
          : kind === 'transfer'
            ? { type: 'break', id: visit.meeting, description: `transfer at ${visit.id}` }
            : taskFields(stops.get(visit.id)!);
      const driven = route.distanceMeters === undefined ? undefined : distance;
      return {
        ...fields,
        setup: 0,
        service: departure - start,
        waiting_time: start - arrival,
        load: sumOf([visit.load]),
        arrival,
        duration,
        distance: driven,
        violations: [],
      };
    });
    const tasks = visits.flatMap(({ kind, id }) =>
      ['stop', 'pickup', 'dropoff'].includes(kind) ? stops.get(id)! : [],
    );
    return {
      vehicle: vehicle.number ?? r + 1,
      description: vehicle.number === undefined ? route.vehicle : vehicle.name,
      cost: Math.round(route.cost),
      delivery: sumOf(tasks.map(({ role, demand }) => (role === 'pickup' ? undefined : demand))),
      pickup: sumOf(tasks.flatMap(({ role, demand, returns }) => [returns, role === 'pickup' ? demand : undefined])),
      setup: 0,
      service: total(steps.map(({ service }) => service)),
      duration,
      waiting_time: total(steps.map(({ waiting_time }) => waiting_time)),
      priority: total(tasks.map(({ priority = 0 }) => priority)),
      distance: steps.at(-1)!.distance,
      steps,
      violations: [],
      geometry: input.map && route.geometry ? polylineOf(route.geometry.coordinates) : undefined,
    };
  };

  const routes = plan.routes.map(routeOf);
  const sum = (field: string): number => total(routes.map((route) => route[field] as number));
  const summary = {
    cost: sum('cost'),
    routes: routes.length,
    unassigned: plan.unplanned.length,
    ...Object.fromEntries(
      ['delivery', 'pickup'].map((field) => [field, sumOf(routes.map((route) => route[field] as number[]))]),
    ),
    ...Object.fromEntries(
      ['setup', 'service', 'duration', 'waiting_time', 'priority'].map((field) => [field, sum(field)]),
    ),
    distance: routes[0]?.distance === undefined ? undefined : sum('distance'),
    violations: [],
  };
  const unassigned = plan.unplanned.map(({ stop }) => taskFields(stops.get(stop)!));
  return `${JSON.stringify({ code: 0, summary, unassigned, routes })}\n`;
}
