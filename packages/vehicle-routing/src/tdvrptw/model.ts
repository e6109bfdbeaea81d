import { refuser } from '@horae/kernel/internal/problem';
import * as z from '@horae/kernel/internal/zod';
import { amount, fleetFields, isSquare, placeFields, placesOf, time } from '../deliveries/schemas.ts';

export const MAX_CUSTOMERS = 2000;
/** Pairs of places, times zones: 400 MB. */
const MAX_DURATIONS = 50_000_000;

export const tdvrptwSchema = z
  .strictObject({
    format: z.literal('horae-tdvrptw/1').default('horae-tdvrptw/1'),
    ...fleetFields,
    places: placesOf(z.strictObject(placeFields), MAX_CUSTOMERS),
    /** The times at which one zone of speeds gives way to the next. */
    changes: z.array(time).max(1000),
    /** For each profile, its speed in each zone. */
    speeds: z.array(z.array(z.number().min(1e-6, 'a speed must be above 0').max(1e6))).min(1),
    /** From place to place; null where there is no arc. */
    distances: z.array(z.array(amount.nullable())),
    /** The profile of each arc. @defaultValue the first */
    profiles: z.array(z.array(z.int().min(0))).optional(),
  })
  .superRefine(({ places, changes, speeds, distances, profiles }, context) => {
    const refuse = refuser(context);
    const square = `expected ${places.length} rows of ${places.length}, one for each place`;
    const zones = changes.length + 1;
    if (!changes.every((change, i) => i === 0 || change > changes[i - 1]))
      refuse('they must be in rising order', 'changes');
    if (places.length ** 2 * zones > MAX_DURATIONS)
      refuse(`pairs of places times zones exceed ${MAX_DURATIONS}`, 'changes');
    if (!speeds.every((profile) => profile.length === zones)) refuse(`each profile needs ${zones} speeds`, 'speeds');
    if (!isSquare(distances, places.length)) refuse(square, 'distances');
    if (!profiles) return;
    if (!isSquare(profiles, places.length)) refuse(square, 'profiles');
    if (!profiles.every((row) => row.every((p) => p < speeds.length)))
      refuse(`they must be below ${speeds.length}`, 'profiles');
  });

export const solutionSchema = z.object({
  routes: z.array(z.object({ departure: z.number(), stops: z.array(z.int()), duration: z.number().optional() })),
});

export type Tdvrptw = z.output<typeof tdvrptwSchema>;
export type TdvrptwInstance = z.input<typeof tdvrptwSchema>;
export type TdvrptwSolution = z.output<typeof solutionSchema>;
