/** Lists by key, in order of first appearance. */
export function listsBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const lists = new Map<Key, Item[]>();
  for (const item of items) if (!lists.get(keyOf(item))?.push(item)) lists.set(keyOf(item), [item]);
  return lists;
}
