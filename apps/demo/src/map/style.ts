import type { ExpressionSpecification, LayerSpecification, StyleSpecification } from 'maplibre-gl';
import { COLOR } from '../ui/colors.ts';

/** From the bottom up. Each is replaced as a whole, so what changes often has one of its own. */
export const SHEETS = ['ground', 'conditions', 'plan', 'moving'] as const;
export type Sheet = (typeof SHEETS)[number];

const get = (name: string, otherwise: string | number): ExpressionSpecification => [
  'coalesce',
  ['get', name],
  otherwise,
];
const is = (type: string, ...having: string[]): ExpressionSpecification => [
  'all',
  ['in', type, ['geometry-type']],
  ...having.map((name): ExpressionSpecification => ['has', name]),
];

function widthOf(extra: number): ExpressionSpecification {
  const at = (scale: number): ExpressionSpecification => [
    '+',
    extra,
    ['*', get('size', 1), ['case', ['has', 'scales'], scale, 1]],
  ];
  return ['interpolate', ['linear'], ['zoom'], 6, at(0.4), 11, at(0.5), 14, at(1.1), 17, at(2.4)];
}

function shapeLayers(source: Sheet): LayerSpecification[] {
  const layout = { 'line-cap': 'round', 'line-join': 'round' } as const;
  const line = (name: string, color: string, extra: number): LayerSpecification => ({
    id: `${source}-${name}`,
    type: 'line',
    source,
    filter: is('LineString', color),
    layout,
    paint: { 'line-color': ['get', color], 'line-width': widthOf(extra), 'line-offset': get('offset', 0) },
  });
  return [
    {
      id: `${source}-areas`,
      type: 'fill',
      source,
      filter: is('Polygon'),
      paint: { 'fill-color': ['get', 'color'], 'fill-antialias': false },
    },
    line('casings', 'rim', 2),
    line('lines', 'color', 0),
    {
      id: `${source}-points`,
      type: 'circle',
      source,
      filter: is('Point'),
      paint: {
        'circle-color': ['get', 'color'],
        'circle-radius': get('size', 4),
        'circle-stroke-color': get('rim', COLOR.white),
        'circle-stroke-width': ['case', ['==', get('size', 4), 0], 0, 1.5],
      },
    },
  ];
}

/** Without `glyphs` in the style, MapLibre draws letters with the browser's own fonts. */
function textLayers(source: Sheet): LayerSpecification[] {
  const font = { 'text-font': ['Arial', 'sans-serif'], 'text-size': 11 };
  const halo = {
    'text-color': source === 'ground' ? '#66707f' : COLOR.ink,
    'text-halo-color': '#ffffffdd',
    'text-halo-width': 1.5,
  };
  const label = { ...font, 'text-field': ['get', 'label'] as ExpressionSpecification };
  const symbol = { type: 'symbol', source } as const;
  return [
    {
      ...symbol,
      id: `${source}-names`,
      filter: is('LineString', 'label'),
      layout: { ...label, 'symbol-placement': 'line', 'text-offset': [0, -1] },
      paint: halo,
    },
    {
      ...symbol,
      id: `${source}-labels`,
      filter: is('Point', 'label'),
      layout: { ...label, 'text-size': 12, 'text-anchor': 'top', 'text-offset': [0, 1] },
      paint: halo,
    },
    {
      ...symbol,
      id: `${source}-texts`,
      filter: is('Point', 'text'),
      layout: { ...font, 'text-field': ['get', 'text'], 'text-allow-overlap': true },
      paint: { 'text-color': COLOR.white, 'text-halo-color': COLOR.white, 'text-halo-width': 0.3 },
    },
  ];
}

/** Needs no tiles, fonts or sprites. */
export function styleOf(background: string): StyleSpecification {
  const empty = { type: 'geojson', data: { type: 'FeatureCollection', features: [] }, tolerance: 0.25 };
  return {
    version: 8,
    sources: Object.fromEntries(SHEETS.map((sheet) => [sheet, empty])) as StyleSpecification['sources'],
    layers: [
      { id: 'background', type: 'background', paint: { 'background-color': background } },
      ...shapeLayers('ground'),
      ...shapeLayers('conditions'),
      ...textLayers('ground'),
      ...(['plan', 'moving'] as const).flatMap((sheet) => [...shapeLayers(sheet), ...textLayers(sheet)]),
    ],
  };
}
