import * as z from '@horae/kernel/internal/zod';

/** The parts that the JSON forms of the problems share. */
export const idSchema = z.union([z.int(), z.string().min(1).max(200)], 'expected an id: a whole number or a text');

export type Id = z.output<typeof idSchema>;

/** A method stops once its certified gap is at most this fraction. */
export const gapSchema = z.number().min(0).max(1);
export const gapParam = z.coerce.number().pipe(gapSchema).optional();

/** The place of each id, as a text, in its list. */
export function placesOf(items: readonly { readonly id: Id }[]): Map<string, number> {
  return new Map(items.map(({ id }, i) => [String(id), i]));
}
