import { MinHeap } from '@horae/kernel';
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
const RANGE_STEPS = 25;
const START_STEPS = 100;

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

  /** Lowers a branch's bound, and leaves the longest paths solved for its penalties. Undefined if the run is over. */
  private async tighten(branch: Branch): Promise<Branch | undefined> {
    const { model, paths, run } = this;
    const bundle = new PenaltyBundle(branch.penalties, 0);
    const excess = new Float64Array(model.size);
    const isProbed = branch.first === branch.last && branch.width > FIRST_WIDTH;
    for (let step = 0; step < (isProbed ? START_STEPS : RANGE_STEPS); step++) {
      const bound = await paths.solve(branch, bundle.trial, run.budget);
      if (bound === undefined) return undefined;
      const path = paths.path();
      excess.fill(-1, 1);
      for (const [node] of path) if (node > 0) excess[node]++;
      if (!model.isSingle || excess.every((count) => count <= 0)) this.offer(path);
      if (!model.isSingle || bound < this.worthwhile) return { ...branch, bound: Math.min(branch.bound, bound) };
      bundle.learn(bound, excess, this.best.profit);
      if (step > 10 && bundle.promise < 0.002 * (bundle.value - this.best.profit)) break;
    }
    if ((await paths.solve(branch, bundle.center, run.budget)) === undefined) return undefined;
    return { ...branch, bound: Math.min(branch.bound, bundle.value), penalties: bundle.center };
  }

  /** Halves a range, and now and then looks for a route at its most promising start. Returns whether the run goes on. */
  private async split(branch: Branch): Promise<boolean> {
    const { model, paths, run } = this;
    const middle = (branch.first + branch.last) >> 1;
    for (const [first, last] of [
      [branch.first, middle],
      [middle + 1, branch.last],
    ])
      this.push({ ...branch, first, last, minutePrice: paths.lossPerMinute(first, last) });
    if (this.explored++ % 8 !== 0) return true;
    const start = paths.bestStart();
    const probe = { ...branch, first: start, last: start, minutePrice: 0 };
    if ((await paths.solve(probe, probe.penalties, run.budget)) === undefined) return false;
    if (model.isSingle) return (await this.label(probe)) !== undefined;
    this.offer(paths.path());
    return true;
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
