import type { Branching } from '@horae/column-generation';
import type { Tables } from '../search/tables.ts';
import {
  crossingPlaces,
  forEachHop,
  hopRule,
  hopsOf,
  paritiesOf,
  type Fractional,
  type Hops,
  type RouteRule,
} from './rules.ts';

/** A count of hops that is `flow` now, and must be at most `below` or at least `above`. */
interface Split {
  readonly flow: number;
  readonly below: number;
  readonly above: number;
  readonly hops: () => Hops;
}

const PER_KIND = 17;

/** From 0 at either end to 0.5 in the middle. */
function balanceOf({ flow, below, above }: Split): number {
  return Math.min(flow - below, above - flow) / (above - below);
}

/** The drives that end at a place are as even or odd in number as the services that do. */
function degreeSplits(tables: Tables, fractional: Fractional): Split[] {
  const { places, start } = tables;
  const degrees = new Float64Array(places);
  forEachHop(tables, fractional, (from, to, amount) => {
    const ends = [start[from ^ 1], start[to]];
    if (ends[0] !== ends[1]) for (const place of ends) degrees[place] += amount;
  });
  return Array.from(paritiesOf(tables), (parity, place) => {
    const below = parity + 2 * Math.floor((degrees[place] - parity) / 2);
    return { flow: degrees[place], below, above: below + 2, hops: () => crossingPlaces(tables, (p) => p === place) };
  });
}

/** Groups the hops by what their tails and heads stand for, in either order unless `isDirected`. */
function pairSplits(
  tables: Tables,
  fractional: Fractional,
  [tailOf, headOf]: readonly ((node: number) => number)[],
  isDirected: boolean,
): Split[] {
  const size = 2 * tables.services + 2;
  const flows = new Map<number, number>();
  forEachHop(tables, fractional, (from, to, amount) => {
    const [a, b] = [tailOf(from), headOf(to)];
    const key = isDirected || a < b ? a * size + b : b * size + a;
    flows.set(key, (flows.get(key) ?? 0) + amount);
  });
  return Array.from(flows, ([key, flow]) => {
    const [a, b] = [Math.floor(key / size), key % size];
    const bits = (value: number, one: number, other: number): number =>
      Number(value === one) | (isDirected ? 0 : 2 * Number(value === other));
    const hops = (): Hops =>
      hopsOf(
        tables,
        (node) => bits(tailOf(node), a, b),
        (node) => bits(headOf(node), b, a),
      );
    return { flow, below: Math.floor(flow), above: Math.floor(flow) + 1, hops };
  });
}

/**
 * The paper's three kinds in turns, the most balanced first: on a place's drives, on a drive, and on two services in a row.
 * Where all those are whole, only directions are left to decide.
 */
export function branchingsOf(tables: Tables, fractional: Fractional): Branching<RouteRule>[] {
  const { start } = tables;
  const best = (splits: Split[]): Split[] =>
    splits
      .filter((split) => balanceOf(split) > 1e-6)
      .sort((a, b) => balanceOf(b) - balanceOf(a))
      .slice(0, PER_KIND);
  const [itself, serviceOf] = [(node: number): number => node, (node: number): number => node >> 1];
  const kinds = [
    degreeSplits(tables, fractional),
    pairSplits(tables, fractional, [(node) => start[node ^ 1], (node) => start[node]], false),
    pairSplits(tables, fractional, [serviceOf, serviceOf], false),
  ].map(best);
  const splits = Array.from({ length: PER_KIND }, (_, i) => kinds.flatMap((kind) => kind.slice(i, i + 1))).flat();
  return (splits.length > 0 ? splits : best(pairSplits(tables, fractional, [itself, itself], true))).map((split) => {
    const hops = split.hops();
    return [hopRule(hops, { upper: split.below }), hopRule(hops, { lower: split.above })];
  });
}
