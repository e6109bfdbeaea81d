import { Random } from '@horae/kernel';
import type { BanInstance, GraphQuery } from '@horae/ban-routing';
import { buildGraph, Dijkstra, type ArcList } from '@horae/road-graph';

// Our own stand-in for the paper's proprietary map: a band across a public graph that is closed like an Alpine country.

/** In tenths of a second. */
export const HOUR = 36_000;
const CROSSING_HOURS = 10;
/** The share of the band's vertices, at its western end, that stays open. */
const CORRIDOR_SHARE = 0.1;
/** The paper's density of parking places, and its numbers of them by rating from 1 to 5. */
const VERTICES_PER_PARKING = 1430;
const RATING_COUNTS = [5748, 5418, 2664, 997, 448];

export interface BandedGraph {
  readonly instance: BanInstance;
  readonly querySets: Readonly<Record<string, (count: number) => GraphQuery[]>>;
}

function drawRatings(vertexCount: number, random: Random): Uint8Array {
  const mix = RATING_COUNTS.flatMap((count, i) => Array.from({ length: count }, () => i + 1));
  return new Uint8Array(vertexCount).map(() => (random.int(VERTICES_PER_PARKING) === 0 ? random.pick(mix) : 0));
}

/**
 * Closes the middle third of the y range from 22:00 to 05:00 each night and all Sunday, but for a corridor. Time 0 is the
 * start of a Monday.
 */
export function withBanBand(arcs: ArcList, { x, y }: { x: Int32Array; y: Int32Array }, seed: number): BandedGraph {
  const random = new Random(seed);
  const [south, north] = [y.reduce((a, b) => Math.min(a, b)), y.reduce((a, b) => Math.max(a, b))];
  const heightOf = (vertex: number): number => (y[vertex] - south) / (north - south);
  const dijkstra = new Dijkstra(buildGraph(arcs));
  const all = Array.from(y, (_, vertex) => vertex);
  let connected: number[] = [];
  while (connected.length < all.length / 2) {
    dijkstra.run(random.pick(all), -1);
    connected = all.filter((vertex) => dijkstra.labelOf(vertex) < Infinity);
  }
  const between = (low: number, high: number): number[] =>
    connected.filter((v) => heightOf(v) >= low && heightOf(v) <= high);

  const [bottom, top] = [between(0, 0.1), between(0.9, 1)];
  const crossings = Array.from({ length: 9 }, () => dijkstra.run(random.pick(bottom), random.pick(top)));
  const scale = (CROSSING_HOURS * HOUR) / crossings.toSorted((a, b) => a - b)[4];

  const band = between(1 / 3, 2 / 3).toSorted((a, b) => x[a] - x[b]);
  const inside = band.slice(Math.floor(CORRIDOR_SHARE * band.length));
  const isInside = new Set(inside);
  const banned = Array.from(arcs.tail, (_, arc) => arc).filter(
    (arc) => isInside.has(arcs.tail[arc]) || isInside.has(arcs.head[arc]),
  );
  const nights = Array.from({ length: 10 }, (_, day) => [(24 * day - 2) * HOUR, (24 * day + 5) * HOUR] as const);

  const [lower, upper] = [between(0, 1 / 3), between(2 / 3, 1)];
  const across = (): number[][] => (random.int(2) ? [lower, upper] : [upper, lower]);
  const querySet =
    (ends: () => number[][], startHour: () => number, hours: number) =>
    (count: number): GraphQuery[] =>
      Array.from({ length: count }, () => {
        const [source, target] = ends().map((vertices) => random.pick(vertices));
        const earliestDeparture = Math.round(startHour() * HOUR);
        return { source, target, earliestDeparture, latestArrival: earliestDeparture + hours * HOUR };
      });
  return {
    instance: {
      ...arcs,
      weight: Int32Array.from(arcs.weight, (weight) => Math.max(1, Math.round(scale * weight))),
      ratings: drawRatings(arcs.vertexCount, random),
      bans: [{ arcs: banned, intervals: [...nights, [6 * 24 * HOUR, 7 * 24 * HOUR]] }],
    },
    querySets: {
      'across, Mon 06:00, 2 d': querySet(across, () => 6, 48),
      'across, Mon 18:00, 1 d': querySet(across, () => 18, 24),
      'across, Mon 18:00, 2 d': querySet(across, () => 18, 48),
      'inside, Mon 18:00, 2 d': querySet(
        () => [across()[0], inside],
        () => 18,
        48,
      ),
      'inside, Sat 18:00, 2 d': querySet(
        () => [across()[0], inside],
        () => 5 * 24 + 18,
        48,
      ),
      'any, Mon 16-28 h, 2 d': querySet(
        () => [connected, connected],
        () => random.between(16, 28),
        48,
      ),
    },
  };
}
