import { Random } from '@horae/kernel';
import type { Verdict } from '@horae/kernel/problem';
import { flyOrbits } from '../constellation/missions/check.ts';
import type { MissionSolution } from '../constellation/missions/model.ts';
import type { CloudMission, RobustCloud } from './model.ts';

/** Days of weather; fewer for a plan so large that they would take long, where the profit varies less anyway. */
const DRAWS = { most: 1000, least: 20, observations: 1_000_000 };

export function checkSolution(instance: RobustCloud, solution: MissionSolution): Verdict {
  const { byTarget, violations, metrics } = flyOrbits<CloudMission>(instance, solution, ({ seconds }) => seconds);
  const served = instance.targets.flatMap((target) => {
    const missions = byTarget.get(String(target.id));
    return missions ? [{ ...target, missions: missions.toSorted((a, b) => b.deviation - a.deviation) }] : [];
  });
  const profitIf = (isClouded: (rank: number, budget: number) => boolean): number => {
    let total = 0;
    for (const { cap, budget, missions } of served) {
      const earned = (sum: number, { profit, deviation }: CloudMission, rank: number): number =>
        sum + profit - (isClouded(rank, budget) ? deviation : 0);
      total += Math.min(cap, missions.reduce(earned, 0));
    }
    return total;
  };
  const random = new Random(1);
  const length = Math.max(DRAWS.least, Math.min(DRAWS.most, Math.floor(DRAWS.observations / metrics.observations)));
  const days = Float64Array.from({ length }, () => profitIf(() => random.next() < instance.cloudChance)).toSorted();
  const worstCase = profitIf((rank, budget) => rank < budget);
  return {
    objective: worstCase,
    violations,
    metrics: {
      nominal: profitIf(() => false),
      worstCase,
      allClouded: profitIf(() => true),
      simulatedMean: days.reduce((sum, profit) => sum + profit, 0) / length,
      simulatedFifthPercentile: days[Math.floor(0.05 * length)],
      ...metrics,
    },
  };
}
