import { lowerBound, type Budget } from '@horae/kernel/internal';
import type { Items } from './items.ts';

/** At most `limit` of these items can be chosen together. */
export interface PackingRow {
  readonly members: readonly number[];
  readonly limit: number;
}

/** Larger sets take long to grow, and make a relaxation no tighter. */
const MAX_TRIPLE_ROW = 64;
const VIOLATION = 0.02;

/** Where `other` stands among the rivals of `item`, or -1. */
function rivalAt({ rivals: { first, items } }: Items, item: number, other: number): number {
  const at = lowerBound(items, other, first[item], first[item + 1]);
  return at < first[item + 1] && items[at] === other ? at : -1;
}

function rivalsOf({ rivals: { first, items } }: Items, item: number): number[] {
  return Array.from(items.subarray(first[item], first[item + 1]));
}

/** A maximal clique that holds `item`, and takes its other members from `candidates` in their order. */
function growClique(items: Items, item: number, candidates: readonly number[]): number[] {
  const members = [item];
  for (const candidate of candidates)
    if (members.every((member) => rivalAt(items, member, candidate) >= 0)) members.push(candidate);
  return members;
}

/** Maximal cliques that together hold every pair of rivals. */
async function coverPairs(items: Items, budget: Budget): Promise<PackingRow[]> {
  const { first, items: rivals } = items.rivals;
  const covered = new Uint8Array(rivals.length);
  const rows: PackingRow[] = [];
  for (let item = 0; item < items.count && !budget.stopped; item++) {
    for (let at = first[item]; at < first[item + 1]; at++) {
      if (covered[at]) continue;
      const all = rivalsOf(items, item);
      const isCovered = (_: number, k: number): boolean => covered[first[item] + k] === 1;
      const members = growClique(items, item, [...all.filter((x, k) => !isCovered(x, k)), ...all.filter(isCovered)]);
      for (const a of members) for (const b of members) if (a !== b) covered[rivalAt(items, a, b)] = 1;
      rows.push({ members, limit: 1 });
    }
    if (budget.due()) await budget.breathe();
  }
  return rows;
}

/** Sets of which no three items can be chosen, and that together hold every forbidden triple. */
async function coverTriples(items: Items, budget: Budget): Promise<PackingRow[]> {
  const { count, triples } = items;
  const keyOf = (a: number, b: number, c: number): number => {
    const [low, high] = [Math.min(a, b, c), Math.max(a, b, c)];
    return (low * count + (a + b + c - low - high)) * count + high;
  };
  const all: [number, number, number][] = [];
  for (let item = 0; item < count; item++)
    for (let k = triples.first[item]; k < triples.first[item + 1]; k += 2)
      if (item < Math.min(triples.items[k], triples.items[k + 1]))
        all.push([item, triples.items[k], triples.items[k + 1]]);
  const isCovered = new Map(all.map((triple) => [keyOf(...triple), false]));
  const matesOf = (item: number): Int32Array => triples.items.subarray(triples.first[item], triples.first[item + 1]);

  const rows: PackingRow[] = [];
  for (const triple of all) {
    if (isCovered.get(keyOf(...triple))) continue;
    if (budget.due()) await budget.breathe();
    if (budget.stopped) break;
    const members: number[] = [...triple];
    const candidates = new Set([
      ...triple.flatMap((item) => [...matesOf(item)]),
      ...triple.flatMap((item) => rivalsOf(items, item)),
    ]);
    for (const candidate of candidates) {
      if (members.length === MAX_TRIPLE_ROW || members.includes(candidate)) continue;
      const friends = members.filter((member) => rivalAt(items, member, candidate) < 0);
      const excluded = (a: number, b: number): boolean =>
        rivalAt(items, a, b) >= 0 || isCovered.has(keyOf(a, b, candidate));
      if (friends.every((a, i) => friends.every((b, j) => j >= i || excluded(a, b)))) members.push(candidate);
    }
    const inRow = new Set(members);
    for (const item of members) {
      const mates = matesOf(item);
      for (let k = 0; k < mates.length; k += 2)
        if (inRow.has(mates[k]) && inRow.has(mates[k + 1])) isCovered.set(keyOf(item, mates[k], mates[k + 1]), true);
    }
    rows.push({ members, limit: 2 });
  }
  return rows;
}

/**
 * Rows that allow exactly the selections without a forbidden pair or triple, and are much tighter than one row for each
 * (after Ribeiro, Constantino and Lorena 2010). They are incomplete if the budget has stopped.
 */
export async function packingRows(items: Items, budget: Budget): Promise<PackingRow[]> {
  return [...(await coverPairs(items, budget)), ...(await coverTriples(items, budget))];
}

/** Maximal cliques of which a fractional selection takes more than one item, found greedily. */
export function violatedCliques(items: Items, shares: Float64Array): PackingRow[] {
  const rows = new Map<string, PackingRow>();
  for (const [item, share] of shares.entries()) {
    if (share < VIOLATION || share > 1 - VIOLATION) continue;
    const candidates = rivalsOf(items, item).sort((a, b) => shares[b] - shares[a]);
    const members = growClique(items, item, candidates).sort((a, b) => a - b);
    if (members.reduce((sum, member) => sum + shares[member], 0) > 1 + VIOLATION)
      rows.set(members.join(), { members, limit: 1 });
  }
  return [...rows.values()];
}
