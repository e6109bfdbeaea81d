import type { Method } from '@horae/kernel/problem';
import { searchTree } from '../exact/tree.ts';
import type { ArcSolution, Tdcarp } from '../model/schemas.ts';
import { methodOf, type Search } from '../search/method.ts';
import { fewestVehicles } from '../search/tables.ts';
import { Evolution } from './evolution.ts';
import { SEARCHER_URL, stringSearcher, type Annealed, type Annealing } from './searcher.ts';

type StringSearch = Search<Annealing, Annealed>;

/** Pricing holds a few numbers for each pair of services and band of time. */
const MAX_BOUNDED_SERVICES = 400;
/** The heuristic goes first, for a time that grows with the square of the services, but at most for a share of the limit. */
const WARM_UP = { secondsPerPair: { proof: 1 / 1500, plan: 1 / 450 }, share: 0.22 };
/** In a proof it runs again between nodes, whenever it has had less than this share of the time. */
const HEURISTIC_SHARE = 0.08;
/** The root may take this share of the time that is left after the warm-up. */
const ROOT_SHARE = 0.9;
/** Within these limits, the root finds better plans than as much annealing does. */
const ROOT_PAYS = { services: 80, servicesPerRoute: 10, seconds: 20 };

function isTooLarge({ tables, run }: StringSearch): boolean {
  if (tables.services <= MAX_BOUNDED_SERVICES) return false;
  run.warnings.push(`Bounds are sought for up to ${MAX_BOUNDED_SERVICES} services, so only the heuristic ran.`);
  return true;
}

function warmUpSeconds({ tables, run }: StringSearch, aim: 'proof' | 'plan'): number {
  return Math.min(WARM_UP.secondsPerPair[aim] * tables.services ** 2, run.share(WARM_UP.share).seconds);
}

function doesRootPay({ tables, run }: StringSearch): boolean {
  const { services } = tables;
  const routes = fewestVehicles(tables);
  const { seconds } = run.share(1);
  const isSmall = services <= ROOT_PAYS.services && services <= ROOT_PAYS.servicesPerRoute * routes;
  return isSmall && seconds >= ROOT_PAYS.seconds && seconds < Infinity;
}

/** The heuristic, with a pause for the root of branch-cut-and-price. */
async function evolveAroundRoot(search: StringSearch): Promise<void> {
  const { run } = search;
  const evolution = new Evolution(search);
  await evolution.run(warmUpSeconds(search, 'plan'));
  const budget = run.budget.within(run.share(ROOT_SHARE).seconds);
  await searchTree(search, { routes: evolution.promisingRoutes, maxNodes: 1, budget });
  if (run.refutation === undefined) await evolution.run();
}

async function prove(search: StringSearch): Promise<void> {
  const { run } = search;
  const evolution = new Evolution(search);
  const warmUp = warmUpSeconds(search, 'proof');
  await evolution.run(warmUp);
  const onNode = async (): Promise<void> => {
    const owed = HEURISTIC_SHARE * run.seconds - evolution.seconds;
    if (owed > warmUp) await evolution.run(owed);
  };
  await searchTree(search, { routes: evolution.promisingRoutes, maxNodes: Infinity, budget: run.budget, onNode });
  if (run.refutation === undefined) await evolution.run();
}

function methodFor(coordinate: (search: StringSearch) => Promise<void> | false): Method<Tdcarp, ArcSolution> {
  return methodOf(SEARCHER_URL, stringSearcher, (search) => coordinate(search) || new Evolution(search).run());
}

export const strings = methodFor((search) => doesRootPay(search) && evolveAroundRoot(search));
export const stringsWithBound = methodFor((search) => !isTooLarge(search) && evolveAroundRoot(search));
export const branchCutPrice = methodFor((search) => !isTooLarge(search) && prove(search));
