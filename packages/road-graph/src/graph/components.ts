import type { Graph } from './graph.ts';

export interface Components {
  /** Per vertex; -1 for one that was left out. No arc leads to a component with a greater number. */
  readonly componentOf: Int32Array;
  readonly sizes: readonly number[];
}

/** Strongly connected components (Tarjan 1972, without recursion) among the vertices that `leftOut` does not mark. */
export function stronglyConnectedComponents(graph: Graph, leftOut?: Uint8Array): Components {
  const { vertexCount, firstOut, endOut, head } = graph;
  const componentOf = new Int32Array(vertexCount).fill(-1);
  const sizes: number[] = [];
  // 0: not seen yet. DONE: in a finished component. Otherwise the least visiting number that the vertex can reach.
  const DONE = 2 ** 31 - 1;
  const low = new Int32Array(vertexCount);
  if (leftOut) for (let v = 0; v < vertexCount; v++) if (leftOut[v]) low[v] = DONE;
  // Unfinished vertices in visiting order; a vertex's visiting number is its position here plus one.
  const pending = new Int32Array(vertexCount);
  const pathNumber = new Int32Array(vertexCount);
  const pathArc = new Int32Array(vertexCount);
  let pendingCount = 0;
  let depth = -1;
  const enter = (v: number): void => {
    pending[pendingCount++] = v;
    low[v] = pathNumber[++depth] = pendingCount;
    pathArc[depth] = firstOut[v];
  };

  for (let root = 0; root < vertexCount; root++) {
    if (low[root] === 0) enter(root);
    while (depth >= 0) {
      const number = pathNumber[depth];
      const u = pending[number - 1];
      if (pathArc[depth] < endOut[u]) {
        const v = head[pathArc[depth]];
        if (low[v] === 0) enter(v);
        else {
          low[u] = Math.min(low[u], low[v]);
          pathArc[depth]++;
        }
        continue;
      }
      depth--;
      if (low[u] < number) continue;
      for (let i = number - 1; i < pendingCount; i++) {
        componentOf[pending[i]] = sizes.length;
        low[pending[i]] = DONE;
      }
      sizes.push(pendingCount - number + 1);
      pendingCount = number - 1;
    }
  }
  return { componentOf, sizes };
}
