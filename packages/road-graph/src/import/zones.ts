import { InputError, Interner, quote } from '@horae/kernel/internal';
import type { LatLon } from '@horae/kernel/io';
import timeZoneAt from '@photostructure/tz-lookup';
import { feature, featuresContaining, iso1A2Code } from '@rapideditor/country-coder';
import type { Area, Box } from '../geo/area.ts';
import type { Zone } from '../map/road-map.ts';
import { UNITS_PER_DEGREE } from '../osm/elements.ts';
import { checkTimeZone } from '../rules/time-zone.ts';

/** Settings for the whole map that replace what would be looked up. */
export interface ZoneOverrides {
  /** A country (`DE`), or a region of one (`DE-BY`). */
  readonly country?: string | undefined;
  readonly timeZone?: string | undefined;
}

/** The exact outline of a country (`LI`) or a region (`DE-BY`), from the map itself. */
export interface Border {
  readonly code: string;
  readonly area: Area;
}

const CELL_UNITS = 0.02 * UNITS_PER_DEGREE;
const MIXED = -1;

export function checkOverrides({ country, timeZone }: ZoneOverrides): ZoneOverrides {
  const code = country?.toUpperCase();
  if (
    code !== undefined &&
    !(/^[A-Z]{2}(-\w{1,3})?$/.test(code) && feature(code.slice(0, 2))?.properties.iso1A2 === code.slice(0, 2))
  ) {
    throw new InputError(`${quote(code)} is not a country code such as DE, or a region code such as DE-BY`);
  }
  return { country: code, timeZone: timeZone === undefined ? undefined : checkTimeZone(timeZone) };
}

/** The first answer at or around a position, in rings up to 70 km wide. */
function lookAround<T>({ lat, lon }: LatLon, ask: (position: LatLon) => T | undefined): T | undefined {
  let answer = ask({ lat, lon });
  for (let degrees = 0.0025; degrees < 0.7 && answer === undefined; degrees *= 2) {
    for (let angle = 0; angle < 6 && answer === undefined; angle += Math.PI / 4) {
      const near = { lat: lat + degrees * Math.sin(angle), lon: lon + degrees * Math.cos(angle) };
      if (Math.abs(near.lat) <= 90 && Math.abs(near.lon) <= 180) answer = ask(near);
    }
  }
  return answer;
}

/** The time zones of a country, if this JavaScript engine can list them. */
function timeZonesOf(country: string): readonly string[] {
  const locale = new Intl.Locale('und', { region: country }) as { timeZones?: string[]; getTimeZones?: () => string[] };
  return locale.getTimeZones?.() ?? locale.timeZones ?? [];
}

function memoized<T>(compute: (key: string) => T): (key: string) => T {
  const known = new Map<string, T>();
  return (key) => known.get(key) ?? known.set(key, compute(key)).get(key)!;
}

/** Tells the zone of a position. Borders from the map come first; elsewhere coarse built-in outlines decide. */
export class ZoneFinder {
  readonly zones = new Interner<Zone>();
  private readonly borders: readonly Border[];
  private readonly overrides: ZoneOverrides;
  /** Most cells of the grid lie in one zone, so most positions need no look-up. */
  private readonly cells = new Map<number, number>();
  private readonly timeZonesOf = memoized(timeZonesOf);
  private readonly usualName = memoized(checkTimeZone);

  constructor(borders: readonly Border[], overrides: ZoneOverrides) {
    this.borders = borders;
    this.overrides = overrides;
  }

  /** The position is in 1e-7 degrees. */
  zoneAt(lat: number, lon: number): number {
    const [row, column] = [Math.floor(lat / CELL_UNITS), Math.floor(lon / CELL_UNITS)];
    const key = 20_000 * row + column;
    let zone = this.cells.get(key);
    if (zone === undefined) this.cells.set(key, (zone = this.zoneOfCell(row, column)));
    return zone === MIXED ? this.lookUp({ lat: lat / UNITS_PER_DEGREE, lon: lon / UNITS_PER_DEGREE }) : zone;
  }

  private zoneOfCell(row: number, column: number): number {
    const [west, south, east, north] = [column, row, column + 1, row + 1].map(
      (n) => (n * CELL_UNITS) / UNITS_PER_DEGREE,
    );
    const box: Box = [west, south, east, north];
    if (north > 90 || east > 180 || this.borders.some(({ area }) => area.mayCross(box))) return MIXED;
    if (featuresContaining([...box]).filter(({ geometry }) => geometry).length > 1) return MIXED;
    const corners = [south, north].flatMap((lat) => [west, east].map((lon) => this.lookUp({ lat, lon })));
    return corners.every((zone) => zone === corners[0]) ? corners[0] : MIXED;
  }

  private lookUp(position: LatLon): number {
    const codes = this.borders.filter(({ area }) => area.contains(position)).map(({ code }) => code);
    if (this.overrides.country) codes.unshift(this.overrides.country);
    const country = codes[0]?.slice(0, 2) ?? this.coarseCountry(position);
    const region = codes.find((code) => code.startsWith(`${country}-`)) ?? null;
    const timeZone = this.overrides.timeZone ?? this.timeZoneIn(country, position);
    return this.zones.idOf(`${country} ${region} ${timeZone}`, () => ({ country, region, timeZone }));
  }

  /** For a position outside every exact border. If the coarse outlines put it inside one, it is in the neighbour. */
  private coarseCountry(position: LatLon): string | null {
    const country = lookAround(position, ({ lat, lon }) => {
      const code = iso1A2Code([lon, lat]);
      return this.borders.some((border) => border.code === code) ? undefined : code;
    });
    return country ?? iso1A2Code([position.lon, position.lat]);
  }

  /** The time zone grid is coarse at borders, so its answer must be one of the country's own zones. */
  private timeZoneIn(country: string | null, position: LatLon): string {
    const own = country === null ? [] : this.timeZonesOf(country);
    if (own.length === 1) return own[0];
    const lookUp = ({ lat, lon }: LatLon): string => this.usualName(timeZoneAt(lat, lon));
    const fitting =
      own.length === 0 ? undefined : lookAround(position, (near) => own.find((name) => name === lookUp(near)));
    return fitting ?? lookUp(position);
  }
}
