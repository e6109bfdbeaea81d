import type { LatLon } from '@horae/kernel/io';
import { gstime } from 'satellite.js';

export const DEG = Math.PI / 180;
export const DAY_MS = 86_400_000;
export const AU_KM = 149_597_870.7;
/** WGS 84. */
export const EQUATOR_KM = 6378.137;
const FLATTENING = 1 / 298.257223563;
export const POLE_KM = EQUATOR_KM * (1 - FLATTENING);
/** Radians a second. */
export const EARTH_RATE = 7.2921158553e-5;

/** A place on or above the WGS 84 ellipsoid. */
export interface Location extends LatLon {
  /** @defaultValue 0 */
  readonly heightMeters?: number | undefined;
}

export function julianDate(timeMs: number): number {
  return timeMs / DAY_MS + 2_440_587.5;
}

/** Greenwich mean sidereal time (1982), which turns TEME into Earth-fixed axes. UT1 is taken for UTC. */
export function siderealAngle(timeMs: number): number {
  // A Julian date resolves only 40 µs, but holds a midnight exactly.
  const sinceMidnight = timeMs % DAY_MS;
  return gstime(julianDate(timeMs - sinceMidnight)) + (EARTH_RATE * sinceMidnight) / 1000;
}

/** A place in Earth-fixed kilometres, with the directions of its horizon. */
export class Site {
  readonly x: number;
  readonly y: number;
  readonly z: number;
  /** The normal of the ellipsoid. */
  readonly upX: number;
  readonly upY: number;
  readonly upZ: number;
  readonly eastX: number;
  readonly eastY: number;

  constructor({ lat, lon, heightMeters = 0 }: Location) {
    const squaredEccentricity = FLATTENING * (2 - FLATTENING);
    this.eastX = -Math.sin(lon * DEG);
    this.eastY = Math.cos(lon * DEG);
    this.upX = Math.cos(lat * DEG) * this.eastY;
    this.upY = -Math.cos(lat * DEG) * this.eastX;
    this.upZ = Math.sin(lat * DEG);
    const curvature = EQUATOR_KM / Math.sqrt(1 - squaredEccentricity * this.upZ ** 2);
    const height = heightMeters / 1000;
    this.x = (curvature + height) * this.upX;
    this.y = (curvature + height) * this.upY;
    this.z = (curvature * (1 - squaredEccentricity) + height) * this.upZ;
  }
}

/** The arcsine in degrees, of a sine that rounding may have pushed past 1. */
export function asinDeg(sine: number): number {
  return Math.asin(Math.max(-1, Math.min(1, sine))) / DEG;
}
