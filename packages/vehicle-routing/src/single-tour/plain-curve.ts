import type { Curve } from './curve.ts';

/** A curve's value for the checkers, which share no evaluation with the methods. */
export function plainValue(curve: Curve, time: number): number {
  const after = curve.find(([at]) => at >= time) ?? curve.at(-1)!;
  const before = curve.findLast(([at]) => at <= time) ?? curve[0];
  if (after === before) return after[1];
  const share = (time - before[0]) / (after[0] - before[0]);
  return (1 - share) * before[1] + share * after[1];
}
