import { refuser, uniqueIds } from '@horae/kernel/internal/problem';
import * as z from '@horae/kernel/internal/zod';
import { gapSchema, idSchema } from '../schemas.ts';

export const MAX_WINDOWS = 50_000;
export const EARTH_KM = 6371;
const seconds = z.number().min(0).max(1e6);
const point = z.strictObject({ lat: z.number().min(-90).max(90), lon: z.number().min(-360).max(360) });

/** The first and the last start on each orbit that sees the strip. */
const windowsSchema = z
  .array(
    z
      .strictObject({ orbit: idSchema, earliest: seconds, latest: seconds })
      .refine(({ earliest, latest }) => earliest <= latest, 'latest is before earliest'),
  )
  .max(100)
  .refine((own) => new Set(own.map(({ orbit }) => String(orbit))).size === own.length, 'an orbit has two windows');

const stripSchema = z.strictObject({
  /** The twin of a stereo strip lasts as long and earns as much again. */
  seconds: seconds.min(0.01),
  profit: z.number().min(0).max(1e11),
  from: point,
  to: point,
  windows: windowsSchema,
  twinWindows: windowsSchema.optional(),
});

const userSchema = z.strictObject({
  id: idSchema,
  /** Counts in phase C. */
  share: z.number().min(1).max(100).default(1),
  /** Counts in phase B. */
  maxSeconds: seconds.optional(),
  /** What the user could get alone. It is estimated where it is left out. */
  soloUtility: z.number().positive().max(1e16).optional(),
});

export const phaseSchema = z.enum(['B', 'C']);
export const alphaSchema = z.number().gt(0).max(1);

export type Point = z.output<typeof point>;

/** Straight through a spherical Earth. */
function kmBetween(a: Point, b: Point): number {
  const rad = Math.PI / 180;
  const haversine = (deg: number): number => Math.sin((deg * rad) / 2) ** 2;
  const across = Math.cos(a.lat * rad) * Math.cos(b.lat * rad) * haversine(a.lon - b.lon);
  return 2 * EARTH_KM * Math.sqrt(haversine(a.lat - b.lat) + across);
}

/** From looking at one point to being ready at another, as in the ROADEF 2003 challenge. */
export function transitionSeconds(
  { altitudeKm, slewRadPerSecond, settleSeconds }: Record<'altitudeKm' | 'slewRadPerSecond' | 'settleSeconds', number>,
  from: Point,
  to: Point,
): number {
  return settleSeconds + (2 * Math.atan(kmBetween(from, to) / (2 * altitudeKm))) / slewRadPerSecond;
}

export const instanceSchema = z
  .strictObject({
    format: z.literal('horae-multi-user/1').default('horae-multi-user/1'),
    name: z.string().max(500).optional(),
    phase: phaseSchema.default('C'),
    alpha: alphaSchema.default(0.001),
    /** Asks for this user's utility alone, in place of the fair plan. */
    user: idSchema.optional(),
    gap: gapSchema.optional(),
    altitudeKm: z.number().min(1).max(1e6).default(633),
    slewRadPerSecond: z.number().min(1e-4).max(1e6).default(0.05),
    settleSeconds: seconds.default(2.5),
    users: z.array(userSchema).min(1).max(20),
    orbits: z.array(z.strictObject({ id: idSchema })).max(2000),
    requests: z
      .array(
        z.strictObject({
          id: idSchema,
          user: idSchema,
          priority: z.boolean().default(false),
          /** One for a target. Those of a polygon are listed side by side. */
          strips: z.array(stripSchema).min(1).max(20),
        }),
      )
      .max(MAX_WINDOWS),
  })
  .superRefine((instance, context) => {
    const refuse = refuser(context);
    const users = uniqueIds(instance.users, 'users', refuse);
    const orbits = uniqueIds(instance.orbits, 'orbits', refuse);
    uniqueIds(instance.requests, 'requests', refuse);
    if (instance.user !== undefined && !users.has(String(instance.user))) refuse('there is no such user', 'user');
    let count = 0;
    for (const [r, { user, strips }] of instance.requests.entries()) {
      if (!users.has(String(user))) refuse('there is no such user', 'requests', r, 'user');
      for (const [s, strip] of strips.entries()) {
        const fault = (message: string): void => refuse(message, 'requests', r, 'strips', s);
        const windows = [...strip.windows, ...(strip.twinWindows ?? [])];
        count += windows.length;
        if (windows.some(({ orbit }) => !orbits.has(String(orbit)))) fault('a window names an unknown orbit');
        if (!strip.twinWindows !== !strips[0].twinWindows) fault('all strips of a request have twins, or none has');
        if (transitionSeconds(instance, strip.from, strip.to) > strip.seconds + 2 * instance.settleSeconds)
          fault('this strip is scanned faster than the satellite can turn');
      }
    }
    if (count > MAX_WINDOWS) refuse(`more than ${MAX_WINDOWS} windows`, 'requests');
  });

/** `strip` is the place in the request's list, from 0. */
const shotsSchema = z.array(
  z.object({
    orbit: idSchema,
    request: idSchema,
    strip: z.int().min(0).default(0),
    twin: z.boolean().default(false),
    start: z.number(),
  }),
);

export const solutionSchema = z.object({
  shots: shotsSchema,
  /** The plan of each user alone whose `soloUtility` the instance does not give. */
  solo: z.array(z.object({ user: idSchema, shots: shotsSchema })).default([]),
});

export type MultiUser = z.output<typeof instanceSchema>;
export type MultiUserInstance = z.input<typeof instanceSchema>;
export type MultiUserSolution = z.output<typeof solutionSchema>;
