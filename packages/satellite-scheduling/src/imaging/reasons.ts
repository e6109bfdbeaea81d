import { lowerBound, quote } from '@horae/kernel/internal';
import { mostImages, windowsOf } from './bound.ts';
import type { Campaign, MissionPlan } from './campaign.ts';
import type { Obstacle } from './obstacles.ts';

/** So many windows of a request are examined. */
const TRIED = 3;
const LACKS = { recorder: 'the recorder is full', battery: 'the battery is too low' };

/** What runs out if the window is added, where time allows it. */
function lackWith({ chances }: Campaign, plan: MissionPlan, window: number): keyof typeof LACKS | undefined {
  const { track } = chances[window];
  const timeline = plan.timelines[track];
  for (let slot = timeline.firstSlot(window); !timeline.isPast(window, slot); slot++) {
    if (!timeline.fits(window, slot)) continue;
    const lack = plan.force(window, slot) && !plan.holds(track) ? plan.payload.lack : undefined;
    plan.undo();
    if (lack) return lack;
  }
  return undefined;
}

/** The nearest image of another request that is in the way of the window. */
function rivalOf({ chances, pointing }: Campaign, plan: MissionPlan, window: number): number | undefined {
  const { track, request, open, close } = chances[window];
  const { activities, earliest, length } = plan.timelines[track];
  const middle = (open + close) / 2;
  const after = lowerBound(earliest, middle, 0, length);
  const distance = (p: number): number => Math.abs(earliest[p] - middle);
  return [after - 2, after - 1, after, after + 1]
    .filter(
      (p) =>
        p >= 0 &&
        p < length &&
        chances[activities[p]].request !== request &&
        distance(p) < close - middle + pointing.reach,
    )
    .toSorted((a, b) => distance(a) - distance(b))
    .map((p) => activities[p])
    .at(0);
}

/** Why a request is not in the plan, or not all of it. */
export function reasonFor(campaign: Campaign, plan: MissionPlan, request: number): Obstacle {
  const { mission, chances, obstacles } = campaign;
  const { given, table, needed, owner } = mission.requests[request];
  const most = mostImages(campaign, request);
  if (most === 0 || most < needed || (given.stereo && most < 2)) {
    if (!campaign.isComplete) return { cause: 'search', reason: 'the run ended before all its windows were found' };
    return most > 0 && given.area
      ? { cause: 'no-pass', reason: 'some of its strips have no window' }
      : obstacles[request]!;
  }
  if (table[most] === 0 && needed === 0)
    return { cause: 'worthless', reason: 'the images that are possible earn nothing' };
  if (plan.reward.isOverQuota(request))
    return { cause: 'quota', reason: `the quota of ${quote(given.owner!)} is used up` };
  const windows = [...windowsOf(campaign, request)].filter((window) => plan.reward.promise(window) > 0).slice(0, TRIED);
  for (const window of windows) {
    const lack = lackWith(campaign, plan, window);
    if (lack) return { cause: lack, reason: `${LACKS[lack]} on ${mission.crafts[chances[window].track].satellite.id}` };
  }
  const rivals = windows.flatMap((window) => rivalOf(campaign, plan, window) ?? []).map((rival) => chances[rival]);
  const winners = new Set(
    rivals.map((rival) => `${mission.requests[rival.request].given.id} on ${mission.crafts[rival.track].satellite.id}`),
  );
  if (winners.size > 0) return { cause: 'conflict', reason: `lost to ${[...winners].join(' and to ')}` };
  if (windows.length === 0 && plan.reward.owners.gainOf(owner) < 0)
    return { cause: 'share', reason: 'it would put other owners further below their shares' };
  if (given.stereo) return { cause: 'stereo', reason: 'no pass has the time or the room for both images' };
  if (windows.length === 0) return { cause: 'worthless', reason: 'the images that are possible earn nothing' };
  return { cause: 'search', reason: 'the search ended before it found room' };
}
