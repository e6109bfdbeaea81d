import * as z from '@horae/kernel/internal/zod';

/** The most that the first and the last time of an instance may lie apart. */
export const MAX_SPAN = 100_000_000;

const WHOLE = 'times are whole numbers; choose a finer unit';
export const time = z.int({ error: (issue) => (typeof issue.input === 'number' ? WHOLE : undefined) });
export const span = time.min(0).max(MAX_SPAN);
