import { lowerBound, quote } from '@horae/kernel/internal';
import type { Run } from '@horae/kernel/problem';
import { dutyRelaxation, mostImages } from './bound.ts';
import type { Campaign, MissionPlan } from './campaign.ts';
import { reasonFor } from './reasons.ts';

const PROOF = { share: 0.3, rounds: 60 };
const NAMED = 50;

/** Puts the previous plan in, as far as it still holds. Returns why not, if its fixed part does not. */
export function resume({ chances, past, mission, antennas }: Campaign, plan: MissionPlan): string | undefined {
  if (past.obstacle) return past.obstacle;
  const pinned = [...chances.keys()].filter((window) => chances[window].pin);
  const isKept = (window: number): boolean => chances[window].pin === 'kept';
  for (const window of pinned.toSorted((a, b) => Number(isKept(a)) - Number(isKept(b)))) {
    const { track, request, open } = chances[window];
    const { earliest, length } = plan.timelines[track];
    const fits = plan.reward.allows(window) && plan.force(window, lowerBound(earliest, open, 0, length));
    // Downloads that the previous plan did not have may take the energy.
    if (fits && !plan.holds(track) && plan.payload.lack === 'battery')
      plan.book(plan.payload.bookings.with(track, antennas.previous[track]));
    const isIn = fits && plan.holds(track);
    if (isIn) plan.keep();
    else plan.undo();
    if (!isIn && !isKept(window))
      return `the image of ${quote(mission.requests[request].given.id)} is past or locked, but breaks a limit`;
  }
  return undefined;
}

function missesOf(campaign: Campaign, plan: MissionPlan, imagesOf: (request: number) => number): string | undefined {
  const { requests } = campaign.mission;
  const missed = [...requests.keys()].filter((request) => imagesOf(request) < requests[request].needed);
  if (missed.length === 0) return undefined;
  const named = missed
    .slice(0, NAMED)
    .map((request) => `${quote(requests[request].given.id)} (${reasonFor(campaign, plan, request).reason})`);
  const all = requests.filter(({ needed }) => needed > 0).length;
  return `${missed.length} of ${all}: ${named.join(', ')}${missed.length > NAMED ? ` and ${missed.length - NAMED} more` : ''}`;
}

/** The mandatory requests that lack windows, each with its reason. */
export function unseenDuties(campaign: Campaign, plan: MissionPlan): string | undefined {
  return missesOf(campaign, plan, (request) => mostImages(campaign, request));
}

/** The mandatory requests that a plan leaves out. It loses all that is optional, so that the reasons name only what must stay. */
export function unmetDuties(campaign: Campaign, plan: MissionPlan): string | undefined {
  const { mission, chances } = campaign;
  for (const window of plan.sequences().flatMap((sequence) => Array.from(sequence))) {
    const { request } = chances[window];
    if (plan.reward.taken[request].length > mission.requests[request].needed) plan.remove(window);
    if (plan.value > -Infinity) plan.keep();
    else plan.undo();
  }
  return missesOf(campaign, plan, (request) => plan.reward.taken[request].length);
}

/** Whether it can be proved that the mandatory requests exclude each other. */
export async function isOverbooked(campaign: Campaign, plan: MissionPlan, run: Run<unknown>): Promise<boolean> {
  const needed = campaign.mission.requests.reduce((sum, request) => sum + request.needed, 0);
  const lagrange = dutyRelaxation(campaign, plan.sequences());
  const budget = run.budget.within(run.share(PROOF.share).seconds);
  const isProved = (): boolean => lagrange.bound < needed - 1e-6;
  for (let round = 0; round < PROOF.rounds && !budget.stopped && !isProved(); round++)
    await lagrange.advance(needed - 1, budget);
  return isProved();
}
