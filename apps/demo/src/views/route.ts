import type { ReportOf } from '@horae/jobs';
import { Chart } from '../charts/chart.ts';
import { TimeSlider } from '../charts/slider.ts';
import { Timeline } from '../charts/timeline.ts';
import { pinShape, RoadAtlas, type RoadOptions } from '../map/road-atlas.ts';
import { areas, boundsOf, lines, point, pointAlong, sharesAlong, type Position, type Shape } from '../map/shapes.ts';
import { COLOR, faded, seriesColor } from '../ui/colors.ts';
import { box, button, fill, h } from '../ui/dom.ts';
import { counted, dayAndTime, distance, duration, extentOf, number, percent, sumOf } from '../ui/format.ts';
import { badge, card, type Tile } from '../ui/parts.ts';
import { WallClock } from '../ui/wall-clock.ts';
import { frontPlot, routesTimeline } from './route-charts.ts';
import { viaText, waitsOf, waitText, type Route } from './route-words.ts';
import type { View } from './view.ts';

type Shown = ReportOf<'route'>;

const BAN_AREA = faded(COLOR.vermilion, 0.16);

/** Where a truck is at any time, taking its speed as even within each section. */
function trackerOf({ geometry: { coordinates }, sections }: Route): (time: number) => Position {
  const shares = sharesAlong(coordinates);
  const total = sumOf(sections, ({ distanceMeters }) => distanceMeters) || 1;
  const spans = sections.map(({ start, end, distanceMeters }) => [Date.parse(start), Date.parse(end), distanceMeters]);
  return (time) => {
    const meters = sumOf(
      spans,
      ([start, end, own]) => own * Math.max(0, Math.min(1, (time - start) / (end - start || 1))),
    );
    return pointAlong(coordinates, shares, meters / total);
  };
}

function banShapes({ map }: Shown['scene'], bans: Shown['scene']['closed']): Shape[] {
  const countries = map.countries.flatMap(({ code, polygons }) => {
    const names = bans.filter(({ country }) => country === code).map(({ name }) => name);
    return names.length > 0 ? areas(polygons, { color: BAN_AREA, tip: names.join('\n') }) : [];
  });
  const roads = bans.flatMap(({ name, lines: own, areas: polygons }) => [
    areas(polygons, { color: faded(COLOR.vermilion, 0.35), tip: name }),
    lines(own, { color: COLOR.vermilion, size: 3, tip: name }),
  ]);
  return [...countries, ...roads];
}

function planShapes({ result: { routes, origin, destination }, scene }: Shown, chosen: number): Shape[] {
  const order = [...routes.keys()].toSorted((a, b) => +(a === chosen) - +(b === chosen));
  return [
    ...order.map((i) =>
      lines([routes[i].geometry.coordinates], {
        color: seriesColor(i),
        rim: COLOR.white,
        size: i === chosen ? 5.5 : 3,
        tip: `Route ${i + 1}`,
      }),
    ),
    ...scene.map.parking.map(({ name, capacity, at }) =>
      point(at, {
        color: COLOR.white,
        rim: COLOR.grey,
        size: 2.5,
        tip: `${name ?? 'Parking'}${capacity ? `: ${counted(capacity, 'place')}` : ''}`,
      }),
    ),
    ...order.flatMap((i) =>
      routes[i].stops.map((wait) =>
        point([wait.lon, wait.lat], {
          color: wait.parking ? COLOR.orange : COLOR.vermilion,
          size: 9,
          text: wait.parking ? 'P' : '!',
          label: duration(wait.seconds),
          tip: `Route ${i + 1}: ${waitText(wait)}`,
        }),
      ),
    ),
    pinShape({ text: 'A', tip: origin.road, at: [origin.lon, origin.lat] }),
    pinShape({ text: 'B', tip: destination.road, at: [destination.lon, destination.lat] }),
  ];
}

function tilesOf({ routes, vehicle, bans }: Shown['result']): Tile[] {
  const quickest = routes.reduce((best, route) =>
    Date.parse(route.arrival) < Date.parse(best.arrival) ? route : best,
  );
  const cheapest = routes.at(-1)!;
  const saving = 1 - cheapest.cost / routes[0].cost;
  return [
    ['Best routes', String(routes.length), `for ${vehicle.weightTonnes} t, each one checked`],
    ['Earliest arrival', dayAndTime(quickest.arrival), `after ${duration(quickest.drivingSeconds)} of driving`],
    [
      'Cheapest arrives',
      dayAndTime(cheapest.arrival),
      saving > 0 ? `for ${percent(saving)} less than route 1` : 'the same route',
    ],
    [
      'National bans',
      String(bans.length),
      [...new Set(bans.map(({ country }) => country))].join(', ') || 'none binds this trip',
    ],
  ];
}

/** The Pareto routes of a truck, and the bans that shape them. */
export class RouteView implements View<Shown> {
  readonly element: HTMLElement;
  readonly roads: RoadAtlas;
  readonly #list = box('choices');
  readonly #front = new Chart();
  readonly #slider = new TimeSlider((time) => this.#showMoment(time));
  readonly #timeline = new Timeline('Driving and waiting', (time) => this.#slider.seek(time));
  #trackers: ((time: number) => Position)[] = [];
  #report!: Shown;
  #bansShown: string | undefined;

  constructor(options: RoadOptions) {
    this.roads = new RoadAtlas(options);
    const side = box('side of-plan', card('Routes', this.#list), card('Cost against arrival', this.#front.element));
    const map = box('card map-card', this.roads.element, box('of-plan', this.#slider.element));
    this.element = box('stack', box('split', map, side), box('of-plan', this.#timeline.element));
  }

  show(report: Shown): Tile[] {
    const { routes, origin } = (this.#report = report).result;
    const clock = new WallClock(origin.timeZone);
    const span = extentOf(
      routes.flatMap((route) => [route.originWait?.start ?? route.departure, route.arrival]).map(Date.parse),
    );
    this.roads.showMap(report.scene.map);
    this.roads.fit(boundsOf(routes.flatMap(({ geometry }) => geometry.coordinates)));
    this.roads.setKeys([
      ['Ban area at this time', BAN_AREA],
      ['Closed road', COLOR.vermilion, 'line'],
      ['Parking stop', COLOR.orange, 'dot'],
      ['Other parking', COLOR.grey, 'ring'],
    ]);
    this.#trackers = routes.map(trackerOf);
    this.#bansShown = undefined;
    fill(
      this.#list,
      routes.map((route, i) => this.#entryOf(route, i, clock)),
    );
    this.#choose(
      Math.max(
        0,
        routes.findIndex(({ stops }) => stops.length > 0),
      ),
      clock,
    );
    this.#timeline.show(routesTimeline(report, span, clock));
    this.#slider.show(span, clock, span[0] + 0.6 * (span[1] - span[0]));
    return tilesOf(report.result);
  }

  #entryOf(route: Route, i: number, clock: WallClock): HTMLElement {
    const facts = [viaText(route), distance(route.distanceMeters), `${duration(route.drivingSeconds)} driving`];
    return button(
      { className: 'choice', onclick: () => this.#choose(i, clock) },
      badge(String(i + 1), seriesColor(i)),
      h('strong', {}, `${dayAndTime(route.departure)} → ${dayAndTime(route.arrival)}`),
      h('span', { className: 'amount', title: 'Cost' }, number(route.cost)),
      h('small', {}, facts.filter(Boolean).join(' · '), route.precarious && h('b', {}, ' · precarious')),
      waitsOf(route).map((wait) => h('small', { className: 'detail' }, waitText(wait))),
    );
  }

  #choose(chosen: number, clock: WallClock): void {
    [...this.#list.children].forEach((entry, i) => (entry.ariaPressed = String(i === chosen)));
    this.roads.draw('plan', planShapes(this.#report, chosen));
    this.#front.show(() => frontPlot(this.#report.result.routes, chosen, clock));
  }

  #showMoment(time: number): void {
    const { result, scene } = this.#report;
    const holding = scene.closed.map(({ periods }) => periods.some(([start, end]) => start <= time && time < end));
    if (holding.join() !== this.#bansShown)
      this.roads.draw(
        'conditions',
        banShapes(
          scene,
          scene.closed.filter((_, i) => holding[i]),
        ),
      );
    this.#bansShown = holding.join();
    const trucks = result.routes.flatMap(({ departure, arrival }, i) => {
      const isMoving =
        Date.parse(departure) <= time &&
        time <= Date.parse(arrival) &&
        !result.routes[i].stops.some(({ start, end }) => Date.parse(start) < time && time < Date.parse(end));
      return isMoving ? point(this.#trackers[i](time), { color: seriesColor(i), size: 9, text: String(i + 1) }) : [];
    });
    this.roads.draw('moving', trucks);
    this.#timeline.mark(time);
  }
}
