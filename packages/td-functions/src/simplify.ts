import { InputError } from '@horae/kernel';
import { NOISE, writer, type TimeFunction } from './function.ts';

/**
 * A function of fewer pieces that differs by at most `maxError` anywhere. It keeps some of the breakpoints and all jumps
 * and gaps, so one that never falls stays so.
 */
export function simplify({ pieces, side }: TimeFunction, maxError: number): TimeFunction {
  if (!(maxError >= 0)) throw new InputError(`the error must be 0 or more, not ${maxError}`);
  const continues = (p: number): boolean =>
    pieces[p] === pieces[p - 2] &&
    pieces[p + 2] > pieces[p] &&
    Math.abs(pieces[p + 1] - pieces[p - 1]) <= 64 * NOISE * (Math.abs(pieces[p + 1]) + 1);
  writer.begin(side);
  for (let first = 0; first < pieces.length;) {
    const [x, y] = [pieces[first], pieces[first + 1]];
    let last = first;
    // The slopes from (x, y) that pass near enough to every breakpoint so far.
    let [low, high] = [-Infinity, Infinity];
    for (
      let p = first;
      p < pieces.length && low <= high && pieces[p + 2] > x && (p === first || continues(p));
      p += 4
    ) {
      const [run, rise] = [pieces[p + 2] - x, pieces[p + 3] - y];
      if (rise / run >= low && rise / run <= high) last = p;
      low = Math.max(low, (rise - maxError) / run);
      high = Math.min(high, (rise + maxError) / run);
    }
    writer.add(x, y, pieces[last + 2], pieces[last + 3]);
    first = last + 4;
  }
  return writer.finish();
}
