export function number(value: number, digits = 0): string {
  return value.toLocaleString('en', { maximumFractionDigits: digits });
}

/** An objective or a bound, of any size. */
export function figure(value: number): string {
  return number(value, Math.abs(value) >= 10_000 ? 0 : Math.abs(value) >= 10 ? 2 : 4);
}

export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${number(count)} ${count === 1 ? noun : plural}`;
}

export function duration(seconds: number): string {
  const minutes = Math.round(seconds / 60);
  if (seconds < 59.5) return `${Math.round(seconds)} s`;
  return minutes < 60 ? `${minutes} min` : `${Math.floor(minutes / 60)} h ${String(minutes % 60).padStart(2, '0')}`;
}

export function distance(meters: number): string {
  return `${number(meters / 1000, meters < 100_000 ? 1 : 0)} km`;
}

export function percent(share: number): string {
  return share > 0 && share < 1e-4 ? '0.01%' : `${number(100 * share, share < 0.01 ? 2 : 1)}%`;
}

/** The time of day of an ISO time, on the clock that it was written for. */
export function timeOfDay(iso: string): string {
  return iso.slice(11, 16);
}

export function dayAndTime(iso: string): string {
  return `${new Date(`${iso.slice(0, 10)}T00:00Z`).toUTCString().slice(0, 3)} ${timeOfDay(iso)}`;
}

export function sumOf<Item>(items: readonly Item[], valueOf: (item: Item) => number): number {
  return items.reduce((sum, item) => sum + valueOf(item), 0);
}

/** The least and the greatest, of a list of any length. */
export function extentOf(values: readonly number[]): [number, number] {
  return [values.reduce((a, b) => Math.min(a, b), Infinity), values.reduce((a, b) => Math.max(a, b), -Infinity)];
}

export function groupsOf<Item, Key>(items: readonly Item[], keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) if (groups.get(keyOf(item))?.push(item) === undefined) groups.set(keyOf(item), [item]);
  return groups;
}

export function byName(a: string, b: string): number {
  return a.localeCompare(b, 'en', { numeric: true });
}
