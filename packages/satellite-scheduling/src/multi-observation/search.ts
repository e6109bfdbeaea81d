import type { Random } from '@horae/kernel';
import type { Run } from '@horae/kernel/problem';
import type { Plan, Reoptimiser, TableProfit } from '../constellation/index.ts';
import { finish } from '../constellation/missions/compact.ts';
import type { MissionSolution } from '../constellation/missions/model.ts';
import { optimiserOf } from '../constellation/missions/valuation.ts';
import { decomposeByCounts } from './counts.ts';
import { passesByOrbit, type OrbitPasses } from './orbits.ts';
import type { TableValuation } from './valuation.ts';

const BOUND = { share: 0.5, rounds: 300 };
const REPLAN = { share: 0.2, noise: 0.3 };

/**
 * Plans an orbit anew for what each count adds, which is exact but for the noise. The seed's target first loses its other
 * observations, and their orbits are planned anew afterwards, so that a whole series can move.
 */
function orbitReplanner(plan: Plan, profit: TableProfit, orbits: readonly OrbitPasses[], random: Random): Reoptimiser {
  const { track, target, windowsOf } = plan.constellation;
  const replan = (orbit: number, favourite: number): void => {
    const { passes, patterns } = orbits[orbit];
    if (!patterns) return;
    plan.replace(orbit, []);
    const rewards = passes.map(({ target: t, most }) => {
      const scale = (t === favourite ? 1 + 2 * random.next() : 1) * (1 - REPLAN.noise * random.next());
      const base = profit.profitOf(t, profit.counts[t]);
      const own = [0];
      for (let count = 1; count <= most; count++)
        own.push(scale * (profit.profitOf(t, profit.counts[t] + count) - base));
      return own;
    });
    plan.replace(orbit, patterns.windowsOf(patterns.best(rewards).counts));
  };
  return {
    share: REPLAN.share,
    rebuild(seed) {
      const others = new Set<number>();
      for (let i = windowsOf.first[target[seed]]; i < windowsOf.first[target[seed] + 1]; i++) {
        const window = windowsOf.items[i];
        if (plan.isTaken[window] && plan.remove(window)) others.add(track[window]);
      }
      others.delete(track[seed]);
      replan(track[seed], target[seed]);
      for (const orbit of others) replan(orbit, -1);
    },
  };
}

export async function search(valuation: TableValuation, run: Run<MissionSolution>): Promise<void> {
  const optimiser = optimiserOf(valuation, run);
  await optimiser.construct();
  if (run.finished) return;
  const orbits = passesByOrbit(valuation);
  optimiser.search.reoptimiser = orbitReplanner(optimiser.search.plan, valuation.profit, orbits, run.random);
  await optimiser.relax(decomposeByCounts(valuation, orbits), BOUND.share, BOUND.rounds);
  await finish(valuation, optimiser, run);
}
