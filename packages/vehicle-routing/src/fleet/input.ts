import type { Polygon } from '@horae/kernel/io';
import type { RoadMap, Traffic, VehicleOptions } from '@horae/road-graph';
import * as z from '@horae/kernel/internal/zod';

export const MAX_STOPS = 5000;
export const MAX_VEHICLE_TYPES = 1000;
export const MAX_TRANSFER_POINTS = 100;
export const MAX_MEASURES = 16;
export const MAX_WINDOWS = 100;
/** Times given as numbers from this one on are Unix times, and smaller ones are seconds after midnight. */
export const FIRST_UNIX_TIME = 1e8;

const text = z.string().min(1).max(1000);
const amount = z.number().min(0).max(1e12);
const price = z.number().min(0).max(1e9);
const seconds = z.number().min(0).max(1e7);
/** A time of day such as `07:30`, a date and time, or a number of seconds. */
const time = z.union([text, z.number().min(0).max(7e9)]);

const placeFields = {
  id: text,
  name: text.optional(),
  lat: z.number().min(-90).max(90).optional(),
  lon: z.number().min(-180).max(180).optional(),
  /** Its name in the matrices. @defaultValue its id */
  matrixId: text.optional(),
  /** Where it was read, for messages. */
  source: z.object({ file: z.string(), place: z.string() }).optional(),
};
const place = z.strictObject(placeFields);

const stop = z.strictObject({
  ...placeFields,
  /** Stops that name the same request are its alternatives or, by their `role`, its pickups and drop-offs. */
  request: text.optional(),
  role: z.enum(['pickup', 'dropoff']).optional(),
  /** By measure of load: what is brought from the depot, or carried within a pair. */
  demand: z.array(amount).max(MAX_MEASURES).optional(),
  /** What is taken back to the depot. */
  returns: z.array(amount).max(MAX_MEASURES).optional(),
  /** When service may start. */
  windows: z
    .array(z.strictObject({ from: time.optional(), until: time.optional() }))
    .max(MAX_WINDOWS)
    .optional(),
  serviceSeconds: seconds.optional(),
  /** Other service times for some times of day. */
  serviceByHour: z
    .array(z.strictObject({ from: text, until: text, seconds }))
    .max(48)
    .optional(),
  /** It makes the stop optional. */
  profit: price.optional(),
  /** Which stops to serve first when not all can be. */
  priority: z.int().min(0).max(100).optional(),
  /** The ids of the vehicles that may serve it. @defaultValue all */
  vehicles: z.array(text).optional(),
  skills: z.array(text).optional(),
  /** Only bikes may go there, whatever the `zone` says. */
  inZone: z.boolean().optional(),
  note: text.optional(),
  /** Its id in VROOM's format. */
  number: z.int().optional(),
});

const vehicle = z.strictObject({
  id: text,
  name: text.optional(),
  /** @defaultValue as many as are needed */
  count: z.int().min(0).optional(),
  /** Without one the route begins at its first stop, or ends at its last. */
  start: place.optional(),
  end: place.optional(),
  /** The earliest departure and the latest return. @defaultValue 06:00, and 22:00 or the end of the shift */
  from: time.optional(),
  until: time.optional(),
  /** From departure to return; null for no limit. @defaultValue 8 hours, or no limit if `until` is given */
  shiftSeconds: seconds.positive().nullable().optional(),
  /** By measure; null for no limit. */
  capacity: z.array(amount.nullable()).max(MAX_MEASURES).optional(),
  skills: z.array(text).optional(),
  fixedCost: price.default(0),
  /** From departure to return. */
  costPerHour: price.default(40),
  costPerDrivingHour: price.default(0),
  costPerKm: price.default(0),
  maxStops: z.int().min(0).optional(),
  maxDrivingSeconds: seconds.optional(),
  maxMeters: amount.optional(),
  /** It may enter the zone and, if there are transfer points, gets its loads there. */
  bike: z.boolean().default(false),
  /** Which of the matrices are its own. */
  profile: text.optional(),
  /** On a map. @defaultValue a van of 3.5 t, or a cargo bike at 18 km/h */
  size: z.custom<VehicleOptions>((value) => typeof value === 'object' && value !== null).optional(),
  number: z.int().optional(),
  source: placeFields.source,
});

type Rows = readonly (readonly (number | null)[])[];

/** Rows of numbers, with null for a trip that cannot be made. They are many, so `MatrixWays` checks those that it uses. */
const rows = z
  .unknown()
  .refine((value) => Array.isArray(value) && value.every(Array.isArray), 'expected rows of numbers')
  .meta({ type: 'array', items: { type: 'array', items: { type: ['number', 'null'] } } }) as z.ZodType<Rows, Rows>;

export const matrixSchema = z.strictObject({
  /** The vehicles' `profile`. Matrices without one are for all other vehicles. */
  profile: text.optional(),
  /** The time of day from which it holds. @defaultValue midnight */
  from: text.optional(),
  ids: z.array(z.union([text, z.int().transform(String)])),
  seconds: rows,
  meters: rows.optional(),
  source: placeFields.source,
});

const isList = (value: unknown): boolean => Array.isArray(value);

export const inputSchema = z.strictObject({
  stops: z.array(stop).min(1, 'there are no stops').max(MAX_STOPS, `there are more than ${MAX_STOPS} stops`),
  vehicles: z.array(vehicle).min(1, 'there are no vehicles').max(MAX_VEHICLE_TYPES),
  /** The day of all times of day. @defaultValue that of the first dated time, or today */
  date: text.optional(),
  map: z
    .custom<RoadMap>((value) => typeof value === 'object' && value !== null && 'segmentWay' in value, 'expected a map')
    .optional(),
  traffic: z.custom<Traffic>(isList).optional(),
  uTurnSeconds: z.number().min(0).max(3600).optional(),
  maxSnapMeters: z.number().positive().max(100_000).optional(),
  /** In place of a map: one for each band of time. */
  matrices: z.array(matrixSchema).max(400).optional(),
  /** @defaultValue that of the map, or else UTC */
  timeZone: text.optional(),
  /** Closed to all but bikes. */
  zone: z.custom<readonly Polygon[]>(isList).optional(),
  transferPoints: z
    .array(place.extend({ windows: stop.shape.windows }))
    .max(MAX_TRANSFER_POINTS)
    .default([]),
  handoverSeconds: seconds.min(1).default(120),
  /** Whether an eighth of the run goes into the plan that constant speeds would give. */
  compares: z.boolean().default(true),
});

export type FleetInput = z.input<typeof inputSchema>;
export type FleetPlace = z.input<typeof place>;
export type FleetStop = z.input<typeof stop>;
export type FleetVehicle = z.input<typeof vehicle>;
export type FleetMatrix = z.input<typeof matrixSchema>;
export type Input = z.output<typeof inputSchema>;
export type Time = z.output<typeof time>;
