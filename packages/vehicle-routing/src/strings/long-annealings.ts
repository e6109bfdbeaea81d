import type { Outcome } from '../routes/model.ts';
import { joined, partsOf } from './parts.ts';
import type { Search } from './search.ts';

/** A `gentle` search stays near the plan that it has. */
export type Manner = 'usual' | 'gentle' | 'one annealing';

const HEAT = { start: 1, gentle: 0.15, again: 0.5, end: 0.04 };
/** The first annealing has so many iterations for each request, over all regions, and each later one `growth` times as many. */
const CYCLE = { first: 30, growth: 3 };
/** An annealing is cut into rounds, between which the plan is reported and divided anew. */
const ROUNDS = { most: 100, leastSeconds: 0.1, leastIterations: 2000 };
/** A thread gets a region of its own if that has at least so many routes. */
const ROUTES_PER_REGION = 4;

function regionsOf({ model, run }: Search, { tours }: Outcome): number {
  return model.transfers ? 1 : Math.max(1, Math.min(run.threads, Math.floor(tours.length / ROUTES_PER_REGION)));
}

/**
 * Ever longer annealings, each from the best plan, so that there is a good one early, and the sooner the more threads there
 * are. The last one takes all that is left of the run, which is two thirds of it or more.
 */
export async function annealInCycles(search: Search, manner: Manner): Promise<void> {
  const { run, model } = search;
  // Threads that race on the whole plan get no further in the same time, and a gentle search has a good plan already.
  let length = manner === 'usual' && !model.transfers ? CYCLE.first * model.requests.length : Infinity;
  let heat = manner === 'gentle' ? HEAT.gentle : HEAT.start;
  do {
    await annealOnce(search, heat, length / regionsOf(search, search.best));
    heat = HEAT.again;
  } while ((length *= CYCLE.growth) < Infinity && !run.finished);
}

/** Of `length` iterations, or to the end of the run if the next annealing would not fit. Threads take a region each, or race. */
async function annealOnce(search: Search, heat: number, length: number): Promise<void> {
  const { run, model } = search;
  const all = run.share(1);
  const most = Math.min(Math.min(length, all.iterations) / ROUNDS.leastIterations, all.seconds / ROUNDS.leastSeconds);
  const rounds = Math.max(1, Math.floor(Math.min(ROUNDS.most, most)));
  const heatAt = (round: number): number => heat * (HEAT.end / heat) ** (round / rounds);
  for (let round = 0, current = search.best; round < rounds && !run.finished; round++) {
    const [rest, share] = [run.share(1), run.share(1 / (rounds - round))];
    const needed = length * (1 - round / rounds + CYCLE.growth);
    const fits = needed < rest.iterations && needed * search.pace < rest.seconds;
    const regions = regionsOf(search, current);
    const parts =
      regions > 1
        ? partsOf(current, regions, model, run.random)
        : Array.from({ length: run.threads }, () => search.whole(current));
    const results = await search.anneal(
      parts.map((part) => ({ part, heats: [heatAt(round), heatAt(round + 1)] })),
      fits ? search.spanOf(length / rounds, share) : share,
    );
    const merge = (outcomes: Outcome[]): Outcome =>
      regions > 1 ? joined(outcomes) : outcomes.reduce((a, b) => (b.cost < a.cost ? b : a));
    search.hear(merge(results.map(({ best }) => best)));
    current = merge(results.map(({ last }) => last));
    search.legCost = results.reduce((sum, { legCost }) => sum + legCost, 0) / results.length;
  }
}
