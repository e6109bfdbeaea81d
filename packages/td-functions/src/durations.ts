import type { TimeFunction } from './function.ts';

export interface Departure {
  readonly departure: number;
  readonly arrival: number;
  readonly duration: number;
}

/**
 * The departure with the shortest trip, the earliest among equals; undefined for the empty function. Durations have many
 * local minima, so every breakpoint is looked at.
 */
export function bestDeparture({ pieces }: TimeFunction): Departure | undefined {
  let best = 0;
  for (let i = 2; i < pieces.length; i += 2) if (pieces[i + 1] - pieces[i] < pieces[best + 1] - pieces[best]) best = i;
  return pieces.length === 0
    ? undefined
    : { departure: pieces[best], arrival: pieces[best + 1], duration: pieces[best + 1] - pieces[best] };
}
