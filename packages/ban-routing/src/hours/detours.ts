import { NumberList } from '@horae/kernel/internal';
import { buildGraph, Dijkstra } from '@horae/road-graph';
import type { BanGraph, Query } from '../search/model.ts';

/** In the second of the two ways to measure paths, roads with bans count so many times. */
const BANNED_WEIGHT = 4;
/** Parking places compete within bins of this share of a stint along the way. */
const BIN = 1 / 8;

interface Candidate {
  /** Its place among those of its bin, as the better of the two for a break and for a rest. */
  rank: number;
  readonly trace: () => number[];
  path?: number[];
}

/** Paths from the source to the target by way of each parking place near the way: the quickest, and ones that shun bans. */
export class Detours {
  private readonly candidates: Candidate[] = [];

  /** Only places with a drive of at most `limit` by way of them are looked at. */
  constructor(whole: BanGraph, dijkstra: Dijkstra, query: Query, limit: number) {
    const { source, target, horizon, potential, bansOf, costs } = query;
    const hours = query.hours!;
    const isOpen = (arc: number): boolean => {
      const bans = bansOf(whole.banSet[arc]);
      return whole.weight[arc] === 0 || !(bans[0] <= 0 && bans[1] >= horizon);
    };
    const vertices: number[] = [];
    const numberOf = new Int32Array(whole.vertexCount).fill(-1);
    const until = (vertex: number): boolean => {
      if (numberOf[vertex] < 0) numberOf[vertex] = vertices.push(vertex) - 1;
      return false;
    };
    dijkstra.run(source, -1, {
      potential,
      limit,
      until,
      across: (arc, time) => (isOpen(arc) ? time + whole.weight[arc] : Infinity),
    });
    if (numberOf[target] < 0) return;

    const lists = [0, 1, 2].map(() => new NumberList(Int32Array));
    for (const vertex of vertices) {
      for (let arc = whole.firstOut[vertex]; arc < whole.endOut[vertex] && vertex !== target; arc++) {
        if (numberOf[whole.head[arc]] < 0 || !isOpen(arc)) continue;
        lists[0].push(arc);
        lists[1].push(numberOf[vertex]);
        lists[2].push(numberOf[whole.head[arc]]);
      }
    }
    const [arcs, tail, head] = lists.map((list) => list.view());
    const plain = arcs.map((arc) => whole.weight[arc]);
    const wary = arcs.map((arc, i) =>
      Math.min(2 ** 30, plain[i] * (bansOf(whole.banSet[arc]).length > 0 ? BANNED_WEIGHT : 1)),
    );
    const parkings = vertices.filter((vertex) => whole.rating[vertex] > 0);
    const graphs = [
      { tail, head },
      { tail: head, head: tail },
    ].map((ends) => buildGraph({ vertexCount: vertices.length, ...ends, weight: plain }));

    for (const weight of wary.some((value, i) => value !== plain[i]) ? [plain, wary] : [plain]) {
      const [out, back] = graphs.map((graph, i) => {
        // The search that found the vertices has their quickest paths.
        if (weight === plain && i === 0)
          return {
            lengthOf: (vertex: number) => dijkstra.labelOf(vertex),
            arcsOf: (vertex: number) => dijkstra.pathTo(vertex).arcs,
          };
        const search = new Dijkstra({ ...graph, weight: graph.listedAs.map((listed) => weight[listed]) });
        search.run(numberOf[i === 0 ? source : target], -1);
        return {
          lengthOf: (vertex: number): number => search.labelOf(numberOf[vertex]),
          arcsOf: (vertex: number): number[] =>
            search.pathTo(numberOf[vertex]).arcs.map((arc) => arcs[graph.listedAs[arc]]),
        };
      });
      const via = (vertex: number) => (): number[] => [...out.arcsOf(vertex), ...back.arcsOf(vertex).toReversed()];
      this.candidates.push({ rank: 0, trace: via(target) });
      const bins = new Map<number, (Candidate & { prices: number[] })[]>();
      for (const vertex of parkings) {
        const length = out.lengthOf(vertex) + back.lengthOf(vertex);
        if (length === Infinity) continue;
        const bin = Math.floor(dijkstra.labelOf(vertex) / (BIN * hours.breakAfter));
        const prices = [hours.breakLasts, hours.restLasts].map(
          (pause) => costs.driving * length + costs.waiting[whole.rating[vertex]] * pause,
        );
        const candidate = { rank: Infinity, trace: via(vertex), prices };
        this.candidates.push(candidate);
        if (bins.get(bin)?.push(candidate) === undefined) bins.set(bin, [candidate]);
      }
      for (const bin of bins.values()) {
        for (const pause of [0, 1])
          bin
            .toSorted((a, b) => a.prices[pause] - b.prices[pause])
            .forEach((each, i) => (each.rank = Math.min(each.rank, i)));
      }
    }
  }

  /** The paths by the best `count` places of each bin. */
  best(count: number): number[][] {
    return this.candidates.filter(({ rank }) => rank < count).map((each) => (each.path ??= each.trace()));
  }

  hasMoreThan(count: number): boolean {
    return this.candidates.some(({ rank }) => rank >= count);
  }
}
