import type { LatLon } from '@horae/kernel/io';
import type { Area } from '../geo/area.ts';
import { parkingSpots } from '../map/parking-spots.ts';
import { METERS_PER_DEGREE, RADIANS_PER_DEGREE } from '../geo/distance.ts';
import type { Parking, Roads } from '../map/road-map.ts';
import { tagOf, type TagList } from '../osm/elements.ts';

export interface ParkingTags {
  readonly name: string | null;
  /** In trucks, if it is tagged. */
  readonly capacity: number | null;
  /** A whole rest or service area, of which only a part is truck parking. */
  readonly restArea: boolean;
}

// Our own estimates of the ground that a site has for each truck it holds.
const TRUCK_PARK_SQUARE_METERS = 150;
const REST_AREA_SQUARE_METERS = 600;
/** A parking node this far from every road belongs to none. */
const MAX_DISTANCE_METERS = 150;

/** What the tags say of a place where trucks may park; undefined if it is none. `capacity` counts cars, and is not used. */
export function parkingTagsOf(tags: TagList): ParkingTags | undefined {
  const highway = tagOf(tags, 'highway');
  const restArea = highway === 'rest_area' || highway === 'services';
  if (!restArea && tagOf(tags, 'amenity') !== 'parking') return undefined;
  const [hgv, access, capacity] = ['hgv', 'access', 'capacity:hgv'].map((key) => tagOf(tags, key)?.trim());
  const invited = hgv === 'yes' || hgv === 'designated' || hgv === 'only';
  if (hgv === 'no' || hgv === 'private' || capacity === 'no' || capacity === '0') return undefined;
  if (access === 'private' || (access === 'no' && !invited)) return undefined;
  if (!restArea && !invited && access !== 'hgv' && capacity === undefined) return undefined;
  return {
    name: tagOf(tags, 'name')?.slice(0, 255) ?? null,
    capacity: /^\d{1,5}$/.test(capacity ?? '') ? Number(capacity) : null,
    restArea,
  };
}

/** A parking place on the roads, from its area or, lacking one, from points on its outline. It may have no spots. */
export function attachParking(
  roads: Roads,
  id: string,
  tags: ParkingTags,
  outline: readonly LatLon[],
  area: Area | undefined,
): Parking {
  const mean = (key: keyof LatLon): number => outline.reduce((sum, point) => sum + point[key], 0) / outline.length;
  const position = { lat: Number(mean('lat').toFixed(7)), lon: Number(mean('lon').toFixed(7)) };
  const squareMeters = (area?.size() ?? 0) * METERS_PER_DEGREE ** 2 * Math.cos(position.lat * RADIANS_PER_DEGREE);
  const estimate = Math.max(
    1,
    Math.round(squareMeters / (tags.restArea ? REST_AREA_SQUARE_METERS : TRUCK_PARK_SQUARE_METERS)),
  );
  return {
    id,
    name: tags.name,
    position,
    capacity: tags.capacity ?? estimate,
    capacityEstimated: tags.capacity === null,
    spots: parkingSpots(roads, outline, area ? [area] : [], MAX_DISTANCE_METERS),
  };
}
