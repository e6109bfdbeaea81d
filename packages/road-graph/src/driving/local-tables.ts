import type { BandDurations } from '@horae/td-functions/internal';
import type { Speeds } from '../traffic/flow.ts';
import { arcTimesOf, PathSums } from './path-sums.ts';
import { reverseOf, type PlaceGraph } from './place-graph.ts';

/** A waypoint is remote if a search settles so many times as many vertices before it as before most others. */
const REMOTE = { factor: 1.5, most: 0.8 };

/** Tables like those of `travelTable`, for waypoints of which most lie close together, at a cost that follows their spread. */
export class LocalTables {
  private readonly graph: PlaceGraph;
  private readonly speeds: Speeds;
  private readonly forward: PathSums;
  private readonly backward: PathSums;

  constructor(graph: PlaceGraph, speeds: Speeds) {
    const costs = arcTimesOf(graph, speeds.slowness, speeds.bandCount);
    this.graph = graph;
    this.speeds = speeds;
    this.forward = new PathSums(graph, costs, speeds.bandCount);
    this.backward = new PathSums(reverseOf(graph), costs, speeds.bandCount);
  }

  /**
   * From the waypoints `from` to as many waypoints `to`, most of which are near `centre`. It yields after each search, so
   * that the caller can pause or give up.
   */
  *between(from: readonly number[], to: readonly number[], centre: number): Generator<void, BandDurations> {
    const { changes, bandOfStep } = this.speeds;
    const [places, steps] = [from.length, bandOfStep.length];
    const durations = new Float32Array(places * places * steps);
    const put = (row: number, column: number, sums: Float64Array, slot: number): void => {
      for (let step = 0; step < steps; step++)
        durations[(row * places + column) * steps + step] = sums[slot + bandOfStep[step]];
    };
    const [sources, targets] = [from.map((i) => this.graph.sources[i]), to.map((i) => this.graph.targets[i])];
    const isNear = this.nearOnes(this.graph.sources[centre], targets);
    const near = [...targets.keys()].filter((column) => isNear.has(targets[column]));
    const nearTargets = near.map((column) => targets[column]);
    for (const [row, source] of sources.entries()) {
      yield this.forward.run(source, nearTargets, (i, sums, slot) => put(row, near[i], sums, slot));
    }
    // One search backwards from a remote target spares every row the long way to it.
    for (const [column, target] of targets.entries()) {
      if (!isNear.has(target))
        yield this.backward.run(target, sources, (row, sums, slot) => put(row, column, sums, slot));
    }
    return { places, changes, durations };
  }

  private nearOnes(source: number, targets: readonly number[]): Set<number> {
    const [wanted, near] = [new Set(targets), new Set<number>()];
    let [settled, limit] = [0, Infinity];
    const until = (vertex: number): boolean => {
      if (wanted.has(vertex) && near.add(vertex).size >= REMOTE.most * wanted.size)
        limit = Math.min(limit, REMOTE.factor * settled);
      return ++settled > limit;
    };
    this.forward.dijkstra.run(source, -1, { until });
    return near;
  }
}
