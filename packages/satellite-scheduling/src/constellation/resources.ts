import type { Timeline } from '../timeline/index.ts';

/** All that limits a track besides time: memory, energy, quotas, rules on the order. */
export interface Resources {
  /**
   * What the track adds to the objective, or -Infinity if it breaks a limit. It is called after every change, and before
   * `strain` is asked about the track again.
   */
  evaluate(track: number, timeline: Timeline): number;
  /** After -Infinity: the position at which the limit broke. The search then removes observations up to there. */
  readonly failure: number;
  /**
   * A quick look at an insertion: Infinity if it is hopeless, else from 0 to about 1 for how much it wastes. `evaluate`
   * has the last word.
   */
  strain(track: number, timeline: Timeline, window: number, slot: number): number;
  /** A shortcut: whether the window is hopeless in every slot. */
  isTooFullFor?(track: number, window: number): boolean;
}

export const UNLIMITED: Resources = { evaluate: () => 0, failure: 0, strain: () => 0 };
