import { branchAndPrice, TourLabelling } from '@horae/column-generation';
import type { Budget } from '@horae/kernel';
import type { Tdcarp } from '../model/schemas.ts';
import type { Individual } from '../search/individual.ts';
import type { Setting } from '../search/method.ts';
import { branchingsOf } from './branchings.ts';
import { tourGraphOf } from './graph.ts';
import { searchSample } from './listed.ts';
import { masterOf, robustCuts, subsetCuts } from './master.ts';
import { listIn, RoutePricers } from './pricers.ts';
import type { Fractional, RouteRule } from './rules.ts';
import { Tightener } from './tightener.ts';

/** The first limit keeps the store near 300 MB; the second keeps a run of few iterations short. */
const MAX_LABELS = { inAll: 4e6, perIteration: 100 };

export interface TreeTask {
  /** The first columns. */
  readonly routes: Individual['routes'];
  readonly budget: Budget;
  readonly maxNodes: number;
  readonly maxLabels?: number;
  readonly onNode?: () => Promise<void>;
}

function refutationOf({ vehicles, maxDuration }: Tdcarp): string {
  const fleet = vehicles === undefined ? 'any fleet' : `a fleet of ${vehicles}`;
  const deadline = maxDuration === undefined ? '' : ` and is back by ${maxDuration}`;
  return `an exhaustive search shows that no plan serves everything with ${fleet}${deadline}`;
}

/** Branch-cut-and-price, which tells the run of its solutions, its bounds, or that there is no solution. */
export async function searchTree(setting: Setting, task: TreeTask): Promise<void> {
  const { routes, maxNodes, budget, onNode } = task;
  const { network, tables, run } = setting;
  if (budget.stopped) return;
  const graph = tourGraphOf(tables, network.lastChange);
  const labelling = await TourLabelling.of(graph, { budget });
  if (!labelling) return;
  const { maxLabels = Math.min(MAX_LABELS.inAll, MAX_LABELS.perIteration * run.maxIterations) } = task;
  const pricers = new RoutePricers(tables, labelling, maxLabels);
  const tightener = new Tightener(setting, labelling, maxLabels, (list) =>
    searchSample(setting, graph, { list, routes, budget }),
  );
  const { model, onSolution } = masterOf(setting, graph, routes, {
    pricers: pricers.cascade,
    tighten: (tightening) => tightener.tighten(tightening),
  });
  const cuts = (fractional: Fractional): RouteRule[] => {
    const bearsSubsets = listIn(fractional.rules) !== undefined || (fractional.isExact && pricers.isEasy);
    return [
      ...robustCuts(tables, fractional),
      ...(bearsSubsets ? subsetCuts(tables, fractional, !listIn(fractional.rules)) : []),
    ];
  };
  const beyondAll = 1 + tables.maxRoutes * Math.min(tables.maxDuration, network.longestRoute);
  const { status } = await branchAndPrice(
    { ...model, cuts, branchings: (fractional) => branchingsOf(tables, fractional) },
    {
      budget,
      maxNodes,
      maxRounds: run.maxIterations,
      smoothing: 0.9,
      // The heuristic and the tightener find better solutions than either.
      diving: false,
      mipNodes: 0,
      strongBranching: { candidates: 24, finalists: 3, rounds: 5 },
      toBeat: () => run.best?.objective ?? beyondAll,
      onNode,
      onSolution,
      onBound: (bound) => run.prove(bound),
    },
  );
  if (status === 'infeasible' && !run.best) [run.bound, run.refutation] = [undefined, refutationOf(network.instance)];
}
