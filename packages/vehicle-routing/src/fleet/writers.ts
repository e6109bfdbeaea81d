import { csvLine } from '@horae/kernel/internal/io';
import { CREDIT, gpxOf } from '@horae/road-graph/internal';
import type { FleetPlan, FleetVisit } from './plan.ts';

function noteOf({ kind, meets = [], loads = [], note }: FleetVisit): string | undefined {
  return kind === 'transfer' ? `with ${meets.join(', ')}: ${loads.join(', ')}` : note;
}

function isPlaced<T extends { readonly lat?: number | undefined; readonly lon?: number | undefined }>(
  place: T,
): place is T & { lat: number; lon: number } {
  return place.lat !== undefined && place.lon !== undefined;
}

/** A row for each visit, and then one for each unplanned stop. Times are local. */
export function fleetToCsv({ routes, unplanned }: FleetPlan): string {
  const local = (time: string): string => time.slice(0, 19).replace('T', ' ');
  const header = [
    'vehicle',
    'sequence',
    'kind',
    'id',
    'name',
    'arrival',
    'start',
    'departure',
    'windows',
    'load',
    'meters',
    'road',
    'lat',
    'lon',
    'note',
  ];
  const visits = routes.flatMap(({ vehicle, stops }) =>
    stops.map((visit, i) => {
      const { kind, id, name, windows, load, meters, road, lat, lon } = visit;
      const times = [visit.arrival, visit.start, visit.departure].map(local);
      return [
        vehicle,
        i,
        kind,
        id,
        name,
        ...times,
        windows?.join(', '),
        load.length === 1 ? load[0] : load.join(' | '),
        meters,
        road,
        lat,
        lon,
        noteOf(visit),
      ];
    }),
  );
  const left = unplanned.map(({ stop, reason, lat, lon }) => [
    null,
    null,
    'unplanned',
    stop,
    ...header.slice(4, -3).map(() => null),
    lat,
    lon,
    reason,
  ]);
  return [header, ...visits, ...left].map(csvLine).join('');
}

/** A line for each route, and a point for each visit and each unplanned stop. */
export function fleetToGeoJson({ routes, unplanned }: FleetPlan): string {
  const point = ({ lat, lon }: Pick<FleetVisit, 'lat' | 'lon'>): object | null =>
    lat === undefined ? null : { type: 'Point', coordinates: [lon, lat] };
  const feature = (geometry: object | null, properties: object): object => ({ type: 'Feature', geometry, properties });
  const features = [
    ...routes.flatMap(({ stops, geometry, ...route }) => [
      feature(geometry, { kind: 'route', ...route }),
      ...stops.map(({ path: _path, lat, lon, ...visit }, sequence) =>
        feature(point({ lat, lon }), { vehicle: route.vehicle, sequence, ...visit }),
      ),
    ]),
    ...unplanned.map(({ stop, reason, ...place }) => feature(point(place), { kind: 'unplanned', id: stop, reason })),
  ];
  return `${JSON.stringify({ type: 'FeatureCollection', attribution: CREDIT, features })}\n`;
}

/** A track for each route, and a waypoint for each visit. */
export function fleetToGpx({ routes, unplanned }: FleetPlan): string {
  const visits = routes.flatMap(({ vehicle, stops }) =>
    stops.flatMap((visit, i) => {
      const description = [`${vehicle}, visit ${i}`, visit.name, noteOf(visit)].filter(Boolean).join('; ');
      return isPlaced(visit)
        ? { lat: visit.lat, lon: visit.lon, time: visit.start, name: visit.id!, description, type: visit.kind }
        : [];
    }),
  );
  const left = unplanned
    .filter(isPlaced)
    .map(({ stop, reason, lat, lon }) => ({ lat, lon, name: stop, description: reason, type: 'unplanned' }));
  const tracks = routes.flatMap(({ vehicle, departure, arrival, geometry }) =>
    geometry
      ? { name: vehicle, description: `from ${departure} to ${arrival}`, coordinates: geometry.coordinates }
      : [],
  );
  return gpxOf([...visits, ...left], tracks);
}
