import { refuser, uniqueIds } from '@horae/kernel/internal/problem';
import * as z from '@horae/kernel/internal/zod';

export const MAX_STRIPS = 2000;
const amount = z.number().min(0).max(1e7);
const coordinate = z.number().min(-1e9).max(1e9);
/** Plane coordinates in metres, and the seconds between which the point is visible. */
const end = z.strictObject({ x: coordinate, y: coordinate, earliest: coordinate, latest: coordinate });

export const instanceSchema = z
  .strictObject({
    format: z.literal('horae-roadef-2003/1').default('horae-roadef-2003/1'),
    name: z.string().max(500).optional(),
    /** The challenge's data set, grid and track, which its solution files repeat. */
    track: z.tuple([z.int(), z.int(), z.int()]).default([0, 0, 0]),
    altitudeKm: z.number().min(1).max(1e6).default(633),
    slewRadPerSecond: z.number().min(1e-6).max(1e6).default(0.05),
    settleSeconds: amount.default(2.5),
    requests: z
      .array(
        z.strictObject({
          id: z.int(),
          gainPerKm2: amount,
          areaKm2: amount.positive(),
          type: z.enum(['target', 'polygon']),
          stereo: z.boolean().default(false),
        }),
      )
      .max(10 * MAX_STRIPS),
    strips: z
      .array(
        z.strictObject({
          id: z.int(),
          request: z.int(),
          twin: z.int().optional(),
          areaKm2: amount,
          seconds: amount,
          ends: z.tuple([end, end]),
        }),
      )
      .max(MAX_STRIPS),
  })
  .superRefine(({ requests, strips }, context) => {
    const refuse = refuser(context);
    const requestOf = new Map(requests.map((request) => [request.id, request]));
    const stripOf = new Map(strips.map((strip) => [strip.id, strip]));
    const counts = new Map<number, number>();
    uniqueIds(requests, 'requests', refuse);
    uniqueIds(strips, 'strips', refuse);
    for (const [i, strip] of strips.entries()) {
      const [request, twin] = [requestOf.get(strip.request), stripOf.get(strip.twin ?? NaN)];
      counts.set(strip.request, (counts.get(strip.request) ?? 0) + (request?.stereo ? 0.5 : 1));
      if (!request) refuse(`there is no request ${strip.request}`, 'strips', i);
      else if (request.stereo !== (strip.twin !== undefined))
        refuse('a strip has a twin if, and only if, its request is stereo', 'strips', i);
      else if (request.stereo && (twin === strip || twin?.twin !== strip.id || twin.request !== strip.request)) {
        refuse('its twin must be another strip of its request, whose twin it is', 'strips', i);
      } else if (request.type === 'target' && counts.get(strip.request)! > 1)
        refuse('a target has one strip, or one pair', 'strips', i);
    }
  });

export const solutionSchema = z.object({
  /** In flight order. Direction 0 leads from end 0 to end 1. The start is for the reader: each shot starts as early as it can. */
  shots: z.array(z.object({ strip: z.int(), direction: z.literal([0, 1]), start: z.number().optional() })),
});

export type Roadef = z.output<typeof instanceSchema>;
export type Roadef2003Instance = z.input<typeof instanceSchema>;
export type Roadef2003Solution = z.output<typeof solutionSchema>;
