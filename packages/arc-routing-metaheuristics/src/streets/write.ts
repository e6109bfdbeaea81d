import { csvLine } from '@horae/kernel/internal/io';
import { CREDIT, gpxOf } from '@horae/road-graph/internal';
import type { StreetsPlan } from './input.ts';

/** A row for each service, in driving order, then one for each unplanned segment. */
export function streetsToCsv({ routes, unplanned }: StreetsPlan): string {
  return [
    ['round', 'start', 'end', 'street', 'way', 'part', 'direction', 'meters', 'demand', 'unplanned_because'],
    ...routes.flatMap(({ services }, r) =>
      services.map(({ start, end, street, way, part, direction, meters, demand }) => [
        r + 1,
        start,
        end,
        street,
        way,
        part,
        direction,
        meters,
        demand,
        '',
      ]),
    ),
    ...unplanned.map(({ street, way, part, direction, meters, reason }) => [
      '',
      '',
      '',
      street,
      way,
      part,
      direction,
      meters,
      '',
      reason,
    ]),
  ]
    .map(csvLine)
    .join('');
}

/** The depot, a line for each round, and one for each unplanned segment. */
export function streetsToGeoJson({ depot: { lat, lon, road }, routes, unplanned }: StreetsPlan): string {
  const feature = (geometry: object, properties: object): string =>
    JSON.stringify({ type: 'Feature', geometry, properties });
  const features = [
    feature({ type: 'Point', coordinates: [lon, lat] }, { kind: 'depot', road }),
    ...routes.map(({ geometry, services: _services, path: _path, geometrySeconds: _seconds, ...summary }, r) =>
      feature(geometry, { kind: 'round', round: r + 1, ...summary }),
    ),
    ...unplanned.map(({ geometry, ...street }) => feature(geometry, { kind: 'unplanned', ...street })),
  ];
  return `{"type":"FeatureCollection","attribution":${JSON.stringify(CREDIT)},"features":[\n${features.join(',\n')}\n]}\n`;
}

/** A timed track for each round. */
export function streetsToGpx({ start, depot, routes }: StreetsPlan): string {
  const tracks = routes.map(({ departure, arrival, geometry, geometrySeconds }, r) => ({
    name: `Round ${r + 1}`,
    description: `${departure} to ${arrival}`,
    coordinates: geometry.coordinates,
    instants: geometrySeconds.map((seconds) => Date.parse(start) + 1000 * seconds),
  }));
  return gpxOf([{ ...depot, name: 'Depot', description: depot.road, type: 'depot' }], tracks);
}
