// For Horae's own packages. It may change in any release.
export * from './index.ts';
export { concatBytes } from './bytes.ts';
export { parseClock } from './clock.ts';
export { parseDateTime, parseUtc, type WrittenTime } from './dates.ts';
export { Fields } from './fields.ts';
export { parseFeatures, type Feature } from './geojson.ts';
export { filledLines, type Line } from './lines.ts';
export { csvLine, formatDuration, type CsvValue } from './output.ts';
export { readRecords } from './records.ts';
export { looksLikeJson } from './screen.ts';
export { isArchive, normalName, sniffEncoding } from './text.ts';
export { checkLatLon, parseLatLon, parseNumber } from './values.ts';
