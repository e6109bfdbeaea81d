import { locate, quote } from '../errors.ts';
import type { FieldNames, Fields } from './fields.ts';
import type { Shape } from './geojson.ts';
import { readRecords } from './records.ts';
import type { InputFile, Warn } from './text.ts';
import { checkLatLon, parseDegrees } from './values.ts';

const PLACE_COLUMNS = {
  id: ['id'],
  name: [
    'name',
    'label',
    'title',
    'nom',
    'nome',
    'nombre',
    'station',
    'stationname',
    'site',
    'sitename',
    'target',
    'targetname',
    'place',
    'city',
  ],
  lat: [
    'lat',
    'latitude',
    'latitudedeg',
    'latdeg',
    'latitudedegrees',
    'latituden',
    'latitud',
    'breite',
    'breitengrad',
    'latitudine',
    'y',
  ],
  lon: [
    'lon',
    'longitude',
    'lng',
    'long',
    'longitudedeg',
    'londeg',
    'longitudedegrees',
    'longitudee',
    'longitud',
    'lange',
    'langengrad',
    'longitudine',
    'x',
  ],
} as const;
type PlaceField = keyof typeof PLACE_COLUMNS;

export interface Place<Field extends string> {
  /** The id, else the name (with its row where names repeat), else its row. Rows count from the first place. */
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
export async function readPlaces<Field extends string>(
  file: InputFile,
  extra: FieldNames<Field>,
  warn?: Warn,
): Promise<Place<Field>[]> {
  const columns = { ...PLACE_COLUMNS, ...extra } as FieldNames<Field | PlaceField>;
  const records = await readRecords(file, { columns, required: ['lat', 'lon'] }, warn);
  const uses = new Map<string | undefined, number>();
  for (const { fields } of records) uses.set(fields.text('name'), (uses.get(fields.text('name')) ?? 0) + 1);
  const placeOfId = new Map<string, string>();
  return records.map(({ fields, shape }, i) => {
    const [name, row] = [fields.text('name'), `row ${i + 1}`];
    const id = fields.text('id') ?? (name === undefined ? row : uses.get(name) === 1 ? name : `${name} (${row})`);
    if (placeOfId.has(id)) fields.fail(`the id ${quote(id)} is also that of ${placeOfId.get(id)}`);
    placeOfId.set(id, fields.place);
    return { id, name, shape: shape ?? pointOf(fields), fields };
  });
}
