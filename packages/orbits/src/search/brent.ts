import type { Signal } from '../geometry/sight.ts';

const ROOT_SECONDS = 1e-6;
const PEAK_SECONDS = 1e-3;
const GOLDEN = 0.381966;

/**
 * The time at which `signal` passes `level` between `a` and `b`, where it exceeds the level by `overA` and `overB`, of
 * which just one is negative. False position with Anderson and Björck's weights, and bisection where that is slow.
 */
export function crossing(signal: Signal, level: number, a: number, overA: number, b: number, overB: number): number {
  for (let step = 0; Math.abs(b - a) > ROOT_SECONDS && overB !== 0; step++) {
    let time = step >= 12 ? (a + b) / 2 : b - (overB * (b - a)) / (overB - overA);
    // Stepping past the root closes the bracket.
    if (Math.abs(time - b) < ROOT_SECONDS / 2) time = b + (Math.sign(a - b) * ROOT_SECONDS) / 2;
    const over = signal(time) - level;
    if (over < 0 === overB < 0) overA *= over / overB < 1 ? 1 - over / overB : 0.5;
    else {
      a = b;
      overA = overB;
    }
    b = time;
    overB = over;
  }
  return b;
}

/**
 * The time of the maximum (`sign` 1) or minimum (-1) that the samples `i - 1`, `i` and `i + 1` enclose, by Brent's
 * parabolas and golden sections.
 */
export function extremum(signal: Signal, sign: number, times: Float64Array, values: Float64Array, i: number): number {
  let low = times[i - 1];
  let high = times[i + 1];
  let [best, second, third] = [times[i], low, high];
  let [atBest, atSecond, atThird] = [sign * values[i], sign * values[i - 1], sign * values[i + 1]];
  let move = high - low;
  let moveBefore = move;
  while (Math.max(best - low, high - best) > 2 * PEAK_SECONDS) {
    const r = (best - second) * (atBest - atThird);
    const q = (best - third) * (atBest - atSecond);
    const toVertex = ((best - second) * r - (best - third) * q) / (2 * (q - r));
    const toFarEnd = best - low > high - best ? low - best : high - best;
    if (Math.abs(toVertex) < Math.abs(moveBefore) / 2 && best + toVertex > low && best + toVertex < high) {
      moveBefore = move;
      move = toVertex;
    } else {
      moveBefore = toFarEnd;
      move = GOLDEN * toFarEnd;
    }
    const isTooNear = Math.min(Math.abs(move), best + move - low, high - best - move) < PEAK_SECONDS;
    const time = best + (isTooNear ? Math.sign(toFarEnd) * PEAK_SECONDS : move);
    const value = sign * signal(time);
    const worse = value > atBest ? best : time;
    const atWorse = Math.min(value, atBest);
    if (value > atBest) {
      best = time;
      atBest = value;
    }
    if (worse < best) low = worse;
    else high = worse;
    if (atWorse >= atSecond) {
      third = second;
      atThird = atSecond;
      second = worse;
      atSecond = atWorse;
    } else if (atWorse >= atThird) {
      third = worse;
      atThird = atWorse;
    }
  }
  return best;
}
