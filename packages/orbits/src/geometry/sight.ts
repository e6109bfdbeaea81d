import { DEG, Site } from './earth.ts';
import type { Track } from './track.ts';

/** A smooth function of the seconds since the start of the horizon. */
export type Signal = (seconds: number) => number;

/**
 * The line between a satellite and a site, as functions of time. Sines and cosines stand in for the angles that have a
 * kink overhead. The orbit frame is z = -r/|r|, y = z × v normalised (to the right of the track), x = y × z.
 */
export class Sight {
  readonly track: Track;
  site = new Site({ lat: 0, lon: 0 });
  /** The line from the satellite to the site in the orbit frame, after `#aim`. */
  #ahead = 0.5;
  #right = 0.5;
  #down = 0.5;

  constructor(track: Track) {
    this.track = track;
  }

  readonly sinElevation: Signal = (seconds) => {
    const { track, site } = this;
    track.moveTo(seconds);
    const x = track.x - site.x;
    const y = track.y - site.y;
    const z = track.z - site.z;
    return (x * site.upX + y * site.upY + z * site.upZ) / Math.sqrt(x * x + y * y + z * z);
  };

  /** Nadir is the direction of the Earth's centre. */
  readonly cosOffNadir: Signal = (seconds) => {
    const { track, site } = this;
    track.moveTo(seconds);
    const { x, y, z } = track;
    const dx = x - site.x;
    const dy = y - site.y;
    const dz = z - site.z;
    return (x * dx + y * dy + z * dz) / Math.sqrt((x * x + y * y + z * z) * (dx * dx + dy * dy + dz * dz));
  };

  /** Clockwise from north, from 0 to 360. */
  readonly azimuthDeg: Signal = (seconds) => {
    const { track, site } = this;
    track.moveTo(seconds);
    const x = track.x - site.x;
    const y = track.y - site.y;
    const z = track.z - site.z;
    const outward = x * site.eastY - y * site.eastX;
    const north = z * (site.upX * site.eastY - site.upY * site.eastX) - outward * site.upZ;
    const azimuth = Math.atan2(x * site.eastX + y * site.eastY, north) / DEG;
    return azimuth < 0 ? azimuth + 360 : azimuth;
  };

  readonly rangeKm: Signal = (seconds) => {
    const { track, site } = this;
    track.moveTo(seconds);
    return Math.sqrt((track.x - site.x) ** 2 + (track.y - site.y) ** 2 + (track.z - site.z) ** 2);
  };

  /** Positive to the right. */
  readonly rollDeg: Signal = (seconds) => {
    this.#aim(seconds);
    return Math.atan2(this.#right, this.#down) / DEG;
  };

  /** Positive ahead. */
  readonly pitchDeg: Signal = (seconds) => {
    this.#aim(seconds);
    return Math.atan2(this.#ahead, this.#down) / DEG;
  };

  /** Positive while the latitude of the satellite grows. */
  readonly northward: Signal = (seconds) => {
    this.track.moveWithVelocity(seconds);
    const { x, y, z, vx, vy, vz } = this.track;
    return vz - (z * (x * vx + y * vy + z * vz)) / (x * x + y * y + z * z);
  };

  /** At the site, without refraction. */
  readonly sinSunElevation: Signal = (seconds) => {
    const { site } = this;
    const { grid } = this.track;
    grid.moveSun(seconds);
    const x = grid.sunX - site.x;
    const y = grid.sunY - site.y;
    const z = grid.sunZ - site.z;
    return (x * site.upX + y * site.upY + z * site.upZ) / Math.sqrt(x * x + y * y + z * z);
  };

  #aim(seconds: number): void {
    const { track, site } = this;
    track.moveWithVelocity(seconds);
    const { x, y, z, vx, vy, vz } = track;
    const radius = Math.sqrt(x * x + y * y + z * z);
    // v × r points to the right.
    const rx = vy * z - vz * y;
    const ry = vz * x - vx * z;
    const rz = vx * y - vy * x;
    const width = Math.sqrt(rx * rx + ry * ry + rz * rz);
    const lx = site.x - x;
    const ly = site.y - y;
    const lz = site.z - z;
    this.#down = -(lx * x + ly * y + lz * z) / radius;
    this.#right = (lx * rx + ly * ry + lz * rz) / width;
    this.#ahead = (lx * (y * rz - z * ry) + ly * (z * rx - x * rz) + lz * (x * ry - y * rx)) / (width * radius);
  }
}
