import type { Budget } from '@horae/kernel';
import type { Lagrange, Sequences } from '../constellation/index.ts';
import { valueRelaxation } from './bound.ts';
import { campaignOf } from './campaign.ts';
import type { Geometry } from './geometry.ts';
import type { ImagingInput } from './input.ts';
import { missionOf } from './mission.ts';

export interface BoundTask {
  /** The best plan so far, and its value. */
  readonly sequences: Sequences;
  readonly value: number;
  readonly rounds: number;
  readonly seconds: number;
}

/**
 * The member of a team that lowers the bound beside the search. It tells each bound, and returns how much of each window
 * the relaxation takes. A member without a task does nothing.
 */
export function bounder(
  { input, geometry }: { input: ImagingInput; geometry: Geometry },
  whole: Budget,
  tell: (bound: number) => void,
): (task: BoundTask | undefined) => Promise<Float32Array | undefined> {
  let lagrange: Lagrange | undefined;
  return async (task) => {
    if (!task || whole.stopped) return undefined;
    const budget = whole.within(task.seconds);
    lagrange ??= valueRelaxation(
      campaignOf(
        missionOf(input, () => {}),
        geometry,
      ),
      task.sequences,
    );
    for (let round = 0; round < task.rounds && !budget.stopped && !lagrange.hasConverged; round++) {
      await lagrange.advance(task.value, budget);
      tell(lagrange.bound);
    }
    return lagrange.rounds > 1 ? lagrange.usage : undefined;
  };
}

export const BOUND_TEAM = { moduleUrl: import.meta.url, factory: bounder };
