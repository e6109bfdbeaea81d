import { ROUTE_SKETCHERS } from './route-sketches.ts';
import { SCHEDULE_SKETCHERS } from './schedule-sketches.ts';
import type { Sketch } from './sketch.ts';

const SKETCHERS: Readonly<Record<string, ((instance: never, solution: never) => Sketch) | undefined>> = {
  ...ROUTE_SKETCHERS,
  ...SCHEDULE_SKETCHERS,
};

/** A problem without a way to draw it gives an empty sketch, and is shown as its table alone. */
export function sketchOf(problem: string, instance: unknown, solution: unknown): Sketch {
  return SKETCHERS[problem]?.(instance as never, solution as never) ?? {};
}
