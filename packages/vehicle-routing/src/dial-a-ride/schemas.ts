import { refuser, uniqueIds } from '@horae/kernel/internal/problem';
import * as z from '@horae/kernel/internal/zod';
import { SCHEDULERS } from '../route-scheduling/blocks.ts';
import { checkPlaces, clusterSchema, roadFields, visitFields } from '../route-scheduling/schemas.ts';

export const MAX_REQUESTS = 5000;

const seats = z.number().int().min(1).max(1e9);

export const schedulerSchema = z.enum(['rows', ...SCHEDULERS]);

export const instanceSchema = z
  .strictObject({
    format: z.literal('horae-dial-a-ride/1').default('horae-dial-a-ride/1'),
    name: z.string().max(500).optional(),
    ...roadFields,
    /** The kinds of vehicle. There are as many of each as are needed. */
    capacities: z.array(seats).min(1).max(100),
    requests: z
      .array(z.strictObject({ id: z.string().min(1), load: seats, pickup: clusterSchema, dropOff: clusterSchema }))
      .min(1)
      .max(MAX_REQUESTS),
    scheduler: schedulerSchema.default('rows'),
  })
  .superRefine((instance, context) => {
    const { requests } = instance;
    uniqueIds(requests, 'requests', refuser(context));
    checkPlaces(
      instance,
      requests.map(({ pickup, dropOff }, r) => [
        ['requests', r],
        [...pickup, ...dropOff],
      ]),
      context,
    );
  });

export const solutionSchema = z.object({
  routes: z.array(
    z.object({
      capacity: z.number(),
      departure: z.number(),
      stops: z.array(z.object({ request: z.string(), action: z.enum(['pickup', 'dropOff']), ...visitFields })),
    }),
  ),
});

export type DialARide = z.output<typeof instanceSchema>;
export type DialARideInstance = z.input<typeof instanceSchema>;
export type DialARideSolution = z.output<typeof solutionSchema>;
