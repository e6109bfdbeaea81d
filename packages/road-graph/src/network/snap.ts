import { InputError } from '@horae/kernel';
import { checkLatLon, type LatLon } from '@horae/kernel/internal/io';
import { nearestRoads, project, type Projection } from '../map/geometry.ts';
import { tagsOfSegment, type RoadMap, type Zone } from '../map/road-map.ts';
import { UNITS_PER_DEGREE } from '../osm/elements.ts';
import { roadClassOf } from '../rules/tags.ts';
import { membersOf } from './links.ts';
import type { RoadNetwork } from './network.ts';
import { explore } from './reach.ts';

/** Where on the roads a trip starts or ends. */
export interface Snap extends Projection {
  readonly zone: Zone;
  /** The junction at that point, or -1. */
  readonly junction: number;
  /** The open links by which the vehicle can leave an origin or reach a destination. */
  readonly links: readonly number[];
}

export function offTheMap(map: RoadMap, place: LatLon, maxMeters: number): InputError {
  const distanceTo = ({ lat, lon }: LatLon): number =>
    Math.min(
      ...map.index
        .neighbors(lon * UNITS_PER_DEGREE, lat * UNITS_PER_DEGREE, 32)
        .map((s) => project(map, s, { lat, lon }).distanceMeters),
    );
  const meters = distanceTo(place);
  const swapped = Math.abs(place.lon) <= 90 ? distanceTo({ lat: place.lon, lon: place.lat }) : Infinity;
  const away = `${place.lat},${place.lon} is ${meters < 10_000 ? `${Math.round(meters)} m` : `${Math.round(meters / 1000)} km`} from the nearest road`;
  if (swapped < Math.min(meters / 10, 50_000)) {
    return new InputError(`${away}; latitude and longitude are probably swapped: try ${place.lon},${place.lat}`);
  }
  const [west, south, east, north] = [map.index.minX, map.index.minY, map.index.maxX, map.index.maxY].map((units) =>
    (units / UNITS_PER_DEGREE).toFixed(3),
  );
  return new InputError(
    `${away}, and the limit is ${maxMeters} m; the map covers latitudes ${south} to ${north} and longitudes ${west} to ${east}`,
  );
}

/**
 * The nearest point, within `maxMeters`, of a road that joins the vehicle to a large component. Failing that it is the
 * nearest road of any kind, so that the search can say what is in the way. With no road in reach it is an input error.
 */
export function snap(network: RoadNetwork, place: LatLon, end: 'origin' | 'destination', maxMeters: number): Snap {
  const { map, links } = network;
  checkLatLon(place.lat, place.lon);
  const stranded = new Set<number>();
  const isConnected = (link: number): boolean => {
    if (network.component[link] >= 0) return true;
    if (stranded.has(link)) return false;
    const starts = end === 'origin' ? [link] : network.verticesOf(link);
    const around = explore(network, starts, end === 'origin' ? 'forward' : 'backward', network.component);
    if (around.components.size > 0) return true;
    for (const vertex of around.vertices) stranded.add(vertex);
    return false;
  };

  let nearest: Snap | undefined;
  for (const projection of nearestRoads(map, place, maxMeters)) {
    const { piece, junction } = links.locate(projection);
    // A trip can end at a pier, but not at sea.
    if (junction < 0 && roadClassOf(tagsOfSegment(map, projection.segment)) === 'ferry') continue;
    const open =
      junction < 0
        ? [2 * piece, 2 * piece + 1].filter((link) => links.ticks[link] >= 0)
        : membersOf(end === 'origin' ? links.leaving : links.entering, junction);
    const candidate = { ...projection, zone: map.zones[map.segmentZone[projection.segment]], junction, links: open };
    if (open.some(isConnected)) return candidate;
    if (!nearest || (nearest.links.length === 0 && open.length > 0)) nearest = candidate;
  }
  if (!nearest) throw offTheMap(map, place, maxMeters);
  return nearest;
}
