import { asinDeg } from '../geometry/earth.ts';
import type { Sight } from '../geometry/sight.ts';
import { maskElevation, type Mask } from '../places/mask.ts';
import { crossing } from './brent.ts';
import type { Scanner, Spans } from './scanner.ts';

const SWEEP_SECONDS = 10;

/** From one azimuth to another, the short way round. */
function turn(from: number, to: number): number {
  return ((to - from + 540) % 360) - 180;
}

/** Times that leave the mask straight between them: each passing of one of its points, and one between any two. */
function timesAtCorners(sight: Sight, mask: Mask, from: number, to: number): number[] {
  const steps = Math.ceil((to - from) / SWEEP_SECONDS);
  const corners = [from];
  for (let i = 0; i < steps; i++) {
    const [a, b] = [from + (i * (to - from)) / steps, from + ((i + 1) * (to - from)) / steps];
    const azimuth = sight.azimuthDeg(a);
    const turned = (time: number): number => turn(azimuth, sight.azimuthDeg(time));
    const whole = turned(b);
    for (const point of mask) {
      const part = turn(azimuth, point[0]);
      if (part * whole > 0 && Math.abs(part) < Math.abs(whole))
        corners.push(crossing(turned, part, a, -part, b, whole - part));
    }
    corners.push(b);
  }
  const sorted = corners.toSorted((a, b) => a - b);
  return sorted
    .slice(1)
    .flatMap((time, i) => [(sorted[i] + time) / 2, time])
    .slice(0, -1);
}

/** The parts of `spans` in which the satellite stands above a mask. However narrow, no obstacle is stepped over. */
export function aboveMask(spans: Spans, mask: Mask, sight: Sight, scanner: Scanner): Spans {
  const clearance = (time: number): number =>
    asinDeg(sight.sinElevation(time)) - maskElevation(mask, sight.azimuthDeg(time));
  return scanner.within(spans, clearance, 0, Infinity, (from, to) => timesAtCorners(sight, mask, from, to));
}
