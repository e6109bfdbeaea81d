import { InputError, quote, type InputPlace } from '@horae/kernel';
import { checkLatLon, readPlaces, type InputFile, type Shape, type Warn } from '@horae/kernel/internal/io';
import type { RoadMap } from '@horae/road-graph';
import { Area, parkingSpots, type RoadPoint } from '@horae/road-graph/internal';
import type { ParkingPlace } from './plan.ts';

/** A parking place that the user adds to those of the map. */
export interface UserParking {
  readonly id: string;
  readonly name?: string | undefined;
  readonly shape: Shape;
  /** In trucks. It gives the rating, unless that is stated. */
  readonly capacity?: number | undefined;
  /** From 1 to 5. @defaultValue by capacity, or else 1 */
  readonly rating?: number | undefined;
  /** For messages. */
  readonly source?: InputPlace;
}

export interface PlacedParking {
  readonly place: ParkingPlace;
  readonly spots: readonly RoadPoint[];
}

const MAX_DISTANCE_METERS = 500;
const COLUMNS = {
  capacity: ['capacityhgv', 'truckspaces', 'capacity', 'spaces', 'trucks', 'stellplatze'],
  rating: ['rating', 'stars'],
} as const;

/** The paper's Table 1. */
function ratingOf(capacity: number): number {
  return [1, 5, 15, 40, 80].filter((least) => capacity >= least).length;
}

/** Reads parking places from a table with latitude and longitude, or from GeoJSON points and areas. */
export async function readParking(file: InputFile, warn?: Warn): Promise<UserParking[]> {
  return (await readPlaces(file, COLUMNS, warn)).map(({ id, name, shape, fields }) => ({
    id,
    name,
    shape,
    capacity: fields.number('capacity'),
    rating: fields.number('rating'),
    source: { file: fields.file, place: fields.place },
  }));
}

function placeOf({ id, name, capacity, rating, source }: UserParking): ParkingPlace {
  const where = source ?? { place: `parking ${quote(id)}` };
  if (capacity !== undefined && !(Number.isInteger(capacity) && capacity >= 0)) {
    throw new InputError(`the capacity must be a whole number of trucks, not ${capacity}`, where);
  }
  if (rating !== undefined && ![1, 2, 3, 4, 5].includes(rating))
    throw new InputError(`the rating must be 1, 2, 3, 4 or 5, not ${rating}`, where);
  return {
    id,
    name: name ?? null,
    rating: rating ?? ratingOf(capacity ?? 1),
    capacity: capacity ?? null,
    capacityEstimated: false,
  };
}

/** The map's parking places and the user's, on the roads. The user's are put on roads that are `usable` by the vehicle. */
export function placeParking(
  map: RoadMap,
  added: readonly UserParking[],
  usable: (segment: number) => boolean,
  warn: Warn,
): PlacedParking[] {
  const outlineOf = ({ shape }: UserParking): { lat: number; lon: number }[] =>
    (shape.type === 'point' ? [shape.point] : shape.polygons.flat(2)).map(({ lat, lon }) => checkLatLon(lat, lon));
  const own = added.map((parking) => {
    const areas = parking.shape.type === 'area' ? parking.shape.polygons.map((polygon) => Area.of(polygon)) : [];
    return {
      place: placeOf(parking),
      spots: parkingSpots(map, outlineOf(parking), areas, MAX_DISTANCE_METERS, usable),
    };
  });

  const unused = own.filter(({ spots }) => spots.length === 0).map(({ place }) => quote(place.id));
  if (unused.length === own.length) {
    const mirrored = (parking: UserParking): RoadPoint[] =>
      parkingSpots(
        map,
        outlineOf(parking).map(({ lat, lon }) => ({ lat: lon, lon: lat })),
        [],
        MAX_DISTANCE_METERS,
      );
    const swapped = added.find((parking) => mirrored(parking).length > 0);
    if (swapped)
      throw new InputError('it is far from every road; latitude and longitude are probably swapped', swapped.source);
  }
  if (unused.length > 0) {
    const names = `${unused.slice(0, 3).join(', ')}${unused.length > 3 ? ` and ${unused.length - 3} more` : ''}`;
    warn(`Parking left out, as no through road for this vehicle is within ${MAX_DISTANCE_METERS} m: ${names}.`);
  }
  const mapped = map.parking.map(({ id, name, capacity, capacityEstimated, spots }) => ({
    place: { id, name, rating: ratingOf(capacity), capacity, capacityEstimated },
    spots,
  }));
  return [...own, ...mapped].filter(({ place }) => place.rating > 0);
}
