import { withTeam, type Random } from '@horae/kernel';
import type { Run } from '@horae/kernel/problem';
import { anneal } from '@horae/kernel/search';
import { GapFiller, Optimiser, type Reoptimiser, type Sequences } from '../constellation/index.ts';
import { RELAXED, simpleBound, valueRelaxation } from './bound.ts';
import { BOUND_TEAM } from './bounder.ts';
import { MissionPlan, type Campaign } from './campaign.ts';
import { isOverbooked, resume, unmetDuties, unseenDuties } from './duties.ts';
import { Rebooker } from './rebooking.ts';
import { slotBound } from './slot-bound.ts';

/** Above `maxWindows` too few Lagrangian rounds fit into a run to beat the bound by slots. */
const BOUND = { share: 0.3, rounds: 400, maxWindows: 200_000 };
const [DISPLACE_SHARE, SLOT_SHARE] = [0.15, 0.2];
/** Priorities spread widely, so the contested images are worth far less than the mean. */
const TEMPERATURES = [0.1, 0.008] as const;
const WARM_UP = { share: 0.15, changesPerWindow: 2 };

export interface Aims<Solution> {
  readonly solutionOf: (plan: MissionPlan) => Solution;
  readonly gap: number | undefined;
  /** Requests are taken once in order of priority, and nothing more is tried. */
  readonly isGreedy: boolean;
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

/** Forces in the windows of the requests that are left out, the most promising first, wherever that gains something. */
async function displace({ search }: Optimiser<unknown>, run: Run<unknown>): Promise<void> {
  const { seeds, plan } = search;
  const budget = run.budget.within(run.share(DISPLACE_SHARE).seconds);
  const promises = Float64Array.from(seeds, (window) => (plan.isTaken[window] ? 0 : plan.profit.promise(window)));
  const order = seeds.filter((window) => promises[window] > 0).toSorted((a, b) => promises[b] - promises[a]);
  for (let k = 0; k < Math.min(order.length, 100 * run.maxIterations) && !budget.stopped; k++) {
    if (plan.isTaken[order[k]] || plan.profit.promise(order[k]) <= 0) continue;
    if (search.change(0, order[k])) search.keep();
    else search.undo();
    if (budget.due()) await budget.breathe();
  }
  search.pause();
}

/** A short descent, since the bound's first prices are guessed from the plan. */
async function warmUp({ search }: Optimiser<unknown>, run: Run<unknown>): Promise<void> {
  const iterations = Math.min(WARM_UP.changesPerWindow * search.seeds.length, 100 * run.maxIterations);
  const { seconds } = run.share(WARM_UP.share);
  await anneal(search, { startTemperature: 1e-9, endTemperature: 1e-9, iterations, seconds }, run.random, run.budget);
}

/** A second thread lowers the bound, and its solution steers the search once that has had a first turn. */
async function improveBesideBound(
  { mission, geometry }: Campaign,
  optimiser: Optimiser<unknown>,
  run: Run<unknown>,
): Promise<void> {
  const { search } = optimiser;
  const isTimed = run.maxIterations === Infinity;
  const rounds = isTimed ? Infinity : Math.min(BOUND.rounds, 5 * run.maxIterations);
  let bound = Infinity;
  // A bound may end the run, which under an iteration limit must not depend on when it arrives.
  const onNews = (news: number): void => (isTimed ? optimiser.prove(news) : void (bound = news));
  const data = { input: mission.input, geometry };
  await withTeam({ ...BOUND_TEAM, data, threads: 2, budget: run.budget, onNews }, async (team) => {
    const relax = async (seconds: number): Promise<Float32Array | undefined> =>
      (await team([undefined, { sequences: [...search.best], value: search.bestValue, rounds, seconds }]))[1];
    const { seconds } = run.share(BOUND.share);
    const [usage] = await Promise.all([relax(seconds), isTimed && optimiser.anneal({ seconds, iterations: Infinity })]);
    if (usage) optimiser.steer(usage);
    const [relaxing, improving] = [relax(Infinity), optimiser.improve()];
    // At the deadline nothing waits for a round that is under way.
    await (isTimed ? Promise.race([improving, relaxing.then(() => improving)]) : Promise.all([relaxing, improving]));
  });
  optimiser.prove(bound);
}

/** Returns the best plan and what the run's bound leaves out, or leaves with the run why there is none. */
export async function searchCampaign<Solution>(
  campaign: Campaign,
  run: Run<Solution>,
  { solutionOf, gap, isGreedy }: Aims<Solution>,
): Promise<{ best: MissionPlan; boundRelaxes: string } | undefined> {
  const { isComplete } = campaign;
  const plan = new MissionPlan(campaign);
  const unseen = isComplete ? unseenDuties(campaign, plan) : undefined;
  run.refutation = unseen ? `mandatory requests cannot be met, ${unseen}` : resume(campaign, plan);
  if (run.refutation) return undefined;

  const planOf = (sequences: Sequences): MissionPlan => {
    const copy = new MissionPlan(campaign);
    copy.restore(sequences);
    return copy;
  };
  const optimiser = new Optimiser(plan, run, {
    solutionOf: (sequences) => solutionOf(planOf(sequences)),
    temperatures: TEMPERATURES,
    gap,
  });
  const rebooker = new Rebooker(campaign, plan, run.random);
  optimiser.search.reoptimiser = withQuotaSwaps(campaign, plan, run.random);
  optimiser.search.resupply = (track) => rebooker.resupply(track);
  const simple = isComplete ? simpleBound(campaign) : Infinity;
  optimiser.prove(simple);
  if (run.budget.stopped && simple > plan.value + 1e-9)
    run.warnings.push('The run ended before any new image was planned; allow it more time.');
  await optimiser.construct();
  if (!isGreedy) await displace(optimiser, run);
  const bySlots =
    isComplete && !run.budget.stopped
      ? await slotBound(campaign, run.budget.within(run.share(SLOT_SHARE).seconds))
      : Infinity;
  optimiser.prove(bySlots);
  const canRelax = isComplete && !isGreedy && campaign.chances.length <= BOUND.maxWindows;
  if (!isGreedy) await warmUp(optimiser, run);
  const isHopeless = canRelax && plan.reward.missingCount > 0 && (await isOverbooked(campaign, plan, run));
  if (!isGreedy && !isHopeless && !run.finished) {
    if (canRelax && run.threads > 1) await improveBesideBound(campaign, optimiser, run);
    else {
      if (canRelax) await optimiser.relax(valueRelaxation(campaign, optimiser.search.best), BOUND.share, BOUND.rounds);
      await optimiser.improve();
    }
  }

  const best = planOf(optimiser.search.best);
  const relaxed = run.bound! < Math.min(simple, bySlots) ? 'paths' : bySlots < simple - 1e-6 ? 'slots' : 'simple';
  if (best.reward.missingCount === 0) return { best, boundRelaxes: RELAXED[relaxed] };
  const missed = unmetDuties(campaign, best);
  run.best = undefined;
  if (isHopeless) run.refutation = `the mandatory requests cannot all be met; one plan leaves out ${missed}`;
  else run.excuse = `no plan was found that meets all mandatory requests; the best leaves out ${missed}`;
  return undefined;
}
