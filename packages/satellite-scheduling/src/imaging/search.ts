import { lowerBound, quote, withTeam, type Random } from '@horae/kernel';
import type { Run } from '@horae/kernel/problem';
import { anneal } from '@horae/kernel/search';
import { GapFiller, Optimiser, type Reoptimiser, type RuinRecreate } from '../constellation/index.ts';
import { dutyRelaxation, mostImages, RELAXED, simpleBound, valueRelaxation } from './bound.ts';
import { BOUND_TEAM } from './bounder.ts';
import { campaignOf, MissionPlan, type Campaign } from './campaign.ts';
import { geometryOf, type Geometry, type ImagingWindows } from './geometry.ts';
import type { ImagingPlan } from './input.ts';
import type { Mission } from './mission.ts';
import { reasonFor } from './reasons.ts';
import { Rebooker } from './rebooking.ts';
import { report } from './report.ts';

/** The share of the time limit after which no further satellite's windows are sought. */
const GEOMETRY_SHARE = 0.75;
const BOUND = { share: 0.3, rounds: 400 };
const DUTY = { share: 0.3, rounds: 60 };
/** Priorities spread widely, so the contested images are worth far less than the mean. */
const TEMPERATURES = [0.1, 0.008] as const;
const WARM_UP = { share: 0.15, changesPerWindow: 2 };
const NAMED = 50;

/** Puts the previous plan in, as far as it still holds. Returns why not, if its fixed part does not. */
function resume({ chances, past, mission }: Campaign, plan: MissionPlan): string | undefined {
  if (past.obstacle) return past.obstacle;
  const pinned = [...chances.keys()].filter((window) => chances[window].pin);
  for (const window of pinned.toSorted(
    (a, b) => Number(chances[a].pin === 'kept') - Number(chances[b].pin === 'kept'),
  )) {
    const { pin, track, request, open } = chances[window];
    const { earliest, length } = plan.timelines[track];
    const isIn =
      plan.reward.allows(window) && plan.force(window, lowerBound(earliest, open, 0, length)) && plan.holds(track);
    if (isIn) plan.keep();
    else plan.undo();
    if (!isIn && pin !== 'kept')
      return `the image of ${quote(mission.requests[request].given.id)} is past or locked, but breaks a limit`;
  }
  return undefined;
}

/** A full quota bars every other image of its owner, so one of them makes way first. */
function withQuotaSwaps(campaign: Campaign, plan: MissionPlan, random: Random): Reoptimiser {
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

function mandatoryMisses(
  campaign: Campaign,
  plan: MissionPlan,
  imagesOf: (request: number) => number,
): string | undefined {
  const { requests } = campaign.mission;
  const missed = [...requests.keys()].filter((request) => imagesOf(request) < requests[request].needed);
  const named = missed
    .slice(0, NAMED)
    .map((request) => `${quote(requests[request].given.id)} (${reasonFor(campaign, plan, request).reason})`);
  return missed.length === 0
    ? undefined
    : named.join(', ') + (missed.length > NAMED ? ` and ${missed.length - NAMED} more` : '');
}

/** Whether it can be proved that the mandatory requests exclude each other. */
async function isOverbooked(campaign: Campaign, plan: MissionPlan, run: Run<ImagingPlan>): Promise<boolean> {
  const needed = campaign.mission.requests.reduce((sum, request) => sum + request.needed, 0);
  const lagrange = dutyRelaxation(campaign, plan.sequences());
  const budget = run.budget.within(run.share(DUTY.share).seconds);
  const isProved = (): boolean => lagrange.bound < needed - 1e-6;
  for (let round = 0; round < DUTY.rounds && !budget.stopped && !isProved(); round++)
    await lagrange.advance(needed - 1, budget);
  return isProved();
}

/** A short descent, since the bound's first prices are guessed from the plan. */
async function warmUp(search: RuinRecreate, run: Run<ImagingPlan>): Promise<void> {
  const iterations = Math.min(WARM_UP.changesPerWindow * search.seeds.length, 100 * run.maxIterations);
  const { seconds } = run.share(WARM_UP.share);
  await anneal(search, { startTemperature: 1e-9, endTemperature: 1e-9, iterations, seconds }, run.random, run.budget);
}

/** The best plan of a search, in a plan of its own. */
function planOf(campaign: Campaign, sequences: readonly Int32Array[]): MissionPlan {
  const plan = new MissionPlan(campaign);
  plan.restore(sequences);
  return plan;
}

/** A second thread lowers the bound, and its solution steers the search once that has had a first turn. */
async function improveBesideBound(mission: Mission, geometry: Geometry, optimiser: Optimiser<ImagingPlan>, run: Run<ImagingPlan>): Promise<void> {
  const { search } = optimiser;
  const isTimed = run.maxIterations === Infinity;
  let bound = Infinity;
  // A bound may end the run, which under an iteration limit must not depend on when it arrives.
  const onNews = (news: number): void => (isTimed ? optimiser.prove(news) : void (bound = news));
  const data = { input: mission.input, geometry };
  await withTeam({ ...BOUND_TEAM, data, threads: 2, budget: run.budget, onNews }, async (team) => {
    const relaxBeside = async (seconds: number, work: Promise<unknown> | undefined): Promise<Float32Array | undefined> => {
      const rounds = isTimed ? Infinity : Math.min(BOUND.rounds, 5 * run.maxIterations);
      const [[, usage]] = await Promise.all([team([undefined, { sequences: [...search.best], value: search.bestValue, rounds, seconds }]), work]);
      return usage;
    };
    const { seconds } = run.share(BOUND.share);
    const usage = await relaxBeside(seconds, isTimed ? optimiser.anneal({ seconds, iterations: Infinity }) : undefined);
    if (usage) optimiser.steer(usage);
    await relaxBeside(Infinity, optimiser.improve());
  });
  optimiser.prove(bound);
}

/** Which mandatory requests the best plan leaves out, and what stands in their way once all that is optional has gone. */
function leftOut(campaign: Campaign, plan: MissionPlan): string | undefined {
  const { mission, chances } = campaign;
  for (const window of plan.sequences().flatMap((sequence) => [...sequence])) {
    const { request } = chances[window];
    if (plan.reward.taken[request].length > mission.requests[request].needed) plan.remove(window);
    if (plan.value > -Infinity) plan.keep();
    else plan.undo();
  }
  return mandatoryMisses(campaign, plan, (request) => plan.reward.taken[request].length);
}

export interface Aims {
  readonly gap: number;
  readonly windows: ImagingWindows;
  /** Requests are taken once in order of priority, and nothing more is tried. */
  readonly isGreedy: boolean;
}

export async function searchImaging(mission: Mission, run: Run<ImagingPlan>, { gap, windows, isGreedy }: Aims): Promise<void> {
  const { threads, warnings } = run;
  const { previous } = mission.input;
  const budget = previous ? run.budget : run.budget.within(run.share(GEOMETRY_SHARE).seconds);
  const geometry = await geometryOf(mission, windows, { threads, budget, warnings });
  const found = `the windows of only ${geometry.flights.length} of ${mission.crafts.length} satellites`;
  if (geometry.flights.length < mission.crafts.length) {
    // A previous plan cannot be continued without all its satellites.
    if (previous) return void (run.excuse = `there was time for ${found}; allow more`);
    warnings.push(`There was time for ${found}; allow more.`);
  }
  const campaign = campaignOf(mission, geometry);
  const { isComplete } = campaign;
  const plan = new MissionPlan(campaign);
  const unseen = isComplete ? mandatoryMisses(campaign, plan, (request) => mostImages(campaign, request)) : undefined;
  run.refutation = unseen ? `mandatory requests cannot be met: ${unseen}` : resume(campaign, plan);
  if (run.refutation) return;

  const optimiser = new Optimiser(plan, run, {
    solutionOf: (sequences) => report(campaign, planOf(campaign, sequences)).solution,
    temperatures: TEMPERATURES,
    gap,
  });
  optimiser.search.reoptimiser = withQuotaSwaps(campaign, plan, run.random);
  const rebooker = new Rebooker(campaign, plan, run.random);
  optimiser.search.resupply = (track) => rebooker.resupply(track);
  const simple = isComplete ? simpleBound(campaign) : Infinity;
  optimiser.prove(simple);
  if (run.budget.stopped && simple > plan.value + 1e-9)
    run.warnings.push('The run ended before any new image was planned; allow it more time.');
  await optimiser.construct();
  const canRelax = isComplete && !isGreedy;
  const isHopeless = canRelax && plan.reward.missingCount > 0 && (await isOverbooked(campaign, plan, run));
  if (!isGreedy) await warmUp(optimiser.search, run);
  if (!isGreedy && !isHopeless && !run.finished) {
    if (canRelax && threads > 1) await improveBesideBound(mission, geometry, optimiser, run);
    else {
      if (canRelax) await optimiser.relax(valueRelaxation(campaign, optimiser.search.best), BOUND.share, BOUND.rounds);
      await optimiser.improve();
    }
  }

  const best = planOf(campaign, optimiser.search.best);
  if (best.reward.missingCount > 0) {
    const missed = leftOut(campaign, best);
    run.best = undefined;
    if (isHopeless) run.refutation = `the mandatory requests cannot all be met; one plan leaves out ${missed}`;
    else run.excuse = `no plan was found that meets all mandatory requests; the best leaves out ${missed}`;
    return;
  }
  const { solution, objective } = report(campaign, best);
  if (run.bound !== undefined) {
    solution.boundRelaxes = run.bound < simple ? RELAXED.paths : RELAXED.simple;
    // The checker's tolerance can grant an image a better grade than its window has.
    run.bound = Math.max(run.bound, objective);
  }
  run.best = { objective, seconds: run.best!.seconds, build: () => solution };
}
