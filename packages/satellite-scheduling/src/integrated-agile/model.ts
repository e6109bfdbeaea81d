import { refuser, uniqueIds } from '@horae/kernel/internal/problem';
import * as z from '@horae/kernel/internal/zod';
import { gapSchema, idSchema } from '../schemas.ts';

export const MAX_WINDOWS = 200_000;
/** Beyond some months, a double no longer holds a start to the checker's microsecond with room to spare. */
const seconds = z.number().min(0).max(1e7);
const amount = z.number().min(0).max(1e9);
const rate = z.number().min(0).max(1000);

/** Those of the benchmark's parameter file. */
export const PUBLISHED_RULES = {
  storageCapacity: amount.default(500),
  initialStorage: amount.default(0),
  dataPerObservedSecond: amount.default(1),
  dataPerDownloadSecond: z.number().min(1e-6).max(1e9).default(1),
  energyCapacity: amount.default(500),
  initialEnergy: amount.default(0),
  energyPerSunlitSecond: amount.default(0.1),
  energyPerObservedSecond: amount.default(1),
  energyPerDownloadSecond: amount.default(0.1),
};

/** Rocha et al. do not give these. The defaults are ours, and reproduce their values. */
export const INFERRED_RULES = {
  secondsPerRollDeg: rate.default(1),
  secondsPerPitchDeg: rate.default(1),
  settleSeconds: seconds.default(5),
  maxPitchDeg: z.number().min(0).max(90).default(30),
  downloadSecondsPerRollDeg: rate.default(1),
  downloadSecondsPerPitchDeg: rate.default(1),
  downloadSettleSeconds: seconds.default(5),
  downloadMaxPitchDeg: z.number().min(0).max(90).default(70),
  minDownloadSeconds: seconds.default(0),
  stationGapSeconds: seconds.default(60),
};

export const variantSchema = z.enum(['agile', 'conventional']);

export const rulesSchema = z
  .strictObject({ variant: variantSchema.default('agile'), ...PUBLISHED_RULES, ...INFERRED_RULES })
  .refine((rules) => rules.initialStorage <= rules.storageCapacity, 'initialStorage is above storageCapacity')
  .refine((rules) => rules.initialEnergy <= rules.energyCapacity, 'initialEnergy is above energyCapacity');

const span = { start: seconds, end: seconds, rollDeg: z.number().min(-180).max(180).default(0) };
const isForwards = ({ start, end }: { start: number; end: number }): boolean => end >= start;
const BACKWARDS = 'this ends before it starts';

const satelliteSchema = z.strictObject({
  id: idSchema,
  sunlight: z.array(z.tuple([seconds, seconds]).refine(([start, end]) => end >= start, BACKWARDS)).max(MAX_WINDOWS),
  observations: z.array(z.strictObject({ target: idSchema, ...span }).refine(isForwards, BACKWARDS)).max(MAX_WINDOWS),
  downloads: z
    .array(z.strictObject({ station: idSchema, ...span }).refine(isForwards, BACKWARDS))
    .max(MAX_WINDOWS)
    .default([]),
});

export const instanceSchema = z
  .strictObject({
    format: z.literal('horae-integrated-agile/1').default('horae-integrated-agile/1'),
    name: z.string().max(500).optional(),
    observationSeconds: z.number().min(0.1).max(1e5).default(30),
    rules: rulesSchema.prefault({}),
    gap: gapSchema.optional(),
    targets: z.array(z.strictObject({ id: idSchema, profit: amount })).max(MAX_WINDOWS),
    satellites: z.array(satelliteSchema).max(1000),
  })
  .superRefine(({ targets, satellites }, context) => {
    const refuse = refuser(context);
    const known = uniqueIds(targets, 'targets', refuse);
    uniqueIds(satellites, 'satellites', refuse);
    for (const [s, { observations }] of satellites.entries()) {
      const stray = observations.findIndex(({ target }) => !known.has(String(target)));
      if (stray >= 0) refuse('there is no such target', 'satellites', s, 'observations', stray, 'target');
    }
    const count = satellites.reduce((sum, own) => sum + own.observations.length + own.downloads.length, 0);
    if (count > MAX_WINDOWS) refuse(`more than ${MAX_WINDOWS} windows`, 'satellites');
  });

/** `window` is the place in the satellite's list, from 0. Without it, the first window that holds the task is meant. */
const task = { satellite: idSchema, start: z.number(), window: z.int().min(0).optional() };

export const solutionSchema = z.object({
  observations: z.array(z.object({ ...task, target: idSchema, end: z.number().optional() })),
  downloads: z.array(z.object({ ...task, station: idSchema, end: z.number() })).default([]),
});

export type Rules = z.output<typeof rulesSchema>;
export type IntegratedAgile = z.output<typeof instanceSchema>;
export type IntegratedAgileInstance = z.input<typeof instanceSchema>;
export type IntegratedAgileSolution = z.output<typeof solutionSchema>;
