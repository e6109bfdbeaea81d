/** Why a request has no window. */
export interface Obstacle {
  readonly cause: string;
  readonly reason: string;
}

export const OBSTACLES = {
  time: { cause: 'time', reason: 'no satellite sees it in the time that is allowed and left' },
  outage: { cause: 'outage', reason: 'every satellite that sees it has an outage then' },
  stereo: { cause: 'stereo', reason: 'no pass sees it both far enough ahead and far enough behind' },
  cloud: { cause: 'cloud', reason: 'too much cloud is forecast whenever a satellite sees it' },
};

/** The later, the nearer a request came to a window. */
const CAUSES = [
  'decayed',
  'latitude',
  'no-pass',
  'too-steep',
  'look-side',
  'direction',
  'night',
  'too-short',
  ...Object.keys(OBSTACLES),
];

export function furthest(known: Obstacle | undefined, other: Obstacle | undefined): Obstacle | undefined {
  if (!known || !other || known === other) return known ?? other;
  return CAUSES.indexOf(other.cause) > CAUSES.indexOf(known.cause) ? other : known;
}
