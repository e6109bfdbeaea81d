import { decodeText, parseJson, validate, type InputFile, type Warn } from '@horae/kernel/io';
import { parseSchedule, type Schedule } from '@horae/road-graph/internal';
import * as z from '@horae/kernel/internal/zod';

const text = z.string().min(1).max(2000);
const country = z.string().regex(/^[A-Z]{2}$/, 'expected a country code such as DE');
const times = z
  .string()
  .refine((value) => parseSchedule(value) !== undefined, 'expected times such as "Su,PH 00:00-22:00"');

const holiday = z.strictObject({
  /** `12-25`, or days from Easter Sunday: `easter-2`. */
  day: z
    .string()
    .regex(
      /^((0[1-9]|1[0-2])-(0[1-9]|[12]\d|3[01])|easter([+-]\d\d?)?)$/,
      'expected a day such as "12-25" or "easter+1"',
    ),
  regions: z.array(z.string().regex(/^[A-Z]{2}-\w{1,3}$/, 'expected a region code such as DE-BY')).optional(),
  exceptOn: z.array(z.enum(['Mo', 'Tu', 'We', 'Th', 'Fr', 'Sa', 'Su'])).optional(),
});

const ban = z.strictObject({
  id: text,
  name: text,
  times,
  /** It binds vehicles whose permitted weight is greater. */
  overTonnes: z.number().min(0),
  /** The same for a vehicle with a trailer, if lower. */
  withTrailerOverTonnes: z.number().min(0).optional(),
  exemptLowNoise: z.boolean().optional(),
  /** Only on roads with one of these numbers. */
  onlyRoads: z.array(text).optional(),
  /** Not on these values of `highway`. */
  exceptRoadClasses: z.array(text).optional(),
  /** Only for trips that neither start nor end in the country. */
  transitOnly: z.boolean().optional(),
  /** Not for trips that end in these countries. */
  exceptTowards: z.array(country).optional(),
  /** What `PH` means for this ban, if not the country's holidays. */
  holidays: z.array(holiday).max(100).optional(),
  source: text.optional(),
});

const countryBans = z.strictObject({
  validFrom: z.iso.date(),
  validUntil: z.iso.date(),
  holidays: z.array(holiday).max(100),
  bans: z.array(ban).max(200),
  /** A trip at these times gets the note as a warning. */
  uncertain: z
    .array(z.strictObject({ times, note: text }))
    .max(200)
    .optional(),
});

export const banData = z.strictObject({
  format: z.literal('horae-bans/1'),
  /** When the sources were read. */
  asOf: z.iso.date(),
  countries: z.record(country, countryBans),
});

export type Holiday = z.infer<typeof holiday>;
export type NationalBan = z.infer<typeof ban>;
export type CountryBans = z.infer<typeof countryBans>;
/** General truck bans by country. Times are local, in `opening_hours` syntax; the fields are described in docs/bans.md. */
export type BanData = z.infer<typeof banData>;

export function checkBanData(value: unknown, file?: string): BanData {
  return validate(banData, value, file);
}

export function readBanData(file: InputFile, warn?: Warn): BanData {
  return checkBanData(parseJson(decodeText(file, warn), file.name), file.name);
}

const schedules = new WeakMap<object, Schedule>();

/** Of an entry of checked data. Every trip asks for it. */
export function scheduleOf(entry: { readonly times: string }): Schedule {
  if (!schedules.has(entry)) schedules.set(entry, parseSchedule(entry.times)!);
  return schedules.get(entry)!;
}
