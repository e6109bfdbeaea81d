import type { Round, StreetsPlan } from '@horae/arc-routing-metaheuristics';
import { formatDuration, formatTable, printable } from '@horae/kernel/internal/io';
import { comparisonLine } from './comparison.ts';

/** A terminal gets so many unplanned streets; the files have all. */
const MAX_UNPLANNED = 30;

const clock = (iso: string): string => iso.slice(11, 16);
const km = (meters: number): string => `${(meters / 1000).toFixed(1)} km`;

/** Segments of one street that are served without a drive between them are one line. */
function sheetOf({ services, departure, arrival }: Round, index: number): string {
  const lines: { start: string; end: string; street: string; meters: number; drives: boolean }[] = [];
  services.forEach(({ start, end, street, meters, step }, i) => {
    const drives = step !== (services[i - 1]?.step ?? NaN) + 1;
    const last = lines.at(-1);
    if (last && !drives && last.street === street) Object.assign(last, { end, meters: last.meters + meters });
    else lines.push({ start, end, street, meters, drives });
  });
  const rows = lines.map(({ start, end, street, meters, drives }) => [
    clock(start),
    clock(end),
    `${Math.round(meters)} m`,
    drives ? `drive on to ${street}` : street,
  ]);
  return `Round ${index + 1}: leave at ${clock(departure)}, back at ${clock(arrival)}\n${formatTable([['From', 'To', 'Length', 'Serve'], ...rows])}`;
}

function unplannedLines({ unplanned }: StreetsPlan): string[] {
  const meters = new Map<string, number>();
  for (const { street, reason, meters: own } of unplanned)
    meters.set(`${street}: ${reason}`, (meters.get(`${street}: ${reason}`) ?? 0) + own);
  const lines = [...meters]
    .toSorted((a, b) => b[1] - a[1])
    .map(([text, sum]) => printable(`Unplanned: ${Math.round(sum)} m of ${text}.`));
  if (lines.length <= MAX_UNPLANNED) return lines;
  return [
    ...lines.slice(0, MAX_UNPLANNED),
    `${lines.length - MAX_UNPLANNED} more are unplanned; JSON, CSV and GeoJSON list all.`,
  ];
}

/** A sheet for each driver, then the summary. */
export function streetsTable(plan: StreetsPlan): string {
  const { routes, constantSpeeds, start, depot } = plan;
  const summary = formatTable([
    ['Round', 'Leave', 'Back', 'Duration', 'Serving', 'Served', 'Driven', 'Load'],
    ...routes.map((round, r) => [
      String(r + 1),
      clock(round.departure),
      clock(round.arrival),
      formatDuration(round.seconds),
      formatDuration(round.serviceSeconds),
      km(round.serviceMeters),
      km(round.distanceMeters),
      String(Number(round.load.toPrecision(6))),
    ]),
  ]);
  const notes = unplannedLines(plan);
  if (constantSpeeds) notes.push(comparisonLine(constantSpeeds));
  const head = printable(`From ${depot.road} on ${start.slice(0, 10)}, in local time:`);
  return [...routes.map(sheetOf), `${head}\n${summary}`, notes.join('\n')].filter(Boolean).join('\n\n');
}
