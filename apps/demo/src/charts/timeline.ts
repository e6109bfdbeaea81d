import { areaY, axisX, gridX, lineY, rect, ruleY, type Markish } from '@observablehq/plot';
import { COLOR } from '../ui/colors.ts';
import { box, button, fill, h, type Child } from '../ui/dom.ts';
import { card, legend, type Key } from '../ui/parts.ts';
import type { WallClock } from '../ui/wall-clock.ts';
import { followWidth, svgOf } from './chart.ts';

export interface Bar {
  readonly start: number;
  readonly end: number;
  readonly color: string;
  readonly tip: string;
  /** From and to which share of the lane's height, from its top. */
  readonly band?: readonly [number, number];
}

export interface Lane {
  readonly label: Child;
  readonly height?: number;
  readonly bars?: readonly Bar[];
  /** A quantity over time, as a share of the lane's height. */
  readonly level?: { readonly color: string; readonly points: readonly (readonly [time: number, share: number])[] };
  /** It belongs to the lane before it. */
  readonly isMinor?: boolean;
}

export interface TimelineData {
  readonly span: readonly [start: number, end: number];
  /** Without one, times are plain numbers. */
  readonly clock?: WallClock;
  readonly unit?: string;
  readonly lanes: readonly Lane[];
  readonly keys: readonly Key[];
}

const LANE = 30;
const MARGIN = 22;
const LEAST_BAR = 2;
const MAX_ZOOM = 32;
/** More would make the page slow. The lanes that hold them are left out, and the reader is told. */
const MAX_BARS = 12_000;

function marksOf(lanes: readonly Lane[], leastLength: number): { marks: Markish[]; height: number } {
  const levels: Markish[] = [];
  const rules: number[] = [];
  let height = 0;
  const bars = lanes.flatMap(({ height: own = LANE, bars: list = [], level, isMinor }) => {
    const top = height;
    height += own;
    if (!isMinor) rules.push(top + 0.5);
    if (level) {
      const [floor, color] = [height - 3, level.color];
      const line = { x: ([time]: number[]) => time, y: ([, share]: number[]) => floor - (own - 6) * share };
      levels.push(areaY(level.points, { x: line.x, y1: floor, y2: line.y, fill: color, fillOpacity: 0.16 }));
      levels.push(lineY(level.points, { ...line, stroke: color, strokeWidth: 1.2 }));
    }
    return list.map(({ start, end, color, tip, band: [from, to] = [0.2, 0.8] }) => {
      return { start, end: Math.max(end, start + leastLength), color, tip, y1: top + own * from, y2: top + own * to };
    });
  });
  const rectangles = rect(bars, { x1: 'start', x2: 'end', y1: 'y1', y2: 'y2', fill: 'color', ariaLabel: 'tip' });
  return { marks: [ruleY(rules, { stroke: COLOR.pale }), ...levels, rectangles], height };
}

/** Lanes of bars and levels over time, which can be zoomed and scrolled. */
export class Timeline {
  readonly element: HTMLElement;
  readonly #scroller = h('div', { className: 'timeline', tabIndex: 0, role: 'group' });
  readonly #footer = box('timeline-footer');
  readonly #cursor = h('div', { className: 'cursor', hidden: true });
  readonly #redraw = followWidth(this.#scroller, (width) => this.#draw(width));
  readonly #onSeek: ((time: number) => void) | undefined;
  #data: TimelineData | undefined;
  #zoom = 1;
  #width = 0;
  #time: number | undefined;

  constructor(title: string, onSeek?: (time: number) => void) {
    this.#onSeek = onSeek;
    this.#scroller.ariaLabel = title;
    const zoom = box(
      'zoom',
      button({ ariaLabel: 'Zoom the timeline out', onclick: () => this.#zoomBy(0.5) }, '−'),
      button({ ariaLabel: 'Zoom the timeline in', onclick: () => this.#zoomBy(2) }, '+'),
    );
    this.element = card(title, zoom, this.#scroller, this.#footer);
  }

  show(data: TimelineData): void {
    let bars = 0;
    const lanes = data.lanes.filter((lane, i) => (bars += lane.bars?.length ?? 0) <= MAX_BARS || i === 0);
    const [start, end] = data.span;
    this.#data = { ...data, lanes, span: end > start ? [start, end] : start < Infinity ? [start, start + 1] : [0, 1] };
    const cut = lanes.length < data.lanes.length && `${lanes.length} of ${data.lanes.length} lanes are drawn. `;
    fill(
      this.#footer,
      legend(data.keys),
      h('span', {}, cut, data.clock ? `Times in ${data.clock.timeZone}` : data.unit),
    );
    this.#redraw();
  }

  /** Puts the cursor at a time. */
  mark(time: number): void {
    this.#time = time;
    if (!this.#data) return;
    const [start, end] = this.#data.span;
    this.#cursor.hidden = time < start || time > end;
    this.#cursor.style.left = `${MARGIN + ((this.#width - 2 * MARGIN) * (time - start)) / (end - start)}px`;
  }

  #zoomBy(factor: number): void {
    const half = this.#width / this.#zoom / 2;
    const middle = (this.#scroller.scrollLeft + half) / this.#width;
    this.#zoom = Math.min(MAX_ZOOM, Math.max(1, factor * this.#zoom));
    this.#redraw();
    this.#scroller.scrollLeft = middle * this.#width - half;
  }

  #draw(room: number): void {
    if (!this.#data) return;
    const { span, clock, lanes } = this.#data;
    const labelWidth = room < 600 ? 108 : 190;
    const width = (this.#width = (room - labelWidth) * this.#zoom);
    const perPixel = (span[1] - span[0]) / (width - 2 * MARGIN);
    const ticks = clock?.ticks(span[0], span[1], width / 72) ?? width / 90;
    const frame = {
      width,
      marginLeft: MARGIN,
      marginRight: MARGIN,
      x: { type: 'linear', domain: span, axis: null },
    } as const;
    const axis = axisX({
      anchor: 'top',
      ticks,
      tickSize: 4,
      label: null,
      tickFormat: clock && ((time: number) => clock.tick(time)),
    });
    const { marks, height } = marksOf(lanes, LEAST_BAR * perPixel);
    const body = box(
      'lanes',
      svgOf({
        ...frame,
        height: Math.max(1, height),
        marginTop: 0,
        marginBottom: 0,
        y: { type: 'identity', axis: null },
        color: { type: 'identity' },
        marks: [gridX({ ticks, strokeOpacity: 0.12 }), ...marks],
      }),
      this.#cursor,
    );
    body.onclick = ({ clientX }) =>
      this.#onSeek?.(span[0] + perPixel * (clientX - body.getBoundingClientRect().left - MARGIN));
    const labels = lanes.map(({ label, height: own = LANE, isMinor }) =>
      h('div', { className: isMinor ? 'minor' : '', style: { height: `${own}px` } }, h('span', {}, label)),
    );
    const { scrollLeft, scrollTop } = this.#scroller;
    const head = box('axis', svgOf({ ...frame, height: 22, marginTop: 21, marginBottom: 0, marks: [axis] }));
    const style = { gridTemplateColumns: `${labelWidth}px ${width}px` };
    fill(this.#scroller, h('div', { className: 'sheet', style }, box('corner'), head, box('labels', labels), body));
    this.#scroller.scrollTo(scrollLeft, scrollTop);
    if (this.#time !== undefined) this.mark(this.#time);
  }
}
