import type { AnyProblem } from '@horae/kernel/problem';

export type Point = readonly [x: number, y: number];

/** Routes among points. Other lists name points by their place in `points`. */
export interface Plane {
  readonly points: readonly Point[];
  /** The instance has no coordinates, so the points are laid out from its distances. */
  readonly isLaidOut?: boolean;
  readonly links?: readonly (readonly [from: number, to: number])[];
  readonly depots: readonly number[];
  readonly sites: readonly { readonly point: number; readonly label: string; readonly served: boolean }[];
  /** A `faint` leg only leads to the next piece of work. */
  readonly routes: readonly (readonly { readonly from: number; readonly to: number; readonly faint?: boolean }[])[];
}

/** Something done in a lane. Without an `end` it is an instant. */
export interface Bar {
  readonly lane: string | number;
  readonly start: number;
  readonly end?: number | undefined;
  readonly label: string;
  /** Bars of one kind share a colour. */
  readonly kind: string;
}

/** A solution of any problem, as routes, as bars along an axis, or both. */
export interface Sketch {
  readonly plane?: Plane;
  readonly chart?: { readonly axis: string; readonly bars: readonly Bar[] };
}

export type Sketcher<P extends AnyProblem> = (...solved: Parameters<P['check']>) => Sketch;
