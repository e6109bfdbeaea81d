import type { MapDrawing } from '@horae/road-graph';
import { COLOR } from '../ui/colors.ts';
import { h } from '../ui/dom.ts';
import { Atlas } from './atlas.ts';
import { lines, point, type Position, type Shape } from './shapes.ts';

export interface RoadOptions {
  /** Called for a click on the map, where places can be chosen. */
  readonly onPick?: (at: Position) => void;
  /** Whether the map is an example of our own, and so not OpenStreetMap's. */
  readonly isMadeUp?: () => boolean;
}

export interface Pin {
  readonly text: string;
  readonly tip: string;
  readonly at: Position;
}

/** By rank. */
export const ROAD_WIDTHS = [6, 5.5, 4.5, 2.6, 1.2];
const ROAD_COLORS = ['#aab2bf', '#b4bbc7', '#bfc5cf', '#cfd4db', '#d9dce1'];
const LAND = '#f6f5f1';
/** A narrower map has only a fringe of its neighbours' roads, amid which their names would mislead. */
const WIDE_DEGREES = 2;

export function pinShape({ text, tip, at }: Pin): Shape {
  return point(at, { color: COLOR.ink, size: 10, text, tip });
}

function groundOf({ bounds: [west, , east], countries, roads }: MapDrawing): Shape[] {
  const abroad = countries.length > 1 ? countries : [];
  const isWide = east - west > WIDE_DEGREES;
  return [
    ...abroad.flatMap(({ name, at, polygons }) => [
      lines(polygons.flat(), { color: '#c9c3d3', size: 1 }),
      ...(isWide ? [point(at, { color: LAND, size: 0, label: name.toUpperCase() })] : []),
    ]),
    ...roads
      .toReversed()
      .map(({ rank, name, lines: own }) =>
        lines(own, { color: ROAD_COLORS[rank], size: ROAD_WIDTHS[rank], scales: true, ...(name && { label: name }) }),
      ),
  ];
}

/** A map of the user's own roads. */
export class RoadAtlas extends Atlas {
  readonly #options: RoadOptions;
  #key = '';

  constructor(options: RoadOptions) {
    super({ background: LAND, onClick: (at) => options.onPick?.(at) });
    this.#options = options;
    this.element.classList.toggle('picking', options.onPick !== undefined);
  }

  /** Returns whether it is another map than before. */
  showMap(map: MapDrawing | null): boolean {
    const key = JSON.stringify([map?.bounds, map?.roads.length]);
    if (key === this.#key) return false;
    this.#key = key;
    this.draw('ground', map ? groundOf(map) : []);
    const link = h(
      'a',
      { href: 'https://www.openstreetmap.org/copyright', target: '_blank', rel: 'noreferrer' },
      '© OpenStreetMap contributors',
    );
    this.setCredit(
      map && [
        !map.isWhole && 'Main roads only · ',
        this.#options.isMadeUp?.() ? 'A made-up map, not for navigation' : link,
      ],
    );
    if (map) this.fit(map.bounds, { padding: 24 });
    return true;
  }

  /** Shows places that have no plan yet. */
  showPins(pins: readonly Pin[]): void {
    this.draw('conditions', []);
    this.draw('plan', pins.map(pinShape));
    this.draw('moving', []);
  }
}
