import * as z from '@horae/kernel/internal/zod';

/** `[time, value]` points, joined by straight lines. The first and the last value hold before and after them. */
export type Curve = readonly (readonly [time: number, value: number])[];

export const amount = z.number().min(0).max(1e12);

export const curveSchema = z
  .array(z.tuple([amount, amount]))
  .min(1)
  .max(20_000)
  .refine((points) => points.every(([time], i) => i === 0 || time > points[i - 1][0]), 'times must rise');

/** The index of the first point after `time`. */
export function pointAfter(curve: Curve, time: number): number {
  let low = 0;
  for (let high = curve.length; low < high;) {
    const middle = (low + high) >> 1;
    if (curve[middle][0] <= time) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function curveAt(curve: Curve, time: number): number {
  const next = pointAfter(curve, time);
  if (next === 0) return curve[0][1];
  const before = curve[next - 1];
  if (next === curve.length) return before[1];
  return before[1] + ((curve[next][1] - before[1]) * (time - before[0])) / (curve[next][0] - before[0]);
}
