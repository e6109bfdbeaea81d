import type { Platform } from './protocol.ts';

/** Outside Node, a team's members take turns on the calling thread. */
export const platform: Platform | undefined = undefined;
