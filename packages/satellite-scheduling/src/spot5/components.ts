import type { PackingRow } from './packing-rows.ts';

/** Some items, and the rows among them. */
export interface Part {
  readonly items: number[];
  readonly rows: PackingRow[];
}

/** Each call of the solver has its cost, so components are merged until they have so many items. */
const MIN_ITEMS = 40;

/** The kept items, in parts that share no row, the smallest first. */
export function partsOf(count: number, rows: readonly PackingRow[], isKept: (item: number) => boolean): Part[] {
  const parent = new Int32Array(count).map((_, item) => item);
  const rootOf = (item: number): number => {
    while (parent[item] !== item) item = parent[item] = parent[parent[item]];
    return item;
  };
  const binding = rows
    .map((row) => ({ ...row, members: row.members.filter(isKept) }))
    .filter(({ members, limit }) => members.length > limit);
  for (const { members } of binding) for (const item of members) parent[rootOf(item)] = rootOf(members[0]);

  const components: number[][] = Array.from({ length: count }, () => []);
  for (let item = 0; item < count; item++) if (isKept(item)) components[rootOf(item)].push(item);
  const parts: Part[] = [];
  const partOf = new Int32Array(count);
  for (const component of components.filter(({ length }) => length > 0).sort((a, b) => a.length - b.length)) {
    if ((parts.at(-1)?.items.length ?? MIN_ITEMS) >= MIN_ITEMS) parts.push({ items: [], rows: [] });
    for (const item of component) {
      partOf[item] = parts.length - 1;
      parts[partOf[item]].items.push(item);
    }
  }
  for (const row of binding) parts[partOf[row.members[0]]].rows.push(row);
  return parts;
}
