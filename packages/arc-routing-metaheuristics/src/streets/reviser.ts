import type { Budget } from '@horae/kernel';
import type { Span } from '@horae/kernel/internal/problem';
import { LocalTables } from '@horae/road-graph/internal';
import type { BandDurations } from '@horae/td-functions/internal';
import { Decoder } from '../search/decoder.ts';
import { stringSearcher } from '../strings/searcher.ts';
import { contract, contractedTables } from './contraction.ts';
import { Clock, type Routes, type Work } from './work.ts';

/** One annealing of a region. */
export interface Revision {
  /** The routes that pass through the region. */
  readonly routes: Routes;
  /** Its services, from the centre outwards. */
  readonly region: readonly number[];
  readonly maxRoutes: number;
  readonly span: Span;
  readonly heat: number;
  readonly scale: number;
  readonly seed: number;
}

const FEASIBLE_SHARE = 0.45;

/** A team member that revises regions. It returns what replaces the routes, or nothing if it was stopped too soon. */
export function reviser(work: Work, budget: Budget): (task: Revision) => Promise<Routes | undefined> {
  const clock = new Clock(work);
  const local = new LocalTables(work.graph, work.speeds);

  async function travelFor(
    from: readonly number[],
    to: readonly number[],
    centre: number,
  ): Promise<BandDurations | undefined> {
    for (const steps = local.between(from, to, centre); !budget.stopped;) {
      const { done, value } = steps.next();
      if (done) return value;
      if (budget.due()) await budget.breathe();
    }
    return undefined;
  }

  return async ({ routes, region, maxRoutes, scale, ...annealing }) => {
    const contraction = contract(clock, routes, new Set(region));
    const travel = await travelFor(contraction.from, contraction.to, work.waypoint[2 * region[0]]);
    const tables = travel && (await contractedTables(clock, contraction, travel, { maxRoutes, scale }, budget));
    if (!tables) return undefined;
    const searcher = stringSearcher(tables, budget, () => {});
    const { individual } = await searcher({ ...annealing, routes: contraction.routes, feasibleShare: FEASIBLE_SHARE });
    const decoder = new Decoder(tables);
    return individual.routes.map((route) =>
      decoder.orient(route).flatMap((o) => contraction.items[o >> 1].modes[o & 1]),
    );
  };
}
