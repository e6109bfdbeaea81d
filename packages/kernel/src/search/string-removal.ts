import type { Random } from '../random.ts';
import type { Neighbours } from './neighbours.ts';

/** What string removal needs to know of routes, however they are stored. */
export interface Strung {
  /** A number of 0 or more; -1 for an item that is in no route, or is not to be removed. */
  routeOf(item: number): number;
  /** Writes the removable items of a route into `items`, in order, and returns how many they are. */
  itemsOf(route: number, items: Int32Array): number;
}

/** The chance that a string spares a run of items in its middle, and that such a run ends after each item. */
const SPLIT = { share: 0.5, end: 0.1 };

/** Adjacent string removal (Christiaens and Vanden Berghe 2020). It chooses the items; the caller takes them out. */
export class StringRemoval {
  /** The first `count` are chosen, route by route. */
  readonly items: Int32Array;
  count = 0;
  /** The first `routeCount` lose a string, which begins after `cuts` of their items. */
  readonly routes: Int32Array;
  readonly cuts: Int32Array;
  routeCount = 0;
  private readonly neighbours: Neighbours;
  private readonly sequence: Int32Array;

  constructor(itemCount: number, neighbours: Neighbours) {
    this.neighbours = neighbours;
    this.items = new Int32Array(itemCount);
    this.routes = new Int32Array(itemCount);
    this.cuts = new Int32Array(itemCount);
    this.sequence = new Int32Array(itemCount);
  }

  /**
   * Chooses a string from each of a few routes near `seed`, about `mean` items in all. `longest` is the paper's l_max: the
   * lesser of a parameter and the mean length of a route.
   */
  choose(from: Strung, seed: number, mean: number, longest: number, random: Random): void {
    const { width, items: near } = this.neighbours;
    const strings = Math.floor(1 + random.next() * Math.max(0, (4 * mean) / (1 + longest) - 1));
    this.count = this.routeCount = 0;
    for (let i = -1; i < width && this.routeCount < strings; i++) {
      const item = i < 0 ? seed : near[seed * width + i];
      const route = from.routeOf(item);
      if (route >= 0 && !this.isRuined(route)) this.chooseString(from, route, item, longest, random);
    }
  }

  private isRuined(route: number): boolean {
    for (let i = 0; i < this.routeCount; i++) if (this.routes[i] === route) return true;
    return false;
  }

  private chooseString(from: Strung, route: number, item: number, longest: number, random: Random): void {
    const { sequence } = this;
    const size = from.itemsOf(route, sequence);
    const length = Math.min(size, Math.floor(1 + random.next() * Math.min(size, longest)));
    let spared = 0;
    if (length > 1 && length < size && random.next() < SPLIT.share)
      for (spared = 1; length + spared < size && random.next() > SPLIT.end;) spared++;
    const span = length + spared;
    let at = 0;
    while (sequence[at] !== item) at++;
    const lowest = Math.max(0, at - span + 1);
    const first = lowest + random.int(Math.min(at, size - span) - lowest + 1);
    const before = spared > 0 ? 1 + random.int(length - 1) : length;
    for (let i = 0; i < length; i++) this.items[this.count++] = sequence[first + i + (i < before ? 0 : spared)];
    this.routes[this.routeCount] = route;
    this.cuts[this.routeCount++] = first;
  }
}
