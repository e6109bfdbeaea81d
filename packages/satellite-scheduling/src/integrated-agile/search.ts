import type { Budget } from '@horae/kernel';
import type { Method, Run } from '@horae/kernel/problem';
import {
  GapFiller,
  helperWith,
  Optimiser,
  RuinRecreate,
  withCrew,
  type Crew,
  type Helper,
} from '../constellation/index.ts';
import { Fleet } from './fleet.ts';
import { Incumbent } from './mip.ts';
import type { IntegratedAgile, IntegratedAgileSolution } from './model.ts';
import { solutionOf, tasksOf } from './tasks.ts';

/** Up to so many windows the integer program finishes the proof, and finds any timing that the search's rules miss. */
const PROVABLE_WINDOWS = 100;
const BOUND = { share: 0.3, rounds: 300 };

function optimiserOf(fleet: Fleet, run: Run<IntegratedAgileSolution>, crew?: Crew): Optimiser<IntegratedAgileSolution> {
  const { instance } = fleet;
  const optimiser = new Optimiser(fleet.emptyPlan(), run, {
    solutionOf: (sequences) => solutionOf(instance, fleet.timesOf(sequences)),
    gap: instance.gap,
    crew,
  });
  optimiser.prove(fleet.totalWorth);
  return optimiser;
}

export function fleetHelper(instance: IntegratedAgile, budget: Budget): Helper {
  return helperWith((random) => {
    const fleet = new Fleet(instance);
    const own = new RuinRecreate(fleet.emptyPlan(), random);
    own.reoptimiser = new GapFiller(own.plan, random);
    return { search: own, decomposition: fleet.decompose() };
  }, budget);
}

export const search: Method<IntegratedAgile, IntegratedAgileSolution> = (instance, run) => {
  const windowCount = instance.satellites.reduce((sum, { observations }) => sum + observations.length, 0);
  const helpers = { moduleUrl: import.meta.url, factory: fleetHelper, data: instance };
  return withCrew(helpers, windowCount, run, async (crew) => {
    const fleet = new Fleet(instance);
    const optimiser = optimiserOf(fleet, run, crew);
    optimiser.search.reoptimiser = new GapFiller(optimiser.search.plan, run.random);
    await optimiser.construct();
    if (run.finished) return;
    await optimiser.relax(fleet.decompose(), BOUND.share, BOUND.rounds);
    if (fleet.tasks.length <= PROVABLE_WINDOWS) {
      await optimiser.improve(3);
      if (run.budget.stopped) return;
      optimiser.prove((await new Incumbent(instance, run).improve(tasksOf(instance), 0.6)) ?? Infinity);
    }
    await optimiser.improve();
  });
};

/** The baseline of Cho et al. (2018): first in, first out. Each window is taken when it opens, if it fits. */
export const fifo: Method<IntegratedAgile, IntegratedAgileSolution> = async (instance, run) => {
  const fleet = new Fleet(instance);
  const { search: state } = optimiserOf(fleet, run);
  const { plan, inserter } = state;
  const { tasks } = fleet;
  for (const window of [...tasks.keys()].toSorted((a, b) => tasks[a].open - tasks[b].open)) {
    if (run.budget.due()) await run.budget.breathe();
    if (run.budget.stopped) break;
    if ((tasks[window].target < 0 || plan.profit.promise(window) > 0) && inserter.take(window)) state.keep();
    else state.undo();
  }
  state.pause();
};
