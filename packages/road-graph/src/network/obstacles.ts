import { Dijkstra } from '../graph/dijkstra.ts';
import { buildGraph } from '../graph/graph.ts';
import { roadNameOf } from '../map/road-map.ts';
import type { RoadNetwork } from './network.ts';
import type { Snap } from './snap.ts';

/** Outweighs any detour, in metres. */
const OBSTACLE = 1e8;

/**
 * Why a vehicle can never drive from one place to another: what closes the road on the way with the fewest obstacles.
 * The list is empty if only turns are in the way, and undefined if no roads join the two at all.
 */
export function obstaclesBetween(
  { map, links, passages }: RoadNetwork,
  origin: Snap,
  destination: Snap,
): string[] | undefined {
  const barriers = new Map<number, string>();
  for (const { id, junction, tagSet } of map.taggedNodes) {
    const { closedBy } = passages.all[passages.ofNode(tagSet)];
    if (closedBy !== undefined) barriers.set(junction, `node ${id} has ${closedBy}`);
  }
  const obstaclesOn = (link: number, passesHead: boolean): string[] => {
    const { closedBy } = passages.all[links.passage[link]];
    const barrier = passesHead ? barriers.get(links.tail[link ^ 1]) : undefined;
    const road = closedBy === undefined ? undefined : `${roadNameOf(map, links.segment[link >> 1])} has ${closedBy}`;
    return [road, barrier].filter((obstacle) => obstacle !== undefined);
  };

  // Two more vertices stand for places between junctions, each joined to both ends of its piece.
  const [source, target] = [origin, destination].map(({ junction }, i) =>
    junction < 0 ? links.junctionCount + i : junction,
  );
  const [first, last] = [origin, destination].map((place) => 2 * links.locate(place).piece);
  const linkOf = Int32Array.from(
    { length: 2 * links.count + 4 },
    (_, i) => [first, first + 1, last, last + 1][i - 2 * links.count] ?? i,
  );
  const graph = buildGraph({
    vertexCount: links.junctionCount + 2,
    tail: linkOf.map((link, i) => (i >> 1 === links.count ? links.junctionCount : links.tail[link])),
    head: linkOf.map((link, i) => (i >> 1 === links.count + 1 ? links.junctionCount + 1 : links.tail[link ^ 1])),
    weight: linkOf.map((link) => Math.abs(links.tailMeters[link] - links.tailMeters[link ^ 1])),
  });
  const on = (arc: number): string[] => obstaclesOn(linkOf[graph.listedAs[arc]], graph.head[arc] !== target);
  const search = new Dijkstra(graph);
  const across = (arc: number, label: number): number => label + graph.weight[arc] + OBSTACLE * on(arc).length;
  return search.run(source, target, { across }) === Infinity
    ? undefined
    : [...new Set(search.pathTo(target).arcs.flatMap(on))];
}
