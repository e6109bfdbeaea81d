import type { ReportOf } from '@horae/jobs';
import { dot, line, text, type PlotOptions } from '@observablehq/plot';
import type { Lane, TimelineData } from '../charts/timeline.ts';
import { COLOR, faded, seriesColor } from '../ui/colors.ts';
import { h } from '../ui/dom.ts';
import { dayAndTime, distance, extentOf, number, timeOfDay } from '../ui/format.ts';
import { badge } from '../ui/parts.ts';
import type { WallClock } from '../ui/wall-clock.ts';
import { viaText, waitsOf, waitText, type Route } from './route-words.ts';

const WAIT_COLORS = { origin: COLOR.pale, parking: COLOR.orange, roadside: COLOR.vermilion };
const BAN_COLOR = faded(COLOR.vermilion, 0.3);
const MAX_BAN_LANES = 12;

/** What each route costs and when it arrives. The steps between them are the Pareto front. */
export function frontPlot(routes: readonly Route[], chosen: number, clock: WallClock): PlotOptions {
  const points = routes.map(({ arrival, cost }, i) => ({ x: Date.parse(arrival), y: cost, i, arrival }));
  const padded = ([low, high]: number[], least: number): number[] => [
    low - 0.15 * (high - low) - least,
    high + 0.15 * (high - low) + least,
  ];
  const [start, end] = padded(extentOf(points.map(({ x }) => x)), 300_000);
  const at = { x: 'x', y: 'y' };
  return {
    height: 170,
    marginLeft: 44,
    marginTop: 10,
    marginBottom: 24,
    x: {
      type: 'linear',
      domain: [start, end],
      ticks: clock.ticks(start, end, 4),
      tickFormat: (time) => clock.tick(time),
      label: null,
    },
    y: {
      domain: padded(extentOf(points.map(({ y }) => y)), 0.01 * routes[0].cost + 1),
      ticks: 4,
      tickFormat: '~s',
      grid: true,
      label: null,
    },
    color: { type: 'identity' },
    r: { type: 'identity' },
    marks: [
      line(points, { ...at, curve: 'step-after', stroke: COLOR.grey, strokeDasharray: '3 3' }),
      dot(points, {
        ...at,
        r: ({ i }) => (i === chosen ? 11 : 8),
        fill: ({ i }) => seriesColor(i),
        stroke: COLOR.white,
        ariaLabel: ({ i, y, arrival }) => `Route ${i + 1} arrives ${dayAndTime(arrival)} and costs ${number(y)}`,
      }),
      text(points, { ...at, text: ({ i }) => i + 1, fill: COLOR.white, fontWeight: 700, pointerEvents: 'none' }),
    ],
  };
}

function laneOf(route: Route, i: number): Lane {
  const timesOf = ({ start, end }: { start: string; end: string }): { start: number; end: number } => ({
    start: Date.parse(start),
    end: Date.parse(end),
  });
  const drives = route.sections.map((section) => ({
    ...timesOf(section),
    color: seriesColor(i),
    tip: `Drives ${distance(section.distanceMeters)} on ${section.road || 'a road without a name'}, ${timeOfDay(section.start)} to ${timeOfDay(section.end)}`,
  }));
  const waits = waitsOf(route).map((wait) => ({
    ...timesOf(wait),
    color: WAIT_COLORS[wait.kind],
    band: [0.36, 0.64] as const,
    tip: waitText(wait),
  }));
  return { label: [badge(String(i + 1), seriesColor(i)), viaText(route)], bars: [...drives, ...waits] };
}

/** Each route's driving and waiting, above the bans that they meet. */
export function routesTimeline(
  { result, scene }: ReportOf<'route'>,
  span: readonly [number, number],
  clock: WallClock,
): TimelineData {
  const blamed = new Set(result.routes.flatMap(waitsOf).flatMap(({ bans }) => bans.map(({ name }) => name)));
  const bans = scene.closed
    .filter(({ kind, name }) => kind !== 'map' || [...blamed].some((cause) => cause.startsWith(name)))
    .map(({ name, periods }) => ({
      label: h('small', {}, name),
      height: 20,
      bars: periods
        .filter(([start, end]) => start < span[1] && end > span[0])
        .map(([start, end]) => ({
          start: Math.max(start, span[0]),
          end: Math.min(end, span[1]),
          color: BAN_COLOR,
          tip: `${name}, until ${clock.full(end)}`,
        })),
    }))
    .filter(({ bars }) => bars.length > 0)
    .slice(0, MAX_BAN_LANES)
    .map((lane, i) => ({ ...lane, isMinor: i > 0 }));
  return {
    span,
    clock,
    lanes: [...result.routes.map(laneOf), ...bans],
    keys: [
      ['Driving', COLOR.blue],
      ['Not yet left', WAIT_COLORS.origin],
      ['Parked', WAIT_COLORS.parking],
      ['Waiting on the road', WAIT_COLORS.roadside],
      ['Ban', BAN_COLOR],
    ],
  };
}
