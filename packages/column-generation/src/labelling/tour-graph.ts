import { greatestCommonDivisor, type Budget } from '@horae/kernel/internal';
import type { SubsetCut } from './subset-cuts.ts';

/**
 * A complete graph in which tours leave a depot at time 0, visit nodes and return. Each node serves one item; an item may
 * have several nodes, such as the two directions of a street. The depot's number is that of the nodes.
 */
export interface TourGraph {
  /** By node. */
  readonly itemOf: ArrayLike<number>;
  /** By item. */
  readonly demand: ArrayLike<number>;
  readonly capacity: number;
  /** By item: others, the nearest first. A tour cannot return to an item while it stays among those that list it. */
  readonly neighbours: readonly ArrayLike<number>[];
  /** When one is done at `to`, after leaving `from` at `time`. It rises with `time`; Infinity if there is no way. */
  advance(from: number, to: number, time: number): number;
  /** The latest return. @defaultValue Infinity */
  readonly maxTime?: number;
  /** From this time on, durations do not change. @defaultValue 0 */
  readonly steadyAfter?: number;
}

/** A tour's value is its time of return plus its arcs' prices. */
export interface TourPrices {
  /** At `from * (nodes + 1) + to`; Infinity closes the arc. */
  readonly arcPrices: Float64Array;
  /** @internal Subset-row cuts, and what a tour pays for each unit of its coefficient in them. */
  readonly penalties?: readonly { readonly cut: SubsetCut; readonly penalty: number }[];
  /** Only tours of a lower value are wanted. */
  readonly threshold: number;
  readonly budget: Budget;
}

export interface Tour {
  readonly nodes: readonly number[];
  /** The time of return. */
  readonly duration: number;
  readonly value: number;
}

/** Loads in whole units, rounded down, so that what fits in truth fits in units too. */
export interface LoadLevels {
  /** The capacity. */
  readonly top: number;
  /** By item: at least 1. */
  readonly unitsOf: Int32Array;
}

export function loadLevelsOf({ demand, capacity }: TourGraph, maxLevels: number): LoadLevels {
  const demands = Array.from(demand);
  const total = demands.reduce((a, b) => a + b, 0);
  const divisor = demands.every(Number.isInteger) ? demands.reduce(greatestCommonDivisor, 0) : 0;
  // Tours that repeat items may carry more than all the demand, but nothing is lost with them.
  const most = Math.min(capacity, total);
  const unit = Math.max(divisor, most / maxLevels) || 1;
  const units = Int32Array.from(demands, (q) => Math.floor(q / unit));
  // An item below one unit gets one, and the capacity grows by as much: else a cycle of such items would never end.
  const lightItems = units.filter((count) => count === 0).length;
  return { top: Math.floor(most / unit + 1e-9) + lightItems, unitsOf: units.map((count) => Math.max(1, count)) };
}
