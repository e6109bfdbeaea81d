import type { RefinementCtx } from 'zod';

/** Reports a broken rule between fields, at the path of the one to mend. */
export type Refuse = (message: string, ...path: (string | number)[]) => void;

export function refuser(context: RefinementCtx): Refuse {
  return (message, ...path) => context.addIssue({ code: 'custom', message, path });
}

/** The ids of a list as texts. One that is used twice is refused. */
export function uniqueIds(
  items: readonly { readonly id: string | number }[],
  key: string,
  refuse: Refuse,
): Set<string> {
  const ids = new Set<string>();
  for (const [i, { id }] of items.entries()) {
    if (ids.size === ids.add(String(id)).size) refuse('this id is used twice', key, i, 'id');
  }
  return ids;
}
