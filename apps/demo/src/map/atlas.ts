import { Map as MapLibre, NavigationControl, type GeoJSONSource, type MapMouseEvent } from 'maplibre-gl';
import 'maplibre-gl/dist/maplibre-gl.css';
import { box, fill, h, type Child } from '../ui/dom.ts';
import { legend, showTip, type Key } from '../ui/parts.ts';
import type { Bounds, Position, Shape } from './shapes.ts';
import { styleOf, type Sheet } from './style.ts';

interface AtlasOptions {
  readonly background: string;
  /** Gets the `id` of the shape under the pointer, if any. Enter counts as a click on the middle of the map. */
  readonly onClick: (at: Position, id: string | undefined) => void;
}

/** A shape within so many pixels of the pointer counts as under it. */
const REACH = 5;
const MAX_LATITUDE = 85;

/** A map that draws sheets of shapes, with a hint, a legend and a credit. */
export class Atlas {
  readonly element: HTMLElement;
  readonly #canvas = box('canvas');
  readonly #hint = h('p', { className: 'hint', role: 'status' });
  readonly #legend = box('map-legend');
  readonly #credit = h('p', { className: 'credit' });
  readonly #sheets = new Map<Sheet, readonly Shape[]>();
  #map: MapLibre | undefined;
  #isLoaded = false;
  /** What to keep in sight as the map changes its size, until the user moves it. */
  #sight: { bounds: Bounds; padding: number; maxZoom: number } | undefined;

  constructor(options: AtlasOptions) {
    this.element = box('atlas', box('frame', this.#canvas, this.#hint, this.#credit), this.#legend);
    // MapLibre needs the size of its place, and starting it would hold up the first figures.
    const observer = new ResizeObserver(() => {
      if (this.#canvas.clientWidth === 0) return;
      observer.disconnect();
      setTimeout(() => this.#start(options));
    });
    observer.observe(this.#canvas);
  }

  draw(sheet: Sheet, shapes: readonly Shape[]): void {
    this.#sheets.set(sheet, shapes);
    this.element.ariaBusy = 'true';
    if (this.#isLoaded)
      void this.#map!.getSource<GeoJSONSource>(sheet)!.setData({ type: 'FeatureCollection', features: [...shapes] });
  }

  fit(bounds: Bounds, { padding = 36, maxZoom = 16 } = {}): void {
    if (!(bounds[0] <= bounds[2])) return;
    const clamped = bounds.map((value, i) => (i % 2 ? Math.max(-MAX_LATITUDE, Math.min(MAX_LATITUDE, value)) : value));
    this.#sight = { bounds: clamped as Bounds, padding, maxZoom };
    this.#keepSight();
  }

  setHint(text: string): void {
    this.#hint.textContent = text;
  }

  setKeys(keys: readonly Key[]): void {
    fill(this.#legend, keys.length > 0 && legend(keys));
  }

  setCredit(credit: Child): void {
    fill(this.#credit, credit);
  }

  #keepSight(): void {
    if (!this.#sight || this.#canvas.clientWidth === 0) return;
    this.#map?.fitBounds(this.#sight.bounds, { ...this.#sight, animate: false });
  }

  #start({ background, onClick }: AtlasOptions): void {
    if (!(this.#map = mapIn(this.#canvas, background))) {
      this.#canvas.append(h('p', { className: 'notice' }, 'The map needs WebGL, which this browser does not offer.'));
      return;
    }
    const map = this.#map;
    const under = ({ point: { x, y } }: MapMouseEvent, property: string): string | undefined =>
      map
        .queryRenderedFeatures([
          [x - REACH, y - REACH],
          [x + REACH, y + REACH],
        ])
        .find(({ properties }) => property in properties)?.properties[property];
    map.addControl(new NavigationControl({ showCompass: false }));
    map.touchZoomRotate.disableRotation();
    map.keyboard.disableRotation();
    map.once('style.load', () => {
      this.#isLoaded = true;
      for (const [sheet, shapes] of this.#sheets) this.draw(sheet, shapes);
    });
    map.on('idle', () => (this.element.ariaBusy = 'false'));
    map.on('resize', () => this.#keepSight());
    map.on('movestart', ({ originalEvent }) => originalEvent instanceof UIEvent && (this.#sight = undefined));
    map.on('mousemove', (event) => showTip(under(event, 'tip'), event.originalEvent));
    map.on('mouseout', (event) => showTip(null, event.originalEvent));
    map.on('click', (event) => onClick(event.lngLat.wrap().toArray(), under(event, 'id')));
    map.getCanvas().addEventListener('keydown', ({ key }) => {
      if (key === 'Enter') onClick(map.getCenter().wrap().toArray(), undefined);
    });
    this.#keepSight();
  }
}

/** Undefined without WebGL. */
function mapIn(container: HTMLElement, background: string): MapLibre | undefined {
  try {
    return new MapLibre({
      container,
      style: styleOf(background),
      validateStyle: false,
      attributionControl: false,
      cooperativeGestures: true,
      doubleClickZoom: false,
      dragRotate: false,
      touchPitch: false,
      fadeDuration: 0,
      minZoom: -2,
    });
  } catch {
    return undefined;
  }
}
