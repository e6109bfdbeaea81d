import type { Budget, Random } from '@horae/kernel';
import type { Run } from '@horae/kernel/problem';
import {
  Lagrange,
  Optimiser,
  Plan,
  UNLIMITED,
  type PathFinder,
  type Reoptimiser,
  type Sequences,
} from '../constellation/index.ts';
import { withEfficiency, type Aim } from './aims.ts';
import { MAX_PERMUTED_SHOTS } from './blocks.ts';
import { BlockPaths } from './block-paths.ts';
import { decompose } from './bound.ts';
import type { Flights } from './day.ts';
import { Fleet } from './fleet.ts';
import { guessPrices } from './prices.ts';
import { step, type Planner } from './steps.ts';
import { Utilities } from './utilities.ts';

/** The grids on which prices are sought, each for at most a share of the time left, and that of the bound. */
const PRICING = {
  crowded: [
    { step: 1.5, lagSeconds: 4, share: 0.25, rounds: 110 },
    { step: 1, lagSeconds: 9, share: 0.35, rounds: 300 },
  ],
  usual: [{ step: 0.25, lagSeconds: 20, share: 0.45, rounds: 1000 }],
  fine: { step: 1 / 32, share: 0.8 },
};
const TUNING = { radius: 0, maxCandidates: 24 };
const TEMPERATURES = [0.25, 0.03] as const;
const CROWDED_BLOCKS = 1000;
/** The fair search rewards efficiency less in each stage, and cools. Each takes a share of the time left. */
const STAGES = [
  { share: 0.7, efficiency: 0.5, temperatures: TEMPERATURES },
  { share: 1, efficiency: 0, temperatures: [0.01, 0.001] },
] as const;
const TRADE = { share: 0.5, draws: 30 };

/** Where a user's limit binds, a block comes in only if others of that user go, on any orbit. */
function trader(fleet: Fleet, plan: Plan, utilities: Utilities, random: Random): Reoptimiser {
  return {
    share: TRADE.share,
    rebuild(seed, inserter) {
      if (inserter.slotFor(seed) < 0 || plan.isTaken[seed]) return;
      for (let draw = 0; draw < TRADE.draws && !utilities.affords(seed); draw++) {
        const { activities, length } = plan.timelines[fleet.constellation.track[random.int(fleet.user.length)]];
        const window = activities[random.int(length)];
        if (length === 0 || fleet.user[window] !== fleet.user[seed] || fleet.isPriority[window]) continue;
        for (const own of [window, fleet.twin[window]]) if (own >= 0) plan.remove(own);
      }
      if (utilities.promise(seed) > 0) inserter.take(seed);
    },
  };
}

interface Stage {
  readonly aim: Aim;
  readonly start?: Sequences | undefined;
  readonly temperatures: readonly [number, number];
}

/** A plan that lacks a priority request has a negative value. */
async function optimiserOf(fleet: Fleet, stage: Stage, run: Run<Sequences>): Promise<Optimiser<Sequences>> {
  const { aim, start, temperatures } = stage;
  const utilities = new Utilities(fleet, aim);
  const plan = new Plan(fleet.constellation, utilities, UNLIMITED);
  if (start) plan.restore(start);
  const goal = { solutionOf: (sequences: Sequences) => sequences, gap: fleet.day.instance.gap, temperatures };
  const optimiser = new Optimiser(plan, run, { ...goal, tuning: TUNING });
  if (fleet.day.limits.some((limit) => limit < Infinity))
    optimiser.search.reoptimiser = trader(fleet, plan, utilities, run.random);
  await optimiser.construct();
  return optimiser;
}

/** Seeks prices on coarse grids and steers the search by them. One round on a fine grid turns them into a bound. */
async function relax(fleet: Fleet, user: number, optimiser: Optimiser<Sequences>, run: Run<Sequences>): Promise<void> {
  const { best, bestValue } = optimiser.search;
  const prices = guessPrices(
    fleet,
    user,
    best.flatMap((sequence) => Array.from(sequence)),
  );
  const lagrangeOn = (paths: PathFinder): Lagrange => new Lagrange(decompose(fleet, user, paths, prices));
  let paths: BlockPaths;
  const rough = lagrangeOn({ heaviest: (piece, weights) => paths.heaviest(piece, weights) });
  const isCrowded = fleet.user.length > CROWDED_BLOCKS && prices.limit === 0;
  for (const { share, rounds, ...grid } of isCrowded ? PRICING.crowded : PRICING.usual) {
    const budget = run.budget.within(run.share(share).seconds);
    paths = new BlockPaths(fleet, grid, budget);
    // The estimates of two grids do not compare.
    if (rough.rounds > 0) rough.bound = await valueAt(lagrangeOn(paths), rough.duals, budget);
    for (let k = Math.min(rounds, 5 * run.maxIterations); k > 0 && !rough.hasConverged && !budget.stopped; k--)
      await rough.advance(bestValue, budget);
  }
  if (rough.rounds > 1) optimiser.search.steer(rough.usage);
  if (fleet.day.instance.user === undefined) return;
  const budget = run.budget.within(run.share(PRICING.fine.share).seconds);
  optimiser.prove(await valueAt(lagrangeOn(new BlockPaths(fleet, PRICING.fine, budget)), rough.duals, budget));
}

/** Infinity if the budget ends first. */
async function valueAt(fresh: Lagrange, duals: Float64Array, budget: Budget): Promise<number> {
  fresh.duals = duals;
  await fresh.advance(0, budget);
  return fresh.bound;
}

async function searchAlone(fleet: Fleet, aim: Aim, user: number, run: Run<Sequences>): Promise<void> {
  const optimiser = await optimiserOf(fleet, { aim, temperatures: TEMPERATURES }, run);
  const isAsked = fleet.day.instance.user !== undefined;
  if (fleet.user.length === 0) return run.prove(0);
  await optimiser.improve(1);
  if (!fleet.isComplete) {
    if (isAsked && !run.budget.stopped)
      run.warnings.push(`There is no bound, as polygons have more than ${MAX_PERMUTED_SHOTS} shots or are too many.`);
  } else if (optimiser.search.bestValue >= 0 && !run.budget.stopped) {
    await relax(fleet, user, optimiser, run);
  }
  await optimiser.improve();
}

export const search: Planner = async (day, aim, run) => {
  const fleet = await Fleet.of(day, aim, run.budget);
  const forward = ({ best, bound }: Run<Sequences>): void => {
    if (best && best.objective >= 0) {
      const flights: Flights = fleet.flightsOf(best.build());
      run.improve(aim.valueOf(day.utilitiesOf(flights)), () => flights);
    }
    if (bound !== undefined) run.prove(bound);
  };
  const { user } = aim;
  if (user !== undefined) {
    await step(run, 1, (own) => searchAlone(fleet, aim, user, own), forward);
    return;
  }
  let start: Sequences | undefined;
  for (const { share, efficiency, temperatures } of STAGES) {
    const stage = { aim: withEfficiency(aim, efficiency * (1 - day.instance.alpha)), start, temperatures };
    const work = async (own: Run<Sequences>): Promise<void> => (await optimiserOf(fleet, stage, own)).improve();
    start = (await step(run, share, work, forward)).best?.build();
  }
};
