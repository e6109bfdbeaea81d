import { routeOf, type Leaving, type Model, type Route } from './model.ts';

const STARTS = 16;

/** Always goes where the next visit earns the most for each minute that it takes, while the depot is still in reach. */
function greedyFrom(model: Model, start: number): Route {
  const { size, shift, travel, profit, service, isSingle, paysStay } = model;
  const isUsed = new Uint8Array(size);
  const path: Leaving[] = [];
  for (let node = 0, minute = start; minute < start + shift;) {
    const mayStay = paysStay && node > 0 && minute + 1 + travel[node * size] <= start + shift;
    let best = { next: node, free: minute + 1, rate: mayStay ? profit[(minute + 1) * size + node] : 0 };
    for (let next = 1; next < size; next++) {
      const arrival = minute + travel[node * size + next];
      if (next === node || isUsed[next] || arrival > start + shift) continue;
      const free = arrival + service[arrival * size + next];
      const rate = profit[arrival * size + next] / (free - minute);
      if (rate > best.rate && free + travel[next * size] <= start + shift) best = { next, free, rate };
    }
    if (best.rate === 0 && node > 0) return routeOf(model, [...path, [node, minute]]);
    if (best.next !== node) path.push([node, minute]);
    [node, minute] = [best.next, best.free];
    if (isSingle) isUsed[node] = 1;
  }
  return routeOf(model, []);
}

/** A route at once, for large instances on which the exact search is long in finding its first. */
export function greedyRoute(model: Model): Route {
  const starts = Array.from({ length: STARTS }, (_, k) =>
    Math.round((k * (model.horizon - model.shift)) / (STARTS - 1)),
  );
  return [...new Set(starts)].map((start) => greedyFrom(model, start)).reduce((a, b) => (b.profit > a.profit ? b : a));
}
