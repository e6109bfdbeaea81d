/** A set of times as sorted half-open intervals that neither overlap nor touch: `[start0, end0, start1, end1, ...]`. */
export type Intervals = readonly number[];

/** The set covered by `[start, end)` pairs in any order. Pairs that overlap or touch are merged, empty ones dropped. */
export function intervalsOf(pairs: Iterable<readonly [number, number]>): Intervals {
  const result: number[] = [];
  for (const [start, end] of [...pairs].toSorted((a, b) => a[0] - b[0])) {
    if (start >= end) continue;
    const last = result.length - 1;
    if (last > 0 && start <= result[last]) result[last] = Math.max(result[last], end);
    else result.push(start, end);
  }
  return result;
}

export function pairsOf(set: Intervals): [number, number][] {
  const pairs: [number, number][] = [];
  for (let i = 0; i < set.length; i += 2) pairs.push([set[i], set[i + 1]]);
  return pairs;
}

function combine(a: Intervals, b: Intervals, keep: (inA: boolean, inB: boolean) => boolean): Intervals {
  const result: number[] = [];
  let i = 0;
  let j = 0;
  while (i < a.length || j < b.length) {
    const time = j === b.length || (i < a.length && a[i] < b[j]) ? a[i] : b[j];
    if (i < a.length && a[i] === time) i++;
    if (j < b.length && b[j] === time) j++;
    if (keep(i % 2 === 1, j % 2 === 1) !== (result.length % 2 === 1)) result.push(time);
  }
  return result;
}

export function union(a: Intervals, b: Intervals): Intervals {
  return combine(a, b, (inA, inB) => inA || inB);
}

export function intersection(a: Intervals, b: Intervals): Intervals {
  return combine(a, b, (inA, inB) => inA && inB);
}

export function difference(a: Intervals, b: Intervals): Intervals {
  return combine(a, b, (inA, inB) => inA && !inB);
}
