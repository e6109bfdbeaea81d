import { NumberList } from '@horae/kernel/internal';
import { buildGraph, type Graph } from '../graph/graph.ts';
import type { OpenRoads, Waypoint } from './open-roads.ts';

/**
 * The open roads with a source and a target vertex for each waypoint. Vertices off the through roads exist twice, for
 * leaving and for arriving, so that no path cuts through a road that is for local traffic. Weights are mean milliseconds.
 */
export interface PlaceGraph extends Graph {
  readonly sources: Int32Array;
  readonly targets: Int32Array;
  /** By arc: the link that it drives, or -1. */
  readonly link: Int32Array;
  /** By arc: the shares of the link that lie behind it at its start and at its end. */
  readonly from: Float64Array;
  readonly to: Float64Array;
  readonly profile: Int32Array;
  readonly freeSeconds: Float64Array;
  /** By arc: for the U-turn at its end. */
  readonly turnSeconds: Float64Array;
}

class Builder {
  readonly tail = new NumberList(Int32Array);
  readonly head = new NumberList(Int32Array);
  readonly link = new NumberList(Int32Array);
  readonly from = new NumberList(Float64Array);
  readonly to = new NumberList(Float64Array);
  readonly turn = new NumberList(Float64Array);
  vertexCount = 0;
  /** By vertex of the turn graph: its numbers here, which are the same on the through roads. */
  readonly leaving: Int32Array;
  readonly arriving: Int32Array;
  private readonly roads: OpenRoads;

  constructor(roads: OpenRoads) {
    const { usable, through } = (this.roads = roads);
    this.leaving = Int32Array.from(usable, (is) => (is ? this.vertexCount++ : -1));
    this.arriving = this.leaving.map((own, v) => (own < 0 || through[v] ? own : this.vertexCount++));
    this.leaving.forEach((own, v) => {
      if (own < 0) return;
      this.addTurns(own, v, 0, through[v] === 1);
      if (through[v]) return;
      this.add(own, this.arriving[v]);
      this.addTurns(this.arriving[v], v, 0, true, false);
    });
  }

  add(tail: number, head: number, link = -1, from = 0, to = 0, turn = 0): void {
    this.tail.push(tail);
    this.head.push(head);
    this.link.push(link);
    this.from.push(from);
    this.to.push(to);
    this.turn.push(turn);
  }

  /** Arcs from `tail` that drive the rest of the link of vertex `v`, and turn as `v` may. */
  addTurns(tail: number, v: number, from: number, arrives: boolean, mayGoThrough = true): void {
    const { usable, through, uTurnSeconds } = this.roads;
    const { graph, linkOf, gates } = this.roads.network;
    for (let arc = graph.firstOut[v]; arc < graph.endOut[v]; arc++) {
      const next = graph.head[arc];
      if (!usable[next] || (through[next] && !mayGoThrough)) continue;
      const head = (arrives ? this.arriving : this.leaving)[next];
      if (gates.has(v)) this.add(tail, head);
      else this.add(tail, head, linkOf[v], from, 1, linkOf[next] === (linkOf[v] ^ 1) ? uTurnSeconds : 0);
    }
  }

  /** Chains the halts of one link in driving order, so that each can be reached from the link's tail and from the others. */
  addHalts(link: number, halts: readonly { share: number; source: number; target: number }[]): void {
    const { usable, through, network } = this.roads;
    let before = network.verticesOf(link).flatMap((v) => (usable[v] && !network.gates.has(v) ? this.arriving[v] : []));
    let reached = -1;
    for (const { share, source, target } of halts.toSorted((a, b) => a.share - b.share)) {
      if (share > reached) {
        const here = this.vertexCount++;
        for (const tail of before) this.add(tail, here, link, Math.max(0, reached), share);
        [before, reached] = [[here], share];
      }
      this.add(source, before[0]);
      this.add(before[0], target);
      this.addTurns(source, link, share, through[link] === 1);
    }
  }
}

export function placeGraphOf(roads: OpenRoads, waypoints: readonly Waypoint[]): PlaceGraph {
  const builder = new Builder(roads);
  const sources = Int32Array.from(waypoints, () => builder.vertexCount++);
  const halts = new Map<number, { share: number; source: number; target: number }[]>();
  const targets = Int32Array.from(waypoints, (waypoint, i) => {
    if ('link' in waypoint) {
      const v = roads.vertexFor(waypoint.link);
      builder.addTurns(sources[i], v, 1, roads.through[v] === 1);
      return builder.arriving[v];
    }
    const ends = { source: sources[i], target: builder.vertexCount++ };
    for (const link of [2 * waypoint.segment, 2 * waypoint.segment + 1].filter((v) => roads.usable[v])) {
      const halt = { ...ends, share: link & 1 ? 1 - waypoint.fraction : waypoint.fraction };
      if (halts.get(link)?.push(halt) === undefined) halts.set(link, [halt]);
    }
    return ends.target;
  });
  for (const [link, list] of halts) builder.addHalts(link, list);

  const { flow } = roads;
  const [tail, head] = [builder.tail.view(), builder.head.view()];
  const { listedAs, ...graph } = buildGraph({
    vertexCount: builder.vertexCount,
    tail,
    head,
    weight: new Int32Array(tail.length),
  });
  const link = listedAs.map((i) => builder.link.data[i]);
  const [from, to, turnSeconds] = [builder.from, builder.to, builder.turn].map(({ data }) =>
    Float64Array.from(listedAs, (i) => data[i]),
  );
  const profile = link.map((own) => flow.profileOf[Math.max(0, own)]);
  const freeSeconds = from.map((share, arc) => (link[arc] < 0 ? 0 : (to[arc] - share) * flow.freeSeconds[link[arc]]));
  const weight = link.map((_, arc) =>
    Math.min(2 ** 30, Math.round(1000 * (freeSeconds[arc] * flow.meanSlowness[profile[arc]] + turnSeconds[arc]))),
  );
  return { ...graph, weight, sources, targets, link, from, to, profile, freeSeconds, turnSeconds };
}

/** The graph with its arcs turned round. `listedAs` gives each arc's number in the original. */
export function reverseOf(graph: Graph): ReturnType<typeof buildGraph> {
  const head = new Int32Array(graph.head.length);
  for (let v = 0; v < graph.vertexCount; v++) head.fill(v, graph.firstOut[v], graph.endOut[v]);
  return buildGraph({ vertexCount: graph.vertexCount, tail: graph.head, head, weight: graph.weight });
}
