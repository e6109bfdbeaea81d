/**
 * How a plan made for the mean speeds of the period fares in the traffic itself. That plan is searched last, starting from the
 * finished one: it has then had at least as much search, so the comparison does not flatter.
 */
export interface Comparison {
  /** From departure to return over all routes, and how much more that is than in the plan made for the traffic. */
  readonly seconds: number;
  readonly lostSeconds: number;
  readonly shiftsOverrun: number;
}

/** Of a job's search, for that plan. */
export const COMPARING_SHARE = 1 / 8;

/** `overrun` are its routes that last longer than their shift. */
export function comparisonOf(seconds: number, secondsInOurs: number, overrun: readonly unknown[]): Comparison {
  return {
    seconds: Math.round(seconds),
    lostSeconds: Math.round(seconds - secondsInOurs),
    shiftsOverrun: overrun.length,
  };
}
