import { withTeam, type Team } from '@horae/kernel/internal';
import type { Run } from '@horae/kernel/problem';
import { mergeChanges } from './merge.ts';
import { reviser, type Revision } from './reviser.ts';
import { Clock, type Routes, type Work } from './work.ts';

export { reviser };

export interface Draft {
  readonly routes: Routes;
  readonly durations: readonly number[];
  readonly seconds: number;
  /** Load and time beyond the limits, each as a share of its limit. */
  readonly excess: number;
}

/** The services of a region. Large ones mend more, but small ones give the first gains sooner. */
const REGION = { least: 120, most: 300, smallSweeps: 3 };
/** Iterations for each service of a region. They double with each sweep of the town, so that a short run reaches all of it. */
const LENGTH = { first: 15, most: 250 };
const HEAT = { least: 1, most: 5 };
/** A plan with too many routes is first improved for this share of the search, and only then made to fit the fleet. */
const FREE_FLEET_SHARE = 0.25;

/** Improves a plan region by region: the annealing of `strings` runs on each, with the rest of its routes drawn together. */
class RegionSearch {
  draft: Draft;
  private readonly clock: Clock;
  private readonly run: Run<unknown>;
  private readonly services: readonly number[];
  /** The services that no region of this sweep has held. */
  private waiting: number[] = [];
  private sweeps = 0;

  constructor(work: Work, routes: Routes, run: Run<unknown>) {
    this.clock = new Clock(work);
    this.run = run;
    this.services = routes.flat().map((pass) => pass >> 1);
    this.draft = this.draftOf(routes);
  }

  get isFeasible(): boolean {
    return this.draft.excess === 0 && this.draft.routes.length <= this.clock.work.vehicles;
  }

  /** Hands the smallest routes to the others, whatever the limits say. */
  fitFleet(): void {
    while (this.draft.routes.length > this.clock.work.vehicles) {
      const { routes, durations } = this.draft;
      const [least, next, ...others] = [...routes.keys()]
        .toSorted((a, b) => durations[a] - durations[b])
        .map((r) => routes[r]);
      this.draft = this.draftOf([[...next, ...least], ...others]);
    }
  }

  /** One region on each thread, for at most so many iterations. */
  async revise(team: Team<Revision, Routes | undefined>, iterations: number): Promise<void> {
    const base = this.draft;
    const tasks = Array.from({ length: this.run.threads }, () => this.nextTask(iterations));
    const results = await team(tasks);
    this.run.iterations += tasks[0].span.iterations;
    results.forEach((revised, i) => {
      if (!revised) return;
      const routes = [...base.routes.filter((route) => !tasks[i].routes.includes(route)), ...revised];
      const merged = this.draft === base ? undefined : mergeChanges(base.routes, this.draft.routes, routes);
      const own = this.draftOf(routes);
      if (!this.isNoWorse(own, base)) return;
      for (const draft of merged ? [own, this.draftOf(merged)] : [own])
        if (this.isNoWorse(draft, this.draft)) this.draft = draft;
    });
  }

  private isNoWorse(draft: Draft, other: Draft): boolean {
    if (draft.routes.length > Math.max(this.clock.work.vehicles, other.routes.length)) return false;
    return draft.excess < other.excess || (draft.excess === other.excess && draft.seconds <= other.seconds);
  }

  private draftOf(routes: Routes): Draft {
    const { clock, draft } = this;
    const { capacity, shiftSeconds } = clock.work;
    const known = new Map(draft?.routes.map((route, r) => [route, draft.durations[r]]));
    const durations = routes.map((route) => known.get(route) ?? clock.durationOf(route));
    // The margin absorbs the rounding of sums; it is well inside the checker's.
    const over = (value: number, limit: number): number => (value > limit * (1 + 1e-12) ? value / limit - 1 : 0);
    const excess = routes.reduce(
      (sum, route, r) => sum + over(clock.loadOf(route), capacity) + over(durations[r], shiftSeconds),
      0,
    );
    return { routes, durations, excess, seconds: durations.reduce((a, b) => a + b, 0) };
  }

  /** The services nearest to one, that first. */
  private around(centre: number, count: number): number[] {
    const { positions } = this.clock.work;
    const distances = new Float64Array(positions.length / 2);
    for (const s of this.services)
      distances[s] =
        (positions[2 * s] - positions[2 * centre]) ** 2 + (positions[2 * s + 1] - positions[2 * centre + 1]) ** 2;
    distances[centre] = -1;
    const [radius] = Float64Array.from(this.services, (s) => distances[s])
      .sort()
      .subarray(Math.min(count, this.services.length) - 1);
    return this.services
      .filter((s) => distances[s] <= radius)
      .toSorted((a, b) => distances[a] - distances[b])
      .slice(0, count);
  }

  private nextRegion(): number[] {
    const { random } = this.run;
    if (this.waiting.length === 0) {
      this.waiting = [...this.services];
      this.sweeps++;
    }
    const size = REGION.least + (this.sweeps > REGION.smallSweeps ? random.int(REGION.most - REGION.least) : 0);
    const region = this.around(random.pick(this.waiting), this.services.length <= 1.5 * size ? Infinity : size);
    const held = new Set(region);
    this.waiting = this.waiting.filter((s) => !held.has(s));
    return region;
  }

  private nextTask(iterations: number): Revision {
    const { draft, run } = this;
    const region = this.nextRegion();
    const held = new Set(region);
    const routes = draft.routes.filter((route) => route.some((pass) => held.has(pass >> 1)));
    const spare = Math.max(0, Math.min(2, this.clock.work.vehicles - draft.routes.length));
    return {
      routes,
      region,
      maxRoutes: routes.length + spare,
      span: {
        iterations: Math.min(iterations, Math.min(LENGTH.most, LENGTH.first * 2 ** (this.sweeps - 1)) * region.length),
        seconds: Infinity,
      },
      heat: run.random.between(HEAT.least, HEAT.most),
      scale: draft.seconds / this.services.length || 1,
      seed: run.random.int(2 ** 31),
    };
  }
}

/** Improves a plan for a share of what is left of the run, telling `offer` of each that keeps the limits. Returns the last. */
export async function improve(
  work: Work,
  start: Routes,
  run: Run<unknown>,
  share: number,
  offer: (draft: Draft) => void,
): Promise<Draft> {
  const search = new RegionSearch(work, start, run);
  const [span, free] = [run.share(share), run.share(share * FREE_FLEET_SHARE)];
  const budget = run.budget.within(span.seconds);
  const [began, earlier] = [run.seconds, run.iterations];
  const left = (): number => earlier + span.iterations - run.iterations;
  if (search.isFeasible) offer(search.draft);
  if (budget.stopped || left() <= 0) return search.draft;
  await withTeam(
    { moduleUrl: import.meta.url, factory: reviser, data: work, threads: run.threads, budget },
    async (team) => {
      while (!budget.stopped && left() > 0) {
        if (run.seconds - began >= free.seconds || run.iterations - earlier >= free.iterations) search.fitFleet();
        await search.revise(team, left());
        if (search.isFeasible) offer(search.draft);
      }
    },
  );
  return search.draft;
}
