import { lowerBound, type Intervals } from '@horae/kernel/internal';

/** The ways to serve each request: those of request `r` are numbered from `first[r]` up to but excluding `first[r + 1]`. */
export interface Options {
  readonly first: Int32Array;
  readonly antennaCount: number;
  /** By option. It holds its antenna from `lead` before its start until its end. */
  readonly request: Int32Array;
  readonly antenna: Int32Array;
  readonly firstStart: Int32Array;
  readonly lastStart: Int32Array;
  readonly duration: Int32Array;
  readonly lead: Int32Array;
}

/** The starts from `first` to `last` at which the span from `start - lead` to `start + duration` meets a blocked time. */
export function blockedStarts(
  blocked: Intervals,
  [first, last]: readonly [number, number],
  lead: number,
  duration: number,
): [number, number][] {
  const starts: [number, number][] = [];
  for (let i = lowerBound(blocked, first - lead + 1) & ~1; i < blocked.length && blocked[i] < last + duration; i += 2)
    starts.push([blocked[i] - duration + 1, blocked[i + 1] + lead]);
  return starts;
}
