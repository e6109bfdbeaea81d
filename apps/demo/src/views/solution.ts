import type { ReportOf, Sketch } from '@horae/jobs';
import { dot, link, type PlotOptions } from '@observablehq/plot';
import { Chart } from '../charts/chart.ts';
import { Timeline, type TimelineData } from '../charts/timeline.ts';
import { COLOR, seriesColor } from '../ui/colors.ts';
import { box, h } from '../ui/dom.ts';
import { byName, extentOf, figure, groupsOf, number } from '../ui/format.ts';
import { card, legend, type Tile } from '../ui/parts.ts';
import { qualityTile } from './quality.ts';
import type { Solved, View } from './view.ts';

type Shown = Solved<ReportOf<'solve'>>;
type Plane = NonNullable<Sketch['plane']>;

const KIND_COLORS = [COLOR.blue, COLOR.orange, COLOR.green, COLOR.purple, COLOR.sky, COLOR.vermilion, COLOR.indigo];
const MARGIN = 14;
const MAX_METRICS = 2;

function planePlot({ points, links = [], depots, sites, routes }: Plane, width: number): PlotOptions {
  const height = Math.min(420, width);
  const extents = [0, 1].map((axis) => extentOf(points.map((point) => point[axis])));
  const room = [width, height].map((pixels) => pixels - 2 * MARGIN);
  const unit = Math.max(...extents.map(([low, high], axis) => (high - low) / room[axis])) || 1;
  const [x, y] = extents.map(([low, high], axis) => ({
    axis: null,
    domain: [-1, 1].map((side) => (low + high + side * unit * room[axis]) / 2),
  }));
  const ends = (from: number, to: number): number[] => [...points[from], ...points[to]];
  const between = { x1: '0', y1: '1', x2: '2', y2: '3' };
  const legs = routes.flatMap((route, i) =>
    [true, false].map((isFaint) =>
      link(
        route.filter(({ faint = false }) => faint === isFaint).map(({ from, to }) => ends(from, to)),
        {
          ...between,
          stroke: seriesColor(i),
          strokeLinecap: 'round',
          ...(isFaint ? { strokeWidth: 1.2, strokeDasharray: '3 4' } : { strokeWidth: 2.6 }),
        },
      ),
    ),
  );
  const places = sites.map(({ point, label, served }) => ({
    x: points[point][0],
    y: points[point][1],
    label,
    fill: served ? COLOR.ink : COLOR.white,
  }));
  return {
    height,
    margin: MARGIN,
    x,
    y,
    color: { type: 'identity' },
    marks: [
      link(
        links.map(([from, to]) => ends(from, to)),
        { ...between, stroke: COLOR.pale },
      ),
      ...legs,
      dot(places, { x: 'x', y: 'y', r: 3, fill: 'fill', stroke: COLOR.ink, strokeWidth: 1, ariaLabel: 'label' }),
      dot(
        depots.map((point) => points[point]),
        { symbol: 'square', r: 7, fill: COLOR.ink, stroke: COLOR.white, ariaLabel: () => 'Depot' },
      ),
    ],
  };
}

function timelineOf({ axis, bars }: NonNullable<Sketch['chart']>): TimelineData {
  const colors = new Map(
    [...groupsOf(bars, ({ kind }) => kind)]
      .toSorted((a, b) => b[1].length - a[1].length)
      .map(([kind], i) => [kind, KIND_COLORS[i % KIND_COLORS.length]]),
  );
  const lanes = [...groupsOf(bars, ({ lane }) => String(lane))].toSorted(([a], [b]) => byName(a, b));
  return {
    span: extentOf(bars.flatMap(({ start, end = start }) => [start, end])),
    unit: axis,
    keys: [...colors],
    lanes: lanes.map(([label, own]) => ({
      label,
      height: lanes.length > 10 ? 20 : 30,
      bars: own.map(({ start, end = start, kind, label: what }) => ({
        start,
        end,
        color: colors.get(kind)!,
        tip: `${kind}: ${what}, at ${figure(start)}`,
      })),
    })),
  };
}

function wordsOf(key: string): string {
  return key.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`).replace(/^./, (letter) => letter.toUpperCase());
}

/** The solution of any problem, as routes, as a timeline, or both. */
export class SolutionView implements View<Shown> {
  readonly #chart = new Chart();
  readonly #note = h('span');
  readonly #plane = card(
    'Routes',
    this.#chart.element,
    box(
      'timeline-footer',
      legend([
        ['Route', COLOR.blue, 'line'],
        ['On the way to its work', COLOR.blue, 'dashed'],
        ['Visited', COLOR.ink, 'dot'],
        ['Not visited', COLOR.ink, 'ring'],
      ]),
      this.#note,
    ),
  );
  readonly #timeline = new Timeline('Schedule');
  readonly element = box('stack of-plan', this.#plane, this.#timeline.element);

  show({ result, scene: { plane, chart } }: Shown): Tile[] {
    this.#plane.hidden = !plane;
    this.#timeline.element.hidden = !chart;
    this.#note.textContent = plane?.isLaidOut ? 'The instance has no coordinates; this layout is ours' : '';
    if (plane) this.#chart.show((width) => planePlot(plane, width));
    if (chart) this.#timeline.show(timelineOf(chart));
    return [
      qualityTile('Objective', result),
      ['Method', result.method, `found after ${number(result.secondsToBest, 2)} s`],
      ...Object.entries(result.metrics)
        .slice(0, MAX_METRICS)
        .map(([key, value]): Tile => [wordsOf(key), figure(value)]),
    ];
  }
}
