import { branchAndPrice, type Tightening, type TourGraph } from '@horae/column-generation';
import { searchPartition, type TourList } from '@horae/column-generation/internal';
import type { Budget } from '@horae/kernel';
import { individualOf, type Individual } from '../search/individual.ts';
import type { Setting } from '../search/method.ts';
import { branchingsOf } from './branchings.ts';
import { masterOf, robustCuts, subsetCuts } from './master.ts';
import { listIn, priceList, pricesOf } from './pricers.ts';
import type { RouteRule } from './rules.ts';

/** Routes are combined from the best so many, for so many looks at one. */
const COMBINING = { routes: 16_000, work: 1e7 };
const SAMPLE_ROUNDS = 400;

/** Drops the routes that are in no better solution, and tries to finish the node by a search among the others. */
export async function shorten(
  { tables, run, offer }: Setting,
  known: TourList,
  tightening: Tightening<RouteRule>,
): Promise<RouteRule> {
  const { bound, gap, bestValue, budget } = tightening;
  const prices = pricesOf(tables, tightening);
  const list = known.filter(prices);
  const tours = list.cheapest(prices, COMBINING.routes);
  const { sets, isExact } = await searchPartition(
    tours.map(({ nodes, duration }) => ({ items: nodes.map((node) => node >> 1), cost: duration })),
    {
      itemCount: tables.services,
      maxSets: tables.maxRoutes,
      reducedCosts: tours.map(({ value }) => Math.max(0, value - bestValue)),
      bound,
      toBeat: Math.min(bound + gap, run.best?.objective ?? Infinity),
      maxWork: COMBINING.work,
      budget,
    },
  );
  if (sets)
    offer(
      individualOf(
        sets.map(({ items }) => items),
        tables,
      ),
    );
  const isFinished = isExact && tours.length === list.size;
  return isFinished ? { list: list.filter({ ...prices, threshold: -Infinity }), admits: () => false } : { list };
}

interface Sample {
  readonly list: TourList;
  /** Further routes, from the heuristic. */
  readonly routes: Individual['routes'];
  readonly budget: Budget;
}

/** Seeks solutions among some routes, by a search of its own whose bounds mean nothing to the run. */
export async function searchSample(setting: Setting, graph: TourGraph, sample: Sample): Promise<void> {
  const { tables, run } = setting;
  const listOf = (rules: Tightening<RouteRule>['rules']): TourList =>
    listIn(rules.map(({ rule }) => rule)) ?? sample.list;
  const { model, onSolution } = masterOf(setting, graph, sample.routes, {
    pricers: [(pricing) => priceList(tables, listOf(pricing.rules), pricing)],
    tighten: (tightening) => shorten(setting, listOf(tightening.rules), tightening),
  });
  await branchAndPrice(
    {
      ...model,
      cuts: (fractional) => [...robustCuts(tables, fractional), ...subsetCuts(tables, fractional, false)],
      branchings: (fractional) => branchingsOf(tables, fractional),
    },
    {
      budget: sample.budget,
      maxRounds: Math.min(SAMPLE_ROUNDS, run.maxIterations),
      smoothing: 0,
      diving: false,
      mipNodes: 0,
      strongBranching: { candidates: 6, finalists: 1 },
      toBeat: () => run.best?.objective,
      onSolution,
    },
  );
}
