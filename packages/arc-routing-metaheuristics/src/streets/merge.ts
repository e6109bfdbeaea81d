import type { Routes } from './work.ts';

const DEPOT = -1;

/** By service: its pass, the service after it, and whether it is the first of its route. */
function linksOf(routes: Routes): Map<number, readonly [pass: number, next: number, first: number]> {
  return new Map(
    routes.flatMap((route) =>
      route.map(
        (pass, i) => [pass >> 1, [pass, i + 1 < route.length ? route[i + 1] >> 1 : DEPOT, +(i === 0)]] as const,
      ),
    ),
  );
}

/**
 * Two plans that were made from `base` by changes in different places, as one plan with both changes. Undefined if they do
 * not fit together, as when each has reordered the stretches of one route.
 */
export function mergeChanges(base: Routes, one: Routes, other: Routes): Routes | undefined {
  const [before, ours, theirs] = [base, one, other].map(linksOf);
  const merged = (s: number, field: 0 | 1 | 2): number =>
    ours.get(s)![field] === before.get(s)![field] ? theirs.get(s)![field] : ours.get(s)![field];
  const seen = new Set<number>();
  const routes: number[][] = [];
  for (const first of before.keys()) {
    if (merged(first, 2) === 0) continue;
    const route: number[] = [];
    for (let s = first; s !== DEPOT; s = merged(s, 1)) {
      if (seen.has(s)) return undefined;
      seen.add(s);
      route.push(merged(s, 0));
    }
    routes.push(route);
  }
  return seen.size === before.size ? routes : undefined;
}
