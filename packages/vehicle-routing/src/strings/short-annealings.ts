import type { RoutePool } from '@horae/column-generation/internal';
import type { Tour } from '../routes/model.ts';
import { blend, poolFor, sieveOf } from './pool.ts';
import type { Search, Task } from './search.ts';

/** With a pool, the routes that are passed matter more than the last plan, so annealings end warmer. */
const HEAT = { fresh: 1, again: 0.15, end: 0.04, endWithPool: 0.08 };
/** Iterations for each request: they grow from `first` to `last`, or to the number of requests if that is more. */
const LENGTH = { first: 20, last: 40, growth: 1.1 };
/** The fewer the requests, the hotter an annealing may be: by a factor of up to `requests` over their number. */
const BOLDNESS = { requests: 150, most: 16 };
/** Plans with other numbers of routes lie in other valleys, so a share of the annealings leans towards them. */
const BIAS = { share: 0.5, more: 3, fewer: 8 };
/** The first so many begin from nothing, and the later ones take turns. */
const FIRST_FRESH = 3;
const STARTS = ['blend', 'best', 'blend', 'best', 'fresh'] as const;
/** Routes from which a blend is made. */
const BLENDED = 100;
/** Set partitioning runs when the iterations have grown by this factor, and may take so many looks at a route for each. */
const COMBINING = { growth: 1.15, workPerIteration: 500 };

function taskOf(search: Search, turn: number, pool: RoutePool<Tour> | undefined): Task {
  const { model, best, legCost } = search;
  const { random } = search.run;
  const start = turn < FIRST_FRESH ? 'fresh' : STARTS[(turn - FIRST_FRESH) % STARTS.length];
  const routes = start === 'blend' ? (pool?.promising(BLENDED) ?? []) : [];
  const isFresh = start !== 'best' && routes.length === 0;
  const most = Math.min(BOLDNESS.most, Math.max(1, BOLDNESS.requests / model.requests.length));
  const boldness = most ** random.between(isFresh ? 0.5 : 0, 1);
  return {
    part: isFresh ? search.blank : search.whole(start === 'best' ? best : blend(routes, model, random)),
    heats: [boldness * (isFresh ? HEAT.fresh : HEAT.again), boldness * (pool ? HEAT.endWithPool : HEAT.end)],
    routeBias: turn === 0 || random.next() >= BIAS.share ? 0 : legCost * random.between(-BIAS.more, BIAS.fewer),
    completes: true,
    logsRoutes: pool !== undefined,
    sieve: pool && sieveOf(pool, best.cost, model),
  };
}

/** Many short annealings, whose routes go into a pool. Set partitioning combines them, and steers the later annealings. */
export async function annealOften(search: Search): Promise<void> {
  const { run, model } = search;
  const size = model.requests.length;
  const pool = poolFor(model);
  let combinedAt = 0;
  const combine = async (): Promise<void> => {
    if (!pool || run.budget.stopped || search.best.unserved.length > 0) return;
    if (run.iterations <= COMBINING.growth * combinedAt) return;
    const work = COMBINING.workPerIteration * (run.iterations - combinedAt);
    combinedAt = run.iterations;
    const combined = await pool.combine(search.best.cost, work, run.budget);
    if (combined) search.hear({ tours: combined.routes, unserved: [], cost: combined.cost });
  };

  for (let turn = 0; !run.finished; turn += run.threads) {
    const length = size * Math.min(LENGTH.first * LENGTH.growth ** turn, Math.max(LENGTH.last, size));
    const tasks = Array.from({ length: run.threads }, (_, i) => taskOf(search, turn + i, pool));
    // Other threads anneal while this one also combines.
    const [results] = await Promise.all([
      search.anneal(tasks, search.spanOf(length, run.share(1))),
      run.threads > 1 ? combine() : undefined,
    ]);
    for (const { best, passed } of results) {
      search.hear(best);
      if (passed) pool?.add(passed);
    }
    if (run.threads === 1 || run.finished) await combine();
  }
}
