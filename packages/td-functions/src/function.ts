import { InputError } from '@horae/kernel';

/**
 * A piecewise linear function of time. It is a plain value, never changed, and can be sent between threads.
 *
 * Its pieces are closed line segments in order of time, which share at most their ends. A piece may be a single point,
 * the domain may have gaps, and without pieces the function is empty.
 */
export interface TimeFunction {
  /** Four numbers a piece: time and value at its start, then at its end. */
  readonly pieces: Float64Array;
  /**
   * Which value counts at a jump, and so which side is the better one: `lower` for arrivals and costs, which are Infinity
   * outside their domain, and `upper` for latest departures, which are -Infinity there.
   */
  readonly side: 'lower' | 'upper';
}

export const EMPTY: TimeFunction = { pieces: new Float64Array(0), side: 'lower' };

export function isEmpty(f: TimeFunction): boolean {
  return f.pieces.length === 0;
}

/** The first and the last time of the domain; undefined for the empty function. */
export function domainOf({ pieces }: TimeFunction): [number, number] | undefined {
  return pieces.length === 0 ? undefined : [pieces[0], pieces[pieces.length - 2]];
}

/** The value of the piece at offset `p`, exact at both of its ends. */
export function valueOn(pieces: Float64Array, p: number, time: number): number {
  if (time >= pieces[p + 2]) return pieces[p + 3];
  return pieces[p + 1] + ((time - pieces[p]) * (pieces[p + 3] - pieces[p + 1])) / (pieces[p + 2] - pieces[p]);
}

/** The offset of the first piece whose end, in time (`field` 2) or in value (3), is at least `bound`. */
export function firstReaching(pieces: Float64Array, field: 2 | 3, bound: number): number {
  let low = 0;
  for (let high = pieces.length >> 2; low < high;) {
    const middle = (low + high) >> 1;
    if (pieces[4 * middle + field] < bound) low = middle + 1;
    else high = middle;
  }
  return 4 * low;
}

export function evaluate({ pieces, side }: TimeFunction, time: number): number {
  let value = side === 'lower' ? Infinity : -Infinity;
  for (let p = firstReaching(pieces, 2, time); p < pieces.length && pieces[p] <= time; p += 4) {
    value = side === 'lower' ? Math.min(value, valueOn(pieces, p, time)) : Math.max(value, valueOn(pieces, p, time));
  }
  return value;
}

/** Differences of this relative size are rounding noise. */
export const NOISE = 2 ** -44;

/** Collects pieces in order of time. It joins those that lie on one line, and drops points that change nothing. */
export class PieceWriter {
  private data = new Float64Array(1024);
  private length = 0;
  /** 1 if lower values are better, -1 if higher ones are. */
  private sign = 1;

  begin(side: TimeFunction['side']): this {
    this.length = 0;
    this.sign = side === 'lower' ? 1 : -1;
    return this;
  }

  add(x0: number, y0: number, x1: number, y1: number): void {
    const { data, sign } = this;
    let last = this.length - 4;
    if (last >= 0 && data[last + 2] === x0) {
      const noise = NOISE * (Math.abs(y0) + 1);
      const rise = sign * (y0 - data[last + 3]);
      if (x1 === x0 && rise >= -noise) return;
      if (data[last] === x0) {
        if (rise <= noise) {
          this.length = last;
          return this.add(x0, y0, x1, y1);
        }
      } else if (x1 > x0 && Math.abs(rise) <= noise) {
        const width = x1 - data[last];
        if (Math.abs((y1 - data[last + 1]) * (x0 - data[last]) - (y0 - data[last + 1]) * width) <= noise * width) {
          data[last + 2] = x1;
          data[last + 3] = y1;
          return;
        }
      }
    }
    last += 4;
    if (last === data.length) (this.data = new Float64Array(2 * last)).set(data);
    this.data[last] = x0;
    this.data[last + 1] = y0;
    this.data[last + 2] = x1;
    this.data[last + 3] = y1;
    this.length = last + 4;
  }

  finish(): TimeFunction {
    return { pieces: this.data.slice(0, this.length), side: this.sign === 1 ? 'lower' : 'upper' };
  }
}

/** Operations finish one result before they begin the next, so they share one buffer. */
export const writer = new PieceWriter();

/** The function through `[time, value]` points in order of time. Two points at one time make a jump. */
export function fromPoints(
  points: readonly (readonly [number, number])[],
  side: TimeFunction['side'] = 'lower',
): TimeFunction {
  writer.begin(side);
  points.forEach(([time, value], i) => {
    const [before, valueBefore] = points[i - 1] ?? [time, value];
    if (!Number.isFinite(time) || !Number.isFinite(value) || time < before) {
      throw new InputError('points must be finite, and in order of time', { place: `point ${i}` });
    }
    writer.add(before, time === before ? value : valueBefore, time, value);
  });
  return writer.finish();
}

/** Arriving `duration` after leaving, for departures from `from` to `to`. */
export function delayOf(duration: number, from: number, to: number): TimeFunction {
  return from > to
    ? EMPTY
    : fromPoints([
        [from, from + duration],
        [to, to + duration],
      ]);
}
