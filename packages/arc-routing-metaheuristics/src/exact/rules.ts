import type { Range, Relaxation, Rule } from '@horae/column-generation';
import type { SubsetCut, TourList } from '@horae/column-generation/internal';
import type { Tables } from '../search/tables.ts';

/** What a column knows of its route. */
export interface RouteData {
  /** Oriented services. */
  readonly nodes: readonly number[];
  readonly services: readonly number[];
}

/** A set of hops, each from one node to the next: those for which `tails[from] & heads[to]` is not 0. */
export interface Hops {
  readonly tails: Uint8Array;
  readonly heads: Uint8Array;
}

export interface RouteRule extends Rule<RouteData> {
  /** The row counts these hops. */
  readonly hops?: Hops;
  readonly subset?: SubsetCut;
  /** By hop: 0 if it is in no better solution. */
  readonly open?: Uint8Array;
  /** All routes that can be in a better solution. */
  readonly list?: TourList;
}

export type Fractional = Relaxation<RouteData, RouteRule>;

/** Hops are between nodes, and the depot is the last of those. */
export function hopsOf({ services }: Tables, tailOf: (node: number) => number, headOf: (node: number) => number): Hops {
  const nodes = new Uint8Array(2 * services + 1);
  return { tails: nodes.map((_, node) => tailOf(node)), heads: nodes.map((_, node) => headOf(node)) };
}

/** The hops into or out of a set of services. */
export function crossingServices(tables: Tables, isInside: (service: number) => boolean): Hops {
  return hopsOf(
    tables,
    (node) => (isInside(node >> 1) ? 1 : 2),
    (node) => (isInside(node >> 1) ? 2 : 1),
  );
}

/** The hops whose drive begins or ends in a set of places, but not both. */
export function crossingPlaces(tables: Tables, isInside: (place: number) => boolean): Hops {
  const { start } = tables;
  return hopsOf(
    tables,
    (node) => (isInside(start[node ^ 1]) ? 1 : 2),
    (node) => (isInside(start[node]) ? 2 : 1),
  );
}

export function hopRule(hops: Hops, range: Range): RouteRule {
  const { tails, heads } = hops;
  const depot = tails.length - 1;
  const coefficient = ({ nodes }: RouteData): number => {
    let count = 0;
    let at = depot;
    for (let i = 0; i < nodes.length; at = nodes[i++]) if (tails[at] & heads[nodes[i]]) count++;
    return tails[at] & heads[depot] ? count + 1 : count;
  };
  return { ...range, hops, coefficient };
}

export function subsetRule(subset: SubsetCut): RouteRule {
  return { upper: subset.upper, subset, coefficient: ({ services }) => subset.pairsIn(services) };
}

/** Calls `visit` for each hop of each route in a fractional solution. */
export function forEachHop(
  { services }: Tables,
  { choices }: Fractional,
  visit: (from: number, to: number, amount: number) => void,
): void {
  for (const { column, amount } of choices) {
    const stops = [2 * services, ...column.data.nodes, 2 * services];
    for (let i = 1; i < stops.length; i++) visit(stops[i - 1], stops[i], amount);
  }
}

/** By place: 1 if an odd number of services ends there. Then so does an odd number of drives. */
export function paritiesOf({ places, services, start }: Tables): Uint8Array {
  const parities = new Uint8Array(places);
  for (let node = 0; node < 2 * services; node++) parities[start[node]] ^= 1;
  return parities;
}
