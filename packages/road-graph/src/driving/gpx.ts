import { escapeXml, type LatLon } from '@horae/kernel/io';

/** The licence of OpenStreetMap asks for this wherever its data is shown. */
export const CREDIT = 'Where the map is OpenStreetMap data: © OpenStreetMap contributors, ODbL';

export interface GpxPoint extends LatLon {
  readonly name: string;
  readonly description: string;
  readonly type: string;
  /** ISO 8601. */
  readonly time?: string | undefined;
}

export interface GpxTrack {
  readonly name: string;
  readonly description: string;
  readonly coordinates: readonly (readonly [lon: number, lat: number])[];
  /** For each point, in milliseconds since 1970. */
  readonly instants?: readonly number[] | undefined;
}

/** GPX 1.1. The notes and the credit become its description. */
export function gpxOf(points: readonly GpxPoint[], tracks: readonly GpxTrack[], notes: readonly string[] = []): string {
  const element = (name: string, text: string): string => `<${name}>${escapeXml(text)}</${name}>`;
  const timeOf = (time: string | number | undefined): string =>
    time === undefined ? '' : element('time', new Date(time).toISOString());
  const position = (lat: number, lon: number): string =>
    `lat="${lat.toFixed(7)}" lon="${(lon === 180 ? -180 : lon).toFixed(7)}"`;
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<gpx version="1.1" creator="Horae" xmlns="http://www.topografix.com/GPX/1/1">',
    `  <metadata>${element('desc', [...notes, CREDIT].join(' '))}</metadata>`,
    ...points.map(
      ({ lat, lon, time, name, description, type }) =>
        `  <wpt ${position(lat, lon)}>${timeOf(time)}${element('name', name)}${element('desc', description)}${element('type', type)}</wpt>`,
    ),
    ...tracks.flatMap(({ name, description, coordinates, instants }) => [
      '  <trk>',
      `    ${element('name', name)}`,
      `    ${element('desc', description)}`,
      '    <trkseg>',
      ...coordinates.map(
        ([lon, lat], i) => `      <trkpt ${position(lat, lon)}${instants ? `>${timeOf(instants[i])}</trkpt>` : '/>'}`,
      ),
      '    </trkseg>',
      '  </trk>',
    ]),
    '</gpx>',
    '',
  ].join('\n');
}
