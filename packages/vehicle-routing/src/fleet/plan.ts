import type { Comparison } from '@horae/road-graph/internal';
import type { PathStep } from '@horae/road-graph';
import * as z from '@horae/kernel/internal/zod';

/** Times are ISO 8601, local, to the second. */
export interface FleetVisit {
  /** A `stop` is none of a pair. */
  readonly kind: 'start' | 'stop' | 'pickup' | 'dropoff' | 'transfer' | 'end';
  /** Null at the open end of a route. */
  readonly id: string | null;
  readonly name?: string | undefined;
  readonly arrival: string;
  /** Of the service, or of the handover. */
  readonly start: string;
  readonly departure: string;
  /** On board on leaving, by measure. */
  readonly load: readonly number[];
  /** At a transfer point: the number of the meeting, the vehicles that are met, and the stops whose loads change hands. */
  readonly meeting?: number | undefined;
  readonly meets?: readonly string[] | undefined;
  readonly loads?: readonly string[] | undefined;
  readonly windows?: readonly string[] | undefined;
  readonly note?: string | undefined;
  readonly lat?: number | undefined;
  readonly lon?: number | undefined;
  /** On a map: where the vehicle halts, and how far that is from the place. */
  readonly road?: string | undefined;
  readonly walkMeters?: number | undefined;
  /** Of the trip that leads here. */
  readonly meters?: number | undefined;
  readonly path?: readonly PathStep[] | undefined;
}

export interface FleetRoute {
  /** The id of its type, with a number where there may be several. */
  readonly vehicle: string;
  readonly type: string;
  readonly departure: string;
  readonly arrival: string;
  readonly drivingSeconds: number;
  readonly waitingSeconds: number;
  readonly distanceMeters?: number | undefined;
  readonly cost: number;
  /** From its start to its end. */
  readonly stops: readonly FleetVisit[];
  /** As driven on a map, and else straight from place to place if they have positions. */
  readonly geometry: {
    readonly type: 'LineString';
    readonly coordinates: readonly (readonly [number, number])[];
  } | null;
  /** On a map, for each point of the geometry: the seconds since the start of the plan. */
  readonly geometrySeconds?: readonly number[] | undefined;
}

/** How the plan that constant speeds would have given fares in the same traffic. */
export interface ConstantSpeeds extends Comparison {
  readonly routes: number;
  /** How many more requests it sets out to serve than our plan does. */
  readonly moreServed: number;
  readonly windowsMissed: number;
  /** The sum over those windows. */
  readonly lateSeconds: number;
}

export interface FleetPlan {
  readonly date: string;
  readonly timeZone: string;
  /** When the first shift begins. The times in paths count from it. */
  readonly start: string;
  readonly routes: readonly FleetRoute[];
  readonly unplanned: readonly {
    readonly stop: string;
    readonly reason: string;
    readonly lat?: number | undefined;
    readonly lon?: number | undefined;
  }[];
  /** Missing without traffic, or when the run was too short or interrupted. */
  readonly constantSpeeds?: ConstantSpeeds | undefined;
}

const instant = z.iso.datetime({ offset: true });

/** What the checker reads. It works out the rest by itself. */
export const planSchema = z.looseObject({
  date: z.iso.date(),
  start: instant,
  routes: z.array(
    z.looseObject({
      vehicle: z.string(),
      type: z.string(),
      drivingSeconds: z.number(),
      distanceMeters: z.number().optional(),
      stops: z.array(
        z.looseObject({
          kind: z.enum(['start', 'stop', 'pickup', 'dropoff', 'transfer', 'end']),
          id: z.string().nullable(),
          arrival: instant,
          start: instant,
          departure: instant,
          meeting: z.int().optional(),
          loads: z.array(z.string()).optional(),
          path: z.array(z.tuple([z.number(), z.int(), z.number(), z.number(), z.number()])).optional(),
        }),
      ),
    }),
  ),
  unplanned: z.array(z.looseObject({ stop: z.string() })),
}) as unknown as z.ZodType<FleetPlan>;
