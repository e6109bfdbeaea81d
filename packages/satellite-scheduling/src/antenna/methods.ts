import { solveProgram } from '@horae/column-generation';
import type { Budget } from '@horae/kernel';
import type { Placement } from '../ground/board.ts';
import { Uses } from '../ground/overlaps.ts';
import { NONE } from '../ground/timeline.ts';
import { PROOF_SETTINGS, proofBudget } from '../proof.ts';
import type { Incumbent } from './incumbent.ts';
import { shavingProgram, shorteningProgram, type GroupProgram } from './programs.ts';
import { connectWhole, searchOf } from './search.ts';
import type { Group, Tables } from './tables.ts';

/** The default method tries to prove an instance only if no group has more passes. */
const PROVABLE_PASSES = 16;

interface Model {
  readonly build: (tables: Tables, group: Group) => GroupProgram | undefined;
  /** Its bounds hold for the problem, and not only for its own choice of cuts. */
  readonly isExact: boolean;
  readonly highs?: typeof PROOF_SETTINGS;
}

/** A solver's tolerance, times a long window, can let connections overlap. */
function isExactlyFeasible({ windows: { specs } }: Tables, group: Group, { window, start, end }: Placement): boolean {
  const uses = new Uses();
  for (const pass of group.passes.filter((kept) => window[kept] !== NONE)) {
    const { from, to, least, holds } = specs[window[pass]];
    if (start[pass] < from || end[pass] > to || end[pass] - start[pass] < least) return false;
    for (const { lane, lag } of holds) uses.add(String(lane), { label: '', from: start[pass], to: end[pass] + lag });
  }
  return uses.overlaps().length === 0;
}

/** Solves the open groups, smallest first. Each gets a share of the time, and those left open then share what remains. */
async function solveGroups(best: Incumbent, model: Model, budget: Budget): Promise<void> {
  const { tables, run, plan } = best;
  const { groups } = tables;
  const found = { window: plan.window.slice(), start: plan.start.slice(), end: plan.end.slice() };
  let open = [...groups.keys()].filter((group) => !best.isProved(group));
  open.sort((a, b) => groups[a].passes.length - groups[b].passes.length);
  let tooLarge = 0;
  for (let generosity = 3; open.length > 0 && !budget.stopped; generosity *= 4) {
    const unfinished: number[] = [];
    for (const [k, group] of open.entries()) {
      if (budget.stopped) break;
      const built = model.build(tables, groups[group]);
      if (!built) {
        tooLarge++;
        continue;
      }
      const { status, values, bound } = await solveProgram(built.program, {
        budget,
        timeLimitSeconds: run.share(Math.min(1, generosity / (open.length - k))).seconds,
        maxNodes: run.maxIterations,
        start: built.encode(plan),
        highs: model.highs ?? {},
      });
      if (values) built.decode(values, found);
      if (values && isExactlyFeasible(tables, groups[group], found)) best.offerGroup(group, found);
      if (model.isExact) best.bounds[group] = Math.min(best.bounds[group], bound);
      if (status !== 'optimal') unfinished.push(group);
      best.report();
    }
    open = run.maxIterations < Infinity ? [] : unfinished;
  }
  if (tooLarge > 0) run.warnings.push(`Groups of passes that are too large for the integer program: ${tooLarge}.`);
}

export async function annealing(best: Incumbent): Promise<void> {
  const annealer = searchOf(best);
  while (!best.run.finished) await annealer.round();
}

export async function search(best: Incumbent): Promise<void> {
  const { run, tables } = best;
  const annealer = searchOf(best);
  if (tables.groups.every(({ passes }) => passes.length <= PROVABLE_PASSES)) {
    for (let round = 0; round < 2; round++) await annealer.round(0.2);
    await solveGroups(best, { build: shavingProgram, isExact: true, highs: PROOF_SETTINGS }, proofBudget(run, 0.3));
  }
  while (!run.finished) await annealer.round();
}

export function shaving(best: Incumbent): Promise<void> {
  searchOf(best);
  return solveGroups(best, { build: shavingProgram, isExact: true }, best.run.budget);
}

export function shortening(best: Incumbent): Promise<void> {
  connectWhole(best);
  return solveGroups(best, { build: shorteningProgram, isExact: false }, best.run.budget);
}
