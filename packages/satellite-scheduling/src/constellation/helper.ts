import { Random, type Budget } from '@horae/kernel';
import type { Decomposition } from './decomposition.ts';
import { respond, type Response } from './lagrange.ts';
import type { Sequences } from './plan.ts';
import type { RuinRecreate } from './ruin-recreate.ts';
import { workShift, type KeptChange, type Shift } from './shift.ts';

/** What a further thread builds for itself, just as the first one has. */
export interface Workshop {
  readonly search: RuinRecreate;
  readonly decomposition: Decomposition | undefined;
}

export type Task =
  | { readonly kind: 'prepare'; readonly seed: number }
  | { readonly kind: 'price'; readonly duals: Float64Array; readonly part: number; readonly parts: number }
  | {
      readonly kind: 'anneal';
      readonly shift: Shift;
      /** The plan to start from, with only those of its extras that are new. */
      readonly sequences: Sequences;
      /** If the search has been steered since the last shift. */
      readonly usage: Float32Array | undefined;
    };

export interface Answer {
  readonly response?: Response | undefined;
  readonly kept?: readonly KeptChange[];
}

/** A member of a team. The first one gets no tasks, since its thread works on the plan itself. */
export type Helper = (task: Task | undefined) => Promise<Answer>;

export function helperWith(build: (random: Random) => Workshop, budget: Budget): Helper {
  let workshop: Workshop | undefined;
  return async (task) => {
    if (!task || budget.stopped) return {};
    if (task.kind === 'prepare') {
      workshop = build(new Random(task.seed));
      return {};
    }
    const { search, decomposition } = workshop!;
    if (task.kind === 'price') return { response: await respond(decomposition!, task, budget) };
    if (task.usage) search.steer(task.usage);
    search.plan.restore(task.sequences);
    search.keep();
    const kept: KeptChange[] = [];
    await workShift(search, task.shift, budget, kept);
    return { kept };
  };
}
