import { constants } from 'satellite.js';
import type { MeanElements } from '../elements/satellite.ts';
import { DEG, type Site } from '../geometry/earth.ts';
import { centralAngle, type Reach } from './approaches.ts';
import type { Spans } from './scanner.ts';

/** The conditions of a window, in the order in which they are applied, each with what its failure means. */
const REASONS = {
  decayed: 'no satellite is in orbit in this time: the elements have decayed',
  band: 'no satellite uses one of its radio bands',
  latitude: 'its latitude is out of reach of the orbits',
  'no-pass': 'no satellite comes near enough in this time',
  mask: 'satellites stay behind its horizon mask',
  'too-steep': 'satellites see it only below the least off-nadir angle',
  'look-side': 'satellites pass it only on the other side',
  direction: 'satellites pass it only in the other direction',
  night: 'satellites pass it only at night, or under too low a Sun',
  outage: 'every pass falls in an outage',
  'too-low': 'no pass rises to the least peak elevation',
  'too-short': 'every window is shorter than the least duration',
} as const;
export type Cause = keyof typeof REASONS;
const CAUSES = Object.keys(REASONS) as Cause[];
const RANKS = Object.fromEntries(CAUSES.map((cause, rank) => [cause, rank])) as Record<Cause, number>;

/** Why a place has no window: the condition that stopped the satellite that came nearest to one. */
export interface Unseen {
  readonly id: string;
  readonly cause: Cause;
  readonly reason: string;
}

/** An upper bound on the geocentric latitude that an orbit can ever serve, in radians. */
export function latitudeInReach(
  { inclinationDeg, meanMotionRevPerDay, eccentricity }: MeanElements,
  reach: Reach,
): number {
  const axisKm = Math.cbrt(constants.mu / ((2 * Math.PI * meanMotionRevPerDay) / 86_400) ** 2);
  return Math.min(inclinationDeg, 180 - inclinationDeg) * DEG + centralAngle(axisKm * (1 + eccentricity) + 20, reach);
}

/** Records for each place how far through the conditions any satellite got. */
export class Causes {
  readonly #ranks: Uint8Array;

  constructor(places: number) {
    this.#ranks = new Uint8Array(places);
  }

  note(place: number, cause: Cause): void {
    this.#ranks[place] = Math.max(this.#ranks[place], RANKS[cause]);
  }

  /** Notes the cause for a satellite that does not come near. */
  noteDistant(place: number, { x, y, z }: Site, highestLatitude: number): void {
    if (this.#ranks[place] >= RANKS['no-pass']) return;
    this.note(
      place,
      Math.abs(z) > Math.sin(Math.min(highestLatitude, Math.PI / 2)) * Math.sqrt(x * x + y * y + z * z)
        ? 'latitude'
        : 'no-pass',
    );
  }

  /** Whether a condition has left no time, which is then noted as its doing. */
  ends(spans: Spans, place: number, cause: Cause): boolean {
    if (spans.length === 0) this.note(place, cause);
    return spans.length === 0;
  }

  served(place: number): void {
    this.#ranks[place] = CAUSES.length;
  }

  unseen(places: readonly { readonly id: string }[]): Unseen[] {
    return places.flatMap(({ id }, place) => {
      const cause = CAUSES.at(this.#ranks[place]);
      return cause ? [{ id, cause, reason: REASONS[cause] }] : [];
    });
  }
}
