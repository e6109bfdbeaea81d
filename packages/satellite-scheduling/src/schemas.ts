import * as z from '@horae/kernel/internal/zod';

/** The parts that the JSON forms of the problems share. */
export const idSchema = z.union([z.int(), z.string().min(1).max(200)], 'expected an id: a whole number or a text');

export type Id = z.output<typeof idSchema>;

/** A method stops once its certified gap is at most this fraction. */
export const gapSchema = z.number().min(0).max(1);

export type Refuse = (message: string, ...path: (string | number)[]) => void;

export function refuser(context: z.RefinementCtx): Refuse {
  return (message, ...path) => context.addIssue({ code: 'custom', message, path });
}

/** The ids of a list as texts. One that is used twice is refused. */
export function uniqueIds(items: readonly { readonly id: Id }[], key: string, refuse: Refuse): Set<string> {
  const ids = new Set<string>();
  for (const [i, { id }] of items.entries()) {
    if (ids.size === ids.add(String(id)).size) refuse('this id is used twice', key, i, 'id');
  }
  return ids;
}

/** The place of each id, as a text, in its list. */
export function placesOf(items: readonly { readonly id: Id }[]): Map<string, number> {
  return new Map(items.map(({ id }, i) => [String(id), i]));
}
