import { InputError } from '@horae/kernel';
import {
  ecfToEci,
  ecfToLookAngles,
  eciToEcf,
  eciToGeodetic,
  geodeticToEcf,
  gstime,
  shadowFraction,
  sunPos,
} from 'satellite.js';
import type { MeanElements } from '../elements/satellite.ts';
import { AU_KM, DEG, julianDate, type Location } from './earth.ts';
import { Propagator } from './propagator.ts';

/** How a satellite and a place see each other at one time. */
export interface Look {
  /** Of the satellite, at the place. */
  readonly elevationDeg: number;
  readonly azimuthDeg: number;
  readonly rangeKm: number;
  /** Of the place, from the satellite. Roll is positive to the right of the track, and pitch ahead. */
  readonly offNadirDeg: number;
  readonly rollDeg: number;
  readonly pitchDeg: number;
  readonly ascending: boolean;
  /** At the place. */
  readonly sunElevationDeg: number;
}

interface Vector {
  readonly x: number;
  readonly y: number;
  readonly z: number;
}

const dot = (a: Vector, b: Vector): number => a.x * b.x + a.y * b.y + a.z * b.z;
const scaled = ({ x, y, z }: Vector, factor: number): Vector => ({ x: factor * x, y: factor * y, z: factor * z });
const unit = (a: Vector): Vector => scaled(a, 1 / Math.sqrt(dot(a, a)));
const cross = (a: Vector, b: Vector): Vector => ({
  x: a.y * b.z - a.z * b.y,
  y: a.z * b.x - a.x * b.z,
  z: a.x * b.y - a.y * b.x,
});

/** The line to a place: ahead, to the right and down. */
function lineOfSight(position: Vector, velocity: Vector, place: Vector): Vector & { ascending: boolean } {
  const line = { x: place.x - position.x, y: place.y - position.y, z: place.z - position.z };
  const nadir = unit(scaled(position, -1));
  const right = unit(cross(nadir, velocity));
  const ahead = cross(right, nadir);
  return { x: dot(line, ahead), y: dot(line, right), z: dot(line, nadir), ascending: ahead.z > 0 };
}

/**
 * A satellite at any instant, given in milliseconds since 1970 UTC, straight from SGP4. It shares neither interpolation
 * nor frames with the searches for windows, so checkers can rely on it.
 */
export class Orbit {
  readonly #propagator: Propagator;

  constructor(elements: MeanElements) {
    this.#propagator = new Propagator(elements);
  }

  /** TEME kilometres and kilometres a second. It is an error to ask for a time at which the elements fail. */
  stateAt(timeMs: number): { position: Vector; velocity: Vector } {
    const state = this.#propagator.stateAt(timeMs);
    if (!state) throw new InputError(`the satellite has decayed by ${new Date(timeMs).toISOString()}`);
    return { position: state.position, velocity: state.velocity };
  }

  /** The point below the satellite, and the satellite's height above it. */
  locationAt(timeMs: number): Location {
    const { latitude, longitude, height } = eciToGeodetic(this.stateAt(timeMs).position, gstime(julianDate(timeMs)));
    return { lat: latitude / DEG, lon: longitude / DEG, heightMeters: 1000 * height };
  }

  /** The share of the Sun's disc that the Earth hides from the satellite. */
  shadowAt(timeMs: number): number {
    return shadowFraction(sunPos(julianDate(timeMs)).rsun, this.stateAt(timeMs).position);
  }

  /** The roll and the pitch of `lookAt`, which alone cost less. */
  attitudeAt({ lat, lon, heightMeters = 0 }: Location, timeMs: number): Pick<Look, 'rollDeg' | 'pitchDeg'> {
    const { position, velocity } = this.stateAt(timeMs);
    const place = geodeticToEcf({ latitude: lat * DEG, longitude: lon * DEG, height: heightMeters / 1000 });
    const { x, y, z } = lineOfSight(position, velocity, ecfToEci(place, gstime(julianDate(timeMs))));
    return { rollDeg: Math.atan2(y, z) / DEG, pitchDeg: Math.atan2(x, z) / DEG };
  }

  lookAt({ lat, lon, heightMeters = 0 }: Location, timeMs: number): Look {
    const { position, velocity } = this.stateAt(timeMs);
    const angle = gstime(julianDate(timeMs));
    const observer = { latitude: lat * DEG, longitude: lon * DEG, height: heightMeters / 1000 };
    const { elevation, azimuth, rangeSat } = ecfToLookAngles(observer, eciToEcf(position, angle));
    const sun = eciToEcf(scaled(sunPos(julianDate(timeMs)).rsun, AU_KM), angle);
    const { x, y, z, ascending } = lineOfSight(position, velocity, ecfToEci(geodeticToEcf(observer), angle));
    return {
      elevationDeg: elevation / DEG,
      azimuthDeg: azimuth / DEG,
      rangeKm: rangeSat,
      offNadirDeg: Math.atan2(Math.sqrt(x * x + y * y), z) / DEG,
      rollDeg: Math.atan2(y, z) / DEG,
      pitchDeg: Math.atan2(x, z) / DEG,
      ascending,
      sunElevationDeg: ecfToLookAngles(observer, sun).elevation / DEG,
    };
  }
}
