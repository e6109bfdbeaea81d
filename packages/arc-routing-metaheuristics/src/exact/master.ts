import type { Block, Model, Solution, Tour, TourGraph } from '@horae/column-generation';
import { separateSubsetCuts } from '@horae/column-generation/internal';
import { Decoder } from '../search/decoder.ts';
import { individualOf, type Individual } from '../search/individual.ts';
import type { Setting } from '../search/method.ts';
import { fewestVehicles, type Tables } from '../search/tables.ts';
import { capacityCuts } from './capacity-cuts.ts';
import { oddCuts } from './odd-cuts.ts';
import { columnOf } from './pricers.ts';
import { subsetRule, type Fractional, type RouteData, type RouteRule } from './rules.ts';

const SUBSET_CUTS_PER_ROUND = 40;

/** The paper's cuts, which only change the prices of hops. */
export function robustCuts(tables: Tables, fractional: Fractional): RouteRule[] {
  return [...oddCuts(tables, fractional), ...capacityCuts(tables, fractional)];
}

export function subsetCuts({ services }: Tables, { choices }: Fractional, limitMemory: boolean): RouteRule[] {
  const tours = choices.map(({ column, amount }) => ({ items: column.data.services, amount }));
  const options = { itemCount: services, maxCuts: SUBSET_CUTS_PER_ROUND, limitMemory };
  return separateSubsetCuts(tours, options).map(subsetRule);
}

/** Routes in their best directions. */
function toursOf(tables: Tables, graph: TourGraph, routes: Individual['routes']): Omit<Tour, 'value'>[] {
  const decoder = new Decoder(tables);
  const depot = 2 * tables.services;
  return routes.map((route) => {
    const nodes = decoder.orient(route);
    const duration = [...nodes, depot].reduce(
      (time, to, i) => graph.advance(i > 0 ? nodes[i - 1] : depot, to, time),
      0,
    );
    return { nodes, duration };
  });
}

/**
 * Set partitioning with a row for the fleet (the paper's equations 7 to 10, with at most so many vehicles), started from
 * routes that keep the limits.
 */
export function masterOf(
  { tables, offer }: Setting,
  graph: TourGraph,
  routes: Individual['routes'],
  block: Pick<Block<RouteData, RouteRule>, 'pricers' | 'tighten'>,
): { model: Model<RouteData, RouteRule>; onSolution: (solution: Solution<RouteData>) => void } {
  const { services, maxRoutes, timed, leastTravel, leastService } = tables;
  const columns = toursOf(tables, graph, routes).map(columnOf);
  const isWhole = (time: number): boolean => Number.isInteger(time) || time === Infinity;
  const lower = fewestVehicles(tables);
  return {
    model: {
      rows: Array.from({ length: services }, () => ({ lower: 1, upper: 1 })),
      blocks: [{ ...block, lower, upper: maxRoutes, columns }],
      objectiveStep: !timed && leastTravel.every(isWhole) && leastService.every(isWhole) ? 1 : undefined,
    },
    onSolution: ({ choices }) =>
      offer(
        individualOf(
          choices.map(({ column }) => column.data.services),
          tables,
        ),
      ),
  };
}
