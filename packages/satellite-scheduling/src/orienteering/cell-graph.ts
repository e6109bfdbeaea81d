import { grown, NumberList, type Budget } from '@horae/kernel/internal';
import type { Network } from './network.ts';

/** The windows cut into cells of equal width. A cell stands for all its starts: the earliest time with the best profit. */
export class Cells {
  readonly width: number;
  readonly count: number;
  /** The cells of a vertex are `first[vertex]` up to `first[vertex + 1]`. */
  readonly first: Int32Array;
  readonly vertex: Int32Array;
  readonly profit: Float64Array;
  readonly lastStart: Float64Array;
  readonly mayBeFirst: Uint8Array;
  readonly mayBeLast: Uint8Array;
  /** By rising time. */
  readonly order: Int32Array;
  private readonly open: Float64Array;

  constructor(network: Network, width: number) {
    const { size, open, close, step } = network;
    this.width = width;
    this.open = open;
    this.first = new Int32Array(size + 1);
    for (let v = 0; v < size; v++) this.first[v + 1] = this.at(v, close[v]) + 1;
    const count = (this.count = this.first[size]);
    this.vertex = new Int32Array(count);
    this.profit = new Float64Array(count);
    this.lastStart = new Float64Array(count);
    this.mayBeFirst = new Uint8Array(count);
    this.mayBeLast = new Uint8Array(count);
    const times = new Float64Array(count);
    for (let v = 0; v < size; v++) {
      for (let cell = this.first[v], time = open[v]; time <= close[v]; cell++, time += width) {
        const end = Math.min(close[v], time + width - step);
        let profit = network.profit(v, time);
        for (let t = end; t > time && network.rewardsWaiting; t -= step)
          profit = Math.max(profit, network.profit(v, t));
        times[cell] = time;
        this.vertex[cell] = v;
        this.profit[cell] = profit;
        this.lastStart[cell] = end;
        this.mayBeFirst[cell] = +(end >= network.earliestAsFirst(v));
        this.mayBeLast[cell] = +(time <= network.latestAsLast(v));
      }
    }
    this.order = this.vertex.map((_, cell) => cell).toSorted((a, b) => times[a] - times[b]);
  }

  at(vertex: number, time: number): number {
    return this.first[vertex] + (((time - this.open[vertex]) / this.width) | 0);
  }
}

/** The arcs of a cell lead to `heads[first[cell]]` up to `heads[first[cell + 1]]`. */
export interface Arcs {
  readonly first: Int32Array;
  readonly heads: Int32Array;
}

/** Which vertices may follow which, at `previous * size + next`. */
export type Pairs = Uint8Array;

/**
 * Leads each cell to the earliest cell of each vertex that may follow. A path may wait before and after a start, so of
 * the cells that lead to the same head only the last needs an arc. Undefined if the budget ends first.
 */
export async function connect(network: Network, cells: Cells, pairs: Pairs, budget: Budget): Promise<Arcs | undefined> {
  const { size, open } = network;
  const first = new Int32Array(cells.count + 1);
  const heads = new NumberList(Int32Array);
  const { vertex, lastStart } = cells;
  // For each follower: its earliest cell so far, and up to which start that surely stays so.
  const [reached, steadyUntil] = [new Int32Array(size), new Float64Array(size)];
  const connectVertex = (v: number): void => {
    let count = 0;
    for (let next = 0; next < size; next++) {
      const start = pairs[v * size + next] ? network.earliestAfter(v, open[v], next) : Infinity;
      if (start === Infinity) continue;
      steadyUntil[count] = network.latestBefore(next, start, v);
      reached[count++] = cells.at(next, start);
    }
    for (let cell = cells.first[v], later = open[v] + cells.width; cell < cells.first[v + 1]; later += cells.width) {
      if (heads.length + count > heads.data.length) heads.data = grown(heads.data, heads.length + count);
      let left = 0;
      for (let f = 0; f < count; f++) {
        let head = reached[f];
        const next = vertex[head];
        const end = cells.first[next + 1];
        if (later > network.close[v]) head = end;
        else if (later > steadyUntil[f])
          while (head < end && !network.canFollow(v, later, next, lastStart[head])) head++;
        if (head !== reached[f]) heads.data[heads.length++] = reached[f];
        if (head === end) continue;
        steadyUntil[left] = steadyUntil[f];
        reached[left++] = head;
      }
      count = left;
      first[++cell] = heads.length;
    }
  };
  for (let v = 0; v < size; v++) {
    connectVertex(v);
    if (budget.due()) await budget.breathe();
    if (budget.stopped) return undefined;
  }
  return { first, heads: heads.view() };
}

export function reversed({ first, heads }: Arcs): Arcs {
  const count = first.length - 1;
  const starts = new Int32Array(count + 2);
  for (let arc = 0; arc < heads.length; arc++) starts[heads[arc] + 2]++;
  for (let cell = 2; cell < starts.length; cell++) starts[cell] += starts[cell - 1];
  const tails = new Int32Array(heads.length);
  for (let cell = 0; cell < count; cell++) {
    for (let arc = first[cell]; arc < first[cell + 1]; arc++) tails[starts[heads[arc] + 1]++] = cell;
  }
  return { first: starts.subarray(0, count + 1), heads: tails };
}

/** Keeps, in place, the arcs for which `upTo[tail] + from[head]` reaches `needed`. */
export function pruned({ first, heads }: Arcs, upTo: Float64Array, from: Float64Array, needed: number): Arcs {
  let kept = 0;
  for (let cell = 0, arc = 0; cell < upTo.length; cell++) {
    const missing = needed - upTo[cell];
    for (const end = first[cell + 1]; arc < end; arc++) if (from[heads[arc]] >= missing) heads[kept++] = heads[arc];
    first[cell + 1] = kept;
  }
  return { first, heads: heads.subarray(0, kept) };
}

export function pairsOf({ first, heads }: Arcs, { count, vertex }: Cells, size: number): Pairs {
  const pairs = new Uint8Array(size * size);
  for (let cell = 0; cell < count; cell++) {
    for (let arc = first[cell]; arc < first[cell + 1]; arc++) pairs[vertex[cell] * size + vertex[heads[arc]]] = 1;
  }
  return pairs;
}
