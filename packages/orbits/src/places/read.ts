import { InputError, locate, quote } from '@horae/kernel';
import {
  parseDateTime,
  parseUtc,
  readPlaces,
  readTable,
  type InputFile,
  type Place,
  type Polygon,
  type Warn,
} from '@horae/kernel/internal/io';
import { DAY_MS, DEG, Site, type Location } from '../geometry/earth.ts';
import { maskOf, parseMask } from './mask.ts';
import {
  BUSY_SECONDS,
  ELEVATION_DEG,
  HEIGHT_METERS,
  parseBands,
  type Outage,
  type Station,
  type Target,
} from './places.ts';

const HEIGHT_NAMES = ['height', 'altitude', 'alt'];
const withUnits = (names: readonly string[], ...units: string[]): string[] =>
  names.flatMap((name) => units.map((unit) => name + unit));

const HEIGHT_COLUMNS = {
  meters: [...withUnits(HEIGHT_NAMES, '', 'm', 'meters', 'metres'), 'elevationm', 'elevm', 'hohe'],
  kilometers: withUnits([...HEIGHT_NAMES, 'elevation'], 'km'),
  feet: withUnits([...HEIGHT_NAMES, 'elevation'], 'ft', 'feet'),
} as const;

export const STATION_COLUMNS = {
  ...HEIGHT_COLUMNS,
  elevation: ['elevation', 'elev'],
  minElevation: withUnits(['minelevation', 'minimumelevation', 'minelev', 'minel', 'minhorizon'], '', 'deg'),
  mask: withUnits(['mask', 'elevationmask', 'horizonmask', 'horizon'], '', 'deg'),
  bands: ['bands', 'band', 'frequencybands', 'frequencyband'],
  setup: withUnits(['setup', 'setuptime'], '', 's', 'sec', 'seconds'),
  teardown: withUnits(['teardown', 'teardowntime'], '', 's', 'sec', 'seconds'),
} as const;

export const TARGET_COLUMNS = {
  ...HEIGHT_COLUMNS,
  meters: [...HEIGHT_COLUMNS.meters, 'elevation'],
  maxOffNadir: withUnits(['maxoffnadir', 'maxoffnadirangle'], '', 'deg'),
  minSunElevation: withUnits(['minsunelevation', 'minsunelev', 'minsun'], '', 'deg'),
} as const;

/** The middle of the outlines, each side weighed by its length. It is right across the date line and the poles. */
function centreOf(polygons: readonly Polygon[]): Location {
  let [x, y, z] = [0, 0, 0];
  for (const [outline] of polygons) {
    const corners = outline.map((corner) => new Site(corner));
    for (const [i, a] of corners.entries()) {
      const b = corners.at(i - 1)!;
      const weight = Math.hypot(a.x - b.x, a.y - b.y, a.z - b.z) + 1e-12;
      [x, y, z] = [x + weight * (a.upX + b.upX), y + weight * (a.upY + b.upY), z + weight * (a.upZ + b.upZ)];
    }
  }
  return { lat: Math.atan2(z, Math.hypot(x, y)) / DEG, lon: Math.atan2(y, x) / DEG };
}

function locationOf({ shape, fields }: Place<keyof typeof HEIGHT_COLUMNS>): Location {
  const inMeters = (field: keyof typeof HEIGHT_COLUMNS, unit: number): number | undefined => {
    const value = fields.numberIn(
      field,
      Math.ceil((10 * HEIGHT_METERS[0]) / unit) / 10,
      Math.floor(HEIGHT_METERS[1] / unit),
    );
    return value === undefined ? undefined : value * unit;
  };
  const height = inMeters('meters', 1) ?? inMeters('kilometers', 1000) ?? inMeters('feet', 0.3048);
  if (shape.type === 'area') return { ...centreOf(shape.polygons), heightMeters: height };
  return { ...shape.point, heightMeters: height ?? shape.heightMeters };
}

export function stationOf(place: Place<keyof typeof STATION_COLUMNS>): Station {
  const { id, shape, fields } = place;
  if (shape.type === 'area') fields.fail('a station must be a point');
  if (fields.text('elevation') !== undefined) {
    fields.fail('"elevation" can be a height or an angle; name it height_m or min_elevation_deg');
  }
  const isConstant = !/[:;]/.test(fields.text('mask') ?? '');
  return {
    id,
    ...locationOf(place),
    minElevationDeg:
      fields.numberIn('minElevation', ...ELEVATION_DEG) ??
      (isConstant ? fields.numberIn('mask', ...ELEVATION_DEG) : undefined),
    mask: isConstant ? undefined : fields.read('mask', parseMask),
    bands: fields.read('bands', parseBands),
    setupSeconds: fields.numberIn('setup', ...BUSY_SECONDS),
    teardownSeconds: fields.numberIn('teardown', ...BUSY_SECONDS),
  };
}

export function targetOf(place: Place<keyof typeof TARGET_COLUMNS>): Target {
  return {
    id: place.id,
    ...locationOf(place),
    maxOffNadirDeg: place.fields.numberIn('maxOffNadir', 0, 90),
    minSunElevationDeg: place.fields.numberIn('minSunElevation', -90, 90),
  };
}

/** Reads stations from a table or from GeoJSON points. */
export async function readStations(file: InputFile, warn?: Warn): Promise<Station[]> {
  return (await readPlaces(file, STATION_COLUMNS, warn)).map(stationOf);
}

/** Reads targets from a table or from GeoJSON. An area stands for its centre. */
export async function readTargets(file: InputFile, warn?: Warn): Promise<Target[]> {
  const places = await readPlaces(file, TARGET_COLUMNS, warn);
  const areas = places.filter(({ shape }) => shape.type === 'area');
  if (areas.length > 0) warn?.(`${file.name}: windows are for the centre of each area, such as ${quote(areas[0].id)}.`);
  return places.map(targetOf);
}

const STATION_NAMES = ['station', 'site', 'groundstation', 'stationid'];

/** The stations with the masks of a table that has a row for each station and azimuth. */
export async function readMasks<S extends Station>(file: InputFile, stations: readonly S[], warn?: Warn): Promise<S[]> {
  const columns = {
    station: [...STATION_NAMES, 'name', 'id'],
    azimuth: withUnits(['azimuth', 'az'], '', 'deg'),
    elevation: withUnits(['elevation', 'el', 'minelevation'], '', 'deg'),
  };
  const points = new Map(stations.map(({ id }) => [id.toUpperCase(), [] as [number, number][]]));
  for (const row of await readTable(file, { columns, required: ['station', 'azimuth', 'elevation'] }, warn)) {
    const id = row.text('station') ?? row.fail('the station is missing');
    (points.get(id.toUpperCase()) ?? row.fail(`there is no station ${quote(id)}`)).push([
      row.numberIn('azimuth', 0, 360) ?? row.fail('the azimuth is missing'),
      row.numberIn('elevation', ...ELEVATION_DEG) ?? row.fail('the elevation is missing'),
    ]);
  }
  return stations.map((station) => {
    const own = points.get(station.id.toUpperCase())!;
    return own.length === 0
      ? station
      : { ...station, mask: locate({ file: file.name, place: quote(station.id) }, () => maskOf(own)) };
  });
}

export const OUTAGE_COLUMNS = {
  station: STATION_NAMES,
  satellite: ['satellite', 'sat', 'spacecraft', 'noradid', 'noradcatid'],
  start: withUnits(['start', 'from', 'begin', 'starttime'], '', 'utc'),
  end: withUnits(['end', 'to', 'until', 'stop', 'endtime'], '', 'utc'),
} as const;

/** Reads outages from a table. Times are UTC, and an end without a time of day includes that day. */
export async function readOutages(file: InputFile, warn?: Warn): Promise<Outage[]> {
  const rows = await readTable(file, { columns: OUTAGE_COLUMNS, required: ['start', 'end'] }, warn);
  return rows.map((row) => {
    const [station, satellite] = [row.text('station'), row.text('satellite')];
    if (station === undefined && satellite === undefined) row.fail('an outage needs a station or a satellite');
    const start = row.read('start', parseUtc) ?? row.fail('the start is missing');
    const end = row.read('end', (text) => {
      const ms = parseUtc(text) + (parseDateTime(text).dateOnly ? DAY_MS : 0);
      if (ms <= start) throw new InputError(`${quote(text)} is not after the start`);
      return ms;
    });
    return { station, satellite, start: new Date(start), end: new Date(end ?? row.fail('the end is missing')) };
  });
}
