import { DEG, POLE_KM, type Site } from '../geometry/earth.ts';
import { KNOT_SIZE, type Track } from '../geometry/track.ts';
import { CapTree } from './cap-tree.ts';

/** What limits the distance at which a site can be served. */
export interface Reach {
  readonly minElevationDeg: number;
  readonly maxOffNadirDeg: number;
}

/** The vertical of a site leans away from the Earth's centre by less than this. */
const MAX_LEAN = 0.2 * DEG;
/** No site is nearer to the centre. */
const LEAST_RADIUS_KM = POLE_KM - 1;

/** An upper bound on the angle, at the Earth's centre, between a satellite and a site in its reach. */
export function centralAngle(radiusKm: number, { minElevationDeg, maxOffNadirDeg }: Reach): number {
  const elevation = minElevationDeg * DEG - MAX_LEAN;
  const byElevation = Math.acos(Math.min(1, (LEAST_RADIUS_KM / radiusKm) * Math.cos(elevation))) - elevation;
  const sine = (radiusKm / LEAST_RADIUS_KM) * Math.sin(maxOffNadirDeg * DEG);
  // A cone that comes near the limb also holds sites just behind it, which may lean into view.
  return sine < 0.98 ? Math.min(byElevation, Math.asin(sine) - maxOffNadirDeg * DEG) : byElevation;
}

/** Finds when a satellite comes near each of many sites, without looking at those that are far. */
export class Approaches {
  readonly #tree: CapTree;
  /** For each site, the first and the last step of its current approach; -1 without one. */
  readonly #first: Int32Array;
  readonly #last: Int32Array;

  constructor(sites: readonly Site[]) {
    this.#tree = new CapTree(sites);
    this.#first = new Int32Array(sites.length);
    this.#last = new Int32Array(sites.length).fill(-1);
  }

  /** Calls `visit` with times that hold all of those in which the site is in reach. */
  forEach(track: Track, reach: Reach, visit: (site: number, from: number, to: number) => void): void {
    const [first, last, { found }] = [this.#first, this.#last, this.#tree];
    const close = (site: number): void => {
      const from = Math.max(track.from, track.grid.timeAt(first[site]));
      const to = Math.min(track.until, track.grid.timeAt(last[site] + 1));
      if (from < to) visit(site, from, to);
    };
    const met: number[] = [];
    for (let step = track.first; step < track.last; step++) {
      const count = this.#nearStep(track.knots, KNOT_SIZE * step, reach);
      for (let i = 0; i < count; i++) {
        const site = found[i];
        if (last[site] < 0 || last[site] < step - 1) {
          if (last[site] < 0) met.push(site);
          else close(site);
          first[site] = step;
        }
        last[site] = step;
      }
    }
    for (const site of met) {
      close(site);
      last[site] = -1;
    }
  }

  /** The path of a step lies in a ball around the middle of its chord, since it lies in the hull of its Bézier points. */
  #nearStep(knots: Float64Array, i: number, reach: Reach): number {
    const x = (knots[i] + knots[i + 6]) / 2;
    const y = (knots[i + 1] + knots[i + 7]) / 2;
    const z = (knots[i + 2] + knots[i + 8]) / 2;
    const radius = Math.sqrt(x * x + y * y + z * z);
    const halfChord = Math.sqrt((knots[i] - x) ** 2 + (knots[i + 1] - y) ** 2 + (knots[i + 2] - z) ** 2);
    const highest = Math.sqrt(
      Math.max(
        knots[i] ** 2 + knots[i + 1] ** 2 + knots[i + 2] ** 2,
        knots[i + 6] ** 2 + knots[i + 7] ** 2 + knots[i + 8] ** 2,
      ),
    );
    // The 2 km cover the bulge of the path beyond its ends, in height and where it turns on the spot.
    const angle = centralAngle(highest + 2, reach) + (1.01 * halfChord + 2) / radius;
    return this.#tree.near(x / radius, y / radius, z / radius, angle);
  }
}
