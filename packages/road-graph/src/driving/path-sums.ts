import { grown, sharedBuffer } from '@horae/kernel/internal';
import { Dijkstra } from '../graph/dijkstra.ts';
import type { Graph } from '../graph/graph.ts';
import type { PlaceGraph } from './place-graph.ts';

/** By arc, `width` numbers: first its time at each of the slownesses of its profile, then room for others. */
export function arcTimesOf(graph: PlaceGraph, slowness: readonly (readonly number[])[], width: number): Float32Array {
  const { profile, freeSeconds, turnSeconds } = graph;
  const costs = new Float32Array(sharedBuffer(4 * profile.length * width));
  profile.forEach((own, arc) =>
    slowness[own].forEach((factor, i) => (costs[arc * width + i] = factor * freeSeconds[arc] + turnSeconds[arc])),
  );
  return costs;
}

/** Adds up several costs along the shortest paths from one vertex to many, visiting each arc of their tree once. */
export class PathSums {
  readonly dijkstra: Dijkstra;
  private readonly costs: Float32Array;
  private readonly width: number;
  private readonly arcNumbers: Int32Array | undefined;
  /** By vertex: the run in which it was last a target, the run in which it last got sums, and where those are. */
  private readonly wantedIn: Int32Array;
  private readonly summedIn: Int32Array;
  private readonly slotOf: Int32Array;
  private readonly trail: Int32Array;
  private sums: Float64Array;
  private runs = 0;

  /** `costs` has `width` numbers for each arc; in the order of `graph.listedAs`, if it has that. */
  constructor(graph: Graph & { readonly listedAs?: Int32Array }, costs: Float32Array, width: number) {
    this.dijkstra = new Dijkstra(graph);
    this.costs = costs;
    this.width = width;
    this.arcNumbers = graph.listedAs;
    [this.wantedIn, this.summedIn, this.slotOf, this.trail] = [0, 1, 2, 3].map(() => new Int32Array(graph.vertexCount));
    this.sums = new Float64Array(1024 * width);
  }

  /** Gives `take` each target's position in the list, and where in `sums` its own begin. All must be in reach. */
  run(
    source: number,
    targets: readonly number[],
    take: (index: number, sums: Float64Array, slot: number) => void,
  ): void {
    const { dijkstra, costs, width, arcNumbers, wantedIn, summedIn, slotOf, trail } = this;
    const run = ++this.runs;
    let left = 0;
    for (const target of targets) {
      if (wantedIn[target] !== run) left++;
      wantedIn[target] = run;
    }
    dijkstra.run(source, -1, { until: (vertex) => (left -= +(wantedIn[vertex] === run)) === 0 });
    [summedIn[source], slotOf[source]] = [run, 0];
    for (let index = 0, used = width; index < targets.length; index++) {
      let [vertex, depth] = [targets[index], 0];
      for (; summedIn[vertex] !== run; vertex = dijkstra.parentOf(vertex)) trail[depth++] = vertex;
      if (used + depth * width > this.sums.length) this.sums = grown(this.sums, 2 * (used + depth * width));
      const { sums } = this;
      let slot = slotOf[vertex];
      for (; depth > 0; slot = used, used += width) {
        vertex = trail[--depth];
        const arc = width * (arcNumbers ? arcNumbers[dijkstra.arcInto(vertex)] : dijkstra.arcInto(vertex));
        for (let i = 0; i < width; i++) sums[used + i] = sums[slot + i] + costs[arc + i];
        summedIn[vertex] = run;
        slotOf[vertex] = used;
      }
      take(index, sums, slot);
    }
  }
}
