export { byteSource, concatBytes, type ByteSource } from './bytes.ts';
export { parseClock } from './clock.ts';
export { parseDateTime, parseUtc, type WrittenTime } from './dates.ts';
export { Fields, type FieldNames } from './fields.ts';
export { parseFeatures, type Feature, type Polygon, type Shape } from './geojson.ts';
export { parseJson, validate } from './json.ts';
export {
  csvLine,
  escapeXml,
  formatDuration,
  formatJson,
  formatNumber,
  formatTable,
  printable,
  type CsvValue,
} from './output.ts';
export { readPlaces, type Place } from './places.ts';
export type { TableLayout } from './header.ts';
export { readRecords, readTable } from './records.ts';
export { looksLikeJson } from './screen.ts';
export { parseTable } from './table.ts';
export { decodeText, isArchive, normalName, sniffEncoding, type InputFile, type Warn } from './text.ts';
export { checkLatLon, parseDecimal, parseDuration, parseLatLon, parseNumber, type LatLon } from './values.ts';
