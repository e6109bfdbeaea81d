import type { Verdict } from '@horae/kernel/problem';
import { flyOrbits } from '../constellation/missions/check.ts';
import type { MissionSolution } from '../constellation/missions/model.ts';
import type { MultiObservation } from './model.ts';

export function checkSolution(instance: MultiObservation, solution: MissionSolution): Verdict {
  const targets = new Map(instance.targets.map((target) => [String(target.id), target]));
  const { byTarget, violations, metrics } = flyOrbits(
    instance,
    solution,
    ({ target }) => targets.get(String(target))!.seconds,
  );
  let [objective, completed] = [0, 0];
  for (const [id, { length }] of byTarget) {
    const { profits } = targets.get(id)!;
    objective += profits[Math.min(length, profits.length - 1)];
    if (length >= profits.length - 1) completed++;
  }
  return { objective, violations, metrics: { targets: byTarget.size, completed, ...metrics } };
}
