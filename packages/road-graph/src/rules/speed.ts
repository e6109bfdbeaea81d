import { keysByHeading, keysByMode, type Heading } from './access.ts';
import { parseConditional } from './conditional.ts';
import { CLASS_KMH, roadClassOf, type Tags } from './tags.ts';
import { kmhOf, secondsOf } from './units.ts';
import { isHeavy, type Vehicle } from './vehicle.ts';

/** Driving times are whole numbers of ticks. A second would be too coarse for the short segments of a town. */
export const TICKS_PER_SECOND = 10;

/** The signed limit, with the conditions that depend on the vehicle alone. NaN if there is none. */
function limitOf(tags: Tags, keys: readonly string[], vehicle: Vehicle): number {
  for (const key of keys) {
    const clause = parseConditional(tags[`${key}:conditional`] ?? '').findLast(({ terms }) =>
      terms.every((term) => term.kind === 'vehicle' && term.holds(vehicle)),
    );
    const kmh = kmhOf(clause?.value ?? tags[key] ?? '');
    if (kmh !== undefined) return kmh;
  }
  return NaN;
}

/** Returns the ticks that a metre takes, given the length of the whole way, over which a ferry's duration is spread. */
export function paceOf(tags: Tags, heading: Heading, vehicle: Vehicle): (wayMeters: number) => number {
  const roadClass = roadClassOf(tags);
  const seconds = roadClass === 'ferry' ? secondsOf(tags.duration ?? '') : undefined;
  if (seconds !== undefined) return (wayMeters) => (TICKS_PER_SECOND * seconds) / Math.max(1, wayMeters);
  const keys = keysByHeading(keysByMode('maxspeed', isHeavy(vehicle)), heading).filter(
    (key) => key in tags || `${key}:conditional` in tags,
  );
  const kmh = limitOf(tags, keys, vehicle) || CLASS_KMH.get(roadClass)!;
  const pace =
    (3.6 * TICKS_PER_SECOND) / (roadClass === 'ferry' ? Math.min(kmh, 250) : Math.min(kmh, vehicle.maxSpeedKmh));
  return () => pace;
}

/** The time from `fromMeters` to `toMeters` along a segment. Parts never add up to less than the whole. */
export function ticksBetween(fromMeters: number, toMeters: number, pace: number): number {
  // A ban has no hold on an arc that takes no time.
  return Math.max(1, Math.abs(Math.round(toMeters * pace) - Math.round(fromMeters * pace)));
}
