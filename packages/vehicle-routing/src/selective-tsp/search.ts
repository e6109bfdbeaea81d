import { MinHeap } from '@horae/kernel/internal';
import type { Run } from '@horae/kernel/problem';
import { PenaltyBundle } from '../single-tour/bundle.ts';
import { Labelling } from './labelling.ts';
import type { LongestPaths, Starts } from './longest-path.ts';
import { routeOf, type Leaving, type Model, type Route } from './model.ts';

interface Branch extends Starts {
  readonly bound: number;
  readonly penalties: Float64Array;
  /** Of the next labelling, once the branch is a single start. */
  readonly width: number;
}

export interface SearchEvents {
  onRoute(route: Route): void;
  onBound(bound: number): void;
}

const FIRST_WIDTH = 32;
/** In all minutes of a shift. */
const MAX_LABELS = 8_000_000;
const MAX_STEPS = 400;
/** Penalties are left as they are once so many steps close less than this share of the gap, which counts up to a limit. */
const STALL = { steps: 20, share: 0.1, widestGap: 0.01 };
/** The first step aims no lower than this share of the bound, however poor the best route is. */
const LEAST_GOAL = 0.95;
const PROBE_INTERVAL = 6;

/**
 * Branch and bound over the start of the shift, best bound first. A range of starts is bounded by one longest path. Single
 * visits add penalties on sites to that bound, and each start that survives it is settled by ever wider labelling.
 */
export class ShiftSearch {
  best: Route;
  private readonly model: Model;
  private readonly paths: LongestPaths;
  private readonly run: Run<unknown>;
  private readonly events: SearchEvents;
  private readonly branches: Branch[] = [];
  private readonly queue = new MinHeap();
  /** The highest bound of a start that is too hard for the widest labelling. */
  private abandoned = -Infinity;
  private explored = 0;

  constructor(model: Model, paths: LongestPaths, run: Run<unknown>, events: SearchEvents) {
    this.model = model;
    this.paths = paths;
    this.run = run;
    this.events = events;
    this.best = routeOf(model, []);
    events.onRoute(this.best);
  }

  /** Searches the starts from `first` to `last`, from these penalties. Returns those of the first branch. */
  async search(first: number, last: number, penalties: Float64Array): Promise<Float64Array> {
    const { queue, run } = this;
    this.push({ first, last, minutePrice: 0, bound: Infinity, penalties, width: FIRST_WIDTH });
    let firstPenalties: Float64Array | undefined;
    for (; ; run.iterations++) {
      const bound = Math.max(-queue.minKey, this.abandoned);
      if (bound < Infinity) this.events.onBound(bound < this.worthwhile ? this.best.profit : this.rounded(bound));
      if (-queue.minKey < this.worthwhile || run.finished) return firstPenalties ?? penalties;
      const branch = await this.tighten(this.branches[queue.pop()]);
      if (!branch) return penalties;
      firstPenalties ??= branch.penalties;
      if (branch.bound < this.worthwhile) continue;
      if (!(await (branch.first < branch.last ? this.split(branch) : this.settle(branch)))) return penalties;
    }
  }

  /** The least profit that would be an improvement. */
  private get worthwhile(): number {
    return this.best.profit + Math.max(0.99 * this.model.step, 1e-9 * this.best.profit, 1e-9);
  }

  private rounded(bound: number): number {
    const { step } = this.model;
    return step > 0 ? step * Math.floor(bound / step + 0.01) : bound;
  }

  private push(branch: Branch): void {
    this.queue.push(this.branches.push(branch) - 1, -branch.bound);
  }

  private offer(path: readonly Leaving[]): void {
    const route = routeOf(this.model, path);
    if (route.profit <= this.best.profit || route.back - route.departure > this.model.shift) return;
    this.best = route;
    this.events.onRoute(route);
  }

  /** Lowers a branch's bound, and leaves the longest paths solved for its prices. Undefined if the run is over. */
  private async tighten(branch: Branch): Promise<Branch | undefined> {
    const { model, paths, run } = this;
    // The depot has no penalty, so its place in the bundle holds the price of overtime, for about the minutes of one visit.
    const minutes = model.shift / Math.min(model.size, 20);
    const pricedAt = (values: Float64Array): Branch => ({
      ...branch,
      minutePrice: branch.first < branch.last ? values[0] / minutes : 0,
      penalties: values.with(0, 0),
    });
    const bundle = new PenaltyBundle(branch.penalties.with(0, branch.minutePrice * minutes), 0);
    const excess = new Float64Array(model.size);
    const values: number[] = [];
    do {
      const trial = pricedAt(bundle.trial);
      const bound = await paths.solve(trial, trial.penalties, run.budget);
      if (bound === undefined) return undefined;
      const { path, overtime } = paths.longest();
      excess.fill(-1)[0] = overtime / minutes;
      for (const [node] of path) if (node > 0) excess[node]++;
      const isAllowed = !model.isSingle || excess.every((count, node) => node === 0 || count <= 0);
      if (isAllowed) this.offer(path);
      const needsNoPenalties = isAllowed && values.length === 0 && !trial.penalties.some(Boolean);
      if (needsNoPenalties || bound < this.worthwhile) return { ...trial, bound: Math.min(branch.bound, bound) };
      bundle.learn(bound, excess, Math.max(this.best.profit, LEAST_GOAL * bound));
      values.push(bundle.value);
    } while (this.isFalling(values, bundle.promise));
    const tightest = { ...pricedAt(bundle.center), bound: Math.min(branch.bound, bundle.value) };
    return (await paths.solve(tightest, tightest.penalties, run.budget)) === undefined ? undefined : tightest;
  }

  /** Whether further steps seem worth their time, given the bound after each so far. */
  private isFalling(bounds: readonly number[], promise: number): boolean {
    const bound = bounds[bounds.length - 1];
    const gap = Math.min(bound - this.best.profit, STALL.widestGap * bound);
    const fall = (bounds.at(-1 - STALL.steps) ?? Infinity) - bound;
    const isStalled = Math.max(fall, promise) <= STALL.share * gap || (bounds.length >= 5 && promise <= 0.002 * gap);
    return bounds.length < MAX_STEPS && !isStalled;
  }

  /** Halves a range, and now and then looks for a route at its most promising start. Returns whether the run goes on. */
  private async split(branch: Branch): Promise<boolean> {
    const { model, paths } = this;
    const middle = (branch.first + branch.last) >> 1;
    const isPenalised = branch.penalties.some(Boolean);
    for (const [first, last] of [
      [branch.first, middle],
      [middle + 1, branch.last],
    ]) {
      const minutePrice = isPenalised ? branch.minutePrice : paths.lossPerMinute(first, last);
      this.push({ ...branch, first, last, minutePrice });
    }
    if (this.explored++ % PROBE_INTERVAL !== 0) return true;
    const start = paths.bestStart();
    const probe = await this.tighten({ ...branch, first: start, last: start });
    if (!probe) return false;
    return !model.isSingle || probe.bound < this.worthwhile || (await this.label(probe)) !== undefined;
  }

  /** Labels one start, and queues it again with more width unless that settled it. Returns whether the run goes on. */
  private async settle(branch: Branch): Promise<boolean> {
    const missed = await this.label(branch);
    if (missed === undefined) return false;
    const [bound, width] = [Math.min(branch.bound, missed), 4 * branch.width];
    if (width * this.model.shift > MAX_LABELS) this.abandoned = Math.max(this.abandoned, bound);
    else this.push({ ...branch, bound, width });
    return true;
  }

  private async label({ first, penalties, width }: Branch): Promise<number | undefined> {
    const task = { start: first, penalties, width, least: this.worthwhile };
    const outcome = await new Labelling(this.model, this.paths, task).search(this.run.budget);
    if (outcome?.path) this.offer(outcome.path);
    return outcome?.missed;
  }
}
