import type { Polygon } from '@horae/kernel/io';
import type { Outage, Satellite, Station, Target } from '@horae/orbits';
import type { ImagingLimits } from '@horae/orbits/internal';
import * as z from '@horae/kernel/internal/zod';
import type { ImagingSettings } from './settings.ts';

/** A text without an offset is UTC. */
export type Time = string | Date;

export interface ImagingRequest extends Target {
  /** What it earns; more is better. @defaultValue 1 */
  readonly priority?: number | undefined;
  readonly mandatory?: boolean | undefined;
  /** Its images go down before others. */
  readonly urgent?: boolean | undefined;
  /** Each image lies between these two. */
  readonly earliest?: Time | undefined;
  readonly deadline?: Time | undefined;
  /** The share of its value that an image loses for each full 10 degrees off nadir. */
  readonly qualityLoss?: number | undefined;
  readonly maxCloudPercent?: number | undefined;
  readonly stereo?: boolean | undefined;
  /** What one, two and more images earn in all, in multiples of the priority. */
  readonly profits?: readonly number[] | undefined;
  /** Between the starts of repeats. @defaultValue 600, which is also the least */
  readonly minIntervalSeconds?: number | undefined;
  readonly owner?: string | undefined;
  /** It is cut into strips, which take the place of the point. */
  readonly area?: readonly Polygon[] | undefined;
}

export interface DownlinkStation extends Station {
  /** @defaultValue 1 */
  readonly antennas?: number | undefined;
  /** A download runs at the lesser of this and the satellite's rate. */
  readonly rateMbps?: number | undefined;
}

/** It holds for images that start from `start` up to but excluding `end`. */
export interface CloudForecast {
  readonly target: string;
  readonly start?: Time | undefined;
  readonly end?: Time | undefined;
  readonly cloudPercent: number;
}

/** The limits hold for every satellite whose settings do not state its own. */
export interface ImagingInput extends ImagingLimits {
  readonly satellites: readonly Satellite[];
  readonly targets: readonly ImagingRequest[];
  readonly stations: readonly DownlinkStation[];
  readonly start: Time;
  /** @defaultValue 24 */
  readonly hours?: number | undefined;
  readonly maxAgeDays?: number | undefined;
  readonly settings?: ImagingSettings | undefined;
  readonly outages?: readonly Outage[] | undefined;
  readonly clouds?: readonly CloudForecast[] | undefined;
  /** A plan for the same horizon, to be changed little. */
  readonly previous?: ImagingPlan | undefined;
  /** What starts before this time stays as in `previous`. */
  readonly now?: Time | undefined;
}

const time = z.iso.datetime({ offset: true });
const figure = z.number().optional();
const activity = {
  satellite: z.string(),
  start: time,
  end: time,
  /** The starts that the order of the satellite's activities allows. */
  earliestStart: time.optional(),
  latestStart: time.optional(),
  /** After the activity. */
  storedGbit: figure,
  batteryWh: figure,
};
const pairs = z.array(z.tuple([z.number(), z.number()]));

const observationSchema = z.object({
  target: z.string(),
  ...activity,
  /** Of an area, from 1. */
  strip: z.int().min(1).optional(),
  /** The strip is scanned against the heading of the area's strips. */
  reversed: z.boolean().optional(),
  /** Of the strip: longitudes and latitudes, counterclockwise. */
  corners: pairs.optional(),
  /** Set by the user, so that replanning keeps it. */
  locked: z.boolean().optional(),
  lat: figure,
  lon: figure,
  swathKm: figure,
  rollDeg: figure,
  pitchDeg: figure,
  endRollDeg: figure,
  endPitchDeg: figure,
  offNadirDeg: figure,
  /** The place in `downloads` of the one that completes it. */
  download: z.int().min(0).optional(),
  /** From its end to the end of that download. */
  delaySeconds: figure,
});

const downloadSchema = z.object({ station: z.string(), ...activity, antenna: z.int().min(1).optional(), gbit: figure });

/** The corners of a line over time: seconds since the start of the horizon, and the level. */
const levelsSchema = z.object({ storedGbit: pairs, batteryWh: pairs });

const elementsSchema = z.object({
  epochMs: z.number(),
  meanMotionRevPerDay: z.number(),
  eccentricity: z.number(),
  inclinationDeg: z.number(),
  raanDeg: z.number(),
  argumentOfPerigeeDeg: z.number(),
  meanAnomalyDeg: z.number(),
  bstar: z.number(),
});

export const planSchema = z.object({
  observations: z.array(observationSchema),
  downloads: z.array(downloadSchema).default([]),
  unplanned: z.array(z.object({ target: z.string(), reason: z.string(), cause: z.string().optional() })).default([]),
  horizon: z.object({ start: time, end: time }).optional(),
  satellites: z.array(levelsSchema.extend({ id: z.string(), elements: elementsSchema })).optional(),
  /** What the bound leaves out. */
  boundRelaxes: z.string().optional(),
});

export type ImagingPlan = z.output<typeof planSchema>;
export type LevelSeries = z.output<typeof levelsSchema>;
export type Observation = ImagingPlan['observations'][number];
export type Download = ImagingPlan['downloads'][number];
