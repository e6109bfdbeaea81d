export { byteSource, concatBytes, type ByteSource } from './bytes.ts';
export { parseDateTime, type WrittenTime } from './dates.ts';
export type { FieldNames, Fields } from './fields.ts';
export { looksLikeJson, parseFeatures, type Feature, type Polygon, type Shape } from './geojson.ts';
export { parseJson, validate } from './json.ts';
export { readPlaces, type Place } from './places.ts';
export { parseTable, type TableLayout } from './table.ts';
export { decodeText, sniffEncoding, type InputFile, type Warn } from './text.ts';
export { checkLatLon, parseDecimal, parseDuration, parseLatLon, parseNumber, type LatLon } from './values.ts';
