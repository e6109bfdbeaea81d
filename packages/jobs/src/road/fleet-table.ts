import { formatDuration, formatTable, printable } from '@horae/kernel/internal/io';
import type { FleetPlan, FleetRoute, FleetVisit } from '@horae/vehicle-routing/fleet';
import { comparisonLine } from './comparison.ts';

/** A terminal gets so many unplanned stops; the files have all. */
const MAX_UNPLANNED = 30;

const secondsBetween = (from: string, to: string): number => (Date.parse(to) - Date.parse(from)) / 1000;
const km = (meters: number | undefined): string => (meters === undefined ? '' : `${(meters / 1000).toFixed(1)} km`);
const isServed = ({ kind }: FleetVisit): boolean => kind === 'stop' || kind === 'pickup' || kind === 'dropoff';

/** Without the columns that are empty. */
function tableOf(rows: string[][]): string {
  return formatTable(
    rows.map((row) => row.filter((_, column) => rows.some((other, r) => r > 0 && other[column] !== ''))),
  );
}

function noteOf({ kind, arrival, start, meets = [], loads = [], note }: FleetVisit): string {
  const wait = secondsBetween(arrival, start);
  const task = {
    start: 'leave',
    end: 'finish',
    pickup: 'pick up',
    dropoff: 'drop off',
    stop: '',
    transfer: `meet ${meets.join(', ')} for ${loads.join(', ')}`,
  }[kind];
  return [wait >= 60 && `wait ${formatDuration(wait)}`, task, note].filter(Boolean).join('; ');
}

function sheetOf({ vehicle, departure, arrival, stops }: FleetRoute, clock: (time: string) => string): string {
  const rows = stops
    .filter(({ id }) => id !== null)
    .map((visit) => [
      visit.kind === 'start' ? '' : clock(visit.arrival),
      visit.kind === 'end' ? '' : clock(visit.departure),
      [visit.id, visit.name].filter(Boolean).join(' '),
      visit.road ?? '',
      visit.windows?.join(', ') ?? '',
      visit.load.join(' | '),
      noteOf(visit),
    ]);
  const head = printable(`${vehicle}: leave at ${clock(departure)}, finish at ${clock(arrival)}`);
  return `${head}\n${tableOf([['Arrive', 'Leave', 'Stop', 'Road', 'Window', 'Load', 'Note'], ...rows])}`;
}

/** A sheet for each driver, then the summary. */
export function fleetTable({ date, timeZone, routes, unplanned, constantSpeeds }: FleetPlan): string {
  const clock = (time: string): string =>
    time.startsWith(date) ? time.slice(11, 16) : `${time.slice(5, 10)} ${time.slice(11, 16)}`;
  const rows = routes.map(
    ({ vehicle, departure, arrival, stops, drivingSeconds, waitingSeconds, distanceMeters, cost }) => [
      vehicle,
      clock(departure),
      clock(arrival),
      String(stops.filter(isServed).length),
      ...[secondsBetween(departure, arrival), drivingSeconds, waitingSeconds].map(formatDuration),
      km(distanceMeters),
      cost.toFixed(2),
    ],
  );
  const header = ['Vehicle', 'Leave', 'Finish', 'Stops', 'Duration', 'Driving', 'Waiting', 'Distance', 'Cost'];
  const summary =
    routes.length > 0
      ? `On ${date}, by the clock of ${timeZone}:\n${tableOf([header, ...rows])}`
      : 'No stop is served.';
  const notes = unplanned
    .slice(0, MAX_UNPLANNED)
    .map(({ stop, reason }) => printable(`Unplanned: ${stop}: ${reason}.`));
  if (unplanned.length > MAX_UNPLANNED)
    notes.push(`${unplanned.length - MAX_UNPLANNED} more are unplanned; JSON, CSV and GeoJSON list all.`);
  if (constantSpeeds) notes.push(comparisonLine(constantSpeeds));
  return [...routes.map((route) => sheetOf(route, clock)), summary, notes.join('\n')].filter(Boolean).join('\n\n');
}
