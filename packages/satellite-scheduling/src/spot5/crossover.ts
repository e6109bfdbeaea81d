import type { Items } from './items.ts';

/**
 * Partition crossover. The items on which two selections differ fall into groups that no pair or triple joins, so each
 * group can be taken from either. Here it comes from `donor` unless that loses profit, with memory at `price`.
 */
export function crossSelections(items: Items, base: Uint8Array, donor: Uint8Array, price: number): Uint8Array {
  const { count, profit, size, rivals, triples } = items;
  const child = base.slice();
  const isSeen = new Uint8Array(count);
  const group: number[] = [];
  const reach = (item: number): void => {
    if (base[item] === donor[item] || isSeen[item]) return;
    isSeen[item] = 1;
    group.push(item);
  };
  for (let seed = 0; seed < count; seed++) {
    if (base[seed] === donor[seed] || isSeen[seed]) continue;
    group.length = 0;
    reach(seed);
    let gain = 0;
    for (const item of group) {
      gain += (donor[item] - base[item]) * (profit[item] - price * size[item]);
      for (let k = rivals.first[item]; k < rivals.first[item + 1]; k++) reach(rivals.items[k]);
      for (let k = triples.first[item]; k < triples.first[item + 1]; k += 2) {
        const a = triples.items[k];
        const b = triples.items[k + 1];
        if (!((base[a] | donor[a]) & (base[b] | donor[b]))) continue;
        reach(a);
        reach(b);
      }
    }
    if (gain >= 0) for (const item of group) child[item] = donor[item];
  }
  return child;
}
