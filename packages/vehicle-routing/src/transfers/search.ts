import { Budget, withTeam } from '@horae/kernel/internal';
import type { Outcome, RoutingModel } from '../routes/model.ts';
import { Tables } from '../routes/tables.ts';
import { improve } from '../strings/improve.ts';
import { memberOf, type Annealed, type Annealing, type Briefing } from '../strings/member.ts';
import { neighboursOf, Search, type Limits } from '../strings/search.ts';
import { withBetterDepartures } from './departures.ts';
import { TransferSearcher } from './searcher.ts';

/** The paper starts from the best of so many greedy plans; here they may take at most a share of the time limit. */
const GREEDY = { starts: 100, share: 0.2 };
const POLISHING_SECONDS = 0.25;

export function transferSearcher(
  { model, neighbours, asPublished }: Briefing & { readonly asPublished: boolean },
  budget: Budget,
): (task: Annealing) => Promise<Annealed> {
  return memberOf(new TransferSearcher(new Tables(model), model.transfers!, neighbours, asPublished), budget);
}

/** `searchRoutes` for a model with transfers: by our `strings`, the paper's `sisr`, or its `greedy` start alone. */
export async function searchTransfers(
  model: RoutingModel,
  run: Limits,
  report: (outcome: Outcome) => void,
  start?: Omit<Outcome, 'cost'>,
  method: 'strings' | 'sisr' | 'greedy' = 'strings',
): Promise<Outcome> {
  const { threads, budget } = run;
  const asPublished = method !== 'strings';
  const data = { model, neighbours: await neighboursOf(model, budget), asPublished };
  const best = await withTeam(
    { moduleUrl: import.meta.url, factory: transferSearcher, data, threads, budget },
    async (team) => {
      const search = new Search(model, run, team, report);
      const starting = budget.within(run.share(method === 'greedy' ? 1 : GREEDY.share).seconds);
      for (let i = 0; i < (asPublished ? GREEDY.starts : 1) && (i === 0 || !starting.stopped); i++)
        await search.construct(start);
      if (method !== 'greedy') await improve(search, asPublished ? 'one annealing' : start ? 'gentle' : 'usual');
      return search.best;
    },
  );
  if (asPublished) return best;
  const polishing = budget.stopped ? new Budget().within(POLISHING_SECONDS) : budget.extended(POLISHING_SECONDS);
  const polished = await withBetterDepartures(best, new Tables(model), model.transfers!, polishing);
  report(polished);
  return polished;
}
