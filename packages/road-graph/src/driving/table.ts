import { sharedBuffer, withTeam, type Budget } from '@horae/kernel/internal';
import type { Flow } from '../traffic/flow.ts';
import type { Driving } from './driving.ts';
import { arcTimesOf, PathSums } from './path-sums.ts';
import type { PlaceGraph } from './place-graph.ts';

/**
 * Travel times along the paths that are best at mean speeds, in memory that threads share. A pair is `row * columns +
 * column`. Within a band the time is exact for that path, so no less than the quickest; across a change of band it is off
 * by as much as the path's slow parts are unevenly spread. Plans are therefore timed again with `Driving.drive`.
 */
export interface TravelTable {
  readonly columns: number;
  /** When each step of time but the last ends, and the band of each step. */
  readonly changes: readonly number[];
  readonly bandOfStep: readonly number[];
  readonly bandCount: number;
  /** At `pair * bandCount + band`. */
  readonly seconds: Float32Array;
  /** By pair: at mean speeds. */
  readonly meanSeconds: Float32Array;
  /** By pair; empty unless asked for. */
  readonly meters: Float32Array;
}

export interface TravelTableOptions {
  /** The waypoints of the rows and of the columns. */
  readonly from: readonly number[];
  readonly to: readonly number[];
  readonly threads: number;
  readonly budget: Budget;
  readonly withMeters?: boolean;
  /** Beyond this size, the most similar bands become one, at the lower of their speeds. @defaultValue 500 MB */
  readonly maxBytes?: number;
}

interface Order {
  readonly graph: PlaceGraph;
  /** By arc: its time in each band, its mean time, and its length. */
  readonly costs: Float32Array;
  readonly sources: readonly number[];
  readonly targets: readonly number[];
  readonly table: TravelTable;
  readonly stride: number;
}

/** Groups of bands, no more than `most`, in which speeds differ little. */
function groupsOf({ bandCount, slowness }: Flow, most: number): number[][] {
  const groups = Array.from({ length: bandCount }, (_, band) => [band]);
  if (bandCount <= most) return groups;
  const sample = slowness.filter((_, profile) => profile % Math.ceil(slowness.length / 200) === 0);
  const distance = (a: number, b: number): number =>
    sample.reduce((sum, values) => sum + Math.abs(values[a] - values[b]), 0);
  // Farthest first: each new centre is the band that the centres so far fit worst.
  const nearest = groups.map(([band]) => ({ centre: 0, distance: distance(band, 0) }));
  for (let count = 1; count < most; count++) {
    const centre = nearest.reduce(
      (worst, { distance: own }, band) => (own > nearest[worst].distance ? band : worst),
      0,
    );
    nearest.forEach((entry, band) => {
      if (distance(band, centre) < entry.distance) nearest[band] = { centre, distance: distance(band, centre) };
    });
  }
  return [...new Set(nearest.map(({ centre }) => centre))].map((centre) =>
    groups.flat().filter((band) => nearest[band].centre === centre),
  );
}

/** A team member that fills every `stride`th row from a first one. It returns whether it got to the end. */
export function rowFiller(
  { graph, costs, sources, targets, table, stride }: Order,
  budget: Budget,
): (first: number) => Promise<boolean> {
  const { bandCount, seconds, meanSeconds, meters } = table;
  const paths = new PathSums(graph, costs, bandCount + 2);
  const fill = (row: number): void =>
    paths.run(sources[row], targets, (column, sums, slot) => {
      const pair = row * targets.length + column;
      for (let band = 0; band < bandCount; band++) seconds[pair * bandCount + band] = sums[slot + band];
      meanSeconds[pair] = sums[slot + bandCount];
      if (meters.length > 0) meters[pair] = sums[slot + bandCount + 1];
    });
  return async (first) => {
    for (let row = first; row < sources.length; row += stride) {
      if (budget.due()) await budget.breathe();
      if (budget.stopped) return false;
      fill(row);
    }
    return true;
  };
}

/** One search for each row. Undefined if the budget stopped it. */
export async function travelTable(
  { graph, roads }: Driving,
  options: TravelTableOptions,
): Promise<TravelTable | undefined> {
  const { from, to, threads, budget, withMeters = false, maxBytes = 5e8 } = options;
  const { flow, map } = roads;
  const pairs = from.length * to.length;
  const groups = groupsOf(flow, Math.max(1, Math.floor(maxBytes / 4 / Math.max(pairs, graph.link.length))));
  const floats = (length: number): Float32Array => new Float32Array(sharedBuffer(4 * length));
  const slowness = flow.slowness.map((values, profile) => [
    ...groups.map((bands) => Math.max(...bands.map((band) => values[band]))),
    flow.meanSlowness[profile],
  ]);
  const width = groups.length + 2;
  const costs = arcTimesOf(graph, slowness, width);
  graph.link.forEach((link, arc) => {
    if (link < 0) return;
    costs[(arc + 1) * width - 1] = (graph.to[arc] - graph.from[arc]) * map.segmentMeters[link >> 1];
  });
  const table = {
    columns: to.length,
    changes: flow.changes,
    bandOfStep: flow.bandOfStep.map((band) => groups.findIndex((bands) => bands.includes(band))),
    bandCount: groups.length,
    seconds: floats(pairs * groups.length),
    meanSeconds: floats(pairs),
    meters: floats(withMeters ? pairs : 0),
  };
  const [sources, targets] = [from.map((i) => graph.sources[i]), to.map((i) => graph.targets[i])];
  const data = { graph, costs, sources, targets, table, stride: threads };
  const done = await withTeam({ moduleUrl: import.meta.url, factory: rowFiller, data, threads, budget }, (team) =>
    team(Array.from({ length: threads }, (_, first) => first)),
  );
  return done.every(Boolean) ? table : undefined;
}
