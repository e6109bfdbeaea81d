import { feature } from 'topojson-client';
import source from 'world-atlas/countries-110m.json?raw';
import { areas, lines, type Position, type Shape } from './shapes.ts';

export const SEA = '#dfe9f2';
export const WORLD_CREDIT = 'Outlines: Natural Earth';

/** The outlines are made for a sphere. On a plane, a ring must run on past the date line, and close round the pole. */
function flattened(ring: readonly Position[]): Position[] {
  let last = ring[0][0];
  const flat = ring.map(([lon, lat]): Position => [(last = lon + 360 * Math.round((last - lon) / 360)), lat]);
  return Math.abs(last - ring[0][0]) < 180 ? flat : [...flat, [last, -90], [ring[0][0], -90], flat[0]];
}

export function worldShapes(): Shape[] {
  const topology = JSON.parse(source) as Parameters<typeof feature>[0];
  const { features } = feature(topology, topology.objects.countries) as GeoJSON.FeatureCollection<
    GeoJSON.Polygon | GeoJSON.MultiPolygon
  >;
  const rings = features
    .flatMap(({ geometry }) => (geometry.type === 'Polygon' ? geometry.coordinates : geometry.coordinates.flat()))
    .map((ring) => flattened(ring as unknown as Position[]));
  return [
    areas(
      rings.map((ring) => [ring]),
      { color: '#f8f7f3' },
    ),
    lines(rings, { color: '#cdd3dc', size: 0.6 }),
  ];
}
