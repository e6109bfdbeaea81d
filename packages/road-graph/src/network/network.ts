import { Interner } from '@horae/kernel/internal';
import type { LatLon } from '@horae/kernel/io';
import { stronglyConnectedComponents } from '../graph/components.ts';
import type { Graph } from '../graph/graph.ts';
import { pointOf, type Stretch } from '../map/geometry.ts';
import type { RoadMap, RoadPoint, Zone } from '../map/road-map.ts';
import type { Rule } from '../rules/rule.ts';
import { followsTheSun } from '../rules/schedule.ts';
import { isHeavy } from '../rules/vehicle.ts';
import { Links, membersOf } from './links.ts';
import type { Passages } from './passages.ts';
import { buildTurnGraph, type Gate } from './turn-graph.ts';

export interface NetworkOptions {
  /** Where a vehicle can leave the road, and so also turn round. */
  readonly stops?: readonly RoadPoint[];
  /** Further points at which segments are cut. */
  readonly cuts?: readonly RoadPoint[];
  /** Sorts pieces of road into the caller's own classes, which conditions then carry. */
  readonly classify?: (piece: Stretch) => number;
}

/** All that decides when an arc is closed. Arcs that are alike in this share one condition. */
export interface Condition {
  readonly rules: readonly Rule[];
  readonly zone: Zone;
  /** Near enough for sunrise and sunset, if a rule needs them. */
  readonly position: LatLon;
  readonly class: number;
  /** The next condition is this one for local traffic, and differs from it. */
  readonly restricted: boolean;
}

/** The condition of an arc that is never open. */
export const BARRED = 0;

/** A strongly connected component of this many vertices is a road network of its own, not a leftover. */
const LARGE_COMPONENT = 1000;

/** By vertex: its component if that is large, else -1. */
function largeComponents(graph: Graph, leftOut: Uint8Array): Int32Array {
  const { componentOf, sizes } = stronglyConnectedComponents(graph, leftOut);
  const large = Math.min(
    LARGE_COMPONENT,
    sizes.reduce((a, b) => Math.max(a, b), 0),
  );
  return componentOf.map((component) => (component >= 0 && sizes[component] >= large ? component : -1));
}

/**
 * A map as one vehicle can drive it: a graph whose weights are ticks and in which only legal turns are arcs. Building it
 * takes time in proportion to the map; it then serves any number of trips on any date, one at a time.
 */
export class RoadNetwork {
  readonly map: RoadMap;
  readonly links: Links;
  readonly passages: Passages;
  /** Its last two vertices and its arcs from `firstSpareArc` on belong to the trip being planned. */
  readonly graph: Graph;
  readonly firstSpareArc: number;
  /** By vertex. */
  readonly linkOf: Int32Array;
  /** By vertex. */
  readonly gates: ReadonlyMap<number, Gate>;
  readonly conditions: readonly Condition[];
  /** By arc. */
  readonly conditionOf: Int32Array;
  /** By vertex: its large component, or -1. */
  readonly component: Int32Array;
  /** The same among the roads that are open to through traffic. */
  readonly throughComponent: Int32Array;
  /** By vertex: the condition of its arcs for through traffic. */
  readonly vertexCondition: Int32Array;
  private readonly copies: ReadonlyMap<number, readonly number[]>;

  constructor(map: RoadMap, passages: Passages, { stops = [], cuts = [], classify = () => 0 }: NetworkOptions = {}) {
    const { vehicle } = passages;
    this.map = map;
    this.passages = passages;
    const links = (this.links = new Links(map, vehicle, passages, [...stops, ...cuts]));
    const turningPlaces = stops.map((stop) => links.locate(stop).junction);
    const turns = buildTurnGraph(map, links, passages, isHeavy(vehicle), turningPlaces);
    this.linkOf = turns.linkOf.view();
    this.gates = turns.gates;
    this.copies = turns.copies;

    const vertexCount = this.linkOf.length + 2;
    let degree = 0;
    for (const { first } of [links.leaving, links.entering]) {
      for (let junction = 0; junction < links.junctionCount; junction++)
        degree = Math.max(degree, first[junction + 1] - first[junction]);
    }
    this.firstSpareArc = turns.head.length;
    const padded = (values: Int32Array, length: number): Int32Array => {
      const array = new Int32Array(length);
      array.set(values);
      return array;
    };
    const arcCount = this.firstSpareArc + 4 * degree + 4;
    this.graph = {
      vertexCount,
      firstOut: padded(turns.firstOut.view().subarray(0, -1), vertexCount),
      endOut: padded(turns.firstOut.view().subarray(1), vertexCount),
      head: padded(turns.head.view(), arcCount),
      weight: padded(turns.weight.view(), arcCount),
    };

    this.vertexCondition = new Int32Array(vertexCount);
    this.conditions = this.assignConditions(classify);
    this.conditionOf = new Int32Array(arcCount);
    for (let vertex = 0; vertex < vertexCount; vertex++) {
      for (let arc = this.graph.firstOut[vertex]; arc < this.graph.endOut[vertex]; arc++) {
        this.conditionOf[arc] = this.vertexCondition[vertex];
      }
    }
    const leftOut = new Uint8Array(vertexCount).map((_, vertex) => +(this.vertexCondition[vertex] === BARRED));
    this.component = largeComponents(this.graph, leftOut);
    this.throughComponent = largeComponents(
      this.graph,
      leftOut.map((out, vertex) => out | +this.conditions[this.vertexCondition[vertex]].restricted),
    );
  }

  /** The vertices at the tail of a link, gates included. */
  verticesOf(link: number): number[] {
    return [link, ...(this.copies.get(link) ?? [])];
  }

  /** The vertices at which a vehicle is when it stands at one of the `stops`. */
  verticesAt(stop: RoadPoint): number[] {
    const { junction } = this.links.locate(stop);
    const vertices = membersOf(this.links.leaving, junction).flatMap((link) => this.verticesOf(link));
    return vertices.filter((vertex) => !this.gates.has(vertex));
  }

  /** Visits the arcs that enter a vertex. They all start at the junction before it, so no reversed graph is needed. */
  forEachArcInto(vertex: number, visit: (arc: number, tail: number) => void): void {
    const { firstOut, endOut, head } = this.graph;
    const link = this.linkOf[vertex];
    for (const before of new Set([link, ...membersOf(this.links.entering, this.links.tail[link])])) {
      for (const tail of this.verticesOf(before)) {
        for (let arc = firstOut[tail]; arc < endOut[tail]; arc++) if (head[arc] === vertex) visit(arc, tail);
      }
    }
  }

  /** Conditions come in pairs: an even one for through traffic, and the next for local traffic. */
  private assignConditions(classify: (piece: Stretch) => number): Condition[] {
    const { map, links, passages } = this;
    const nowhere = { zone: map.zones[0], position: pointOf(map, 0), class: 0, restricted: false };
    const barred = { ...nowhere, rules: [{ cases: [], otherwise: true, label: 'no through traffic' }] };
    const pairs = new Interner<[Condition, Condition]>();
    pairs.idOf('barred', () => [barred, barred]);
    const solar = passages.all.map(({ through, local }) =>
      [...through, ...local].some((rule) => rule.cases.some(({ schedules }) => schedules.some(followsTheSun))),
    );
    const classes = new Int32Array(links.count).map((_, piece) => classify(links.stretchOf(2 * piece)));
    for (let vertex = 0; vertex < this.linkOf.length; vertex++) {
      const link = this.linkOf[vertex];
      if (links.ticks[link] < 0) continue;
      const passage = (vertex === link ? undefined : this.gates.get(vertex)?.passage) ?? links.passage[link];
      const segment = links.segment[link >> 1];
      const key = (classes[link >> 1] * map.zones.length + map.segmentZone[segment]) * solar.length + passage;
      const near = solar[passage] ? pointOf(map, map.firstPoint[segment]) : undefined;
      const pair = pairs.idOf(near ? `${key} ${near.lat.toFixed(1)} ${near.lon.toFixed(1)}` : key, () => {
        const { through, local, restricted } = passages.all[passage];
        const common = {
          zone: map.zones[map.segmentZone[segment]],
          position: near ?? nowhere.position,
          class: classes[link >> 1],
        };
        return [
          { ...common, rules: through, restricted },
          { ...common, rules: local, restricted: false },
        ];
      });
      this.vertexCondition[vertex] = 2 * pair;
    }
    return pairs.values.flat();
  }
}
