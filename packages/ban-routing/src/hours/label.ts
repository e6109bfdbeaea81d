/**
 * The truck can leave a vertex at any time from `start` to `end`, at a cost that rises by `rate` for each unit of time, as
 * some earlier wait grows. After `end` it can stand on the road.
 */
export interface Label {
  readonly vertex: number;
  start: number;
  end: number;
  /** At `start`. */
  cost: number;
  readonly rate: number;
  readonly sinceBreak: number;
  readonly sinceRest: number;
  readonly precarious: boolean;
  readonly parent: Label | undefined;
  /** The arc that it came by, or -1 if it has waited here. */
  readonly arc: number;
  /** To be here at some time, it began that arc or wait `shift` earlier, but no later than `latest`. */
  readonly shift: number;
  readonly latest: number;
}

/** Within a stretch of time, the first and last whole time at which a linear `margin` is not below 0; empty if first > last. */
function whereNotNegative(start: number, end: number, marginAtStart: number, slope: number): [number, number] {
  if (marginAtStart >= 0) return [start, slope >= 0 ? end : Math.min(end, start + Math.floor(marginAtStart / -slope))];
  return slope > 0 ? [start + Math.ceil(-marginAtStart / slope), end] : [end + 1, end];
}

/**
 * The times of `label` at which `other` is as cheap, standing at the rate `standing` after its end. The other's cost is
 * convex, so they are one stretch.
 */
export function matchedTimes(label: Label, other: Label, standing: number): [number, number] | undefined {
  const costAt = ({ cost, rate, start }: Label, time: number): number => cost + rate * (time - start);
  const from = Math.max(label.start, other.start);
  const after = Math.max(from, other.end + 1);
  const [first, last] = whereNotNegative(
    from,
    Math.min(label.end, other.end),
    costAt(label, from) - costAt(other, from),
    label.rate - other.rate,
  );
  const margin = costAt(label, after) - costAt(other, other.end) - standing * (after - other.end);
  const [laterFirst, laterLast] = whereNotNegative(after, label.end, margin, label.rate - standing);
  if (laterFirst > laterLast) return first > last ? undefined : [first, last];
  return [first > last ? laterFirst : first, laterLast];
}
