import { RouteLog } from '@horae/column-generation/internal';
import { withTeam, type Budget } from '@horae/kernel/internal';
import type { Outcome, RoutingModel } from '../routes/model.ts';
import { Route } from '../routes/route.ts';
import { Tables } from '../routes/tables.ts';
import { improve } from './improve.ts';
import { memberOf, type Annealed, type Annealing, type Briefing } from './member.ts';
import { neighboursOf, Search, type Limits } from './search.ts';
import { Searcher } from './searcher.ts';

function withBestDepartures(outcome: Outcome, route: Route): Outcome {
  let { cost } = outcome;
  const tours = outcome.tours.map((tour) => {
    route.assign(route.tables.vehicles[tour.type], tour.stops, tour.stops.length, tour.departure);
    route.seekDeparture();
    if (!(route.cost < tour.cost + 1e-9)) return tour;
    cost += route.cost - tour.cost;
    return route.toTour();
  });
  return { tours, unserved: outcome.unserved, cost };
}

export function stringSearcher(
  { model, neighbours }: Briefing,
  budget: Budget,
): (task: Annealing) => Promise<Annealed> {
  const tables = new Tables(model);
  const searcher = new Searcher(tables, neighbours);
  const member = memberOf(searcher, budget);
  const route = new Route(tables);
  return async (task) => {
    searcher.log = task.logsRoutes ? new RouteLog(tables.stops.request) : undefined;
    const { best, last, ...rest } = await member(task);
    return {
      ...rest,
      best: withBestDepartures(best, route),
      last: withBestDepartures(last, route),
      passed: searcher.log?.routes,
    };
  };
}

/** Searches until the run is over, from `start` or from nothing. Each better plan is reported, and the best returned. */
export async function searchRoutes(
  model: RoutingModel,
  run: Limits,
  report: (outcome: Outcome) => void,
  start?: Omit<Outcome, 'cost'>,
): Promise<Outcome> {
  const { threads, budget } = run;
  const data = { model, neighbours: await neighboursOf(model, budget) };
  return withTeam({ moduleUrl: import.meta.url, factory: stringSearcher, data, threads, budget }, async (team) => {
    const search = new Search(model, run, team, report);
    await search.construct(start);
    await improve(search, start ? 'gentle' : 'usual');
    return search.best;
  });
}
