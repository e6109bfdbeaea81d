import { Dijkstra } from '../graph/dijkstra.ts';
import type { OpenRoads, Waypoint } from './open-roads.ts';
import { stepOf, type PathStep } from './path.ts';
import { placeGraphOf, type PlaceGraph } from './place-graph.ts';

export interface Leg {
  readonly arrival: number;
  readonly path: PathStep[];
}

/** Exact trips between waypoints, which are known by their positions in the list. Each can reach every other. */
export class Driving {
  readonly roads: OpenRoads;
  readonly graph: PlaceGraph;
  private readonly dijkstra: Dijkstra;

  constructor(roads: OpenRoads, waypoints: readonly Waypoint[]) {
    this.roads = roads;
    this.graph = placeGraphOf(roads, waypoints);
    this.dijkstra = new Dijkstra(this.graph);
  }

  /** The quickest trip. With `steady`, it takes the path that is best at mean speeds, and meets the traffic on that. */
  drive(from: number, to: number, departure: number, { steady = false } = {}): Leg {
    const { graph, dijkstra } = this;
    dijkstra.run(graph.sources[from], graph.targets[to], steady ? {} : { start: departure, across: this.across });
    const path: PathStep[] = [];
    let time = departure;
    for (const arc of dijkstra.pathTo(graph.targets[to]).arcs) {
      const end = this.roads.flow.arrival(graph.profile[arc], graph.freeSeconds[arc], time);
      if (graph.to[arc] > graph.from[arc])
        path.push(stepOf(this.roads.map, graph.link[arc], graph.from[arc], graph.to[arc], end));
      time = end + graph.turnSeconds[arc];
    }
    return { arrival: time, path };
  }

  /** Visits the vertices in the order in which a trip reaches them, until `visit` returns true. */
  explore(from: number, departure: number, visit: (vertex: number, arrival: number) => boolean): void {
    this.dijkstra.run(this.graph.sources[from], -1, { start: departure, across: this.across, until: visit });
  }

  private readonly across = (arc: number, time: number): number => {
    const { profile, freeSeconds, turnSeconds } = this.graph;
    return this.roads.flow.arrival(profile[arc], freeSeconds[arc], time) + turnSeconds[arc];
  };
}
