import type { Run } from '@horae/kernel/problem';
import { Optimiser, withCrew, type Crew, type Sequences } from '../constellation/index.ts';
import { RELAXED, simpleBound, valueRelaxation } from './bound.ts';
import { MissionPlan, type Booked, type Campaign } from './campaign.ts';
import { isOverbooked, resume, unmetDuties, unseenDuties } from './duties.ts';
import { Rebooker } from './rebooking.ts';
import { slotBound } from './slot-bound.ts';
import { HELPERS, withQuotaSwaps } from './workshop.ts';

/** Above `maxWindows` too few Lagrangian rounds fit into a run to beat the bound by slots. */
const BOUND = { share: 0.3, rounds: 400, maxWindows: 200_000 };
const [DISPLACE_SHARE, SLOT_SHARE] = [0.15, 0.2];
const TEMPERATURES = [0.3, 0.04] as const;
/** Priorities may spread widely, so the images that are contested are those at this quantile, and not the mean ones. */
const CONTESTED = 0.25;
const WARM_UP = { share: 0.15, changesPerWindow: 2 };

export interface Aims<Solution> {
  readonly solutionOf: (plan: MissionPlan) => Solution;
  readonly gap: number | undefined;
  /** Requests are taken once in order of priority, and nothing more is tried. */
  readonly isGreedy: boolean;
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
async function warmUp(optimiser: Optimiser<unknown>, run: Run<unknown>): Promise<void> {
  const iterations = Math.min(WARM_UP.changesPerWindow * optimiser.search.seeds.length, 100 * run.maxIterations);
  const seconds = optimiser.secondsFor(WARM_UP.share);
  await optimiser.cool({ startTemperature: 1e-9, endTemperature: 1e-9, iterations, seconds });
}

/** What a contested image of a plan is worth, with its data. `promises` are by window, in an empty plan. */
function contestedWorth(plan: MissionPlan, promises: Float64Array): number {
  const taken = promises.filter((_, window) => plan.isTaken[window] === 1).toSorted();
  const [profit, data] = [plan.profit.value, plan.value - plan.profit.value].map((sum) => sum / (taken.length || 1));
  return Math.min(Math.abs(profit), taken.at(CONTESTED * taken.length) || Infinity) + Math.max(0, data);
}

const isRelaxable = ({ isComplete, chances }: Campaign): boolean => isComplete && chances.length <= BOUND.maxWindows;

type Found = { readonly best: MissionPlan; readonly boundRelaxes: string } | undefined;

async function searchWith<Solution>(
  campaign: Campaign,
  run: Run<Solution>,
  { solutionOf, gap, isGreedy }: Aims<Solution>,
  crew?: Crew,
): Promise<Found> {
  const { isComplete } = campaign;
  const plan = new MissionPlan(campaign);
  const promises = Float64Array.from(campaign.chances, (_, window) => plan.profit.promise(window));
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
    worth: () => contestedWorth(plan, promises),
    isSolution: (sequences) => (sequences as Booked).missingCount === 0,
    gap,
    crew,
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
  const canRelax = !isGreedy && isRelaxable(campaign);
  if (!isGreedy) await warmUp(optimiser, run);
  const isHopeless = canRelax && plan.reward.missingCount > 0 && (await isOverbooked(campaign, plan, run));
  if (!isGreedy && !isHopeless && !run.finished) {
    if (canRelax) await optimiser.relax(valueRelaxation(campaign, optimiser.search.best), BOUND.share, BOUND.rounds);
    await optimiser.improve();
  }

  const best = planOf(optimiser.search.best);
  const relaxed = run.bound! < Math.min(simple, bySlots) ? 'paths' : bySlots < simple - 1e-6 ? 'slots' : 'simple';
  if (best.reward.missingCount === 0) return { best, boundRelaxes: RELAXED[relaxed] };
  const missed = unmetDuties(campaign, best);
  if (isHopeless) run.refutation = `the mandatory requests cannot all be met; one plan leaves out ${missed}`;
  else run.excuse = `no plan was found that meets all mandatory requests; the best leaves out ${missed}`;
  return undefined;
}

/** Returns the best plan and what the run's bound leaves out, or leaves with the run why there is none. */
export function searchCampaign<Solution>(campaign: Campaign, run: Run<Solution>, aims: Aims<Solution>): Promise<Found> {
  if (aims.isGreedy) return searchWith(campaign, run, aims);
  const data = { input: campaign.mission.input, geometry: campaign.geometry, canRelax: isRelaxable(campaign) };
  return withCrew({ ...HELPERS, data }, campaign.chances.length, run, (crew) => searchWith(campaign, run, aims, crew));
}
