import { z } from 'zod';

/** The most that the first and the last time of an instance may lie apart. */
export const MAX_SPAN = 100_000_000;

const WHOLE = 'times are whole numbers; choose a finer unit';
export const id = z.union([z.int(), z.string().min(1).max(200)], 'expected a whole number or a text');
export const time = z.int({ error: (issue) => (typeof issue.input === 'number' ? WHOLE : undefined) });
export const span = time.min(0).max(MAX_SPAN);
export type Id = z.output<typeof id>;

/** The path to a mistake that concerns several fields, and its cause. */
export type Fault = readonly [path: (string | number)[], message: string];

/** For `superRefine`. */
export function refusing<T>(firstFault: (value: T) => Fault | undefined): (value: T, context: z.RefinementCtx) => void {
  return (value, context) => {
    const fault = firstFault(value);
    if (fault) context.addIssue({ code: 'custom', path: fault[0], message: fault[1] });
  };
}

export function repeatedId(key: string, list: readonly { readonly id: Id }[]): Fault | undefined {
  const seen = new Set<string>();
  const repeat = list.findIndex((item) => seen.size === seen.add(String(item.id)).size);
  return repeat < 0 ? undefined : [[key, repeat, 'id'], 'this id is used twice'];
}
