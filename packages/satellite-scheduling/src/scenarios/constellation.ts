import type { Satellite, Station } from '@horae/orbits';

/** Generated scenarios start at an equinox, when the Sun's right ascension is 0. */
export const SCENARIO_START = new Date('2026-03-20T15:00:00Z');

const MU = 398_600.8;
const EARTH_KM = 6378.135;

export function revolutionsPerDay(semiMajorAxisKm: number): number {
  return (Math.sqrt(MU / semiMajorAxisKm ** 3) * 86_400) / (2 * Math.PI);
}

export interface CircularOrbit {
  readonly altitudeKm: number;
  readonly inclinationDeg: number;
  /** The local time at which it crosses the equator southwards. */
  readonly descendingHour: number;
  readonly meanAnomalyDeg?: number;
}

/** A satellite of our own making, without drag. */
export function circularSatellite(
  id: string,
  { altitudeKm, inclinationDeg, descendingHour, meanAnomalyDeg = 0 }: CircularOrbit,
): Satellite {
  return {
    id,
    elements: {
      epochMs: SCENARIO_START.getTime(),
      meanMotionRevPerDay: revolutionsPerDay(EARTH_KM + altitudeKm),
      eccentricity: 0.0001,
      inclinationDeg,
      raanDeg: (15 * descendingHour) % 360,
      argumentOfPerigeeDeg: 0,
      meanAnomalyDeg,
      bstar: 0,
    },
  };
}

/** At the towns that the papers name. */
export const CHINESE_STATIONS: readonly Station[] = [
  { id: 'Sanya', lat: 18.3, lon: 109.3 },
  { id: 'Kashi', lat: 39.5, lon: 76 },
  { id: 'Jiamusi', lat: 46.8, lon: 130.3 },
];
