import type { PlannedRoute, RoutePlan, Wait } from '@horae/ban-routing';
import { formatDuration, formatTable, printable } from '@horae/kernel/internal/io';

const MAX_ROADS = 4;

/** `Tue 28 Apr 21:50`, on the clock that the time was written for. */
function clock(time: string): string {
  const [weekday, day, month] = new Date(`${time.slice(0, 19)}Z`).toUTCString().split(/,? /);
  return `${weekday} ${day} ${month} ${time.slice(11, 16)}`;
}

/** The countries in order or, within one country, the longest roads in order. */
function viaOf({ sections }: PlannedRoute): string {
  const countries = sections
    .flatMap(({ country }) => country ?? [])
    .filter((country, i, all) => country !== all[i - 1]);
  const lengths = new Map<string, number>();
  for (const { road, distanceMeters } of sections)
    if (road !== '') lengths.set(road, (lengths.get(road) ?? 0) + distanceMeters);
  const shortest = [...lengths.values()].toSorted((a, b) => b - a)[MAX_ROADS - 1] ?? 0;
  const roads = [...lengths].filter(([, meters]) => meters >= shortest).map(([road]) => road);
  return [countries.length > 1 ? countries.join('-') : '', roads.slice(0, MAX_ROADS).join(', ')]
    .filter(Boolean)
    .join(': ');
}

function placeOf({ kind, parking, road, lat, lon }: Wait): string {
  if (kind === 'origin') return 'at the origin';
  const position = `${lat.toFixed(4)},${lon.toFixed(4)}`;
  if (!parking) return `ON THE ROAD, ${road} at ${position}`;
  const capacity =
    parking.capacity === null ? '' : `, ${parking.capacityEstimated ? 'an estimated ' : ''}${parking.capacity} places`;
  return `at ${parking.name ?? `parking ${parking.id}`} (${position}, rating ${parking.rating}${capacity})`;
}

function waitLines(route: PlannedRoute, number: number): string[] {
  const waits = route.originWait && route.originWait.seconds >= 60 ? [route.originWait, ...route.stops] : route.stops;
  return waits.flatMap((wait) => [
    `  Route ${number} waits ${formatDuration(wait.seconds)} ${placeOf(wait)}, ${clock(wait.start)} to ${clock(wait.end)}`,
    ...(wait.countsAs ? [`    counts as the driver's ${wait.countsAs === 'rest' ? 'daily rest' : 'break'}`] : []),
    ...wait.bans.map(({ name, end }) => `    for: ${name}${end === null ? '' : `, until ${clock(end)}`}`),
  ]);
}

function routeLines({ routes }: RoutePlan): string[] {
  const table = formatTable([
    ['#', 'Depart', 'Arrive', 'Driving', 'Stops', 'Distance', 'Cost', 'Precarious', 'Via'],
    ...routes.map((route, i) => [
      String(i + 1),
      clock(route.departure),
      clock(route.arrival),
      formatDuration(route.drivingSeconds),
      route.stops.length > 0 ? formatDuration(route.waitingSeconds) : '-',
      `${(route.distanceMeters / 1000).toFixed(1)} km`,
      Math.round(route.cost).toLocaleString('en'),
      route.precarious ? 'yes' : 'no',
      viaOf(route),
    ]),
  ]);
  const waits = routes.flatMap((route, i) => waitLines(route, i + 1));
  return [...table.split('\n'), ...(waits.length > 0 ? ['', 'Waits:', ...waits] : [])];
}

/** A plan for people to read. Times are local at each place. */
export function routeTable(plan: RoutePlan): string {
  const { vehicle, origin, destination, noRoute, bans, warnings } = plan;
  const weight =
    vehicle.weightTonnes === vehicle.permittedWeightTonnes ? '' : ` (${vehicle.permittedWeightTonnes} t permitted)`;
  const traits = [
    vehicle.trailer && 'with a trailer',
    vehicle.hazmat && 'dangerous goods',
    vehicle.lowNoise && 'low-noise',
  ];
  const size = `${vehicle.heightMeters} m high, ${vehicle.widthMeters} m wide, ${vehicle.lengthMeters} m long`;
  const lines = [
    `Vehicle  ${[`${vehicle.weightTonnes} t${weight}`, size, `${vehicle.axleLoadTonnes} t an axle`, ...traits].filter(Boolean).join(', ')}`,
    `From     ${origin.road}, ${origin.snapMeters} m from the place given, from ${clock(plan.earliestDeparture)} (${origin.timeZone})`,
    `To       ${destination.road}, ${destination.snapMeters} m from the place given, by ${clock(plan.latestArrival)} (${destination.timeZone})`,
    '',
    ...(noRoute ? [`No route: ${noRoute.reason}.`] : routeLines(plan)),
  ];
  if (noRoute?.earliest) {
    const { departure, arrival, horizonHours } = noRoute.earliest;
    lines.push(
      `The earliest trip that would work departs ${departure} and arrives ${arrival}, within ${horizonHours} h.`,
    );
  }
  lines.push('', `National bans applied: ${bans.map(({ name }) => name).join(', ') || 'none'}.`);
  lines.push(...warnings.map((warning) => `Warning: ${warning}`));
  return `${lines.map(printable).join('\n')}\n`;
}
