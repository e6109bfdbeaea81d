import { lowerBound, type Intervals } from '@horae/kernel/internal';

/** The parts of [`from`, `to`) outside `blocked`. Only the intervals that meet it are read, however many there are. */
export function freeParts(from: number, to: number, blocked: Intervals): [number, number][] {
  const parts: [number, number][] = [];
  let start = from;
  for (let i = lowerBound(blocked, from + 1) & ~1; i < blocked.length && blocked[i] < to; i += 2) {
    if (blocked[i] > start) parts.push([start, blocked[i]]);
    start = blocked[i + 1];
  }
  if (start < to) parts.push([start, to]);
  return parts;
}

/** The parts of [`from`, `to`) in which a contact can lie, if its margins must also miss `blocked`. */
export function freeWithMargins(
  from: number,
  to: number,
  blocked: Intervals,
  lead: number,
  lag: number,
): [number, number][] {
  return freeParts(from - lead, to + lag, blocked)
    .map(([start, end]): [number, number] => [start + lead, end - lag])
    .filter(([start, end]) => start < end);
}
