import { lowerBound } from '@horae/kernel/internal';
import type { LatLon } from '@horae/kernel/io';
import { UNITS_PER_DEGREE } from '../osm/elements.ts';

const MISSING = -(2 ** 31);

/** The positions of the nodes that the import needs, and of no others. Nodes are numbered in the order of their ids. */
export class NodeTable {
  /** Two numbers a node: latitude and longitude in 1e-7 degrees. */
  readonly positions: Int32Array;
  private readonly ids: Float64Array;
  private cursor = 0;

  constructor(references: Float64Array) {
    const sorted = references.toSorted();
    let count = 0;
    for (let i = 0; i < sorted.length; i++) if (i === 0 || sorted[i] !== sorted[i - 1]) sorted[count++] = sorted[i];
    this.ids = sorted.subarray(0, count);
    this.positions = new Int32Array(2 * count).fill(MISSING);
  }

  get count(): number {
    return this.ids.length;
  }

  /** The node's number, or -1. It searches outwards from the last answer, as ids mostly come in or near their order. */
  find(id: number): number {
    const { ids } = this;
    let [low, high] = [this.cursor, this.cursor];
    for (let step = 1; low > 0 && ids[low - 1] >= id; step *= 4) [low, high] = [Math.max(0, low - step), low];
    for (let step = 1; high < ids.length && ids[high] < id; step *= 4)
      [low, high] = [high, Math.min(ids.length, high + step)];
    this.cursor = lowerBound(ids, id, low, high);
    return this.cursor < ids.length && ids[this.cursor] === id ? this.cursor : -1;
  }

  /** Whether the file gave the node a position. */
  has(node: number): boolean {
    return this.positions[2 * node] !== MISSING;
  }

  positionOf(node: number): LatLon {
    return { lat: this.positions[2 * node] / UNITS_PER_DEGREE, lon: this.positions[2 * node + 1] / UNITS_PER_DEGREE };
  }
}
