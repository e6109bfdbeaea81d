import { InputError, type Intervals } from '@horae/kernel/internal';
import type { Graph } from '@horae/road-graph';

// Kleff, Schulz, Wagenblatt and Zeitz, "Efficient Route Planning with Temporary Driving Bans, Road Closures, and Rated
// Parking Areas", section 2. Their δ is an arc's weight, Φ its bans, ρ a vertex's rating, d and w the costs.

/** Costs per unit of time. */
export interface Costs {
  readonly driving: number;
  /** By rating. The first is for waiting outside parking; none may be greater than the one before. */
  readonly waiting: readonly number[];
  /** For leaving later. At most `waiting[0]`. */
  readonly waitingAtSource: number;
}

/** The paper's Table 1: an hour's wait at a place rated one higher is worth about four minutes of detour. */
export const DEFAULT_COSTS: Costs = { driving: 14, waiting: [14, 7, 6, 5, 4, 3], waitingAtSource: 0 };

/** A graph whose arcs are closed at times. */
export interface BanGraph extends Graph {
  /** By arc: the number by which a query knows its bans. */
  readonly banSet: Int32Array;
  /** By vertex; 0 is no parking place. */
  readonly rating: Uint8Array;
}

/**
 * Limits on driving. A pause is one wait at the source or a parking place, or one stand for a ban; a rest is a break too.
 * The arc on which a truck stands for a ban counts as driven both before and after.
 */
export interface DriverHours {
  /** The most that may be driven without a pause of `breakLasts`. */
  readonly breakAfter: number;
  readonly breakLasts: number;
  readonly restAfter: number;
  readonly restLasts: number;
  /** Driven before the earliest departure. */
  readonly sinceBreak: number;
  readonly sinceRest: number;
}

/** Times are whole numbers that count from the earliest departure. */
export interface Query {
  readonly source: number;
  readonly target: number;
  /** The latest arrival. */
  readonly horizon: number;
  readonly costs: Costs;
  /** When the arcs of a set are closed. A vehicle may stand on a closed arc, but not move. */
  readonly bansOf: (banSet: number) => Intervals;
  /** A lower bound on the driving time to the target. */
  readonly potential: (vertex: number) => number;
  /** Never wait outside the source and parking places. */
  readonly parkingOnly: boolean;
  readonly hours?: DriverHours | undefined;
}

export interface Route {
  /** From the source to the target; a vertex may occur more than once. */
  readonly vertices: readonly number[];
  /** `arcs[i]` leads from `vertices[i]` to `vertices[i + 1]`. */
  readonly arcs: readonly number[];
  /** By position in `vertices`. The first is the earliest departure. */
  readonly arrivals: readonly number[];
  readonly departures: readonly number[];
  readonly cost: number;
  /** It waits on an arc, or at a vertex that is neither a parking place nor the source. */
  readonly precarious: boolean;
}

export const MAX_HORIZON = 2 ** 30 - 2;
const MAX_RATE = 100_000;

/** Checks costs, and returns the power of ten that makes them whole, so that the search can count exactly. */
export function scaleOf({ driving, waiting, waitingAtSource }: Costs, horizon: number): number {
  const rates = [driving, waitingAtSource, ...waiting];
  if (waiting.length === 0 || !rates.every((rate) => rate >= 0 && rate <= MAX_RATE)) {
    throw new InputError(`costs must be from 0 to ${MAX_RATE}`);
  }
  if (waitingAtSource > waiting[0] || waiting.some((rate, rating) => rate > waiting[rating - 1])) {
    throw new InputError('waiting must not cost more at the source, or at a better rated place, than at a worse one');
  }
  const scale = [1, 10, 100, 1000].find((power) =>
    rates.every((rate) => Math.abs(rate * power - Math.round(rate * power)) < 1e-6),
  );
  if (scale === undefined) throw new InputError('costs may have at most three decimals');
  if (4 * scale * Math.max(...rates) * horizon > Number.MAX_SAFE_INTEGER) {
    throw new InputError('the costs are too large or too fine for so long a horizon');
  }
  return scale;
}
