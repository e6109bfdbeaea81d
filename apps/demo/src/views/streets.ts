import type { ReportOf } from '@horae/jobs';
import type { Bar } from '../charts/timeline.ts';
import { pinShape, type RoadOptions } from '../map/road-atlas.ts';
import { lines, type Position } from '../map/shapes.ts';
import { COLOR, faded, seriesColor } from '../ui/colors.ts';
import { counted, distance, duration, groupsOf, number, sumOf, timeOfDay } from '../ui/format.ts';
import { savingTile, ToursView, type Tour, type Tours } from './tours.ts';
import type { Solved, View } from './view.ts';

type Shown = Solved<ReportOf<'streets'>>;
type Round = Shown['result']['solution']['routes'][number];

/** The pieces of a round's line that it serves. Services and points are both in order of time. */
function servedLines({ services, path, geometry, geometrySeconds: seconds }: Round): Position[][] {
  let first = 0;
  return services.map(({ step }) => {
    const [start, end] = [path[step - 1]?.[4] ?? 0, path[step][4]].map(Math.round);
    while (seconds[first] < start) first++;
    let last = first;
    while (seconds[last + 1] <= end) last++;
    return geometry.coordinates.slice(first, last + 1);
  });
}

/** Segments of one street that are served without a drive between them are one bar. */
function serviceBars({ services }: Round, color: string): Bar[] {
  const runs: Round['services'][number][] = [];
  for (const service of services) {
    const last = runs.at(-1);
    if (last?.street === service.street && last.step + 1 === service.step)
      runs[runs.length - 1] = { ...service, start: last.start };
    else runs.push(service);
  }
  return runs.map(({ street, start, end }) => ({
    start: Date.parse(start),
    end: Date.parse(end),
    color,
    tip: `Serves ${street}, ${timeOfDay(start)} to ${timeOfDay(end)}`,
  }));
}

function tourOf(round: Round, i: number): Tour {
  const { departure, arrival, serviceMeters, load } = round;
  const color = seriesColor(i);
  const whole: Bar = {
    start: Date.parse(departure),
    end: Date.parse(arrival),
    color: faded(color, 0.35),
    band: [0.38, 0.62],
    tip: 'Drives on',
  };
  return {
    name: `Round ${i + 1}`,
    departure,
    arrival,
    amount: duration(round.seconds),
    facts: `${distance(serviceMeters)} served · load ${number(load, load < 100 ? 2 : 0)}`,
    line: round.geometry.coordinates,
    seconds: round.geometrySeconds,
    worked: servedLines(round).filter(({ length }) => length > 1),
    stops: [],
    bars: [whole, ...serviceBars(round, color)],
  };
}

function toursOf({ result: { solution, objective }, scene }: Shown): Tours {
  const { start, depot, routes, unplanned, constantSpeeds } = solution;
  const metersOf = (passes: typeof unplanned): number => sumOf(passes, ({ meters }) => meters);
  const left = [...groupsOf(unplanned, ({ street, reason }) => `${street}\n${reason}`).values()].toSorted(
    (a, b) => metersOf(b) - metersOf(a),
  );
  const late = constantSpeeds?.shiftsOverrun ? [counted(constantSpeeds.shiftsOverrun, 'late round')] : [];
  return {
    scene,
    start,
    timeZone: scene.traffic?.timeZone ?? 'UTC',
    tours: routes.map(tourOf),
    marks: [
      ...unplanned.map(({ street, reason, geometry }) =>
        lines([geometry.coordinates], { color: COLOR.white, rim: COLOR.ink, size: 2, tip: `${street}: ${reason}` }),
      ),
      pinShape({ text: 'D', tip: `Depot, ${depot.road}`, at: [depot.lon, depot.lat] }),
    ],
    left: left.map((passes) => [passes[0].street, `${passes[0].reason}, for ${number(metersOf(passes))} m`]),
    mapKeys: [
      ['Served', COLOR.blue, 'line'],
      ...(unplanned.length > 0 ? [['Left out', COLOR.ink, 'ring'] as const] : []),
    ],
    barKeys: [
      ['Serving', COLOR.blue],
      ['Driving on', faded(COLOR.blue, 0.35)],
    ],
    tiles: [
      ['Rounds', String(routes.length), `${distance(sumOf(routes, (round) => round.distanceMeters))} driven in all`],
      [
        'Streets served',
        distance(sumOf(routes, (round) => round.serviceMeters)),
        unplanned.length > 0 ? `${distance(metersOf(unplanned))} left out` : 'none left out',
      ],
      ['Total time', duration(objective), 'checked on the map, in traffic'],
      savingTile({ scene }, constantSpeeds, late),
    ],
  };
}

export function streetsView(options: RoadOptions): View<Shown> {
  return new ToursView(options, toursOf);
}
