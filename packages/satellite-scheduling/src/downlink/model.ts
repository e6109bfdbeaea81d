import { refuser, uniqueIds } from '@horae/kernel/internal/problem';
import * as z from '@horae/kernel/internal/zod';
import { idSchema as id } from '../schemas.ts';

export const MAX_REQUESTS = 20_000;
const seconds = z.int('expected whole seconds').min(0).max(100_000_000);
const intervals = z
  .array(z.tuple([seconds, seconds]))
  .max(1000)
  .refine(
    (list) => list.every(([from, to], i) => from < to && from >= (list[i - 1]?.[1] ?? 0)),
    'intervals must be in order, and not overlap',
  );

export const instanceSchema = z
  .strictObject({
    format: z.literal('horae-downlink/1').default('horae-downlink/1'),
    name: z.string().max(500).optional(),
    horizonSeconds: seconds,
    /** Between two downlinks on one antenna or channel. */
    gapSeconds: seconds.default(0),
    /** Between a downlink at half power and one at full power. */
    switchSeconds: seconds.default(0),
    /** The share of its priority that a request loses by starting as late as it can. */
    tardinessWeight: z.number().min(0).max(1).default(0.5),
    /** The satellite is at half power when the horizon starts and ends. */
    halfPowerAtEnds: z.boolean().default(true),
    stations: z
      .array(
        z.strictObject({
          id,
          power: z.enum(['half', 'full']).default('half'),
          channels: z.literal([1, 2]).default(1),
          visible: intervals,
          reliable: intervals.default([]),
        }),
      )
      .max(200),
    requests: z
      .array(
        z.strictObject({
          id,
          station: id,
          release: seconds,
          deadline: seconds,
          duration: seconds.min(1),
          priority: z.number().min(0).max(1e9).default(1),
          highReliability: z.boolean().default(false),
          urgent: z.boolean().default(false),
        }),
      )
      .max(MAX_REQUESTS),
    /** Requests that are served both or not at all. A pair is urgent if either of them is. */
    duals: z
      .array(z.tuple([id, id]))
      .max(MAX_REQUESTS)
      .default([]),
  })
  .superRefine(({ stations, requests, duals, gapSeconds, switchSeconds }, context) => {
    const refuse = refuser(context);
    const [stationIds, single] = [uniqueIds(stations, 'stations', refuse), uniqueIds(requests, 'requests', refuse)];
    if (switchSeconds < gapSeconds) refuse('it must be at least gapSeconds', 'switchSeconds');
    for (const [i, { visible, reliable }] of stations.entries()) {
      if (!reliable.every(([a, b]) => visible.some(([from, to]) => from <= a && b <= to)))
        refuse('each must lie in a visible interval', 'stations', i, 'reliable');
    }
    for (const [i, { station }] of requests.entries())
      if (!stationIds.has(String(station))) refuse('there is no such station', 'requests', i, 'station');
    for (const [i, pair] of duals.entries())
      if (!pair.every((member) => single.delete(String(member))))
        refuse('expected two requests that are in no other pair', 'duals', i);
  });

export const solutionSchema = z.object({
  /** The antenna, 1, 2 or both, is for the reader: one that fits always exists. */
  downlinks: z.array(z.object({ request: id, start: z.number(), antenna: z.string().optional() })),
  unplanned: z.array(z.object({ request: id, reason: z.string() })).optional(),
});

export type Downlink = z.output<typeof instanceSchema>;
export type DownlinkInstance = z.input<typeof instanceSchema>;
export type DownlinkSolution = z.output<typeof solutionSchema>;
