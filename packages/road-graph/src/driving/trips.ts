import { lowerBound } from '@horae/kernel/internal';
import { Dijkstra } from '../graph/dijkstra.ts';
import { arrivalAt, type Speeds } from '../traffic/flow.ts';
import type { PlaceGraph } from './place-graph.ts';

/** Beyond so many remembered times, all are forgotten. */
const MAX_KNOWN = 2_000_000;

/** Exact arrivals between waypoints. It needs no map, so any thread can have one. */
export class Trips {
  readonly dijkstra: Dijkstra;
  /** A search of its own, so that arrivals can be asked for while it runs. */
  private readonly explorer: Dijkstra;
  private readonly graph: PlaceGraph;
  private readonly speeds: Speeds;
  /** By pair and band: the time of a trip that lies wholly in that band. */
  private readonly known = new Map<number, number>();

  constructor(graph: PlaceGraph, speeds: Speeds) {
    this.graph = graph;
    this.speeds = speeds;
    this.dijkstra = new Dijkstra(graph);
    this.explorer = new Dijkstra(graph);
  }

  readonly across = (arc: number, time: number): number => {
    const { profile, freeSeconds, turnSeconds } = this.graph;
    return arrivalAt(this.speeds, profile[arc], freeSeconds[arc], time) + turnSeconds[arc];
  };

  arrival(from: number, to: number, departure: number): number {
    const { graph, known, dijkstra } = this;
    const { changes, bandOfStep, bandCount, slowness } = this.speeds;
    const step = lowerBound(changes, departure);
    const key = (from * graph.sources.length + to) * bandCount + bandOfStep[step];
    let seconds = known.get(key);
    if (seconds === undefined) {
      const across = (arc: number, time: number): number =>
        time + graph.freeSeconds[arc] * slowness[graph.profile[arc]][bandOfStep[step]] + graph.turnSeconds[arc];
      if (known.size >= MAX_KNOWN) known.clear();
      known.set(key, (seconds = dijkstra.run(graph.sources[from], graph.targets[to], { across })));
    }
    if (step === changes.length || departure + seconds <= changes[step]) return departure + seconds;
    return dijkstra.run(graph.sources[from], graph.targets[to], { start: departure, across: this.across });
  }

  /** Visits the vertices in the order in which a trip reaches them, until `visit` returns true. */
  explore(from: number, departure: number, visit: (vertex: number, arrival: number) => boolean): void {
    this.explorer.run(this.graph.sources[from], -1, { start: departure, across: this.across, until: visit });
  }
}
