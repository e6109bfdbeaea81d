import type { Satellite } from './elements/satellite.ts';
import { EQUATOR_KM } from './geometry/earth.ts';
import type { Signal } from './geometry/sight.ts';
import type { Track } from './geometry/track.ts';
import { Rows, type Listing } from './search/listing.ts';
import { Scanner, thousandths } from './search/scanner.ts';
import { Survey, type Interval, type SurveyOptions } from './search/survey.ts';

/** A time in which the Earth hides some of the Sun from a satellite. */
export interface Eclipse extends Interval {
  /** The time in which it hides all of it; null for an eclipse that stays partial. */
  readonly umbraStart: string | null;
  readonly umbraEnd: string | null;
}

export interface Eclipses {
  readonly eclipses: Listing<Eclipse>;
  readonly warnings: readonly string[];
}

const SUN_RADIUS_KM = 695_700;

/** The angle by which the Sun's far (`limb` 1) or near (-1) edge stands clear of a spherical Earth without air. */
function clearance(track: Track, limb: number): Signal {
  const { grid } = track;
  return (seconds) => {
    track.moveTo(seconds);
    grid.moveSun(seconds);
    const { x, y, z } = track;
    const [sx, sy, sz] = [grid.sunX - x, grid.sunY - y, grid.sunZ - z];
    const [radius, distance] = [Math.sqrt(x * x + y * y + z * z), Math.sqrt(sx * sx + sy * sy + sz * sz)];
    const apart = Math.acos(Math.max(-1, Math.min(1, -(x * sx + y * sy + z * sz) / (radius * distance))));
    return apart + (limb * SUN_RADIUS_KM) / distance - Math.asin(Math.min(1, EQUATOR_KM / radius));
  };
}

/** Every eclipse of every satellite, in order of start. */
export function findEclipses(satellites: readonly Satellite[], options: SurveyOptions): Eclipses {
  const survey = new Survey(satellites, options);
  const { grid, track } = survey;
  const [scanner, rows] = [new Scanner(), new Rows(6)];
  const [nearEdge, farEdge] = [clearance(track, -1), clearance(track, 1)];
  survey.forEach((_, satellite) => {
    const shadows = scanner.within([track.from, track.until], nearEdge, -Infinity, 0);
    for (let i = 0; i < shadows.length; i += 2) {
      const umbra = scanner.within(shadows.slice(i, i + 2), farEdge, -Infinity, 0);
      rows.add([
        thousandths(shadows[i]),
        satellite,
        0,
        thousandths(shadows[i + 1]),
        umbra.at(0) ?? NaN,
        umbra.at(-1) ?? NaN,
      ]);
    }
  });
  const timeOrNull = (seconds: number): string | null => (Number.isNaN(seconds) ? null : grid.iso(seconds));
  const eclipses = rows.listing(([start, satellite, , end, umbraStart, umbraEnd]): Eclipse => ({
    ...survey.interval(satellite, {}, start, end),
    umbraStart: timeOrNull(umbraStart),
    umbraEnd: timeOrNull(umbraEnd),
  }));
  return { eclipses, warnings: survey.warnings };
}
