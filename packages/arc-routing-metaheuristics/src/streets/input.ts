import type { LatLon, Polygon } from '@horae/kernel/io';
import type { PathStep, RoadMap, Traffic, VehicleOptions } from '@horae/road-graph';
import type { Comparison } from '@horae/road-graph/internal';
import * as z from '@horae/kernel/internal/zod';

/** `one`: a street is served once, in either direction. `both`: once in each direction that it has. */
export type Sides = 'one' | 'both';

export interface ListedWay {
  /** An OSM way id. */
  readonly way: number;
  readonly sides?: Sides | undefined;
  readonly demandPerMeter?: number | undefined;
}

/** A street is chosen if it is named or listed, where any are, and is of one of the classes and in one of the areas. */
export interface StreetsInput {
  readonly map: RoadMap;
  readonly depot: LatLon;
  /** Names or road numbers. */
  readonly names?: readonly string[] | undefined;
  readonly ways?: readonly ListedWay[] | undefined;
  /** OSM `highway` values. @defaultValue any for named or listed streets, else from `primary` to `living_street` */
  readonly classes?: readonly string[] | undefined;
  /** A segment counts as inside if its middle is. */
  readonly areas?: readonly Polygon[] | undefined;
  /** @defaultValue 'one' */
  readonly sides?: Sides | undefined;
  /** For each pass, in the unit of `capacity`. @defaultValue 1 */
  readonly demandPerMeter?: number | undefined;
  /** @defaultValue no limit */
  readonly capacity?: number | undefined;
  /** Each drives one round. @defaultValue as many as needed */
  readonly vehicles?: number | undefined;
  /** A text without an offset is local time at the depot; a time of day alone is today's. @defaultValue '06:00' */
  readonly start?: string | Date | undefined;
  /** At most 24. @defaultValue 8 */
  readonly shiftHours?: number | undefined;
  /** The top speed while serving. @defaultValue 15 */
  readonly serviceKmh?: number | undefined;
  /** @defaultValue a 12 t truck */
  readonly vehicle?: VehicleOptions | undefined;
  /** @defaultValue free speed at all times */
  readonly traffic?: Traffic | undefined;
  /** @defaultValue 60 above 3.5 t, else 20 */
  readonly uTurnSeconds?: number | undefined;
  /** How far the depot may be from a road. @defaultValue 1000 */
  readonly maxSnapMeters?: number | undefined;
}

/** One pass along a segment: the part of an OSM way between two junctions, counted from 0. */
export interface StreetPass {
  readonly way: number;
  readonly part: number;
  /** Along or against the order of the way's nodes. */
  readonly direction: 'forward' | 'backward';
  readonly street: string;
  readonly meters: number;
}

export interface StreetService extends StreetPass {
  /** The step of the round's path that serves it. */
  readonly step: number;
  readonly start: string;
  readonly end: string;
  readonly demand: number;
}

/** Times are ISO 8601, local at the depot. */
export interface Round {
  readonly departure: string;
  readonly arrival: string;
  readonly seconds: number;
  readonly serviceSeconds: number;
  readonly distanceMeters: number;
  readonly serviceMeters: number;
  readonly load: number;
  readonly services: readonly StreetService[];
  readonly path: readonly PathStep[];
  readonly geometry: Line;
  /** For each point of the geometry: the seconds since the start of the plan. */
  readonly geometrySeconds: readonly number[];
}

export interface Line {
  readonly type: 'LineString';
  readonly coordinates: readonly (readonly [lon: number, lat: number])[];
}

export interface UnplannedStreet extends StreetPass {
  readonly reason: string;
  readonly geometry: Line;
}

export interface StreetsPlan {
  readonly start: string;
  readonly depot: LatLon & { readonly road: string };
  readonly routes: readonly Round[];
  readonly unplanned: readonly UnplannedStreet[];
  /** Missing if speeds never change, or no time was left. */
  readonly constantSpeeds?: Comparison | undefined;
}

const pass = { way: z.int(), part: z.int(), direction: z.enum(['forward', 'backward']) };
const figure = z.number();

/** What the checker reads of a plan. */
export const planSchema = z.looseObject({
  start: z.string(),
  routes: z.array(
    z.looseObject({
      departure: z.string(),
      arrival: z.string(),
      seconds: figure,
      load: figure,
      services: z.array(z.looseObject({ ...pass, step: z.int(), start: z.string(), end: z.string() })),
      path: z.array(z.tuple([figure, z.int(), figure, figure, figure])),
    }),
  ),
  unplanned: z.array(z.looseObject(pass)),
}) as unknown as z.ZodType<StreetsPlan>;
