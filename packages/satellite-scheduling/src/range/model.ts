import { refuser, uniqueIds, type Refuse } from '@horae/kernel/internal/problem';
import * as z from '@horae/kernel/internal/zod';
import { MAX_SPAN, span, time } from '../ground/schemas.ts';
import { idSchema as id } from '../schemas.ts';

export { MAX_SPAN } from '../ground/schemas.ts';
export type { Id } from '../schemas.ts';

export const MAX_REQUESTS = 100_000;
export const MAX_WINDOWS = 500_000;

export const windowSchema = z
  .strictObject({
    antenna: id,
    start: time,
    end: time,
    duration: span.min(1),
    /** The antenna is held for so long before the contact, which may be before the window. @defaultValue the antenna's */
    turnaround: span.optional(),
  })
  .refine(({ start, end }) => start <= end, 'the window ends before it starts');

const request = z.strictObject({
  id,
  /** Contacts with one satellite do not overlap. */
  satellite: id.optional(),
  /** What bumping it costs. */
  weight: z.number().min(1e-6).max(1e9).default(1),
  windows: z.array(windowSchema),
  /** It must be served exactly so. */
  locked: z.strictObject({ antenna: id, start: time }).optional(),
});

const antenna = z.strictObject({
  id,
  turnaround: span.default(0),
  outages: z
    .array(z.tuple([time, time]).refine(([start, end]) => start <= end, 'it ends before it starts'))
    .default([]),
});

const fields = z.strictObject({
  format: z.literal('horae-range/1').default('horae-range/1'),
  name: z.string().max(500).optional(),
  /** If given, it lists all antennas. */
  antennas: z.array(antenna).max(MAX_WINDOWS).optional(),
  requests: z.array(request).max(MAX_REQUESTS),
});

function refuseFaults({ antennas, requests }: z.output<typeof fields>, refuse: Refuse): void {
  const known = antennas && uniqueIds(antennas, 'antennas', refuse);
  uniqueIds(requests, 'requests', refuse);
  let [count, first, last] = [0, Infinity, -Infinity];
  for (const [r, { windows }] of requests.entries()) {
    for (const [w, window] of windows.entries()) {
      const path = ['requests', r, 'windows', w];
      [first, last] = [Math.min(first, window.start), Math.max(last, window.end)];
      if (known && !known.has(String(window.antenna)))
        return refuse('it is not among the antennas', ...path, 'antenna');
      if (++count > MAX_WINDOWS) return refuse(`there are more windows than the limit of ${MAX_WINDOWS}`, ...path);
      if (last - first > MAX_SPAN)
        return refuse(`the windows span more than ${MAX_SPAN}; choose a coarser unit`, ...path);
    }
  }
}

export const instanceSchema = fields.superRefine((instance, context) => refuseFaults(instance, refuser(context)));

export const solutionSchema = z.object({
  /** `end` tells windows of different durations apart; without it the shortest that fits is meant. */
  assignments: z.array(z.object({ request: id, antenna: id, start: z.number(), end: z.number().optional() })),
  /** `blockedBy` are the requests of least weight that would have to give way. */
  bumped: z.array(z.object({ request: id, reason: z.string(), blockedBy: z.array(id) })).optional(),
});

export type RangeInstance = z.input<typeof instanceSchema>;
export type Range = z.output<typeof instanceSchema>;
export type Request = Range['requests'][number];
export type Window = Request['windows'][number];
export type RangeSolution = z.output<typeof solutionSchema>;
export type Assignment = RangeSolution['assignments'][number];

/** A function that gives a window's turnaround. */
export function turnaroundsOf({ antennas = [] }: Range): (window: Window) => number {
  const usual = new Map(antennas.map((item) => [String(item.id), item.turnaround]));
  return (window) => window.turnaround ?? usual.get(String(window.antenna)) ?? 0;
}

/** The window that an assignment means: of those that hold it, the one that asks least. */
export function windowOf(
  { windows }: Request,
  { antenna: used, start, end }: Omit<Assignment, 'request'>,
  turnaroundOf: (window: Window) => number,
): Window | undefined {
  return windows
    .filter((w) => String(w.antenna) === String(used) && w.start <= start && start + w.duration <= w.end)
    .filter((w) => end === undefined || end === start + w.duration)
    .sort((a, b) => a.duration - b.duration || turnaroundOf(a) - turnaroundOf(b))[0];
}
