import type { Method } from '@horae/kernel/problem';
import { GapFiller, Optimiser } from '../constellation/index.ts';
import { Fleet } from './fleet.ts';
import { Incumbent } from './mip.ts';
import type { IntegratedAgile, IntegratedAgileSolution } from './model.ts';
import { solutionOf, tasksOf } from './tasks.ts';

/** Up to so many windows the integer program finishes the proof, and finds any timing that the search's rules miss. */
const PROVABLE_WINDOWS = 100;
const BOUND = { share: 0.3, rounds: 300 };

export const search: Method<IntegratedAgile, IntegratedAgileSolution> = async (instance, run) => {
  const fleet = new Fleet(instance);
  const plan = fleet.emptyPlan();
  const optimiser = new Optimiser(plan, run, {
    solutionOf: (sequences) => solutionOf(instance, fleet.timesOf(sequences)),
    gap: instance.gap,
  });
  optimiser.search.reoptimiser = new GapFiller(plan, run.random);
  optimiser.prove(fleet.totalWorth);
  await optimiser.construct();
  if (run.finished) return;
  await optimiser.relax(fleet.decompose(), BOUND.share, BOUND.rounds);
  if (fleet.tasks.length <= PROVABLE_WINDOWS) {
    await optimiser.improve(3);
    if (run.budget.stopped) return;
    optimiser.prove((await new Incumbent(instance, run).improve(tasksOf(instance), 0.6)) ?? Infinity);
  }
  await optimiser.improve();
};
