/**
 * The departures after which arriving in time costs more, latest first. `costFrom` gives the least cost for leaving at a
 * whole minute from 0 to `last` or later, and Infinity if there is none; it never falls, so bisection finds its steps.
 */
export function latestDepartures(last: number, costFrom: (minute: number) => number): number[] {
  const between = (low: number, lowCost: number, high: number, highCost: number): number[] => {
    if (lowCost >= highCost) return [];
    if (high === low + 1) return [low];
    const middle = (low + high) >> 1;
    const cost = costFrom(middle);
    return [...between(middle, cost, high, highCost), ...between(low, lowCost, middle, cost)];
  };
  return between(0, costFrom(0), last + 1, Infinity);
}
