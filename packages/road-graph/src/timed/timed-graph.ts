import { InputError } from '@horae/kernel';
import { evaluate, type TimeFunction } from '@horae/td-functions';
import { Dijkstra } from '../graph/dijkstra.ts';
import { buildGraph, checkVertex } from '../graph/graph.ts';

/** A directed graph whose travel times depend on the time of departure. */
export interface TimedArcs {
  readonly vertexCount: number;
  readonly tail: ArrayLike<number>;
  readonly head: ArrayLike<number>;
  /** By arc: when one who enters it at a time is at its head. Leaving later must never arrive earlier. */
  readonly arrival: readonly TimeFunction[];
}

/** One arc of a path, by its position in the list, with the times at its ends. */
export interface TimedStep {
  readonly arc: number;
  readonly departure: number;
  readonly arrival: number;
}

export function topologyOf({ vertexCount, tail, head, arrival }: TimedArcs): ReturnType<typeof buildGraph> {
  if (arrival.length !== tail.length) throw new InputError('there must be one arrival function for each arc');
  return buildGraph({ vertexCount, tail, head, weight: new Int32Array(tail.length) });
}

/** Earliest arrivals for one departure time. Profiles store no paths; this recovers the one behind any of their values. */
export class TimedDijkstra {
  readonly #arcs: TimedArcs;
  readonly #listedAs: Int32Array;
  readonly #search: Dijkstra;

  constructor(arcs: TimedArcs) {
    const graph = topologyOf(arcs);
    this.#arcs = arcs;
    this.#listedAs = graph.listedAs;
    this.#search = new Dijkstra(graph);
  }

  /** Infinity if there is no path. */
  arrival(source: number, target: number, departure: number): number {
    checkVertex(target, this.#arcs.vertexCount);
    return this.#run(source, target, departure);
  }

  /** By vertex. */
  arrivals(source: number, departure: number): Float64Array {
    this.#run(source, -1, departure);
    return new Float64Array(this.#arcs.vertexCount).map((_, vertex) => this.#search.labelOf(vertex));
  }

  path(source: number, target: number, departure: number): TimedStep[] | undefined {
    if (this.arrival(source, target, departure) === Infinity) return undefined;
    const { arcs, tails } = this.#search.pathTo(target);
    const timeAt = (vertex: number): number => this.#search.labelOf(vertex);
    return arcs.map((arc, i) => ({
      arc: this.#listedAs[arc],
      departure: timeAt(tails[i]),
      arrival: timeAt(tails[i + 1] ?? target),
    }));
  }

  #run(source: number, target: number, start: number): number {
    checkVertex(source, this.#arcs.vertexCount);
    return this.#search.run(source, target, { start, across: this.#across });
  }

  // Rounding must not let an arc of no length arrive before it leaves, or paths would run in circles.
  readonly #across = (arc: number, time: number): number =>
    Math.max(time, evaluate(this.#arcs.arrival[this.#listedAs[arc]], time));
}
