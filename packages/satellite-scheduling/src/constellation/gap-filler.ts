import { lowerBound, type Random } from '@horae/kernel/internal';
import { TimedPaths, type Fence } from './paths.ts';
import type { Plan } from './plan.ts';
import type { Reoptimiser } from './ruin-recreate.ts';

const LONGEST_GAP = 10;
const MAX_LABELS = 5000;
/** The share of a weight that is left to chance, so that equal sequences take turns. */
const NOISE = 0.2;

/** Empties a stretch of one timeline, and fills it with the heaviest sequence that time allows there. */
export class GapFiller implements Reoptimiser {
  readonly share: number;
  private readonly plan: Plan;
  private readonly random: Random;
  private readonly paths: TimedPaths;
  private readonly weights: Float64Array;

  constructor(plan: Plan, random: Random, share = 0.05) {
    const { transitions, reach, windowCount } = plan.constellation;
    this.plan = plan;
    this.random = random;
    this.share = share;
    this.paths = new TimedPaths(transitions, reach, MAX_LABELS);
    this.weights = new Float64Array(windowCount);
  }

  rebuild(seed: number): void {
    const { plan, random, weights } = this;
    const { constellation, profit } = plan;
    const { target, transitions, reach } = constellation;
    const track = constellation.track[seed];
    const timeline = plan.timelines[track];
    let slot = lowerBound(timeline.earliest, transitions.open[seed], 0, timeline.length);
    const span = (LONGEST_GAP * reach) / 2;
    const clear = (position: number): boolean =>
      position >= 0 &&
      position < timeline.length &&
      Math.abs(timeline.earliest[position] - transitions.open[seed]) < span &&
      target[timeline.activities[position]] >= 0 &&
      plan.remove(timeline.activities[position]);
    for (let k = 1 + random.int(LONGEST_GAP / 2); k > 0 && clear(slot);) k--;
    for (let k = 1 + random.int(LONGEST_GAP / 2); k > 0 && clear(slot - 1); k--) slot--;

    const begin = Math.max(transitions.open[seed] - span, slot > 0 ? timeline.earliest[slot - 1] : -Infinity);
    const end = Math.min(transitions.open[seed] + span, slot < timeline.length ? timeline.latest[slot] : Infinity);
    const piece: number[] = [];
    for (let w = constellation.firstAlive(track, begin), to = constellation.firstFrom(track, end); w < to; w++) {
      if (target[w] < 0 || plan.isTaken[w] || profit.promise(w) <= 0) continue;
      weights[w] = profit.promise(w) * (1 - NOISE * random.next());
      piece.push(w);
    }
    const fence: Fence = {
      earliest: (window) => timeline.earliestIn(window, slot),
      latest: (window) => timeline.latestIn(window, slot),
    };
    for (const window of this.paths.heaviest(piece, weights, fence).windows) {
      const isWanted = !plan.isTaken[window] && profit.promise(window) > 0 && plan.takenRival(window) < 0;
      if (isWanted && plan.force(window, slot)) slot++;
    }
  }
}
