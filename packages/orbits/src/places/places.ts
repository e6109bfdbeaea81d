import { InputError, locate, quote } from '@horae/kernel';
import { checkLatLon } from '@horae/kernel/internal/io';
import { checkRange } from '../elements/satellite.ts';
import type { Location } from '../geometry/earth.ts';
import { checkMask, LEAST_ELEVATION_DEG, type Mask } from './mask.ts';

export interface Station extends Location {
  readonly id: string;
  /** In place of the search's own. */
  readonly minElevationDeg?: number | undefined;
  /** It holds besides the least elevation, if the station has one, and in place of the search's. */
  readonly mask?: Mask | undefined;
  /** Without them, it fits every satellite. */
  readonly bands?: readonly string[] | undefined;
  /** The antenna is busy for so long before and after a contact. In place of the search's own. */
  readonly setupSeconds?: number | undefined;
  readonly teardownSeconds?: number | undefined;
}

export interface Target extends Location {
  readonly id: string;
  /** These hold besides the satellite's limits. */
  readonly maxOffNadirDeg?: number | undefined;
  readonly minSunElevationDeg?: number | undefined;
}

/** A time in which a station, a satellite, or the link between the two cannot be used. */
export interface Outage {
  readonly station?: string | undefined;
  readonly satellite?: string | undefined;
  readonly start: string | Date;
  readonly end: string | Date;
}

export const HEIGHT_METERS = [-500, 10_000] as const;
export const ELEVATION_DEG = [LEAST_ELEVATION_DEG, 90] as const;
export const BUSY_SECONDS = [0, 86_400] as const;

export function checkPlaces(kind: string, places: readonly (Station & Target)[]): void {
  const ids = new Set<string>();
  for (const place of places) {
    locate({ place: `${kind} ${quote(place.id)}` }, () => {
      if (ids.has(place.id)) throw new InputError('this id is used twice');
      ids.add(place.id);
      checkLatLon(place.lat, place.lon);
      checkRange('the height in metres', place.heightMeters, ...HEIGHT_METERS);
      checkRange('the least elevation', place.minElevationDeg, ...ELEVATION_DEG);
      checkRange('the seconds of setup', place.setupSeconds, ...BUSY_SECONDS);
      checkRange('the seconds of teardown', place.teardownSeconds, ...BUSY_SECONDS);
      checkRange('the greatest off-nadir angle', place.maxOffNadirDeg, 0, 90);
      checkRange('the least Sun elevation', place.minSunElevationDeg, -90, 90);
      if (place.mask) checkMask(place.mask);
    });
  }
}

/** Reads `S X`, `S;X`, `S/X` or `S-band, X-band`. */
export function parseBands(text: string): string[] {
  return text
    .toUpperCase()
    .replace(/[- ]?BANDS?/g, ' ')
    .split(/[\s,;/|+&]+/)
    .filter(Boolean);
}

export function shareBand(a: readonly string[] | undefined, b: readonly string[] | undefined): boolean {
  return !a?.length || !b?.length || a.some((band) => b.some((other) => other.toUpperCase() === band.toUpperCase()));
}
