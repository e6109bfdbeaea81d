import { lowerBound, MinHeap, type Random } from '@horae/kernel/internal';
import type { Annealable } from '@horae/kernel/internal/search';
import { Inserter } from './inserter.ts';
import type { Plan, Sequences } from './plan.ts';

/** Rebuilds the part of the plan around a window, as well as it can. It may leave the plan broken, to be undone. */
export interface Reoptimiser {
  /** The share of all changes that it makes. */
  readonly share: number;
  rebuild(seed: number, inserter: Inserter): void;
}

export interface Tuning {
  /** The most activities that a ruin removes in a row. */
  readonly longestString: number;
  /** The most windows that are tried in the place of each removed one. */
  readonly maxCandidates: number;
  /** The share of a candidate's rank that is left to chance. */
  readonly noise: number;
  /** How far from a removed window others are tried, in seconds. Infinity suits limits that bind a whole track. */
  readonly radius: number;
  /** Whether a candidate stands for its target, whose best window is then taken. It suits many windows of one pass. */
  readonly byTarget: boolean;
}

const DEFAULT_TUNING = { longestString: 3, maxCandidates: 64, noise: 0.6, byTarget: false };
/** Where a resource runs out, an observation goes from among so many before. */
const CULPRITS = 16;
const MAX_EJECTIONS = 8;
const DOWNLOAD_RUIN_CHANCE = 0.2;
/** How often a window that the bound's solution takes whole is a seed, beside once for every window. */
const SEED_COPIES = 12;
const LEAST_FAVOUR = 0.5;

/**
 * One change forces a random window into the plan, removes a string of activities around it and whatever else is in its
 * way, and then offers the gaps to the windows near them and the whole plan to the targets that lost their place.
 */
export class RuinRecreate implements Annealable {
  readonly plan: Plan;
  readonly inserter: Inserter;
  readonly random: Random;
  /** The windows around which changes are made. One that is listed twice is drawn twice as often. */
  seeds: Int32Array;
  /** What the search was last steered by. */
  usage: Float32Array | undefined;
  reoptimiser: Reoptimiser | undefined;
  /** May get a ruined track more of a shared resource, before observations go. Returns the tracks that it took from. */
  resupply: ((track: number) => readonly number[]) | undefined;
  best: Sequences;
  bestValue: number;
  /** Hears of a better plan, between batches of changes. */
  onBest: (value: number, sequences: Sequences) => void = () => {};
  private readonly tuning: Tuning;
  private value: number;
  private reportedValue = -Infinity;
  /** Windows and, as `~target`, targets. */
  private readonly queue = new MinHeap();
  /** By window and by target: the last change in which it was queued. */
  private readonly windowStamps: Int32Array;
  private readonly targetStamps: Int32Array;
  private stamp = 0;

  constructor(plan: Plan, random: Random, tuning: Partial<Tuning> = {}) {
    const { windowCount, targetCount } = plan.constellation;
    this.plan = plan;
    this.random = random;
    this.tuning = { ...DEFAULT_TUNING, radius: plan.constellation.reach / 4, ...tuning };
    this.inserter = new Inserter(plan, random);
    this.windowStamps = new Int32Array(windowCount);
    this.targetStamps = new Int32Array(targetCount);
    this.seeds = this.windowStamps.map((_, window) => window);
    this.best = plan.sequences();
    this.bestValue = this.value = plan.value;
  }

  /** Makes the search prefer the windows that a fractional solution takes. */
  steer(usage: Float32Array): void {
    const seeds: number[] = [];
    for (let w = 0; w < usage.length; w++) {
      const share = Math.sqrt(Math.min(1, usage[w]));
      this.inserter.favour[w] = LEAST_FAVOUR + (1 - LEAST_FAVOUR) * share;
      for (let k = Math.round(SEED_COPIES * share); k >= 0; k--) seeds.push(w);
    }
    this.seeds = Int32Array.from(seeds);
    this.usage = usage.slice();
  }

  change(allowance: number, seed = this.random.pick(this.seeds)): boolean {
    const { plan, random, reoptimiser } = this;
    this.windowStamps[seed] = ++this.stamp;
    if (reoptimiser && random.next() < reoptimiser.share) reoptimiser.rebuild(seed, this.inserter);
    else this.ruin(seed);
    const track = plan.constellation.track[seed];
    if (this.resupply?.(track).some((loser) => !this.relieve(loser, seed)) || !this.relieve(track, seed)) return false;
    this.recreate();
    return plan.value > this.value - allowance;
  }

  /** Also to be called after a change to the plan from outside. */
  keep(): void {
    this.plan.keep();
    this.value = this.plan.value;
    if (this.value <= this.bestValue + 1e-9) return;
    this.bestValue = this.value;
    this.best = this.plan.sequences();
  }

  undo(): void {
    this.plan.undo();
  }

  pause(): void {
    if (this.bestValue > this.reportedValue) this.onBest((this.reportedValue = this.bestValue), this.best);
  }

  private ruin(seed: number): void {
    const { plan, random } = this;
    const { track, target, transitions } = plan.constellation;
    const wasTaken = plan.isTaken[seed];
    if (wasTaken) plan.remove(seed);
    const timeline = plan.timelines[track[seed]];
    const time = random.between(transitions.open[seed], transitions.close[seed]);
    const length = random.int(this.tuning.longestString + 1);
    const from = lowerBound(timeline.earliest, time, 0, timeline.length) - random.int(length + 1);
    for (let p = Math.min(from + length, timeline.length) - 1; p >= Math.max(0, from); p--) {
      const window = timeline.activities[p];
      if (target[window] >= 0 || random.next() < DOWNLOAD_RUIN_CHANCE) plan.remove(window);
    }
    if (!wasTaken && this.makeWanted(seed)) this.forceIn(seed, time);
  }

  /** Removes the rivals of a window, and other windows of its target until it promises something. */
  private makeWanted(window: number): boolean {
    const { plan } = this;
    for (let rival = plan.takenRival(window); rival >= 0; rival = plan.takenRival(window)) {
      if (!plan.remove(rival)) return false;
      this.relieve(plan.constellation.track[rival], window);
    }
    const target = plan.constellation.target[window];
    if (target < 0) return true;
    const { first, items } = plan.constellation.windowsOf;
    const count = first[target + 1] - first[target];
    for (let k = 0, offset = this.random.int(count); k < count && plan.profit.promise(window) <= 0; k++) {
      const other = items[first[target] + ((k + offset) % count)];
      if (plan.isTaken[other]) plan.remove(other);
    }
    return plan.profit.promise(window) > 0;
  }

  /** Removes the activities nearest to `time` until the window fits. */
  private forceIn(window: number, time: number): void {
    const { plan } = this;
    const timeline = plan.timelines[plan.constellation.track[window]];
    for (let k = 0; k < MAX_EJECTIONS; k++) {
      const slot = this.inserter.slotFor(window, true);
      if ((slot >= 0 && plan.force(window, slot)) || timeline.length === 0) return;
      const { earliest, length } = timeline;
      const after = lowerBound(earliest, time, 0, length);
      const isAfterNearer = after === 0 || (after < length && earliest[after] - time < time - earliest[after - 1]);
      if (!plan.remove(timeline.activities[isAfterNearer ? after : after - 1])) return;
    }
  }

  /** Removes observations until the track keeps its limits. */
  private relieve(track: number, spared: number): boolean {
    const { plan, random } = this;
    const { activities } = plan.timelines[track];
    for (let k = 0; !plan.holds(track); k++) {
      if (k === 2 * CULPRITS) return false;
      const { failure } = plan.resources;
      const isDownload = plan.constellation.target[activities[failure]] < 0;
      const window = activities[isDownload ? failure : failure - random.int(Math.min(CULPRITS, failure + 1))];
      if (window !== spared && (isDownload || plan.constellation.target[window] >= 0)) plan.remove(window);
    }
    return true;
  }

  private recreate(): void {
    const { plan, queue, inserter } = this;
    const { journal, profit } = plan;
    const { target } = plan.constellation;
    const ruined = journal.length;
    for (let i = 0; i < ruined; i++) {
      if (journal[i] >= 0 && target[journal[i]] >= 0 && plan.isTaken[journal[i]]) inserter.serve(target[journal[i]]);
    }
    for (let i = 0; i < ruined; i++) if (journal[i] < 0 && !plan.isTaken[~journal[i]]) this.queueAround(~journal[i]);
    while (queue.size > 0) {
      const item = queue.pop();
      if (item < 0) inserter.serve(~item);
      else if (target[item] < 0) inserter.take(item);
      else if (profit.promise(item) > 0 && inserter.take(item)) inserter.serve(target[item]);
    }
  }

  /** Queues the target of a removed window, and the windows that may fit where it was. */
  private queueAround(removed: number): void {
    const { constellation } = this.plan;
    const { track, target, transitions } = constellation;
    const { radius, maxCandidates, byTarget } = this.tuning;
    if (target[removed] < 0) this.queueWindow(removed);
    else this.queueTargetOf(removed);
    const from = constellation.firstAlive(track[removed], transitions.open[removed] - radius);
    const to = constellation.firstFrom(track[removed], transitions.close[removed] + radius);
    const stride = Math.ceil((to - from) / maxCandidates);
    for (let window = from + this.random.int(stride); window < to; window += stride) {
      if (!byTarget || target[window] < 0) this.queueWindow(window);
      else if (!this.plan.isTaken[window] && this.plan.profit.promise(window) > 0) this.queueTargetOf(window);
    }
  }

  private queueTargetOf(window: number): void {
    const target = this.plan.constellation.target[window];
    if (this.targetStamps[target] === this.stamp) return;
    this.targetStamps[target] = this.stamp;
    this.queue.push(~target, this.rankOf(window));
  }

  private queueWindow(window: number): void {
    const { plan, stamp } = this;
    if (this.windowStamps[window] === stamp || plan.isTaken[window]) return;
    this.windowStamps[window] = stamp;
    const rank = plan.constellation.target[window] < 0 ? -Number.MAX_VALUE * this.random.next() : this.rankOf(window);
    if (rank < 0) this.queue.push(window, rank);
  }

  private rankOf(window: number): number {
    const promise = this.plan.profit.promise(window);
    return promise > 0 ? -promise * this.inserter.favour[window] * (1 - this.tuning.noise * this.random.next()) : 0;
  }
}
