import { escapeXml, formatDuration } from '@horae/kernel/io';
import type { PlannedRoute, RoutePlan, Wait } from './plan.ts';

/** The licence of OpenStreetMap asks for this wherever its data is shown. */
const CREDIT = 'Where the map is OpenStreetMap data: © OpenStreetMap contributors, ODbL';

function waitsOf({ originWait, stops }: PlannedRoute): readonly Wait[] {
  return originWait ? [originWait, ...stops] : stops;
}

/** A line for each route and a point for each wait. Properties are flat, as GIS programs prefer. */
export function toGeoJson({ routes, noRoute, warnings }: RoutePlan): object {
  const features = routes.flatMap((route, i) => {
    const { geometry, originWait: _originWait, stops: _stops, sections: _sections, ...summary } = route;
    const points = waitsOf(route).map(({ lat, lon, parking, bans, ...wait }) => ({
      type: 'Feature',
      geometry: { type: 'Point', coordinates: [lon, lat] },
      properties: {
        route: i + 1,
        ...wait,
        parking: parking && (parking.name ?? parking.id),
        bans: bans.map(({ name }) => name).join('; '),
      },
    }));
    return [{ type: 'Feature', geometry, properties: { route: i + 1, kind: 'route', ...summary } }, ...points];
  });
  return { type: 'FeatureCollection', features, noRoute, warnings, attribution: CREDIT };
}

/** GPX 1.1, with a waypoint for each wait and a track for each route. */
export function toGpx({ routes, noRoute, warnings }: RoutePlan): string {
  const element = (name: string, text: string): string => `<${name}>${escapeXml(text)}</${name}>`;
  const position = (lat: number, lon: number): string =>
    `lat="${lat.toFixed(7)}" lon="${(lon === 180 ? -180 : lon).toFixed(7)}"`;
  const waypoints = routes.flatMap((route, i) =>
    waitsOf(route).map(({ lat, lon, kind, parking, road, start, end, seconds, bans }) => {
      const name = element('name', `Route ${i + 1}: wait ${formatDuration(seconds)} at ${parking?.name ?? road}`);
      const description = element('desc', `${start} to ${end}: ${bans.map((ban) => ban.name).join('; ')}`);
      const time = element('time', new Date(start).toISOString());
      return `  <wpt ${position(lat, lon)}>${time}${name}${description}${element('type', kind)}</wpt>`;
    }),
  );
  const tracks = routes.flatMap(({ departure, arrival, cost, precarious, geometry }, i) => [
    '  <trk>',
    `    ${element('name', `Route ${i + 1}`)}`,
    `    ${element('desc', `${departure} to ${arrival}, cost ${cost}${precarious ? ', waits outside parking' : ''}`)}`,
    '    <trkseg>',
    ...geometry.coordinates.map(([lon, lat]) => `      <trkpt ${position(lat, lon)}/>`),
    '    </trkseg>',
    '  </trk>',
  ]);
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<gpx version="1.1" creator="Horae" xmlns="http://www.topografix.com/GPX/1/1">',
    `  <metadata>${element('desc', [...(noRoute ? [`No route: ${noRoute.reason}.`] : []), ...warnings, CREDIT].join(' '))}</metadata>`,
    ...waypoints,
    ...tracks,
    '</gpx>',
    '',
  ].join('\n');
}
