import { InputError } from '@horae/kernel';
import { Orbit } from '@horae/orbits';
import type { ImagingPlan, Observation } from './input.ts';
import { frameAt, KM_PER_DEG, wrapped } from './strips.ts';

interface GroundTrack {
  readonly satellite: string;
  /** `seconds` count from the start of the plan's horizon. They end early where the orbit has decayed. */
  readonly points: readonly {
    readonly seconds: number;
    readonly lat: number;
    readonly lon: number;
    readonly heightMeters: number;
  }[];
}

type Ring = [lon: number, lat: number][];

const rounded = (degrees: number): number => Number(degrees.toFixed(5));

const CORNERS = 16;
const MAX_POINTS = 5_000_000;

/**
 * The strip of an image, or the circle around a point that the swath covers at any heading. It is a closed ring of
 * longitudes and latitudes that runs counterclockwise, and runs on past 180 degrees at the date line.
 */
export function footprintOf({ lat = 0, lon = 0, swathKm = 0, corners }: Observation): Ring {
  const rim = (k: number): [number, number] => {
    const corner = frameAt({ lat, lon }, (-360 * k) / CORNERS).outOf({ lat: 0, lon: swathKm / 2 / KM_PER_DEG });
    return [corner.lon, corner.lat];
  };
  const ring = corners ?? Array.from({ length: CORNERS }, (_, k) => rim(k));
  return [...ring, ...ring.slice(0, 1)].map(([east, north]) => [rounded(lon + wrapped(east - lon)), rounded(north)]);
}

/** The part of a closed ring on one side of a meridian: west of it for a `side` of -1, east for 1. */
function clipped(ring: Ring, meridian: number, side: number): Ring {
  if (ring.every(([lon]) => side * (lon - meridian) >= 0)) return ring;
  const part = ring.slice(1).flatMap(([lon, lat], i): Ring => {
    const [lastLon, lastLat] = ring[i];
    const [was, is] = [side * (lastLon - meridian), side * (lon - meridian)];
    const crossing: Ring = was * is < 0 ? [[meridian, lastLat + ((lat - lastLat) * was) / (was - is)]] : [];
    return is >= 0 ? [...crossing, [lon, lat]] : crossing;
  });
  return [...part, ...part.slice(0, 1)];
}

/** A footprint as rings within 180 degrees east and west, as RFC 7946 asks: two where it crosses the date line. */
export function cutAtDateLine(ring: Ring): Ring[] {
  return [-360, 0, 360].flatMap((turn) => {
    const part = clipped(clipped(ring, turn - 180, 1), turn + 180, -1);
    const hasWidth = part.some(([lon]) => Math.abs(lon - turn) < 180);
    return hasWidth ? [part.map(([lon, lat]): Ring[number] => [rounded(lon - turn), rounded(lat)])] : [];
  });
}

/** Where each satellite of a plan is, at steps over its horizon and at the end of it. */
export function groundTracksOf({ horizon, satellites = [] }: ImagingPlan, stepSeconds = 60): GroundTrack[] {
  if (!horizon) return [];
  const startMs = Date.parse(horizon.start);
  const total = (Date.parse(horizon.end) - startMs) / 1000;
  const steps = Math.ceil(total / stepSeconds);
  if (!(stepSeconds > 0 && steps * satellites.length <= MAX_POINTS))
    throw new InputError(`the step must be above 0, and give at most ${MAX_POINTS} points`);
  return satellites.map(({ id, elements }) => {
    const orbit = new Orbit(elements);
    const points: GroundTrack['points'][number][] = [];
    try {
      for (let k = 0; k <= steps; k++) {
        const seconds = Math.min(total, k * stepSeconds);
        const { lat, lon, heightMeters = 0 } = orbit.locationAt(startMs + 1000 * seconds);
        points.push({ seconds, lat, lon, heightMeters });
      }
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
    return { satellite: id, points };
  });
}
