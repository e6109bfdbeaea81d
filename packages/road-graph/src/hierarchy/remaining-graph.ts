import type { ArcList } from '../graph/graph.ts';
import { NO_ARC } from './hierarchy.ts';

// Fields of an entry, after the neighbour at 0. Both directions between two neighbours share one entry at each end.
export const OUT = 1;
export const IN = 2;
export const VIA_OUT = 3;
export const VIA_IN = 4;
/** How many input arcs the edge stands for. */
export const HOPS = 5;
export const ENTRY = 6;

/** The graph of the vertices not yet contracted, with shortcuts. Each vertex's entries lie together in one pool. */
export class RemainingGraph {
  /** Replaced when it is compacted, which only `addArc` can cause. */
  pool: Int32Array;
  /** Per vertex: the offset in `pool` of its first entry, and the one past its last. */
  readonly range: Int32Array;
  /** Per vertex: the offset up to which it may grow in place. */
  private readonly limit: Int32Array;
  private used = 0;

  constructor({ vertexCount, tail, head, weight }: ArcList) {
    this.range = new Int32Array(2 * vertexCount);
    this.limit = new Int32Array(vertexCount);
    for (let arc = 0; arc < tail.length; arc++) this.limit[tail[arc]] += ENTRY;
    for (let v = 0; v < vertexCount; v++) {
      this.range[2 * v] = this.range[2 * v + 1] = this.used;
      this.limit[v] = this.used += this.limit[v];
    }
    this.pool = new Int32Array(Math.ceil(1.25 * this.used) + 64 * ENTRY);
    for (let arc = 0; arc < tail.length; arc++) {
      if (tail[arc] !== head[arc]) this.addArc(tail[arc], head[arc], weight[arc], ~arc, 1);
    }
  }

  /** Whether every arc has a twin of the same weight in the other direction. */
  isSymmetric(): boolean {
    const { pool, range } = this;
    for (let i = 0; i < range.length; i += 2) {
      for (let e = range[i]; e < range[i + 1]; e += ENTRY) if (pool[e + OUT] !== pool[e + IN]) return false;
    }
    return true;
  }

  /** Adds an arc unless there is one that is as light. */
  addArc(tail: number, head: number, weight: number, via: number, hops: number): void {
    this.lower(tail, head, OUT, weight, via, hops);
    this.lower(head, tail, IN, weight, via, hops);
  }

  /** Takes `v` out of its neighbours' lists and empties its own. */
  remove(v: number): void {
    const { pool, range } = this;
    for (let e = range[2 * v]; e < range[2 * v + 1]; e += ENTRY) {
      const neighbour = pool[e];
      let back = range[2 * neighbour];
      while (pool[back] !== v) back += ENTRY;
      const last = (range[2 * neighbour + 1] -= ENTRY);
      for (let field = 0; field < ENTRY; field++) pool[back + field] = pool[last + field];
    }
    range[2 * v + 1] = range[2 * v];
  }

  private lower(v: number, neighbour: number, side: number, weight: number, via: number, hops: number): void {
    const { range } = this;
    let pool = this.pool;
    let e = range[2 * v];
    while (e < range[2 * v + 1] && pool[e] !== neighbour) e += ENTRY;
    if (e === range[2 * v + 1]) {
      if (e === this.limit[v]) this.relocate(v);
      pool = this.pool;
      e = range[2 * v + 1];
      range[2 * v + 1] = e + ENTRY;
      pool[e] = neighbour;
      pool[e + OUT] = pool[e + IN] = NO_ARC;
      pool[e + VIA_OUT] = pool[e + VIA_IN] = -1;
    }
    if (weight >= pool[e + side]) return;
    pool[e + side] = weight;
    pool[e + side + VIA_OUT - OUT] = via;
    pool[e + HOPS] = hops;
  }

  /** Moves the entries of `v` to the end of the pool, with room to grow. */
  private relocate(v: number): void {
    const length = this.range[2 * v + 1] - this.range[2 * v];
    const room = length + ENTRY * (2 + Math.floor(length / ENTRY / 2));
    if (this.used + room > this.pool.length) this.compact(room);
    this.move(v, this.pool, room);
  }

  private compact(extra: number): void {
    const { range, limit, pool } = this;
    let live = 0;
    for (let i = 0; i < range.length; i += 2) live += range[i + 1] - range[i];
    // Never less than one entry a vertex: a compaction looks at every vertex, so it must stay rare.
    this.pool = new Int32Array(Math.max(2 * live, ENTRY * limit.length) + extra);
    this.used = 0;
    for (let v = 0; v < limit.length; v++) this.move(v, pool, range[2 * v + 1] - range[2 * v]);
  }

  private move(v: number, from: Int32Array, room: number): void {
    const { range, pool, used } = this;
    const length = range[2 * v + 1] - range[2 * v];
    for (let i = 0, start = range[2 * v]; i < length; i++) pool[used + i] = from[start + i];
    range[2 * v] = used;
    range[2 * v + 1] = used + length;
    this.limit[v] = this.used = used + room;
  }
}
