import { refuser, uniqueIds } from '@horae/kernel/internal/problem';
import * as z from '@horae/kernel/internal/zod';
import { idSchema as id } from '../schemas.ts';

export const MAX_WINDOWS = 200_000;
const amount = z.number().min(0).max(1e12);

const satelliteSchema = z.strictObject({
  id,
  /** Of the recorder, in the unit of the strips' sizes. */
  capacity: amount,
  /** Between two strips lie these seconds, and those that the change of roll takes. */
  settleSeconds: amount.default(0),
  slewDegPerSecond: z.number().min(1e-6).max(1e6).default(1),
  windows: z
    .array(
      z
        .strictObject({ strip: id, start: amount, end: amount, rollDeg: z.number().min(-180).max(180).default(0) })
        .refine(({ start, end }) => end > start, 'a window must end after its start'),
    )
    .max(MAX_WINDOWS),
  downloads: z
    .array(z.strictObject({ start: amount, capacity: amount }))
    .max(MAX_WINDOWS)
    .default([]),
});

export const instanceSchema = z
  .strictObject({
    format: z.literal('horae-imaging-download/1').default('horae-imaging-download/1'),
    name: z.string().max(500).optional(),
    strips: z.array(z.strictObject({ id, profit: amount, size: amount })).max(MAX_WINDOWS),
    satellites: z.array(satelliteSchema).max(10_000),
  })
  .superRefine(({ strips, satellites }, context) => {
    const refuse = refuser(context);
    const known = uniqueIds(strips, 'strips', refuse);
    uniqueIds(satellites, 'satellites', refuse);
    for (const [s, { windows }] of satellites.entries()) {
      const stray = windows.findIndex(({ strip }) => !known.has(String(strip)));
      if (stray >= 0) refuse('there is no such strip', 'satellites', s, 'windows', stray, 'strip');
    }
    if (satellites.reduce((sum, { windows }) => sum + windows.length, 0) > MAX_WINDOWS)
      refuse(`more than ${MAX_WINDOWS} windows`, 'satellites');
  });

export const solutionSchema = z.object({
  /** `window` is the place in the satellite's list, from 0. It is needed only where two share strip and start. */
  observations: z.array(
    z.object({
      satellite: id,
      strip: id,
      start: z.number(),
      end: z.number().optional(),
      window: z.int().min(0).optional(),
    }),
  ),
  /** Without them, each download sends all that it can. */
  downloads: z.array(z.object({ satellite: id, start: z.number(), volume: z.number().min(0) })).optional(),
});

export type ImagingDownload = z.output<typeof instanceSchema>;
export type ImagingDownloadInstance = z.input<typeof instanceSchema>;
export type ImagingDownloadSolution = z.output<typeof solutionSchema>;
