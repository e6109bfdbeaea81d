import * as z from '@horae/kernel/internal/zod';

/** Sums of such numbers keep the precision that the checks ask for. */
export const time = z.number().min(0).max(1e8);
export const amount = z.number().min(0).max(1e12);

export const placeFields = {
  demand: amount.default(0),
  /** Service starts from `opens` to `closes`. At the depot they bound departure and return. */
  opens: time.default(0),
  closes: time.default(1e8),
  service: time.default(0),
};

export type Place = z.output<z.ZodObject<typeof placeFields>>;

/** The depot, then customer 1, 2 and so on. */
export function placesOf<Schema extends z.ZodType<Place>>(place: Schema, maxCustomers: number): z.ZodArray<Schema> {
  return z
    .array(place.refine(({ opens, closes }) => opens <= closes, 'the window closes before it opens'))
    .min(1, 'the depot is missing')
    .max(maxCustomers + 1, `there are more than ${maxCustomers} customers`);
}

export const fleetFields = {
  name: z.string().max(500).optional(),
  capacity: amount,
  /** The most routes. @defaultValue no limit */
  vehicles: z.int().min(1).optional(),
};

/** What `tdvrptw` and `vrptw` have in common: one depot, and equal vehicles that deliver within windows. */
export interface Deliveries {
  readonly capacity: number;
  readonly vehicles?: number | undefined;
  readonly places: readonly Place[];
}

export function isSquare(matrix: readonly (readonly unknown[])[], size: number): boolean {
  return matrix.length === size && matrix.every((row) => row.length === size);
}

export const vehiclesParam = z.coerce.number().int().min(1).optional();
