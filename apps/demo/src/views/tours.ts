import type { ReportOf } from '@horae/jobs';
import { TimeSlider } from '../charts/slider.ts';
import { Timeline, type Bar, type Lane } from '../charts/timeline.ts';
import { ROAD_WIDTHS, RoadAtlas, type RoadOptions } from '../map/road-atlas.ts';
import { areas, boundsOf, lines, point, pointAlong, type Position, type Shape } from '../map/shapes.ts';
import { COLOR, faded, seriesColor } from '../ui/colors.ts';
import { box, button, fill, h } from '../ui/dom.ts';
import { duration, percent, sumOf, timeOfDay } from '../ui/format.ts';
import { badge, card, reasons, type Key, type Tile } from '../ui/parts.ts';
import { WallClock } from '../ui/wall-clock.ts';
import type { View } from './view.ts';

type Scene = NonNullable<ReportOf<'streets'>['scene']>;
type Traffic = NonNullable<Scene['traffic']>;

/** What one vehicle does. */
export interface Tour {
  readonly name: string;
  readonly departure: string;
  readonly arrival: string;
  readonly amount: string;
  readonly facts: string;
  readonly line: readonly Position[];
  /** For each point of the line, since the start of the plan. */
  readonly seconds: readonly number[];
  /** The parts of the line on which it works; without them, all of it is drawn alike. */
  readonly worked?: readonly (readonly Position[])[];
  readonly stops: readonly Shape[];
  readonly bars: readonly Bar[];
}

/** A plan of `streets` or of `fleet`, in the terms that they share. */
export interface Tours {
  readonly scene: Scene;
  readonly start: string;
  readonly timeZone: string;
  readonly tours: readonly Tour[];
  /** Depots, and what is left out. */
  readonly marks: readonly Shape[];
  readonly left: readonly (readonly [what: string, why: string])[];
  readonly mapKeys: readonly Key[];
  readonly barKeys: readonly Key[];
  readonly tiles: Tile[];
}

/** Below so many percent of free speed. They differ in lightness, so their order shows without hue. */
const SLOWDOWNS = [
  [30, '#d9603b', 'under 30%'],
  [60, '#f5a962', '30–60%'],
  [90, '#f9e6b8', '60–90% of free speed'],
] as const;

export const ZONE = faded(COLOR.green, 0.14);

const slowdownOf = (speed: number): string | undefined => SLOWDOWNS.find(([below]) => speed < below)?.[1];

function trafficShapes({ roads }: Traffic, step: number): Shape[] {
  return roads.toReversed().flatMap(({ rank, percents, lines: own }) => {
    const color = slowdownOf(percents[step]);
    return color
      ? lines(own, {
          color,
          size: 2.8 * ROAD_WIDTHS[rank] - 1.5,
          scales: true,
          tip: `${percents[step]}% of free speed`,
        })
      : [];
  });
}

function trafficLane({ changes, roads }: Traffic, [start, end]: readonly number[]): Lane {
  const edges = [start, ...changes.map((seconds) => start + 1000 * seconds), end];
  const bars = edges.slice(1).flatMap((until, step) => {
    const least = roads.reduce((speed, { percents }) => Math.min(speed, percents[step]), 100);
    const color = slowdownOf(least);
    return color
      ? { start: edges[step], end: until, color, tip: `The slowest roads run at ${least}% of free speed` }
      : [];
  });
  return { label: 'Traffic', height: 22, bars };
}

function tourShapes({ name, line, worked, stops }: Tour, i: number, isDimmed: boolean): Shape[] {
  const color = seriesColor(i);
  if (isDimmed) return [lines([line], { color: faded(color, 0.25), size: 1.5, offset: 2 })];
  const whole = lines([line], { color, size: worked ? 1.2 : 2.8, scales: true, offset: 2, tip: name });
  return [whole, lines(worked ?? [], { color, size: 3.4, scales: true, offset: 2, tip: name }), ...stops];
}

/** What planning for the traffic gains over a plan at constant speeds, driven in the same traffic. */
export function savingTile(
  { scene }: Pick<Tours, 'scene'>,
  compared: { seconds: number; lostSeconds: number } | undefined,
  faults: string[],
): Tile {
  const label = 'Saved over constant speeds';
  if (!compared)
    return [
      label,
      '–',
      scene.traffic?.changes.length === 0 ? 'speeds do not change' : 'compared at the end of a longer run',
    ];
  const { seconds, lostSeconds } = compared;
  const share = `${percent(Math.abs(lostSeconds) / (seconds || 1))} ${lostSeconds < 0 ? 'more' : 'less'} time`;
  return [
    label,
    `${lostSeconds < 0 ? '−' : ''}${duration(Math.abs(lostSeconds))}`,
    faults.length > 0 ? `that plan has ${faults.join(', ')}` : share,
  ];
}

/** Vehicles on a map, in traffic that changes with a time slider. */
export class ToursView<Shown> implements View<Shown> {
  readonly element: HTMLElement;
  readonly roads: RoadAtlas;
  readonly #toursOf: (report: Shown) => Tours;
  readonly #list = box('choices');
  readonly #left = box('contents');
  readonly #slider = new TimeSlider((time) => this.#showMoment(time));
  readonly #timeline = new Timeline('Each vehicle through the day', (time) => this.#slider.seek(time));
  #plan!: Tours;
  #chosen: number | undefined;
  #stepShown: number | undefined;
  #framed = '';

  constructor(options: RoadOptions, toursOf: (report: Shown) => Tours) {
    this.roads = new RoadAtlas(options);
    this.#toursOf = toursOf;
    const map = box('card map-card', this.roads.element, box('of-plan', this.#slider.element));
    const side = box('side of-plan', card('Vehicles', this.#list), this.#left);
    this.element = box('stack', box('split', map, side), box('of-plan', this.#timeline.element));
  }

  show(report: Shown): Tile[] {
    const { scene, start, timeZone, tours, left, mapKeys, barKeys, tiles } = (this.#plan = this.#toursOf(report));
    const clock = new WallClock(timeZone);
    const first = Date.parse(start);
    const span = [first, Math.max(first, ...tours.map(({ arrival }) => Date.parse(arrival)))] as const;
    this.roads.showMap(scene.map);
    this.#frame(tours);
    if (!scene.map && tours.every(({ line }) => line.length === 0))
      this.roads.setHint('The stops have no positions to draw');
    const trafficKeys = scene.traffic ? SLOWDOWNS.map(([, color, label]): Key => [label, color]) : [];
    this.roads.setKeys([...mapKeys, ...trafficKeys]);
    this.#stepShown = undefined;
    fill(
      this.#list,
      tours.map((tour, i) => this.#entryOf(tour, i)),
    );
    fill(this.#left, reasons('Left out', left));
    this.#choose(undefined);
    const lanes = tours.map(({ name, bars }, i) => ({ label: [badge(String(i + 1), seriesColor(i)), name], bars }));
    this.#timeline.show({
      span,
      clock,
      keys: barKeys,
      lanes: [...(scene.traffic ? [trafficLane(scene.traffic, span)] : []), ...lanes],
    });
    const middle =
      sumOf(tours, ({ departure, arrival }) => Date.parse(departure) + Date.parse(arrival)) / (2 * tours.length);
    this.#slider.show(span, clock, middle || first);
    return tiles;
  }

  /** A better plan for the same work leaves the map where the user has put it. */
  #frame(tours: readonly Tour[]): void {
    const bounds = boundsOf(tours.flatMap(({ line }) => line));
    const key = bounds.map((degrees) => degrees.toFixed(2)).join();
    if (key !== this.#framed) this.roads.fit(bounds, { padding: 28 });
    this.#framed = key;
  }

  #entryOf({ name, departure, arrival, amount, facts }: Tour, i: number): HTMLElement {
    return button(
      { className: 'choice', onclick: () => this.#choose(i === this.#chosen ? undefined : i) },
      badge(String(i + 1), seriesColor(i)),
      h('strong', {}, name),
      h('span', { className: 'amount' }, amount),
      h('small', {}, `${timeOfDay(departure)}–${timeOfDay(arrival)} · ${facts}`),
    );
  }

  #choose(chosen: number | undefined): void {
    this.#chosen = chosen;
    [...this.#list.children].forEach((entry, i) => (entry.ariaPressed = String(i === chosen)));
    const { tours, marks } = this.#plan;
    this.roads.draw('plan', [...tours.flatMap((tour, i) => tourShapes(tour, i, i !== (chosen ?? i))), ...marks]);
  }

  #showMoment(time: number): void {
    const { scene, start, tours } = this.#plan;
    const since = (time - Date.parse(start)) / 1000;
    const step = scene.traffic?.changes.filter((change) => change <= since).length ?? 0;
    if (step !== this.#stepShown) {
      const zones = areas(scene.areas, { color: ZONE });
      this.roads.draw('conditions', [zones, ...(scene.traffic ? trafficShapes(scene.traffic, step) : [])]);
    }
    this.#stepShown = step;
    const vehicles = tours.flatMap(({ name, departure, arrival, line, seconds }, i) => {
      if (line.length === 0 || time < Date.parse(departure) || time > Date.parse(arrival)) return [];
      return point(pointAlong(line, seconds, since), {
        color: seriesColor(i),
        size: 10,
        text: String(i + 1),
        tip: name,
      });
    });
    this.roads.draw('moving', vehicles);
    this.#timeline.mark(time);
  }
}
