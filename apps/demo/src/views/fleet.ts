import type { ReportOf } from '@horae/jobs';
import type { Bar } from '../charts/timeline.ts';
import { pinShape, type RoadOptions } from '../map/road-atlas.ts';
import { point, type Position, type Shape } from '../map/shapes.ts';
import { COLOR, faded, seriesColor } from '../ui/colors.ts';
import { counted, distance, duration, figure, number, sumOf, timeOfDay } from '../ui/format.ts';
import { savingTile, ToursView, ZONE, type Tour, type Tours } from './tours.ts';
import type { Solved, View } from './view.ts';

type Shown = Solved<ReportOf<'fleet'>>;
type Plan = Shown['result']['solution'];
type Route = Plan['routes'][number];
type Visit = Route['stops'][number];

const THIN = [0.38, 0.62] as const;
const DEEDS = {
  start: 'leaves',
  stop: 'serves',
  pickup: 'picks up at',
  dropoff: 'drops off at',
  transfer: 'hands over at',
  end: 'is back at',
};

const isCall = ({ kind }: Visit): boolean => kind !== 'start' && kind !== 'end';
const isStop = (visit: Visit): boolean => isCall(visit) && visit.kind !== 'transfer';

function positionOf({ lat, lon }: { lat?: number | undefined; lon?: number | undefined }): Position | undefined {
  return lat === undefined || lon === undefined ? undefined : [lon, lat];
}

function visitText(vehicle: string, { kind, id, name, start, windows, meets }: Visit): string {
  const more = [windows && ` (open ${windows.join(', ')})`, meets && `, meeting ${meets.join(' and ')}`];
  return `${timeOfDay(start)} ${vehicle} ${DEEDS[kind]} ${name ?? id}${more.join('')}`;
}

function barsOf({ vehicle, stops }: Route, color: string): Bar[] {
  return stops.slice(1).flatMap((visit, i) => {
    const [left, arrival, start, end] = [stops[i].departure, visit.arrival, visit.start, visit.departure].map(
      Date.parse,
    );
    const drive = {
      start: left,
      end: arrival,
      color: faded(color, 0.45),
      band: THIN,
      tip: `Drives for ${duration((arrival - left) / 1000)}`,
    };
    const wait = {
      start: arrival,
      end: start,
      color: COLOR.pale,
      band: THIN,
      tip: `Waits for ${duration((start - arrival) / 1000)}`,
    };
    const work = { start, end, color: visit.kind === 'transfer' ? COLOR.ink : color, tip: visitText(vehicle, visit) };
    return [...[drive, wait].filter((bar) => bar.end > bar.start), ...(isCall(visit) ? [work] : [])];
  });
}

/** Without a map, a vehicle goes straight from place to place. */
function courseOf({ geometry, geometrySeconds, stops }: Route, start: string): Pick<Tour, 'line' | 'seconds'> {
  if (geometry && geometrySeconds) return { line: geometry.coordinates, seconds: geometrySeconds };
  const placed = stops.filter(positionOf);
  return {
    line: placed.flatMap((visit) => [positionOf(visit)!, positionOf(visit)!]),
    seconds: placed
      .flatMap(({ arrival, departure }) => [arrival, departure])
      .map((time) => (Date.parse(time) - Date.parse(start)) / 1000),
  };
}

function tourOf(route: Route, i: number, start: string): Tour {
  const { vehicle, departure, arrival, stops, distanceMeters, cost } = route;
  const facts = [
    counted(stops.filter(isStop).length, 'stop'),
    distanceMeters === undefined ? [] : distance(distanceMeters),
    `cost ${number(cost)}`,
  ];
  return {
    ...courseOf(route, start),
    name: vehicle,
    departure,
    arrival,
    amount: duration((Date.parse(arrival) - Date.parse(departure)) / 1000),
    facts: facts.flat().join(' · '),
    stops: stops
      .filter(isStop)
      .filter(positionOf)
      .map((visit) =>
        point(positionOf(visit)!, {
          color: seriesColor(i),
          size: 5.5,
          label: visit.name ?? visit.id ?? '',
          tip: visitText(vehicle, visit),
        }),
      ),
    bars: barsOf(route, seriesColor(i)),
  };
}

function marksOf({ routes, unplanned }: Plan): Shape[] {
  const hubs = routes.flatMap(({ stops }) => stops).filter((visit) => !isStop(visit) && positionOf(visit));
  return [
    ...unplanned.filter(positionOf).map((miss) =>
      point(positionOf(miss)!, {
        color: COLOR.white,
        rim: COLOR.ink,
        size: 4.5,
        tip: `${miss.stop}: ${miss.reason}`,
      }),
    ),
    ...[...new Map(hubs.map((visit) => [positionOf(visit)!.join(), visit])).values()].map((visit) =>
      pinShape({
        text: visit.kind === 'transfer' ? 'T' : 'D',
        tip: visit.name ?? visit.id ?? '',
        at: positionOf(visit)!,
      }),
    ),
  ];
}

function toursOf({ result: { solution, metrics }, scene }: Shown): Tours {
  const { start, timeZone, routes, unplanned, constantSpeeds } = solution;
  const { windowsMissed = 0, shiftsOverrun = 0 } = constantSpeeds ?? {};
  const faults = [
    windowsMissed > 0 && counted(windowsMissed, 'missed window'),
    shiftsOverrun > 0 && counted(shiftsOverrun, 'overrun shift'),
  ];
  const hasBikes = routes.some(({ stops }) => stops.some(({ kind }) => kind === 'transfer'));
  return {
    scene,
    start,
    timeZone,
    tours: routes.map((route, i) => tourOf(route, i, start)),
    marks: marksOf(solution),
    left: unplanned.map(({ stop, reason }) => [stop, reason]),
    mapKeys: [
      ['Stop', COLOR.blue, 'dot'],
      ['Left out', COLOR.ink, 'ring'],
      ...(scene.areas.length > 0 ? [['Bikes only', ZONE] as const] : []),
    ],
    barKeys: [
      ['At a stop', COLOR.blue],
      ['Driving', faded(COLOR.blue, 0.45)],
      ['Waiting', COLOR.pale],
      ...(hasBikes ? [['Handover', COLOR.ink] as const] : []),
    ],
    tiles: [
      [
        'Vehicles',
        String(routes.length),
        `${duration(sumOf(routes, ({ drivingSeconds }) => drivingSeconds))} of driving in all`,
      ],
      [
        'Stops served',
        number(sumOf(routes, ({ stops }) => stops.filter(isStop).length)),
        unplanned.length > 0 ? `${number(unplanned.length)} left out` : 'none left out',
      ],
      ['Cost', figure(metrics.cost), 'checked, in traffic'],
      savingTile(
        { scene },
        constantSpeeds,
        faults.filter((fault) => fault !== false),
      ),
    ],
  };
}

export function fleetView(options: RoadOptions): View<Shown> {
  return new ToursView(options, toursOf);
}
