import { refuser, uniqueIds, type Refuse } from '@horae/kernel/internal/problem';
import * as z from '@horae/kernel/internal/zod';
import { MAX_SPAN, span, time } from '../ground/schemas.ts';
import { idSchema as id } from '../schemas.ts';

export const HOUR = 3600;
export const MAX_REQUESTS = 20_000;
const MAX_VIEW_PERIODS = 200_000;
const MAX_ARRAY = 8;
/** A request of at least `SPLITTABLE` seconds may be served in several tracks, each of at least `LEAST_PIECE`. */
export const [SPLITTABLE, LEAST_PIECE] = [8 * HOUR, 4 * HOUR];

const name = z.string().min(1).max(200);
const period = { start: time, end: time };
const isOrdered = ({ start, end }: { start: number; end: number }): boolean => start <= end;

const viewPeriod = z
  .strictObject({ antennas: z.array(name).min(1).max(MAX_ARRAY), ...period })
  .refine(isOrdered, 'it ends before it starts')
  .refine(({ antennas }) => new Set(antennas).size === antennas.length, 'an antenna is named twice');

/** All times are seconds. */
const request = z
  .strictObject({
    id,
    mission: id,
    duration: span.min(1),
    minimum: span.min(1),
    setup: span.default(0),
    teardown: span.default(0),
    viewPeriods: z.array(viewPeriod),
  })
  .refine(({ duration, minimum }) => minimum <= duration, 'its minimum is above its duration');

const fields = z.strictObject({
  format: z.literal('horae-satnet/1').default('horae-satnet/1'),
  name: z.string().max(500).optional(),
  /** The objective is: hours given - fairness × hours asked × U_rms². */
  fairness: z.number().min(0).max(1000).default(1),
  requests: z.array(request).max(MAX_REQUESTS),
  maintenance: z
    .array(z.strictObject({ antenna: name, ...period }).refine(isOrdered, 'it ends before it starts'))
    .default([]),
});

function refuseFaults({ requests }: z.output<typeof fields>, refuse: Refuse): void {
  const periods = requests.flatMap(({ viewPeriods }) => viewPeriods);
  if (periods.length > MAX_VIEW_PERIODS)
    return refuse(`more view periods than the limit of ${MAX_VIEW_PERIODS}`, 'requests');
  const first = periods.reduce((least, { start }) => Math.min(least, start), Infinity);
  if (periods.some(({ end }) => end - first > MAX_SPAN))
    return refuse(`the view periods span more than ${MAX_SPAN} s`, 'requests');
  uniqueIds(requests, 'requests', refuse);
}

export const instanceSchema = fields.superRefine((instance, context) => refuseFaults(instance, refuser(context)));

const ownSolution = z.object({
  tracks: z.array(z.object({ request: id, antennas: z.array(z.string()), start: z.number(), end: z.number() })),
  unplanned: z.array(z.object({ request: id, reason: z.string() })).optional(),
  /** No schedule has more tracking hours. */
  hoursBound: z.number().optional(),
});

const simulatorRows = z.array(
  z.object({ RESOURCE: z.string(), TRACK_ID: id, TRACKING_ON: z.number(), TRACKING_OFF: z.number() }),
);

/** SatNet's simulator writes one row for each antenna of a track. */
function fromRows(value: unknown): unknown {
  const rows = simulatorRows.safeParse(value).data;
  if (!rows) return value;
  const tracks = new Map<string, SatnetSolution['tracks'][number]>();
  for (const { RESOURCE, TRACK_ID, TRACKING_ON: start, TRACKING_OFF: end } of rows) {
    const key = `${TRACK_ID} ${start} ${end}`;
    if (!tracks.has(key)) tracks.set(key, { request: TRACK_ID, antennas: [], start, end });
    tracks.get(key)!.antennas.push(...RESOURCE.split('_'));
  }
  return { tracks: [...tracks.values()] };
}

export const solutionSchema = z.preprocess(fromRows, ownSolution);

export type SatnetInstance = z.input<typeof instanceSchema>;
export type Week = z.output<typeof instanceSchema>;
export type Request = Week['requests'][number];
export type SatnetSolution = z.output<typeof ownSolution>;
