import { refuser } from '@horae/kernel/internal/problem';
import * as z from '@horae/kernel/internal/zod';

export const MAX_PHOTOGRAPHS = 50_000;
export const MAX_TUPLES = 2_000_000;
/** Front, middle, rear, and front with rear for a stereo photograph. */
const CAMERAS = [1, 2, 3, 13] as const;
/** Under the rule `units200`, a size counts as its nearest multiple of this, and so many of them fit. */
const UNIT = { size: 451, capacity: 200 };

const camera = z.literal(CAMERAS, 'a camera is 1, 2, 3 or 13');
const amount = z.number().min(0).max(1e12);

const photograph = z.strictObject({
  profit: z.int().min(0).max(1e9),
  cameras: z
    .array(z.strictObject({ camera, size: amount.default(0) }))
    .refine((list) => new Set(list.map((item) => item.camera)).size === list.length, 'a camera is listed twice'),
});

/** Photographs with their cameras, in turn, that may not all be chosen: `[4, 2, 7, 13]`, or three of them. */
type Tuple = readonly number[];

/** What is wrong with a tuple, if anything. */
export function faultOf(tuple: Tuple, photographs: readonly z.output<typeof photograph>[]): string | undefined {
  if (tuple.length !== 4 && tuple.length !== 6) return 'expected two or three photographs, each with its camera';
  for (let k = 0; k < tuple.length; k += 2) {
    const [id, wanted] = [tuple[k], tuple[k + 1]];
    if (!photographs[id]) return `there is no photograph ${id}`;
    if (!photographs[id].cameras.some((item) => item.camera === wanted))
      return `photograph ${id} has no camera ${wanted}`;
    if (id === tuple[k + 2] || id === tuple[k + 4]) return `photograph ${id} is named twice`;
  }
  return undefined;
}

export const instanceSchema = z
  .strictObject({
    format: z.literal('horae-spot5/1').default('horae-spot5/1'),
    name: z.string().max(500).optional(),
    /** Numbered from 0. */
    photographs: z.array(photograph).max(MAX_PHOTOGRAPHS),
    forbidden: z.array(z.array(z.number())).max(MAX_TUPLES).default([]),
    /** The most that the chosen sizes may add up to. @defaultValue no limit */
    capacity: amount.optional(),
    /** `units200` counts sizes in whole units of 451, and allows 200 of them in place of a stated capacity. */
    capacityRule: z.enum(['file-capacity', 'units200']).default('file-capacity'),
  })
  .superRefine(({ photographs, forbidden }, context) => {
    const t = forbidden.findIndex((tuple) => faultOf(tuple, photographs));
    if (t >= 0) refuser(context)(faultOf(forbidden[t], photographs)!, 'forbidden', t);
  });

export const solutionSchema = z.object({
  /** One for each photograph; 0 rejects it. */
  cameras: z.array(z.int()),
});

export type Spot5Instance = z.input<typeof instanceSchema>;
export type Spot5 = z.output<typeof instanceSchema>;
export type Spot5Solution = z.output<typeof solutionSchema>;

/** The capacity, and what a size counts against it, under the instance's rule. */
export function memoryOf({ capacity, capacityRule }: Spot5): { capacity: number; count: (size: number) => number } {
  if (capacity === undefined || capacityRule !== 'units200')
    return { capacity: capacity ?? Infinity, count: (size) => size };
  return { capacity: UNIT.capacity, count: (size) => Math.round(size / UNIT.size) };
}
