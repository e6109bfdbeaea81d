import * as z from '@horae/kernel/internal/zod';
import { MAX_MEASURES, MAX_STOPS, MAX_VEHICLE_TYPES, MAX_WINDOWS, matrixSchema } from '../input.ts';

const whole = z.int().min(0);
const seconds = z.number().min(0).max(1e7);
const price = z.number().min(0).max(1e9);
const location = z.tuple([
  z.number().min(-180).max(180),
  z.number().min(-90).max(90, 'a location is [longitude, latitude]'),
]);
const amounts = z.array(z.number().min(0).max(1e12)).max(MAX_MEASURES).optional();
const skills = z.array(whole).optional();
const priority = z.int().min(0).max(100).optional();
const description = z.string().optional();
const window = z
  .tuple([z.number().min(0).max(7e9), z.number().min(0)])
  .refine(([start, end]) => start <= end, 'it ends before it starts');

/** A field of VROOM's that we have no rule for. It may only have a value that asks for nothing. */
function unsupported(
  isIdle: (value: unknown) => boolean = (value) => Object.keys(value ?? {}).length === 0 && typeof value === 'object',
): z.ZodType {
  return z
    .unknown()
    .refine(isIdle, 'Horae does not support this field, and will not plan as if it were not there')
    .optional();
}

const isZero = (value: unknown): boolean => value === 0;

const taskFields = {
  id: whole,
  description,
  location: location.optional(),
  location_index: whole.optional(),
  service: seconds.optional(),
  time_windows: z.array(window).max(MAX_WINDOWS).optional(),
  setup: unsupported(isZero),
  setup_per_type: unsupported(),
  service_per_type: unsupported(),
};
const task = z.strictObject(taskFields);
const rows = matrixSchema.shape.seconds;

/** The input of VROOM, as its docs/API.md has it. */
export const vroomSchema = z.strictObject({
  jobs: z
    .array(z.strictObject({ ...taskFields, delivery: amounts, pickup: amounts, amount: amounts, skills, priority }))
    .max(MAX_STOPS)
    .default([]),
  shipments: z
    .array(z.strictObject({ pickup: task, delivery: task, amount: amounts, skills, priority }))
    .max(MAX_STOPS / 2)
    .default([]),
  vehicles: z
    .array(
      z.strictObject({
        id: whole,
        description,
        profile: z.string().min(1).max(100).default('car'),
        /** It only chooses among the times per type, which are refused. */
        type: z.string().optional(),
        start: location.optional(),
        start_index: whole.optional(),
        end: location.optional(),
        end_index: whole.optional(),
        capacity: amounts,
        skills,
        time_window: window.optional(),
        costs: z
          .strictObject({
            fixed: price.optional(),
            per_hour: price.optional(),
            per_km: price.optional(),
            per_task_hour: unsupported(isZero),
          })
          .optional(),
        max_tasks: whole.optional(),
        max_travel_time: whole.optional(),
        max_distance: whole.optional(),
        breaks: unsupported(),
        steps: unsupported(),
        speed_factor: unsupported((value) => value === 1),
      }),
    )
    .min(1, 'there are no vehicles')
    .max(MAX_VEHICLE_TYPES),
  matrices: z
    .record(
      z.string().min(1).max(100),
      z.strictObject({ durations: rows, distances: rows.optional(), costs: unsupported() }),
    )
    .optional(),
  matrix: rows.optional(),
});

export type VroomTask = z.output<typeof task>;
