import type { ReportOf } from '@horae/jobs';
import { TimeSlider } from '../charts/slider.ts';
import { Timeline } from '../charts/timeline.ts';
import { Atlas } from '../map/atlas.ts';
import { areas, boundsOf, lines, point, pointAlong, wrapped, type Bounds, type Shape } from '../map/shapes.ts';
import { SEA, WORLD_CREDIT, worldShapes } from '../map/world.ts';
import { COLOR, faded, seriesColor } from '../ui/colors.ts';
import { box, button } from '../ui/dom.ts';
import { counted, duration, number, sumOf } from '../ui/format.ts';
import type { Tile } from '../ui/parts.ts';
import { WallClock } from '../ui/wall-clock.ts';
import { satellitesTimeline } from './imaging-lanes.ts';
import { TargetPanel, targetsOf, type Target } from './imaging-targets.ts';
import { qualityTile } from './quality.ts';
import type { Solved, View } from './view.ts';

type Shown = Solved<ReportOf<'imaging'>>;

const WORLD: Bounds = [-180, -62, 180, 80];
/** A satellite draws a bold track for so long behind it. */
const TRAIL_SECONDS = 2700;
/** The whole tracks of more satellites would hide the map. */
const MAX_WHOLE_TRACKS = 8;
const FOOTPRINT = faded(COLOR.blue, 0.4);

function fixedShapes({ result, scene }: Shown, targets: readonly Target[]): Shape[] {
  const size = targets.length > 1000 ? 2 : 3.5;
  return [
    ...(scene.tracks.length > MAX_WHOLE_TRACKS ? [] : scene.tracks).map((track, i) =>
      lines(wrapped(track), { color: faded(seriesColor(i), 0.14), size: 0.8 }),
    ),
    ...targets
      .filter((target) => target.areas.length > 0)
      .map(({ id, areas: own }) => lines(own.flat(), { color: COLOR.ink, size: 1.2, id })),
    ...result.solution.observations.map(({ target, satellite }, i) =>
      areas([[scene.footprints[i]]], { color: FOOTPRINT, id: target, tip: `${target}, by ${satellite}` }),
    ),
    ...targets.toReversed().map(({ id, at, images }) =>
      point(at, {
        id,
        size,
        tip: id,
        ...(images.length > 0 ? { color: COLOR.blue } : { color: COLOR.white, rim: COLOR.vermilion }),
      }),
    ),
    ...scene.stations.map(({ id, at }) => point(at, { color: COLOR.orange, rim: COLOR.ink, size: 4.5, label: id })),
  ];
}

function satelliteShapes({ result, scene: { tracks, stepSeconds } }: Shown, seconds: number): Shape[] {
  const step = Math.floor(seconds / stepSeconds);
  return tracks.flatMap((track, i) => {
    if (step >= track.length) return [];
    const [lon, lat] = pointAlong(
      track.slice(step, step + 2),
      [step, step + 1].slice(0, track.length - step),
      seconds / stepSeconds,
    );
    const trail = [
      ...track.slice(Math.max(0, step - Math.ceil(TRAIL_SECONDS / stepSeconds)), step + 1),
      [lon, lat] as const,
    ];
    const [color, isFew] = [seriesColor(i), tracks.length <= MAX_WHOLE_TRACKS];
    return [
      lines(wrapped(trail), { color: faded(color, isFew ? 1 : 0.4), size: isFew ? 2 : 1 }),
      point([lon - 360 * Math.round(lon / 360), lat], {
        color,
        size: 9,
        text: String(i + 1),
        tip: result.solution.satellites![i].id,
      }),
    ];
  });
}

function tilesOf({ result }: Shown, targets: readonly Target[]): Tile[] {
  const { observations, downloads, unplanned, satellites = [] } = result.solution;
  const delays = observations.flatMap(({ delaySeconds }) => delaySeconds ?? []).toSorted((a, b) => a - b);
  const delay =
    delays.length > 0 ? `half of the images within ${duration(delays[delays.length >> 1])}` : 'no image goes down';
  return [
    [
      'Requests planned',
      `${number(targets.length - unplanned.length)} of ${number(targets.length)}`,
      'each other one has its reason',
    ],
    ['Images', number(observations.length), `by ${counted(satellites.length, 'satellite')}`],
    ['Downloaded', `${number(sumOf(downloads, ({ gbit = 0 }) => gbit))} Gbit`, delay],
    qualityTile('Value', result),
  ];
}

/** What each satellite photographs and downloads. */
export class ImagingView implements View<Shown> {
  readonly element: HTMLElement;
  readonly #atlas = new Atlas({
    background: SEA,
    onClick: (_, id) => this.#choose(this.#targets.find((target) => target.id === id)),
  });
  readonly #panel = new TargetPanel((target) => this.#visit(target));
  readonly #slider = new TimeSlider((time) => this.#showMoment(time));
  readonly #timeline = new Timeline('Each satellite through the day', (time) => this.#slider.seek(time));
  #report!: Shown;
  #targets: readonly Target[] = [];
  #chosen: Target | undefined;
  /** The user's own choice outlasts a new plan. */
  #wanted: string | null = null;

  constructor() {
    const showWorld = (): void => this.#atlas.fit(WORLD, { padding: 0 });
    this.#atlas.draw('ground', worldShapes());
    this.#atlas.setCredit(WORLD_CREDIT);
    this.#atlas.setHint('Click a target to see why it is planned or not');
    this.#atlas.setKeys([
      ['Planned', COLOR.blue, 'dot'],
      ['Not planned', COLOR.vermilion, 'ring'],
      ['Footprint (zoom in)', FOOTPRINT],
      ['Station', COLOR.orange, 'dot'],
      ['Ground track', COLOR.green, 'line'],
    ]);
    showWorld();
    this.#slider.element.append(button({ onclick: showWorld }, 'World'));
    const map = box('card map-card', this.#atlas.element, box('of-plan', this.#slider.element));
    this.element = box('stack', box('split', map, this.#panel.element), box('of-plan', this.#timeline.element));
  }

  show(report: Shown): Tile[] {
    const { solution } = (this.#report = report).result;
    const targets = (this.#targets = targetsOf(report));
    const clock = new WallClock('UTC');
    const span = [Date.parse(solution.horizon!.start), Date.parse(solution.horizon!.end)] as const;
    this.#atlas.draw('plan', fixedShapes(report, targets));
    this.#panel.show(targets);
    this.#timeline.show(satellitesTimeline(solution, span, clock));
    this.#slider.show(span, clock, span[0] + 0.43 * (span[1] - span[0]));
    this.#choose(targets.find(({ id }) => id === this.#wanted) ?? targets[0], this.#wanted);
    return tilesOf(report, targets);
  }

  #choose(target: Target | undefined, wanted: string | null = target?.id ?? null): void {
    if (!target) return;
    this.#wanted = wanted;
    this.#panel.explain((this.#chosen = target), this.#report.result.solution);
    this.#showMoment(this.#slider.time);
  }

  /** Goes to the place of a target, and the time of its first image. */
  #visit(target: Target): void {
    this.#choose(target);
    this.#atlas.fit(boundsOf([target.at, ...target.areas.flat(2)]), { maxZoom: 7, padding: 60 });
    if (target.images[0]) this.#slider.seek(Date.parse(target.images[0].start));
  }

  #showMoment(time: number): void {
    const seconds = (time - Date.parse(this.#report.result.solution.horizon!.start)) / 1000;
    const ring =
      this.#chosen && point(this.#chosen.at, { color: '#00000000', rim: COLOR.ink, size: 8, label: this.#chosen.id });
    this.#atlas.draw('moving', [...satelliteShapes(this.#report, seconds), ...(ring ? [ring] : [])]);
    this.#timeline.mark(time);
  }
}
