import { InputError, locate, quote } from '../errors.ts';
import { Fields, matchFields, type Cell, type FieldNames } from './fields.ts';
import { parseJson } from './json.ts';
import { normalName, type Warn } from './text.ts';
import { SAMPLE_ROWS, warnOfUnused } from './unused.ts';
import { checkLatLon, parseDecimal, type LatLon } from './values.ts';

/** An outer ring followed by its holes. The last point of a ring joins its first. */
export type Polygon = readonly (readonly LatLon[])[];

export type Shape =
  | { readonly type: 'point'; readonly point: LatLon; readonly heightMeters?: number }
  | { readonly type: 'area'; readonly polygons: readonly Polygon[] };

export interface Feature<Field extends string> {
  /** Undefined for a feature without geometry. */
  readonly shape: Shape | undefined;
  readonly fields: Fields<Field>;
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function listOf(value: unknown, least: number, what: string): unknown[] {
  if (!Array.isArray(value) || value.length < least) throw new InputError(`expected ${what}`);
  return value;
}

function positionOf(value: unknown): LatLon {
  const [lon, lat] = listOf(value, 2, 'a position, [longitude, latitude]').map((part) => {
    if (typeof part === 'string') return parseDecimal(part);
    if (typeof part !== 'number') throw new InputError('expected a position, [longitude, latitude]');
    return part;
  });
  return checkLatLon(lat, lon);
}

function polygonOf(value: unknown): Polygon {
  return listOf(value, 1, 'a list of rings').map((ring) =>
    listOf(ring, 3, 'a ring of 3 or more positions').map(positionOf),
  );
}

function shapeOf(geometry: unknown): Shape | undefined {
  if (geometry === null || geometry === undefined) return undefined;
  if (!isObject(geometry) || typeof geometry.type !== 'string') throw new InputError('the geometry has no type');
  const { type, coordinates } = geometry;
  switch (type.toLowerCase()) {
    case 'point': {
      const point = positionOf(coordinates);
      const height = (coordinates as unknown[])[2];
      return typeof height === 'number' ? { type: 'point', point, heightMeters: height } : { type: 'point', point };
    }
    case 'polygon':
      return { type: 'area', polygons: [polygonOf(coordinates)] };
    case 'multipolygon':
      return { type: 'area', polygons: listOf(coordinates, 1, 'a list of polygons').map(polygonOf) };
    default:
      throw new InputError(`a geometry of type ${quote(type)} cannot be used; give a Point, Polygon or MultiPolygon`);
  }
}

function textOf(value: unknown): string {
  if (Array.isArray(value)) return value.map(textOf).join(';');
  if (typeof value === 'string') return value.trim();
  return value === null || value === undefined ? '' : JSON.stringify(value);
}

/** Reads a FeatureCollection, a Feature, or a list of features (RFC 7946). Points and areas are understood. */
export function parseFeatures<Field extends string>(
  text: string,
  file: string,
  names: FieldNames<Field>,
  warn?: Warn,
): Feature<Field>[] {
  const root = parseJson(text, file);
  if (isObject(root) && isObject(root.crs) && !/CRS84|\b4326\b/.test(JSON.stringify(root.crs))) {
    throw new InputError('coordinates must be WGS 84 longitude and latitude (EPSG:4326)', { file, place: 'crs' });
  }
  const features = isObject(root) ? (root.features ?? [root]) : root;
  if (!Array.isArray(features)) throw new InputError('expected a GeoJSON FeatureCollection', { file });

  const samples = new Map<string, string[]>();
  const used = new Set<string>();
  const parsed = features.map((feature: unknown, index) => {
    const place = `feature ${index + 1}`;
    if (!isObject(feature) || !('geometry' in feature || 'properties' in feature)) {
      throw new InputError('expected a GeoJSON Feature, with "geometry" and "properties"', { file, place });
    }
    const properties = Object.entries({ id: feature.id, ...(isObject(feature.properties) && feature.properties) });
    const given = properties.filter(([, value]) => value !== undefined);
    for (const [label, value] of given) {
      if (!samples.has(label)) samples.set(label, []);
      if (warn && index < SAMPLE_ROWS && typeof value !== 'object') samples.get(label)!.push(textOf(value));
    }
    const positions = matchFields(
      given.map(([label]) => normalName(label)),
      names,
    );
    for (const position of positions.values()) used.add(given[position][0]);
    const cell = (field: Field): Cell | undefined => {
      const position = positions.get(field);
      return position === undefined ? undefined : { label: given[position][0], text: textOf(given[position][1]) };
    };
    return {
      shape: locate({ file, place }, () => shapeOf(feature.geometry)),
      fields: new Fields(file, place, cell, '.'),
    };
  });
  const columns = Array.from(samples, ([label, texts]) => ({ label, isUsed: used.has(label), sample: () => texts }));
  warnOfUnused(columns, { columns: names }, file, warn);
  return parsed;
}
