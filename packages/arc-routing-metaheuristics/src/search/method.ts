import { withTeam, type Budget, type MemberFactory, type Team } from '@horae/kernel/internal';
import type { Method, Run } from '@horae/kernel/problem';
import { networkOf, type Network } from '../model/network.ts';
import type { ArcSolution, Tdcarp } from '../model/schemas.ts';
import { withUniformSpeed } from '../model/traffic.ts';
import { stringSearcher } from '../strings/searcher.ts';
import { Decoder } from './decoder.ts';
import { isFeasible, type Individual } from './individual.ts';
import { solutionOf } from './solution.ts';
import { placesOf, tablesOf, type Tables } from './tables.ts';

/** With more places than this, the profiles take long enough that a plan is wanted before they are ready. */
const QUICK_PLAN_PLACES = 100;
/** It is searched for longer where it may be the last: under a time limit below so many seconds for each pair of places. */
const QUICK_PLAN = { iterations: 500, lastIterations: 5000, secondsPerPair: 1 / 2000 };
/** Without a plan in hand, preparation may go on this long past the time limit. */
const GRACE_SECONDS = 0.3;

/** What a method's coordinator gets. `offer` takes any solution, feasible or not. */
export interface Setting {
  readonly network: Network;
  readonly tables: Tables;

  readonly run: Run<ArcSolution>;
  readonly offer: (individual: Individual) => void;
}

export interface Search<Task, Result> extends Setting {
  readonly team: Team<Task, Result>;
}

/** A short search at uniform speed, so that a run that is stopped early has something to return. */
async function offerQuickPlan(network: Network, run: Run<ArcSolution>, grace: Budget): Promise<void> {
  const tables = await tablesOf(networkOf(withUniformSpeed(network.instance)), 1, grace);
  if (!tables) return;
  const mayBeLast =
    run.maxIterations < Infinity || run.budget.secondsLeft < QUICK_PLAN.secondsPerPair * tables.places ** 2;
  const span = { iterations: mayBeLast ? QUICK_PLAN.lastIterations : QUICK_PLAN.iterations, seconds: Infinity };
  const { individual } = await stringSearcher(tables, run.budget, () => {})({
    routes: [],
    span,
    heat: 0.3,
    feasibleShare: 0.45,
    seed: 1,
  });
  const decoder = new Decoder(tables);
  const solution = solutionOf(network, decoder, individual);
  const durations = solution.routes.map(({ duration }) => duration!);
  if (individual.excessLoad === 0 && Math.max(...durations) <= tables.maxDuration)
    run.improve(
      durations.reduce((a, b) => a + b),
      () => solution,
    );
}

function excuseFor({ excessLoad, excessDuration }: Individual, { vehicles }: Tdcarp): string {
  const faults = [
    excessLoad > 0 && `is overloaded by ${Number(excessLoad.toPrecision(6))}`,
    excessDuration > 0 && `is late by ${excessDuration.toPrecision(4)}`,
  ];
  const cause =
    vehicles === undefined ? 'the duration limit may be too short' : `the fleet of ${vehicles} may be too small`;
  return `${cause}: the nearest plan found ${faults.filter(Boolean).join(' and ')} in all`;
}

/** A method from its two parts: `factory` makes what each thread runs, and `coordinate` hands out the work. */
export function methodOf<Task, Result>(
  moduleUrl: string,
  factory: MemberFactory<Tables, Task, Result, Individual>,
  coordinate: (search: Search<Task, Result>) => Promise<void>,
): Method<Tdcarp, ArcSolution> {
  return async (instance, run) => {
    const network = networkOf(instance);
    if (network.linkOfService.length === 0) {
      run.improve(0, () => ({ routes: [] }));
      run.prove(0);
      return;
    }
    const grace = run.budget.extended(GRACE_SECONDS);
    if (placesOf(network).length > QUICK_PLAN_PLACES && network.lastChange > 0)
      await offerQuickPlan(network, run, grace);
    const tables = await tablesOf(network, run.threads, run.best ? run.budget : grace);
    if (!tables) {
      if (run.best)
        run.warnings.push(
          'The run ended before the travel time profiles were ready, so the plan was made for uniform speed.',
        );
      return;
    }
    const decoder = new Decoder(tables);
    let leastExcess = Infinity;
    const offer = (individual: Individual): void => {
      const excess = individual.excessLoad / tables.capacity + individual.excessDuration / tables.maxDuration;
      if (isFeasible(individual)) {
        run.improve(individual.duration, () => solutionOf(network, decoder, individual));
      } else if (excess < leastExcess) [leastExcess, run.excuse] = [excess, excuseFor(individual, instance)];
    };
    const { threads, budget } = run;
    await withTeam({ moduleUrl, factory, data: tables, threads, budget, onNews: offer }, (team) =>
      coordinate({ network, tables, team, run, offer }),
    );
  };
}
