import { refuser, uniqueIds } from '@horae/kernel/internal/problem';
import * as z from '@horae/kernel/internal/zod';
import { gapSchema, idSchema } from '../schemas.ts';

export const MAX_WINDOWS = 200_000;
const seconds = z.number().min(0).max(1e7);

export const objectiveSchema = z.enum(['weight', 'count']);

const missionSchema = z
  .strictObject({
    id: idSchema,
    seconds: seconds.min(0.01),
    weight: z.number().min(1e-3).max(1e9).default(1),
    /** The whole observation lies between these. */
    earliest: seconds.optional(),
    latest: seconds.optional(),
    windows: z
      .array(
        z
          .strictObject({ sensor: idSchema, start: seconds, end: seconds })
          .refine(({ start, end }) => end >= start, 'this ends before it starts'),
      )
      .max(1000),
  })
  .refine(({ earliest = 0, latest = Infinity }) => earliest <= latest, 'latest is before earliest');

export const instanceSchema = z
  .strictObject({
    format: z.literal('horae-multi-sensor/1').default('horae-multi-sensor/1'),
    name: z.string().max(500).optional(),
    objective: objectiveSchema.default('weight'),
    gap: gapSchema.optional(),
    /** `maxSeconds` caps the sum of its observations, without their setups. */
    sensors: z.array(z.strictObject({ id: idSchema, setupSeconds: seconds, maxSeconds: seconds.optional() })).max(1000),
    missions: z.array(missionSchema).max(MAX_WINDOWS),
  })
  .superRefine(({ sensors, missions }, context) => {
    const refuse = refuser(context);
    const known = uniqueIds(sensors, 'sensors', refuse);
    uniqueIds(missions, 'missions', refuse);
    for (const [m, { windows }] of missions.entries()) {
      const stray = windows.findIndex(({ sensor }) => !known.has(String(sensor)));
      if (stray >= 0) refuse('there is no such sensor', 'missions', m, 'windows', stray, 'sensor');
    }
    if (missions.reduce((sum, { windows }) => sum + windows.length, 0) > MAX_WINDOWS)
      refuse(`more than ${MAX_WINDOWS} windows`, 'missions');
  });

export const solutionSchema = z.object({
  observations: z.array(z.object({ mission: idSchema, sensor: idSchema, start: z.number() })),
});

export type MultiSensor = z.output<typeof instanceSchema>;
export type MultiSensorInstance = z.input<typeof instanceSchema>;
export type MultiSensorSolution = z.output<typeof solutionSchema>;
