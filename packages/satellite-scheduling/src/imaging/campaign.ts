import { Budget, difference, intervalsOf, type Intervals } from '@horae/kernel';
import type { Run } from '@horae/kernel/problem';
import { findEclipses, findPasses } from '@horae/orbits';
import { Constellation, Plan } from '../constellation/index.ts';
import { ChanceFinder, type Chance, type Obstacle } from './chances.ts';
import type { ImagingPlan } from './input.ts';
import { bookAntennas, linksOf } from './links.ts';
import type { Mission } from './mission.ts';
import { Past, type Link } from './past.ts';
import { Payload } from './payload.ts';
import { Pointing } from './pointing.ts';
import { Reward } from './reward.ts';

/** The plan takes each eclipse for so much longer at both ends, and the bound for so much shorter. */
const SHADOW_MARGIN_SECONDS = 0.5;
/** The share of the time limit after which no further satellite's windows are sought. */
const GEOMETRY_SHARE = 0.75;
/** The windows of so many satellites are sought in one step, which cannot be interrupted. */
const MAX_BATCH = 16;

/** A mission on the constellation engine. */
export interface Campaign {
  readonly mission: Mission;
  readonly past: Past;
  /** By window. */
  readonly chances: readonly Chance[];
  readonly curves: Float64Array;
  /** By request. */
  readonly obstacles: readonly (Obstacle | undefined)[];
  /** Whether time allowed the windows of all satellites to be found. */
  readonly isComplete: boolean;
  /** By track, and no less than there is. */
  readonly passes: readonly (readonly Link[])[];
  readonly sunlight: readonly Intervals[];
  readonly pointing: Pointing;
  readonly constellation: Constellation;
  readonly payload: Payload;
}

/** A plan from which nothing past or locked can be removed. */
export class MissionPlan extends Plan {
  readonly reward: Reward;
  private readonly isFixed: Uint8Array;

  constructor({ mission, chances, past, constellation, payload }: Campaign) {
    const reward = new Reward(mission, chances, past.pendingCount);
    super(constellation, reward, payload);
    this.reward = reward;
    this.isFixed = new Uint8Array(chances.map(({ pin }) => Number(pin === 'past' || pin === 'locked')));
  }

  override remove(window: number): boolean {
    return !this.isFixed[window] && super.remove(window);
  }
}

function sunlightOf(mission: Mission, shadows: readonly [number, number][], margin: number): Intervals {
  return difference(
    [0, mission.seconds],
    intervalsOf(shadows.map(([from, to]) => [from - margin, to + margin] as const)),
  );
}

/** By track, for as many as the budget allows. */
async function chancesOf(mission: Mission, finder: ChanceFinder, past: Past, budget: Budget): Promise<Chance[][]> {
  const byTrack: Chance[][] = [];
  const began = performance.now();
  for (let most = 1; byTrack.length < mission.crafts.length && !budget.stopped;) {
    const found = await finder.find(byTrack.length, finder.alikeFrom(byTrack.length, most), budget);
    for (const chances of found) byTrack.push(past.pin(byTrack.length, chances, finder));
    const now = performance.now();
    const affordable = ((budget.deadline - performance.timeOrigin - now) * byTrack.length) / (now - began);
    most = Math.max(1, Math.min(MAX_BATCH, Math.floor(affordable) || 1));
  }
  return byTrack;
}

export async function campaignOf(mission: Mission, run: Run<ImagingPlan>): Promise<Campaign> {
  const { crafts, input, settings, stations, craftOf } = mission;
  const budget = run.budget.within(run.share(GEOMETRY_SHARE).seconds);
  const horizon = { start: new Date(mission.startMs), hours: mission.seconds / 3600, maxAgeDays: input.maxAgeDays };
  const satellites = crafts.map(({ satellite }) => satellite);
  const { minElevationDeg, setupSeconds } = settings;
  const found = findPasses(satellites, stations, { ...horizon, minElevationDeg, setupSeconds, outages: input.outages });
  const { eclipses, warnings } = findEclipses(input.satellites, horizon);
  run.warnings.push(...new Set([...warnings, ...found.warnings]));
  const shadows = crafts.map((): [number, number][] => []);
  for (const { satellite, startSeconds, endSeconds } of eclipses)
    shadows[craftOf.get(satellite)!].push([startSeconds, endSeconds]);

  const [past, finder] = [new Past(mission), new ChanceFinder(mission)];
  // A previous plan cannot be continued without all its satellites.
  const byTrack = await chancesOf(mission, finder, past, input.previous ? new Budget() : budget);
  const isComplete = byTrack.length === crafts.length;
  if (!isComplete)
    run.warnings.push(
      `There was time for the windows of only ${byTrack.length} of ${crafts.length} satellites; allow more.`,
    );

  const passes = linksOf(mission, found.passes);
  const needFrom = crafts.map(({ initialGbit }, track) =>
    initialGbit > 0 ? 0 : (byTrack.at(track)?.at(0)?.open ?? mission.seconds),
  );
  const booked = bookAntennas(mission, passes, past, needFrom);
  const chances = byTrack.flat();
  const curves = finder.curves.view();
  const pointing = new Pointing(crafts, chances, curves);
  const supplies = crafts.map((craft, track) => ({
    craft,
    links: booked[track],
    pastLinks: past.downloads[track],
    sunlight: Float64Array.from([...sunlightOf(mission, shadows[track], SHADOW_MARGIN_SECONDS), Infinity, Infinity]),
  }));
  return {
    mission,
    past,
    chances,
    curves,
    isComplete,
    pointing,
    passes: passes.map((own, track) => [...past.downloads[track], ...own]),
    obstacles: finder.obstacles,
    sunlight: shadows.map((own) => sunlightOf(mission, own, -SHADOW_MARGIN_SECONDS)),
    payload: new Payload(supplies),
    constellation: new Constellation({
      transitions: pointing,
      trackCount: crafts.length,
      targetCount: mission.requests.length,
      track: new Int32Array(chances.map(({ track }) => track)),
      target: new Int32Array(chances.map(({ request }) => request)),
      reach: pointing.reach,
    }),
  };
}
