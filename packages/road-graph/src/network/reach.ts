import type { RoadNetwork } from './network.ts';

/** What lies between some vertices and the large components around them. */
export interface Surroundings {
  /** Outside the large components. */
  readonly vertices: Set<number>;
  readonly arcs: number[];
  readonly components: Set<number>;
}

/** Explores from `starts`, along arcs or against them, and stops wherever it enters a large component. */
export function explore(
  network: RoadNetwork,
  starts: readonly number[],
  direction: 'forward' | 'backward',
  componentOf: Int32Array,
  mayUse: (arc: number) => boolean = () => true,
): Surroundings {
  const { firstOut, endOut, head } = network.graph;
  const found: Surroundings = { vertices: new Set(), arcs: [], components: new Set() };
  const reach = (vertex: number): void => {
    if (componentOf[vertex] >= 0) found.components.add(componentOf[vertex]);
    else found.vertices.add(vertex);
  };
  const follow = (arc: number, vertex: number): void => {
    if (!mayUse(arc)) return;
    found.arcs.push(arc);
    reach(vertex);
  };
  starts.forEach(reach);
  for (const vertex of found.vertices) {
    if (direction === 'backward') network.forEachArcInto(vertex, follow);
    else for (let arc = firstOut[vertex]; arc < endOut[vertex]; arc++) follow(arc, head[arc]);
  }
  return found;
}
