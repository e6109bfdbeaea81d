import { groupByKey, InputError } from '@horae/kernel/internal';

/** A directed graph as a list of arcs. Vertices count from 0; loops and parallel arcs are allowed. */
export interface ArcList {
  readonly vertexCount: number;
  readonly tail: ArrayLike<number>;
  readonly head: ArrayLike<number>;
  /** Whole numbers from 0 to 2^31 - 2. */
  readonly weight: ArrayLike<number>;
}

/** Arcs grouped by tail: those of `v` are `firstOut[v]` up to but excluding `endOut[v]`. */
export interface Graph {
  readonly vertexCount: number;
  readonly firstOut: Int32Array;
  readonly endOut: Int32Array;
  readonly head: Int32Array;
  readonly weight: Int32Array;
}

export const MAX_WEIGHT = 2 ** 31 - 2;

export function checkVertex(vertex: number, vertexCount: number, place?: string): void {
  if (!Number.isInteger(vertex) || vertex < 0 || vertex >= vertexCount) {
    throw new InputError(`vertex ${vertex} is not among 0 to ${vertexCount - 1}`, { place });
  }
}

export function checkArcs({ vertexCount, tail, head, weight }: ArcList): void {
  if (!Number.isInteger(vertexCount) || vertexCount < 0)
    throw new InputError(`${vertexCount} is no number of vertices`);
  if (head.length !== tail.length || weight.length !== tail.length) {
    throw new InputError('tail, head and weight must have the same length');
  }
  const below = (value: number, limit: number): boolean => Number.isInteger(value) && value >= 0 && value < limit;
  for (let arc = 0; arc < tail.length; arc++) {
    if (below(tail[arc], vertexCount) && below(head[arc], vertexCount) && below(weight[arc], MAX_WEIGHT + 1)) continue;
    const place = `arc ${arc}`;
    checkVertex(tail[arc], vertexCount, place);
    checkVertex(head[arc], vertexCount, place);
    throw new InputError(`weight ${weight[arc]} is not a whole number from 0 to ${MAX_WEIGHT}`, { place });
  }
}

/** Groups the arcs by tail. `listedAs` gives each arc's position in the list. */
export function buildGraph(arcs: ArcList): Graph & { readonly listedAs: Int32Array } {
  checkArcs(arcs);
  const { first, items } = groupByKey(arcs.tail, arcs.vertexCount);
  return {
    vertexCount: arcs.vertexCount,
    firstOut: first,
    endOut: first.subarray(1),
    head: items.map((arc) => arcs.head[arc]),
    weight: items.map((arc) => arcs.weight[arc]),
    listedAs: items,
  };
}
