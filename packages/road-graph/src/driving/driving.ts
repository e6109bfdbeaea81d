import { arrivalAt } from '../traffic/flow.ts';
import type { OpenRoads, Waypoint } from './open-roads.ts';
import { stepOf, type PathStep } from './path.ts';
import { placeGraphOf, type PlaceGraph } from './place-graph.ts';
import { Trips } from './trips.ts';

export interface Leg {
  readonly arrival: number;
  readonly path: PathStep[];
}

/** Exact trips between waypoints, which are known by their positions in the list. Each can reach every other. */
export class Driving {
  readonly roads: OpenRoads;
  readonly graph: PlaceGraph;
  readonly trips: Trips;

  constructor(roads: OpenRoads, waypoints: readonly Waypoint[]) {
    this.roads = roads;
    this.graph = placeGraphOf(roads, waypoints);
    this.trips = new Trips(this.graph, roads.flow);
  }

  /** The quickest trip. With `steady`, it takes the path that is best at mean speeds, and meets the traffic on that. */
  drive(from: number, to: number, departure: number, { steady = false } = {}): Leg {
    const { graph } = this;
    const { dijkstra, across } = this.trips;
    dijkstra.run(graph.sources[from], graph.targets[to], steady ? {} : { start: departure, across });
    const path: PathStep[] = [];
    let time = departure;
    for (const arc of dijkstra.pathTo(graph.targets[to]).arcs) {
      const end = arrivalAt(this.roads.flow, graph.profile[arc], graph.freeSeconds[arc], time);
      if (graph.to[arc] > graph.from[arc])
        path.push(stepOf(this.roads.map, graph.link[arc], graph.from[arc], graph.to[arc], end));
      time = end + graph.turnSeconds[arc];
    }
    return { arrival: time, path };
  }
}
