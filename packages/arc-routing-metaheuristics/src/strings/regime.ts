import { fewestVehicles, type Tables } from '../search/tables.ts';

// Lengths of annealings are in iterations for each service.

/** How a run divides its effort between founding and crossing. */
export interface Regime {
  /** The run has a founder for each so many iterations, up to `maxFounders`. */
  readonly lengthPerFounder: number;
  readonly maxFounders: number;
  /** Of what is left of the run. */
  readonly foundingShare: number;
  /** Crossing goes on until it has been idle for so many times as long as the founding took. */
  readonly patience: number;
  /** A factor on the lengths for which children are mended. */
  readonly mending: number;
  /** The share of its time that an annealing spends within the limits. */
  readonly feasibleShare: number;
  /** Whether routes are kept in a pool. If not, threads may share one annealing. */
  readonly pools: boolean;
}

const LARGE: Regime = {
  lengthPerFounder: 1500,
  maxFounders: 16,
  foundingShare: 0.55,
  patience: 1,
  mending: 1,
  feasibleShare: 0.45,
  pools: false,
};
/** A small instance anneals quickly, and keeps to a few deep valleys; many short, bolder searches find more of them. */
const SMALL: Regime = {
  lengthPerFounder: 100,
  maxFounders: 30,
  foundingShare: 0.15,
  patience: 4,
  mending: 0.17,
  feasibleShare: 0.12,
  pools: true,
};
/** Long routes seldom recur, so a pool of them costs more than it finds, unless the instance is tiny. */
const SMALL_UP_TO = { services: 110, servicesPerRoute: 12, tiny: 30 };

export function regimeFor(tables: Tables): Regime {
  const { services, servicesPerRoute, tiny } = SMALL_UP_TO;
  const most = Math.min(services, Math.max(tiny, servicesPerRoute * fewestVehicles(tables)));
  return tables.services <= most ? SMALL : LARGE;
}
