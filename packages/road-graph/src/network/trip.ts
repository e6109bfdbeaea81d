import { Dijkstra } from '../graph/dijkstra.ts';
import { HierarchyPotential } from '../hierarchy/potential.ts';
import type { Stretch } from '../map/geometry.ts';
import { localAccessOf } from './local-access.ts';
import { BARRED, type RoadNetwork } from './network.ts';
import type { Snap } from './snap.ts';

/**
 * Joins an origin and a destination to a network's graph, as its last two vertices, and opens the destination-only roads
 * that they need. The graph is changed in place; `join` first undoes the trip before.
 */
export class Trip {
  readonly source: number;
  readonly target: number;
  private readonly network: RoadNetwork;
  private readonly distances: HierarchyPotential;
  private dijkstra: Dijkstra | undefined;
  private readonly undo: [array: Int32Array, index: number, value: number][] = [];
  /** What each spare arc drives. */
  private stretches: Stretch[] = [];
  private lastSegments: number[] = [];

  constructor(network: RoadNetwork) {
    this.network = network;
    this.source = network.graph.vertexCount - 2;
    this.target = network.graph.vertexCount - 1;
    this.distances = new HierarchyPotential(network.map.hierarchy);
  }

  /** Gives the graph back as it was built. */
  leave(): void {
    for (const [array, index, value] of this.undo.splice(0).toReversed()) array[index] = value;
  }

  join(origin: Snap, destination: Snap): void {
    const { network } = this;
    const { graph, links, map, conditionOf } = network;
    this.leave();
    this.stretches = [];
    const endOn = (link: number): number =>
      destination.junction < 0 ? destination.meters : links.tailMeters[link ^ 1];

    this.set(graph.firstOut, this.source, network.firstSpareArc);
    this.addFirstArcs(origin, destination, endOn);
    this.set(graph.endOut, this.source, network.firstSpareArc + this.stretches.length);

    // Whoever drives past the destination has arrived, so its links need no other arcs.
    const lastVertices = destination.links.flatMap((link) => {
      const arc = this.addArc(this.target, link, links.tailMeters[link], endOn(link));
      const vertices = network.verticesOf(link).filter((vertex) => !network.gates.has(vertex));
      for (const vertex of vertices) {
        this.set(graph.firstOut, vertex, arc);
        this.set(graph.endOut, vertex, arc + 1);
      }
      return vertices;
    });

    const access = localAccessOf(
      network,
      this.source,
      this.target,
      lastVertices,
      () => (this.dijkstra ??= new Dijkstra(graph)),
    );
    for (const arc of access.granted) this.set(conditionOf, arc, conditionOf[arc] | 1);
    for (const arc of access.barred) this.set(conditionOf, arc, BARRED);

    this.lastSegments = destination.links.map((link) => links.segment[link >> 1]);
    this.distances.aim(
      destination.links.map((link, i) => {
        const segment = this.lastSegments[i];
        const rest = links.leastTicksOn(link, link & 1 ? map.segmentMeters[segment] : 0, endOn(link));
        return { vertex: map.segmentEnds[2 * segment + (link & 1)], rest };
      }),
    );
  }

  /** A lower bound on the ticks from a vertex to the target. */
  readonly potential = (vertex: number): number => {
    const { graph, links, linkOf, map } = this.network;
    if (vertex === this.target) return 0;
    if (vertex === this.source) {
      let least = Infinity;
      for (let arc = graph.firstOut[vertex]; arc < graph.endOut[vertex]; arc++) {
        least = Math.min(least, graph.weight[arc] + this.potential(graph.head[arc]));
      }
      return least;
    }
    const link = linkOf[vertex];
    const segment = links.segment[link >> 1];
    if (this.lastSegments.includes(segment)) return 0;
    // The hierarchy knows only the ends of whole segments.
    const end = map.segmentEnds[2 * segment + 1 - (link & 1)];
    const beyond = this.distances.from(end);
    const toEnd =
      links.tail[link ^ 1] === end
        ? links.ticks[link]
        : links.leastTicksOn(link, links.tailMeters[link], link & 1 ? 0 : map.segmentMeters[segment]);
    return links.hierarchyScale === 0 ? 0 : toEnd + Math.floor(links.hierarchyScale * beyond);
  };

  /** What an arc out of `tail` drives. At a gate that is nothing: a stretch of no length where the next link starts. */
  stretchOf(tail: number, arc: number): Stretch {
    const { firstSpareArc, links, linkOf, gates } = this.network;
    if (arc >= firstSpareArc) return this.stretches[arc - firstSpareArc];
    const stretch = links.stretchOf(linkOf[tail]);
    return gates.has(tail) ? { ...stretch, toMeters: stretch.fromMeters } : stretch;
  }

  private addFirstArcs(origin: Snap, destination: Snap, endOn: (link: number) => number): void {
    const { graph, links } = this.network;
    const { junction, meters, segment } = origin;
    if (junction >= 0 && junction === destination.junction) {
      this.addArc(this.target, 2 * segment, meters, meters);
      return;
    }
    for (const link of origin.links) {
      const ahead = destination.links.includes(link) && (link & 1 ? endOn(link) <= meters : endOn(link) >= meters);
      if (junction >= 0) this.addArc(link, link, links.tailMeters[link], links.tailMeters[link]);
      else if (ahead) this.addArc(this.target, link, meters, endOn(link));
      else {
        for (let arc = graph.firstOut[link]; arc < graph.endOut[link]; arc++) {
          const first = this.addArc(graph.head[arc], link, meters, links.tailMeters[link ^ 1]);
          graph.weight[first] += graph.weight[arc] - links.ticks[link];
        }
      }
    }
  }

  private addArc(head: number, link: number, fromMeters: number, toMeters: number): number {
    const { graph, links, conditionOf, vertexCondition, firstSpareArc } = this.network;
    const arc = firstSpareArc + this.stretches.push({ segment: links.segment[link >> 1], fromMeters, toMeters }) - 1;
    graph.head[arc] = head;
    graph.weight[arc] = links.ticksOn(link, fromMeters, toMeters);
    // An arc that goes nowhere uses no road, so it needs no right of access; and no ban can hold it.
    conditionOf[arc] = graph.weight[arc] === 0 ? BARRED : vertexCondition[link];
    return arc;
  }

  private set(array: Int32Array, index: number, value: number): void {
    this.undo.push([array, index, array[index]]);
    array[index] = value;
  }
}
