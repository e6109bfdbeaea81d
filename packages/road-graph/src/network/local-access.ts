import type { Dijkstra } from '../graph/dijkstra.ts';
import { alwaysClosing } from '../rules/rule.ts';
import type { RoadNetwork } from './network.ts';
import { explore, type Surroundings } from './reach.ts';

export interface LocalAccess {
  /** Arcs that this trip may use as local traffic. */
  readonly granted: readonly number[];
  /** Arcs by which it would come back into the roads around its origin. */
  readonly barred: readonly number[];
}

/**
 * Decides which destination-only roads a trip may use: those between its origin and the through roads, those between
 * the through roads and its destination, and any that it cannot avoid. None is opened as a short cut.
 */
export function localAccessOf(
  network: RoadNetwork,
  source: number,
  target: number,
  lastVertices: readonly number[],
  dijkstra: () => Dijkstra,
): LocalAccess {
  const { conditions, conditionOf, vertexCondition, throughComponent, graph } = network;
  const isRestricted = (arc: number): boolean => conditions[conditionOf[arc]].restricted;
  const around = (starts: readonly number[], direction: 'forward' | 'backward', local: boolean): Surroundings =>
    explore(network, starts, direction, throughComponent, (arc) => local || !isRestricted(arc));

  let first = around([source], 'forward', false);
  if (first.vertices.has(target)) return { granted: [], barred: [] };
  if (first.components.size === 0) first = around([source], 'forward', true);
  const lastArcs = lastVertices.map((vertex) => graph.firstOut[vertex]);
  let last = around(
    lastVertices.filter((_, i) => !isRestricted(lastArcs[i])),
    'backward',
    false,
  );
  const granted = [...first.arcs];
  if (last.components.size === 0) {
    last = around(lastVertices, 'backward', true);
    for (const arc of [...lastArcs, ...last.arcs]) granted.push(arc);
  }

  if (!first.vertices.has(target) && ![...first.components].some((component) => last.components.has(component))) {
    const search = dijkstra();
    const across = (arc: number, label: number): number => label + (isRestricted(arc) ? graph.weight[arc] : 0);
    const unavoidable = search.run(source, target, { across }) < Infinity ? search.pathTo(target).arcs : [];
    return { granted: [...granted, ...unavoidable].filter(isRestricted), barred: [] };
  }
  const barred: number[] = [];
  for (const vertex of first.vertices) {
    const { restricted, rules } = conditions[vertexCondition[vertex]];
    if (!restricted || last.vertices.has(vertex) || !alwaysClosing(rules)) continue;
    network.forEachArcInto(vertex, (arc, tail) => throughComponent[tail] >= 0 && barred.push(arc));
  }
  return { granted: granted.filter(isRestricted), barred };
}
