import { formatDuration } from '@horae/kernel/internal/io';
import { CREDIT, gpxOf } from '@horae/road-graph/internal';
import type { PlannedRoute, RoutePlan, Wait } from './plan.ts';

function waitsOf({ originWait, stops }: PlannedRoute): readonly Wait[] {
  return originWait ? [originWait, ...stops] : stops;
}

/** A line for each route and a point for each wait. Properties are flat, as GIS programs prefer. */
export function routesToGeoJson({ routes, noRoute, warnings }: RoutePlan): object {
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
export function routesToGpx({ routes, noRoute, warnings }: RoutePlan): string {
  const waypoints = routes.flatMap((route, i) =>
    waitsOf(route).map(({ lat, lon, kind, parking, road, start, end, seconds, bans }) => ({
      lat,
      lon,
      time: start,
      type: kind,
      name: `Route ${i + 1}: wait ${formatDuration(seconds)} at ${parking?.name ?? road}`,
      description: `${start} to ${end}: ${bans.map((ban) => ban.name).join('; ')}`,
    })),
  );
  const tracks = routes.map(({ departure, arrival, cost, precarious, geometry }, i) => ({
    name: `Route ${i + 1}`,
    description: `${departure} to ${arrival}, cost ${cost}${precarious ? ', waits outside parking' : ''}`,
    coordinates: geometry.coordinates,
  }));
  return gpxOf(waypoints, tracks, [...(noRoute ? [`No route: ${noRoute.reason}.`] : []), ...warnings]);
}
