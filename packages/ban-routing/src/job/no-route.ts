import { obstaclesBetween, TICKS_PER_SECOND } from '@horae/road-graph/internal';
import type { Query, Route } from '../search/model.ts';
import { causesOn, describeRoute, type Scene } from './describe.ts';
import type { Step } from './itinerary.ts';
import type { NoRoute, PlannedRoute, WaitCause } from './plan.ts';

/** Far enough to see the end of a winter closure. */
export const LOOK_AHEAD_DAYS = 400;
/** A ban that holds from here to the end of those days is a lasting one, and not just the last night. */
const MIDWAY_TICK = (LOOK_AHEAD_DAYS / 2) * 86_400 * TICKS_PER_SECOND;

/** The route that arrives first under these changes to the trip's query, with its steps. */
export type EarliestRoute = (changes: Partial<Query>) => { route: Route; steps: Step[] } | undefined;

function distinct(causes: readonly WaitCause[]): WaitCause[] {
  return [...new Map(causes.map((cause) => [cause.name, cause])).values()];
}

function named(causes: readonly WaitCause[]): string {
  return causes
    .slice(0, 4)
    .map(({ name }) => name)
    .join('; ');
}

/** Why a trip has no route within `horizon` ticks. The bans of `scene` reach `LOOK_AHEAD_DAYS` ahead. */
export function explainNoRoute(scene: Scene, horizon: number, parkingOnly: boolean, earliest: EarliestRoute): NoRoute {
  const anywhere = earliest({ parkingOnly: false });
  if (anywhere) {
    const found = parkingOnly ? earliest({}) : anywhere;
    const { route, steps } = found ?? anywhere;
    const planned = describeRoute(scene, route, steps);
    const bans = distinct([planned.originWait, ...planned.stops].flatMap((wait) => wait?.bans ?? []));
    let reason =
      bans.length > 0 ? `the way is closed for too long: ${named(bans)}` : 'the drive takes longer than the horizon';
    if (anywhere.route.arrivals.at(-1)! <= horizon)
      reason = `every route within the horizon waits outside parking: ${named(bans)}`;
    const horizonHours = Math.ceil(route.arrivals.at(-1)! / TICKS_PER_SECOND / 3600);
    return {
      reason,
      earliest: found ? { departure: planned.departure, arrival: planned.arrival, horizonHours } : null,
      bans,
    };
  }

  const banFree = earliest({ parkingOnly: false, bansOf: () => [] });
  if (banFree) {
    const lasting = (step: Step): WaitCause[] =>
      causesOn(scene, step, MIDWAY_TICK, MIDWAY_TICK + 1).filter(({ end }) => end === null);
    const bans = distinct(banFree.steps.flatMap(lasting));
    const reason = `the way is closed for the next ${LOOK_AHEAD_DAYS} days${bans.length > 0 ? `: ${named(bans)}` : ''}`;
    return { reason, earliest: null, bans };
  }

  const obstacles = obstaclesBetween(scene.network, scene.origin, scene.destination);
  let reason = 'no public road of this map joins the two places';
  if (obstacles?.length === 0)
    reason = 'turn restrictions, or the lack of a place to turn round, leave this vehicle no way there';
  else if (obstacles) reason = `no way there is open to this vehicle: ${obstacles.slice(0, 4).join('; ')}`;
  return { reason, earliest: null, bans: [] };
}

/** For a trip that only the driver's hours rule out, given the first route with a longer horizon, if there is one. */
export function explainHours(later: { route: Route; planned: PlannedRoute } | undefined): NoRoute {
  if (!later) {
    const reason = "no route was found with parking places where the driver's hours need them; add some of your own";
    return { reason, earliest: null, bans: [] };
  }
  const { departure, arrival } = later.planned;
  const horizonHours = Math.ceil(later.route.arrivals.at(-1)! / TICKS_PER_SECOND / 3600);
  return {
    reason: "with the driver's breaks and rests, the trip takes longer than the horizon",
    earliest: { departure, arrival, horizonHours },
    bans: [],
  };
}
