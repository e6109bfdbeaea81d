import type { Random } from '@horae/kernel';
import type { Run } from '@horae/kernel/problem';
import type { PathFinder, Plan, Reoptimiser } from '../constellation/index.ts';
import { finish } from '../constellation/missions/compact.ts';
import { MissionPaths } from '../constellation/missions/mission-paths.ts';
import type { Missions } from '../constellation/missions/missions.ts';
import type { MissionSolution } from '../constellation/missions/model.ts';
import { optimiserOf } from '../constellation/missions/valuation.ts';
import { decomposeBySubsets } from './subsets.ts';
import type { CloudValuation } from './valuation.ts';

const BOUND = { share: 0.4, rounds: 400 };
const REPLAN = { share: 0.05, noise: 0.2, maxArcs: 20_000 };

/** Plans an orbit anew for what each mission adds. But for the noise, that is exact if it sees no target twice. */
function orbitReplanner(plan: Plan, missions: Missions, paths: PathFinder, random: Random): Reoptimiser {
  const weights = new Float64Array(missions.sources.length);
  return {
    share: REPLAN.share,
    rebuild(seed) {
      const orbit = plan.constellation.track[seed];
      const windows = missions.orbits[orbit];
      plan.replace(orbit, []);
      for (const window of windows) weights[window] = plan.profit.promise(window) * (1 - REPLAN.noise * random.next());
      plan.replace(orbit, paths.heaviest(windows, weights).windows);
    },
  };
}

export async function search(valuation: CloudValuation, run: Run<MissionSolution>): Promise<void> {
  const { missions } = valuation;
  const optimiser = optimiserOf(valuation, run);
  const paths = new MissionPaths(missions, REPLAN.maxArcs);
  optimiser.search.reoptimiser = orbitReplanner(optimiser.search.plan, missions, paths, run.random);
  await optimiser.construct();
  if (run.finished) return;
  await optimiser.relax(decomposeBySubsets(valuation, new MissionPaths(missions)), BOUND.share, BOUND.rounds);
  await finish(valuation, optimiser, run);
}
