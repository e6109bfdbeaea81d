import { locate } from '../errors.ts';
import type { FieldNames, Fields } from './fields.ts';
import { looksLikeJson, parseFeatures, type Shape } from './geojson.ts';
import { parseTable } from './table.ts';
import { decodeText, type InputFile, type Warn } from './text.ts';
import { checkLatLon, parseDegrees } from './values.ts';

const PLACE_COLUMNS = {
  id: ['id'],
  name: ['name', 'label', 'title', 'nom', 'nome'],
  lat: ['lat', 'latitude', 'latitudedeg', 'latdeg', 'breite', 'breitengrad', 'latitudine', 'y'],
  lon: ['lon', 'longitude', 'lng', 'long', 'longitudedeg', 'londeg', 'lange', 'langengrad', 'longitudine', 'x'],
} as const;
type PlaceField = keyof typeof PLACE_COLUMNS;

export interface Place<Field extends string> {
  /** The id, else the name (with its place in the file where names repeat), else its place in the file. */
  readonly id: string;
  readonly name: string | undefined;
  readonly shape: Shape;
  readonly fields: Fields<Field>;
}

function pointOf(fields: Fields<PlaceField>): Shape {
  const lat = fields.read('lat', (text) => parseDegrees(text, 'NS')) ?? fields.fail('the latitude is missing');
  const lon = fields.read('lon', (text) => parseDegrees(text, 'EW')) ?? fields.fail('the longitude is missing');
  return { type: 'point', point: locate(fields, () => checkLatLon(lat, lon)) };
}

/** Reads places from a table with latitude and longitude columns, or from GeoJSON; `extra` names further fields. */
export function readPlaces<Field extends string>(
  file: InputFile,
  extra: FieldNames<Field>,
  warn?: Warn,
): Place<Field>[] {
  const text = decodeText(file, warn);
  const columns = { ...PLACE_COLUMNS, ...extra } as FieldNames<Field | PlaceField>;
  const records = looksLikeJson(text)
    ? parseFeatures(text, file.name, columns)
    : parseTable(text, file.name, { columns, required: ['lat', 'lon'] }).map((fields) => ({
        fields,
        shape: undefined,
      }));

  const uses = new Map<string | undefined, number>();
  for (const { fields } of records) uses.set(fields.text('name'), (uses.get(fields.text('name')) ?? 0) + 1);
  return records.map(({ fields, shape }) => {
    const name = fields.text('name');
    const byName = name === undefined ? fields.place : uses.get(name) === 1 ? name : `${name} (${fields.place})`;
    return { id: fields.text('id') ?? byName, name, shape: shape ?? pointOf(fields), fields };
  });
}
