import { groupByKey, type Groups } from '@horae/kernel/internal';
import { memoryOf, type Spot5, type Spot5Solution } from './model.ts';

/** The 0/1 model (Vasquez and Hao 2001, section 2.2): an item is a photograph with one of its cameras. */
export interface Items {
  readonly count: number;
  readonly profit: Float64Array;
  readonly size: Float64Array;
  /** Infinite if it cannot be reached. */
  readonly capacity: number;
  /** For each item, in rising order, those that it excludes; the other cameras of its photograph are among them. */
  readonly rivals: Groups;
  /** For each item, the two others of each of its forbidden triples, one after the other. */
  readonly triples: Groups;
  /** The profit of all photographs together. */
  readonly totalProfit: number;
  solutionOf(chosen: Uint8Array): Spot5Solution;
}

function listsOf(owners: readonly number[], members: readonly number[], count: number): Groups {
  const { first, items } = groupByKey(owners, count);
  return { first, items: items.map((entry) => members[entry]) };
}

function sortedWithoutRepeats({ first, items }: Groups): Groups {
  const newFirst = new Int32Array(first.length);
  let length = 0;
  for (let group = 0; group + 1 < first.length; group++) {
    for (const item of items.subarray(first[group], first[group + 1]).sort())
      if (length === newFirst[group] || items[length - 1] !== item) items[length++] = item;
    newFirst[group + 1] = length;
  }
  return { first: newFirst, items: items.subarray(0, length) };
}

/**
 * Sizes as small whole numbers, if that allows exactly the same selections. Sizes that are all near multiples of one
 * unit otherwise hide from a relaxation that the last fraction of a unit is useless.
 */
function inUnits(size: Float64Array, capacity: number): { size: Float64Array; capacity: number } {
  if (size.reduce((sum, value) => sum + value, 0) <= capacity) return { size: size.fill(0), capacity: Infinity };
  const smallest = size.reduce((least, value) => (value > 0 ? Math.min(least, value) : least), Infinity);
  const units = size.map((value) => Math.round(value / smallest));
  const rates = size.map((value, i) => value / units[i]).filter((rate) => rate > 0);
  const [low, high] = [rates.reduce((a, b) => Math.min(a, b)), rates.reduce((a, b) => Math.max(a, b))];
  // Within the checker's tolerance, and far above the error of a running sum.
  const room = capacity * (1 + 5e-10);
  const fitting = Math.floor(room / low);
  return fitting * high <= room ? { size: units, capacity: fitting } : { size, capacity: room };
}

export function itemsOf(instance: Spot5): Items {
  const { photographs, forbidden } = instance;
  const list = photographs.flatMap(({ profit, cameras }, id) => cameras.map((item) => ({ id, profit, ...item })));
  const { first } = groupByKey(
    list.map(({ id }) => id),
    photographs.length,
  );
  const itemAt = (tuple: readonly number[], k: number): number => {
    let item = first[tuple[k]];
    while (list[item].camera !== tuple[k + 1]) item++;
    return item;
  };
  const [pairOwners, pairMembers, tripleOwners, tripleMembers]: number[][] = [[], [], [], []];
  const exclude = (a: number, b: number): void => {
    pairOwners.push(a, b);
    pairMembers.push(b, a);
  };
  list.forEach(({ id }, item) => {
    for (let sibling = first[id]; sibling < item; sibling++) exclude(sibling, item);
  });
  for (const tuple of forbidden) {
    const [a, b] = [itemAt(tuple, 0), itemAt(tuple, 2)];
    if (tuple.length === 4) exclude(a, b);
    else {
      const c = itemAt(tuple, 4);
      tripleOwners.push(a, a, b, b, c, c);
      tripleMembers.push(b, c, a, c, a, b);
    }
  }
  const memory = memoryOf(instance);
  return {
    count: list.length,
    profit: Float64Array.from(list, ({ profit }) => profit),
    ...inUnits(
      Float64Array.from(list, ({ size }) => memory.count(size)),
      memory.capacity,
    ),
    rivals: sortedWithoutRepeats(listsOf(pairOwners, pairMembers, list.length)),
    triples: listsOf(tripleOwners, tripleMembers, list.length),
    totalProfit: photographs.reduce((sum, { profit, cameras }) => sum + (cameras.length > 0 ? profit : 0), 0),
    solutionOf(chosen) {
      const cameras = photographs.map(() => 0);
      for (const [item, { id, camera }] of list.entries()) if (chosen[item]) cameras[id] = camera;
      return { cameras };
    },
  };
}
