import type { LatLon } from '@horae/kernel/io';
import type Flatbush from 'flatbush';
import type { Hierarchy } from '../hierarchy/hierarchy.ts';
import type { TagProblem } from '../rules/audit.ts';
import type { Tags } from '../rules/tags.ts';
import type { Vehicle } from '../rules/vehicle.ts';

/** Where the same clock and the same law hold. */
export interface Zone {
  /** ISO 3166-1 alpha-2; null at sea. */
  readonly country: string | null;
  /** ISO 3166-2, such as `DE-BY`; null if the map does not tell. */
  readonly region: string | null;
  readonly timeZone: string;
}

/** A point on a segment, `meters` from its start. */
export interface RoadPoint {
  readonly segment: number;
  readonly meters: number;
}

export interface Parking {
  readonly id: string;
  readonly name: string | null;
  readonly position: LatLon;
  /** In trucks. */
  readonly capacity: number;
  /** The map gives no truck capacity, so it is our estimate from the area. */
  readonly capacityEstimated: boolean;
  /** Where a truck counts as parked. */
  readonly spots: readonly RoadPoint[];
}

/** A node whose tags bear on driving: a barrier, a limit or a place to turn. */
export interface TaggedNode {
  readonly id: number;
  readonly junction: number;
  readonly tagSet: number;
}

export interface Restriction {
  /** Of the relation. */
  readonly id: number;
  readonly tagSet: number;
  /** From, via and to, each as `2 * segment`, plus 1 if it is driven backward. */
  readonly path: readonly number[];
}

export interface ImportProblem {
  readonly kind: TagProblem['kind'] | 'missing-nodes' | 'broken-restriction' | 'unattached-parking';
  readonly element: 'node' | 'way' | 'relation';
  readonly id: number;
  readonly detail: string;
}

export interface ImportReport {
  /** What the file holds. `highways` are ways with any highway tag; `restrictions` are relations of that type. */
  readonly read: Readonly<Record<'nodes' | 'ways' | 'relations' | 'highways' | 'restrictions', number>>;
  /** What the map keeps of it. */
  readonly kept: Readonly<
    Record<'ways' | 'junctions' | 'segments' | 'restrictions' | 'parking' | 'kilometers', number>
  >;
  readonly problems: readonly ImportProblem[];
}

/**
 * Roads as segments: the parts of OSM ways between junctions.
 * @internal The layout may change in any release.
 */
export interface Roads {
  readonly junctionCount: number;
  readonly tagSets: readonly Tags[];
  /** Names and road numbers; the first is empty. */
  readonly texts: readonly string[];
  readonly zones: readonly Zone[];

  readonly wayId: Float64Array;
  readonly wayTagSet: Int32Array;
  readonly wayName: Int32Array;
  readonly wayRef: Int32Array;
  readonly wayMeters: Float32Array;

  /** Segments are in the order of their ways, and of their place in the way. */
  readonly segmentWay: Int32Array;
  readonly segmentZone: Uint16Array;
  readonly segmentMeters: Float64Array;
  /** Two junctions a segment: its start and its end. */
  readonly segmentEnds: Int32Array;
  /** The shape of segment `s`, both ends included, runs from point `firstPoint[s]` to before `firstPoint[s + 1]`. */
  readonly firstPoint: Int32Array;
  /** Two numbers a point: latitude and longitude in 1e-7 degrees. */
  readonly points: Int32Array;
  /** The segments' boxes, in the same unit. */
  readonly index: Flatbush;
}

/** An imported map. It keeps the rules as they were tagged, so it serves every vehicle and every date. */
export interface RoadMap extends Roads {
  /** @internal */
  readonly taggedNodes: readonly TaggedNode[];
  /** @internal */
  readonly restrictions: readonly Restriction[];
  /** @internal */
  readonly parking: readonly Parking[];
  readonly report: ImportReport;
  /** The vehicle whose speeds the hierarchy holds. Searches are fastest for vehicles that are no faster. */
  readonly vehicle: Vehicle;
  /** @internal Over the junctions, with every road that some vehicle may use at some time. */
  readonly hierarchy: Hierarchy;
  /** @internal Two weights a segment, forward and backward, as the hierarchy has them; -1 for a direction that it lacks. */
  readonly hierarchyTicks: Int32Array;
}

/** A road as people know it: `A 13`, `Hauptstrasse (way 42)`. */
export function roadNameOf(roads: Roads, segment: number): string {
  const way = roads.segmentWay[segment];
  const name = [roads.texts[roads.wayRef[way]], roads.texts[roads.wayName[way]]].filter(Boolean).join(' ');
  return name === '' ? `way ${roads.wayId[way]}` : `${name} (way ${roads.wayId[way]})`;
}

export function tagsOfSegment(roads: Roads, segment: number): Tags {
  return roads.tagSets[roads.wayTagSet[roads.segmentWay[segment]]];
}
