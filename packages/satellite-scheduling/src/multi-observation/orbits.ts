import type { Missions } from '../constellation/missions/missions.ts';
import { listsBy } from '../lists.ts';
import { Patterns, type Pass } from './patterns.ts';
import type { TableValuation } from './valuation.ts';

export interface OrbitPasses {
  readonly passes: readonly Pass[];
  /** Undefined where the targets crowd so that there are too many vectors of counts. */
  readonly patterns: Patterns | undefined;
}

/** The most vectors of counts, among the passes that overlap at one time and among all of an orbit. */
const MAX_VECTORS = { overlapping: 1000, all: 1e6 };
/** The most pairs of missions that all the vectors of overlapping passes may take to work out. */
const MAX_PAIRS = 1e8;

/** The longest sequence among the windows, up to `limit`. */
function longestChain(missions: Missions, windows: readonly number[], limit: number): number {
  const lengths: number[] = [];
  let longest = 0;
  for (const window of windows) {
    if (longest >= limit) break;
    let length = 1;
    for (const [i, other] of lengths.entries())
      if (other >= length && missions.follows(windows[i], window)) length = other + 1;
    lengths.push(length);
    longest = Math.max(longest, length);
  }
  return longest;
}

function isSparse({ open }: Missions, passes: readonly Pass[]): boolean {
  const vectorsOf = (some: readonly Pass[]): number => some.reduce((product, { most }) => product * (most + 1), 1);
  const inViewAt = (time: number): Pass[] =>
    passes.filter(({ windows }) => open[windows[0]] <= time && time <= open[windows.at(-1)!]);
  const isEasy = (some: readonly Pass[]): boolean =>
    vectorsOf(some) <=
    Math.min(MAX_VECTORS.overlapping, MAX_PAIRS / some.flatMap(({ windows }) => windows).length ** 2);
  return vectorsOf(passes) <= MAX_VECTORS.all && passes.every(({ windows }) => isEasy(inViewAt(open[windows[0]])));
}

export function passesByOrbit({ missions, tables }: TableValuation): OrbitPasses[] {
  const { target } = missions.constellation;
  return missions.orbits.map((all, orbit) => {
    const passes = [...listsBy(all, (window) => target[window])]
      .map(([t, windows]) => ({
        target: t,
        windows,
        most: longestChain(missions, windows, tables[t].indexOf(tables[t].at(-1)!)),
      }))
      .filter(({ most }) => most > 0);
    return {
      passes,
      patterns: passes.length > 0 && isSparse(missions, passes) ? new Patterns(missions, orbit, passes) : undefined,
    };
  });
}
