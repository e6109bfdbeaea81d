import type { Spawn } from './protocol.ts';

/** Outside Node, a team's members take turns on the calling thread. */
export const spawn: Spawn | undefined = undefined;
