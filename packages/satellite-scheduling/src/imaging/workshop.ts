import type { Budget, Random } from '@horae/kernel';
import { GapFiller, helperWith, RuinRecreate, type Helper, type Reoptimiser } from '../constellation/index.ts';
import { valueDecomposition } from './bound.ts';
import { campaignOf, MissionPlan, type Campaign } from './campaign.ts';
import type { Geometry } from './geometry.ts';
import type { ImagingInput } from './input.ts';
import { missionOf } from './mission.ts';

/** A full quota bars every other image of its owner, so one of them makes way first. */
export function withQuotaSwaps(campaign: Campaign, plan: MissionPlan, random: Random): Reoptimiser {
  const filler = new GapFiller(plan, random);
  if (!plan.reward.hasOwners) return filler;
  return {
    share: 0.3,
    rebuild(seed, inserter) {
      const { request } = campaign.chances[seed];
      if (!plan.reward.isOverQuota(request)) return filler.rebuild(seed);
      const owned = plan.reward.owners.windows[campaign.mission.requests[request].owner];
      for (let k = 1 + random.int(2); k > 0 && owned.length > 0; k--) plan.remove(random.pick(owned));
      if (plan.reward.promise(seed) > 0) inserter.take(seed);
    },
  };
}

/** A further thread. It books no antennas, since two threads could book the same one. */
export function imagingHelper(
  { input, geometry, canRelax }: { input: ImagingInput; geometry: Geometry; canRelax: boolean },
  budget: Budget,
): Helper {
  return helperWith((random) => {
    const mission = missionOf(input, () => {});
    const campaign = campaignOf(mission, geometry);
    const plan = new MissionPlan(campaign);
    const search = new RuinRecreate(plan, random);
    search.reoptimiser = withQuotaSwaps(campaign, plan, random);
    return { search, decomposition: canRelax ? valueDecomposition(campaign) : undefined };
  }, budget);
}

export const HELPERS = { moduleUrl: import.meta.url, factory: imagingHelper };
