import type { Budget } from '@horae/kernel';
import type { Range, RowEntries, Sense, Variable } from '../lp/sparse.ts';

/** A pattern, route or schedule: its entries in the model's rows, and `data`, which is the user's own account of it. */
export interface Column<Data> extends RowEntries {
  /** A profit when maximizing. */
  readonly cost: number;
  readonly data: Data;
}

/**
 * A cut or a branching decision. With `coefficient` or `variables` it is a row of the master, within `lower` and `upper`.
 * With `admits` it bars columns. Extend it with whatever the pricers need to obey it.
 */
export interface Rule<Data> extends Range {
  coefficient?(data: Data, block: number): number;
  /** Entries for the static variables. */
  readonly variables?: ArrayLike<number>;
  readonly coefficients?: ArrayLike<number>;
  admits?(data: Data, block: number): boolean;
}

/**
 * The question to a pricer. A column's value is its cost, less its entries times `duals`, less its coefficient in each
 * rule times that rule's dual. Wanted are columns whose value beats `threshold`: below it when minimizing, else above.
 */
export interface Pricing<R> {
  readonly block: number;
  /** By row of the model. */
  readonly duals: Float64Array;
  /** All cuts and branching decisions in force, the oldest first. One that is no row has a dual of 0. */
  readonly rules: readonly { readonly rule: R; readonly dual: number }[];

  readonly threshold: number;
  readonly budget: Budget;
}

/** Prices that prove a bound. A solution is worse than it by at least its columns' values, each less `bestValue`. */
export interface Tightening<R> extends Pricing<R> {
  readonly bound: number;
  /** A better solution than the best known is within this distance of the bound. */
  readonly gap: number;
  /** No column of the block has a better value. */
  readonly bestValue: number;
  /** 0 at the root. */
  readonly depth: number;
}

export interface Priced<Data> {
  /** Those that do not beat the threshold, or that a rule bars, are ignored. */
  readonly columns: readonly Column<Data>[];
  /** Promises that the best column is among `columns`, unless none beats the threshold. */
  readonly isExact?: boolean;
  /** A weaker promise: no column has a better value than this. Without either promise, the round proves no bound. */
  readonly bound?: number;
}

export type Pricer<Data, R = Rule<Data>> = (pricing: Pricing<R>) => Priced<Data> | Promise<Priced<Data>>;

/** A family of columns, such as the schedules of one satellite, or the routes of a fleet of equal vehicles. */
export interface Block<Data, R = Rule<Data>> {
  /** The fewest columns that a solution takes from it. @defaultValue 0 */
  readonly lower?: number;
  /** The most. The smaller it is, the better are the bounds before convergence. @defaultValue 1 */
  readonly upper?: number;
  /** The fastest first. Each is asked only when those before it found nothing in any block. */
  readonly pricers: readonly Pricer<Data, R>[];
  /** Columns to begin with. None are needed. */
  readonly columns?: readonly Column<Data>[];
  /**
   * Called when a node's gap has narrowed. Only columns that beat this `threshold` can be in a better solution; the rule
   * returned, which may bar the others, holds in the node and below it.
   */
  tighten?(tightening: Tightening<R>): R | undefined | Promise<R | undefined>;
}

export interface Choice<Data> {
  readonly block: number;
  readonly column: Column<Data>;
  /** How many times it is taken. */
  readonly amount: number;
}

export interface Solution<Data> {
  readonly objective: number;
  readonly choices: readonly Choice<Data>[];
  /** Of the static variables. */
  readonly values: Float64Array;
}

/** The master's fractional solution in a node of the tree. */
export interface Relaxation<Data, R = Rule<Data>> extends Solution<Data> {
  /** By row of the model. */
  readonly duals: Float64Array;
  readonly rules: readonly R[];
  /** Whether exact pricing has shown that no column improves it. */
  readonly isExact: boolean;
  /** 0 at the root. */
  readonly depth: number;
}

/** One way to split a node: a rule for each child. Every solution of the node must obey at least one of them. */
export type Branching<R> = readonly R[];

export interface Model<Data, R extends Rule<Data> = Rule<Data>> {
  /** @defaultValue 'minimize' */
  readonly sense?: Sense;
  readonly rows: readonly Range[];
  /** Static variables, which no pricer generates. Finite limits on them give better bounds before convergence. */
  readonly variables?: readonly Variable[];
  readonly blocks: readonly Block<Data, R>[];
  /** The best solution's objective is a multiple of this, so that bounds can be rounded. */
  readonly objectiveStep?: number;
  /** Rows that the relaxation breaks and every solution keeps. */
  cuts?(relaxation: Relaxation<Data, R>): readonly R[] | Promise<readonly R[]>;
  /** Ways to split a node whose columns are fractional, the most promising first. Static variables need none. */
  branchings?(relaxation: Relaxation<Data, R>): readonly Branching<R>[];
}
