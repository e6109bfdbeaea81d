import type { Outage, PassOptions, Satellite, Station } from '@horae/orbits';
import * as z from '@horae/kernel/internal/zod';

export const DAY = 86_400;
export const MAX_DAYS = 31;
export const MAX_ANTENNAS = 256;
/** Each pass counts once for every antenna that could take it. */
export const MAX_WINDOWS = 2_000_000;
export const PRIORITY = [0.001, 1e6] as const;

type Time = string | Date;

/** Antennas that stand at one place and are alike. */
export interface GroundStation extends Station {
  /** Entries with one site are one station, whose antennas differ. @defaultValue the id */
  readonly site?: string | undefined;
  /** Their number or their names. @defaultValue 1 */
  readonly antennas?: number | readonly string[] | undefined;
  readonly turnaroundSeconds?: number | undefined;
}

export interface AntennaOutage extends Outage {
  readonly antenna?: string | undefined;
}

export interface Need {
  /** A name or catalogue number, in which * stands for any text. Later needs go before earlier ones, field by field. */
  readonly satellite: string;
  /** What a second of contact is worth. @defaultValue 1 */
  readonly priority?: number | undefined;
  readonly minutesPerDay?: number | undefined;
  readonly passesPerDay?: number | undefined;
  readonly minContactSeconds?: number | undefined;
  readonly maxGapSeconds?: number | undefined;
  readonly bands?: readonly string[] | undefined;
}

/** A time of a satellite at a station: a pass, a request, or a contact. */
export interface Booking {
  readonly satellite: string;
  readonly station: string;
  /** Without it, any antenna of the station. */
  readonly antenna?: string | undefined;
  readonly start: Time;
  readonly end: Time;
}

export interface ContactRequest extends Booking {
  /** Entries with one id are alternatives, of which one is used. */
  readonly request?: string | undefined;
  /** In place of the satellite's. */
  readonly priority?: number | undefined;
  /** The contact must last exactly so long. */
  readonly durationSeconds?: number | undefined;
}

/** Either `satellites`, `stations` and `start`, or `passes`. */
export interface ContactsInput extends Omit<PassOptions, 'start' | 'hours' | 'outages' | 'wholeSeconds'> {
  readonly satellites?: readonly Satellite[] | undefined;
  readonly stations?: readonly GroundStation[] | undefined;
  readonly passes?: readonly ContactRequest[] | undefined;
  /** @defaultValue the start of the first of `passes` */
  readonly start?: Time | undefined;
  /** @defaultValue 24, or until the last of `passes` ends */
  readonly hours?: number | undefined;
  readonly outages?: readonly AntennaOutage[] | undefined;
  readonly needs?: readonly Need[] | undefined;
  /** Contacts that the plan must hold as they are. */
  readonly locked?: readonly Booking[] | undefined;
  /** A plan to stay close to. */
  readonly previous?: readonly Booking[] | undefined;
  /** For stations without their own. @defaultValue 60 */
  readonly turnaroundSeconds?: number | undefined;
  /** For satellites without their own. @defaultValue 60 */
  readonly minContactSeconds?: number | undefined;
  /** The seconds of contact, at the highest priority, that dropping a previous contact must gain. @defaultValue 3600 */
  readonly changeCostSeconds?: number | undefined;
}

const instant = z.iso.datetime({ offset: true });
const use = { contacts: z.number(), connectedSeconds: z.number() };

export const planSchema = z.object({
  contacts: z.array(
    z.object({
      satellite: z.string(),
      station: z.string(),
      antenna: z.string(),
      start: instant,
      end: instant,
      request: z.string().optional(),
      /** Against a previous plan. */
      change: z.enum(['kept', 'retimed', 'new']).optional(),
    }),
  ),
  /** Each unmet need, each satellite without a contact, and each named request without one. */
  unplanned: z
    .array(z.object({ satellite: z.string(), reason: z.string(), request: z.string().optional() }))
    .default([]),
  /** `share` is of the horizon. */
  antennas: z.array(z.object({ station: z.string(), antenna: z.string(), ...use, share: z.number() })).optional(),
  satellites: z.array(z.object({ satellite: z.string(), ...use, longestGapSeconds: z.number() })).optional(),
  /** The contacts of a previous plan of which nothing is left. */
  dropped: z
    .array(
      z.object({
        satellite: z.string(),
        station: z.string(),
        antenna: z.string().optional(),
        start: instant,
        end: instant,
      }),
    )
    .optional(),
});

export type ContactsPlan = z.output<typeof planSchema>;
export type Contact = ContactsPlan['contacts'][number];

export function isoOf(unixSeconds: number): string {
  return new Date(1000 * unixSeconds).toISOString().replace('.000Z', 'Z');
}
