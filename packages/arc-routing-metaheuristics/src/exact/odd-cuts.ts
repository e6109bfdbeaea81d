import type { Tables } from '../search/tables.ts';
import { crossingPlaces, forEachHop, hopRule, paritiesOf, type Fractional, type RouteRule } from './rules.ts';

const LEAST_SHORTFALL = 0.02;
const EMPTY = 1e-9;

/** An undirected graph with capacities: edge `e` is the arcs `2 * e` and `2 * e + 1`. */
interface Support {
  readonly arcsFrom: readonly number[][];
  readonly head: readonly number[];
  readonly capacity: readonly number[];
}

/** The drives between services, by their ends. */
function supportOf(tables: Tables, fractional: Fractional): Support {
  const { places, start } = tables;
  const flows = new Map<number, number>();
  forEachHop(tables, fractional, (from, to, amount) => {
    const [a, b] = [start[from ^ 1], start[to]];
    const key = Math.min(a, b) * places + Math.max(a, b);
    if (a !== b) flows.set(key, (flows.get(key) ?? 0) + amount);
  });
  const arcsFrom = Array.from({ length: places }, (): number[] => []);
  const head: number[] = [];
  for (const key of flows.keys()) {
    const [a, b] = [Math.floor(key / places), key % places];
    arcsFrom[a].push(head.push(b) - 1);
    arcsFrom[b].push(head.push(a) - 1);
  }
  return { arcsFrom, head, capacity: [...flows.values()].flatMap((flow) => [flow, flow]) };
}

/** By shortest augmenting paths. `side` holds the source's side of the cut. */
function minimumCut(
  { arcsFrom, head, capacity }: Support,
  source: number,
  sink: number,
): { value: number; side: Set<number> } {
  const room = [...capacity];
  for (let value = 0; ;) {
    const reachedBy = new Map([[source, -1]]);
    for (const place of reachedBy.keys()) {
      if (place === sink) break;
      for (const arc of arcsFrom[place])
        if (room[arc] > EMPTY && !reachedBy.has(head[arc])) reachedBy.set(head[arc], arc);
    }
    if (!reachedBy.has(sink)) return { value, side: new Set(reachedBy.keys()) };
    const path: number[] = [];
    for (let arc = reachedBy.get(sink)!; arc >= 0; arc = reachedBy.get(head[arc ^ 1])!) path.push(arc);
    const flow = Math.min(...path.map((arc) => room[arc]));
    for (const arc of path) [room[arc], room[arc ^ 1]] = [room[arc] - flow, room[arc ^ 1] + flow];
    value += flow;
  }
}

/** The Gomory-Hu tree, by Gusfield's method. Its root is place 0. */
function cutTreeOf(support: Support): { parent: Int32Array; value: Float64Array } {
  const parent = new Int32Array(support.arcsFrom.length);
  const value = new Float64Array(parent.length);
  for (let source = 1; source < parent.length; source++) {
    const sink = parent[source];
    const cut = minimumCut(support, source, sink);
    value[source] = cut.value;
    for (const place of cut.side) if (place !== source && parent[place] === sink) parent[place] = source;
    if (!cut.side.has(parent[sink])) continue;
    [parent[source], parent[sink]] = [parent[sink], source];
    [value[source], value[sink]] = [value[sink], cut.value];
  }
  return { parent, value };
}

/**
 * Lifted odd-edge cutsets (the paper's equation 11): if an odd number of services leaves a set of places, so does a drive.
 * The lightest such cut is one of a Gomory-Hu tree (Padberg and Rao, 1982).
 */
export function oddCuts(tables: Tables, fractional: Fractional): RouteRule[] {
  const { parent, value } = cutTreeOf(supportOf(tables, fractional));
  const parities = paritiesOf(tables);
  const children = Array.from(parent, (): number[] => []);
  for (let place = 1; place < parent.length; place++) children[parent[place]].push(place);
  const cuts: RouteRule[] = [];
  for (let top = 1; top < parent.length; top++) {
    if (value[top] > 1 - LEAST_SHORTFALL) continue;
    const inside = new Set([top]);
    for (const place of inside) for (const child of children[place]) inside.add(child);
    const isOdd = [...inside].reduce((parity, place) => parity ^ parities[place], 0) === 1;
    if (isOdd)
      cuts.push(
        hopRule(
          crossingPlaces(tables, (place) => inside.has(place)),
          { lower: 1 },
        ),
      );
  }
  return cuts;
}
