import type { Site } from '../geometry/earth.ts';

const LEAF_SIZE = 12;
/** Per node: the axis of its cap, and the cosine and sine of its angular radius. */
const NODE_SIZE = 5;

/** Sites by their direction from the Earth's centre, in a binary tree of spherical caps. */
export class CapTree {
  /** The sites of the last query. */
  readonly found: Int32Array;
  readonly #order: Int32Array;
  /** Unit vectors, in that order. */
  readonly #points: Float64Array;
  readonly #caps: Float64Array;
  readonly #query = new Float64Array(NODE_SIZE);
  #count = 0;

  constructor(sites: readonly Site[]) {
    const units = sites.map(({ x, y, z }) => [x, y, z].map((part) => part / Math.hypot(x, y, z)));
    this.found = new Int32Array(sites.length);
    this.#order = Int32Array.from(sites.keys());
    this.#caps = new Float64Array(NODE_SIZE * 4 * Math.ceil(1 + sites.length / LEAF_SIZE));
    this.#build(units, 1, 0, sites.length);
    this.#points = Float64Array.from([...this.#order].flatMap((site) => units[site]));
  }

  /** Lists the sites within `radius` radians of a unit vector in `found`, and returns their number. */
  near(x: number, y: number, z: number, radius: number): number {
    const query = this.#query;
    query[0] = x;
    query[1] = y;
    query[2] = z;
    query[3] = Math.cos(radius);
    query[4] = Math.sin(radius);
    this.#count = 0;
    this.#visit(1, 0, this.found.length);
    return this.#count;
  }

  #visit(node: number, from: number, to: number): void {
    const query = this.#query;
    if (to - from <= LEAF_SIZE) {
      const points = this.#points;
      for (let i = from; i < to; i++) {
        const cosine = query[0] * points[3 * i] + query[1] * points[3 * i + 1] + query[2] * points[3 * i + 2];
        if (cosine >= query[3]) this.found[this.#count++] = this.#order[i];
      }
      return;
    }
    const caps = this.#caps;
    const i = NODE_SIZE * node;
    const cosine = query[0] * caps[i] + query[1] * caps[i + 1] + query[2] * caps[i + 2];
    // Apart if the angle between the axes exceeds the sum of the radii, which it cannot once that is half a turn.
    if (query[3] + caps[i + 3] > 0 && cosine < query[3] * caps[i + 3] - query[4] * caps[i + 4]) return;
    const middle = (from + to) >> 1;
    this.#visit(2 * node, from, middle);
    this.#visit(2 * node + 1, middle, to);
  }

  #build(units: readonly number[][], node: number, from: number, to: number): void {
    if (to - from <= LEAF_SIZE) return;
    const members = this.#order.subarray(from, to);
    const least = (value: (unit: number[]) => number): number =>
      members.reduce((lowest, site) => Math.min(lowest, value(units[site])), Infinity);
    const lows = [0, 1, 2].map((axis) => least((unit) => unit[axis]));
    const highs = [0, 1, 2].map((axis) => -least((unit) => -unit[axis]));
    const centre = lows.map((low, axis) => low + highs[axis]);
    const length = Math.hypot(...centre);
    const [x, y, z] = length > 0 ? centre.map((part) => part / length) : [1, 0, 0];
    const cosine = Math.max(-1, least((unit) => x * unit[0] + y * unit[1] + z * unit[2]) - 1e-12);
    this.#caps.set([x, y, z, cosine, Math.sqrt(1 - cosine ** 2)], NODE_SIZE * node);

    const widths = lows.map((low, axis) => highs[axis] - low);
    const widest = widths.indexOf(Math.max(...widths));
    members.sort((a, b) => units[a][widest] - units[b][widest]);
    const middle = (from + to) >> 1;
    this.#build(units, 2 * node, from, middle);
    this.#build(units, 2 * node + 1, middle, to);
  }
}
