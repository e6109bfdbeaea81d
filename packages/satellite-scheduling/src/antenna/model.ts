import { refuser, uniqueIds, type Refuse } from '@horae/kernel/internal/problem';
import * as z from '@horae/kernel/internal/zod';
import { MAX_SPAN, span, time } from '../ground/schemas.ts';
import { idSchema as id } from '../schemas.ts';

export const MAX_PASSES = 100_000;
export const MAX_WINDOWS = 500_000;

const windowSchema = z
  .strictObject({
    antenna: id,
    start: time,
    end: time,
    /** The shortest connection: the paper's b. */
    minimum: span.default(60),
    /** Smaller is better. */
    priority: z.number().min(0).max(1e6).default(1),
  })
  .refine(({ start, end }) => start <= end, 'the window ends before it starts');

const passSchema = z.strictObject({
  id,
  satellite: id.optional(),
  /** On any other antenna, keeping the pass is worth half. */
  preassigned: id.optional(),
  windows: z.array(windowSchema),
});

export const rulesSchema = z.strictObject({
  objective: z.enum(['weighted', 'fewest-cancellations']).default('weighted'),
  gamma: z.number().min(0).max(1).default(0.5),
  /** In the weighted objective, so much connected time counts as 1. */
  timeUnit: z.number().min(1e-3).max(1e9).default(1),
  /** The least time between two connections of an antenna. */
  turnaround: span.default(0),
  /** A satellite uses one antenna at a time. */
  exclusive: z.boolean().default(false),
});

const fields = rulesSchema.extend({
  format: z.literal('horae-antenna/1').default('horae-antenna/1'),
  name: z.string().max(500).optional(),
  passes: z.array(passSchema).max(MAX_PASSES),
});

function refuseFaults({ passes }: z.output<typeof fields>, refuse: Refuse): void {
  let [count, first, last] = [0, Infinity, -Infinity];
  for (const [p, { windows }] of passes.entries()) {
    const antennas = new Set<string>();
    for (const [w, { antenna, start, end }] of windows.entries()) {
      const path = ['passes', p, 'windows', w];
      [first, last] = [Math.min(first, start), Math.max(last, end)];
      if (antennas.size === antennas.add(String(antenna)).size)
        return refuse('a pass has one window on each antenna', ...path);
      if (++count > MAX_WINDOWS) return refuse(`there are more windows than the limit of ${MAX_WINDOWS}`, ...path);
      if (last - first > MAX_SPAN)
        return refuse(`the windows span more than ${MAX_SPAN}; choose a coarser unit`, ...path);
    }
  }
  uniqueIds(passes, 'passes', refuse);
}

export const instanceSchema = fields.superRefine((instance, context) => refuseFaults(instance, refuser(context)));

export const solutionSchema = z.object({
  connections: z.array(z.object({ pass: id, antenna: id, start: z.number(), end: z.number() })),
  cancelled: z.array(z.object({ pass: id, reason: z.string() })).optional(),
});

export type AntennaInstance = z.input<typeof instanceSchema>;
export type Site = z.output<typeof instanceSchema>;
export type Pass = Site['passes'][number];
export type AntennaSolution = z.output<typeof solutionSchema>;
