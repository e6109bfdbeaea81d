import * as z from '@horae/kernel/internal/zod';
import { AGILE_SLEW, slewLawSchema } from '../timeline/index.ts';

const angle = z.number().min(0).max(90);
const amount = z.number().min(0).max(1e9);
const rate = z.number().min(1e-3).max(1e9);
const seconds = z.number().min(0).max(86_400);

/** A small agile optical satellite of our own making. */
export const DEFAULT_CRAFT = {
  slew: AGILE_SLEW,
  swathKm: 10,
  imageSeconds: 5,
  scanKmPerSecond: 5,
  imagingMbps: 1000,
  downlinkMbps: 400,
  switchSeconds: 10,
  recorderGbit: 1000,
  initialGbit: 0,
  batteryWh: 100,
  chargeWatts: 30,
  imagingWatts: 150,
  downlinkWatts: 60,
};

const groupSchema = z
  .strictObject({
    sensor: z.enum(['optical', 'radar']).describe('Optical needs the Sun 10 degrees high, unless stated otherwise'),
    maxOffNadirDeg: angle,
    minOffNadirDeg: angle,
    maxRollDeg: angle,
    maxPitchDeg: angle.describe('0 for a satellite that only rolls'),
    minSunElevationDeg: z.number().min(-90).max(90),
    lookSide: z.enum(['left', 'right']),
    direction: z.enum(['ascending', 'descending']),
    bands: z.array(z.string().max(20)).max(20),
    slew: slewLawSchema.describe('A turn takes the least of the lines, but no less than the floor'),
    swathKm: z.number().min(0.1).max(3000),
    imageSeconds: z.number().min(0.1).max(120).multipleOf(0.001),
    scanKmPerSecond: z.number().min(1).max(100).describe('How fast an agile satellite moves along a strip'),
    imagingMbps: amount,
    downlinkMbps: rate,
    switchSeconds: seconds.describe('Between a download and any other activity'),
    recorderGbit: amount,
    initialGbit: amount,
    batteryWh: amount.describe('The part of the battery that images and downloads may use'),
    initialWh: amount.describe('Full unless stated'),
    chargeWatts: amount.describe("In sunlight, after the platform's own needs"),
    imagingWatts: amount,
    downlinkWatts: amount,
  })
  .partial()
  .extend({ match: z.string().max(200).describe('A name or catalogue number; * stands for any text') });

export const settingsSchema = z.strictObject({
  $schema: z.string().optional(),
  format: z.literal('horae-imaging-settings/1').optional(),
  satellites: z.array(groupSchema).max(10_000).default([]).describe('Later entries override earlier ones'),
  minElevationDeg: angle.default(5).describe('For stations without their own, or a mask'),
  setupSeconds: seconds.default(60).describe("Before an antenna's next satellite, for stations without their own"),
  owners: z
    .array(
      z.strictObject({
        owner: z.string().max(200),
        maxImages: z.int().min(0).optional(),
        share: z.number().min(0).max(1).optional().describe('Of all the images of the plan'),
      }),
    )
    .max(100)
    .refine(
      (owners) => owners.reduce((sum, { share = 0 }) => sum + share, 0) <= 1 + 1e-9,
      'the shares add up to more than 1',
    )
    .default([]),
  shareCost: amount
    .optional()
    .describe('For each image by which an owner falls short of its share; the mean priority unless stated'),
  cloudSurprises: z
    .int()
    .min(0)
    .max(1000)
    .default(0)
    .describe('So many requests are expected to lose their cloudy images'),
  stereoPitchDeg: z.number().min(0.1).max(60).default(7.5).describe('A pair looks at least so far ahead and behind'),
  areaExponent: z.number().min(1).max(10).default(2).describe('An area earns its covered share to this power'),
  maxStripKm: z.number().min(1).max(250).default(50).describe('Longer strips are divided'),
  valuePerGbit: amount.default(0).describe('What data earns by being sent to the ground'),
  changeCost: amount
    .optional()
    .describe('For each image of the previous plan that is dropped or moved; half the mean priority unless stated'),
});

export type ImagingSettings = z.input<typeof settingsSchema>;
export type Settings = z.output<typeof settingsSchema>;
