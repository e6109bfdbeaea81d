import type { Budget, Random } from '@horae/kernel';
import type { Plan } from './plan.ts';

/** Of a window's score, the share that is left to chance, and the share that a detour of `reach` seconds costs. */
const NOISE = 0.3;
const DETOUR = 0.3;

/** Finds room for windows and targets in a plan, without removing anything. */
export class Inserter {
  /** By window, about 1: how much the search likes it. A bound's fractional solution is a good source. */
  readonly favour: Float32Array;
  private readonly plan: Plan;
  private readonly random: Random;
  /** What the slot that `slotFor` last returned wastes. */
  private waste = 0.5;

  constructor(plan: Plan, random: Random) {
    this.plan = plan;
    this.random = random;
    this.favour = new Float32Array(plan.constellation.windowCount).fill(1);
  }

  /** The least wasteful slot that seems to fit, or -1. */
  slotFor(window: number, ignoresResources = false): number {
    const { plan } = this;
    const { constellation, resources } = plan;
    const track = constellation.track[window];
    const timeline = plan.timelines[track];
    const { open, close } = constellation.transitions;
    let best = -1;
    this.waste = Infinity;
    for (let slot = timeline.firstSlot(window); !timeline.isPast(window, slot); slot++) {
      if (!timeline.mayFit(window, slot)) continue;
      const earliest = timeline.earliestIn(window, slot);
      if (earliest === Infinity) continue;
      const slack = timeline.latestIn(window, slot) - earliest;
      if (!(slack >= -1e-9)) continue;
      if (!ignoresResources && !plan.holds(track)) return -1;
      const strain = ignoresResources ? 0 : resources.strain(track, timeline, window, slot);
      const waste = strain + (DETOUR * (close[window] - open[window] - slack)) / constellation.reach;
      if (waste >= this.waste) continue;
      best = slot;
      this.waste = waste;
    }
    return best;
  }

  /** Takes the window if it is free, has no rival in the plan, and fits. */
  take(window: number): boolean {
    const { plan } = this;
    if (plan.isTaken[window] || plan.takenRival(window) >= 0) return false;
    const slot = this.slotFor(window);
    return slot >= 0 && plan.insert(window, slot);
  }

  /** Takes windows of the target for as long as one promises something and fits, then drops those that stay idle. */
  serve(target: number): void {
    while (this.takeBest(target));
    this.dropIdle(target);
  }

  dropIdle(target: number): void {
    const { plan } = this;
    const { first, items } = plan.constellation.windowsOf;
    for (let i = first[target]; i < first[target + 1]; i++) {
      if (plan.isTaken[items[i]] && plan.profit.isIdle(items[i]) && plan.remove(items[i])) i = first[target] - 1;
    }
  }

  /** Adds all downloads and then the targets, the most promising first. Downloads that need data get a second turn. */
  async fill(budget: Budget): Promise<void> {
    const { plan } = this;
    const { target, targetCount, windowCount } = plan.constellation;
    const promises = new Float64Array(targetCount);
    const downloads: number[] = [];
    for (let w = 0; w < windowCount; w++) {
      if (target[w] < 0) downloads.push(w);
      else promises[target[w]] = Math.max(promises[target[w]], plan.profit.promise(w) * this.favour[w]);
    }
    const order = Int32Array.from(promises.keys()).toSorted((a, b) => promises[b] - promises[a]);
    for (let turn = 0; turn < 2; turn++) {
      if (downloads.filter((window) => !budget.stopped && this.take(window)).length === 0 && turn > 0) break;
      plan.keep();
      for (let i = 0; i < targetCount && !budget.stopped; i++) {
        this.serve(order[i]);
        if (plan.value > -Infinity) plan.keep();
        else plan.undo();
        if (budget.due()) await budget.breathe();
      }
    }
  }

  private isOutOfRoom(window: number): boolean {
    const { plan } = this;
    const track = plan.constellation.track[window];
    return plan.resources.isTooFullFor !== undefined && plan.holds(track) && plan.resources.isTooFullFor(track, window);
  }

  private takeBest(target: number): boolean {
    const { plan, favour, random } = this;
    const { first, items } = plan.constellation.windowsOf;
    let best = -1;
    let bestSlot = 0;
    let bestScore = 0;
    for (let i = first[target]; i < first[target + 1]; i++) {
      const window = items[i];
      const promise = plan.isTaken[window] ? 0 : plan.profit.promise(window);
      if (promise * favour[window] <= bestScore || this.isOutOfRoom(window)) continue;
      const hope = promise * favour[window] * (1 - NOISE * random.next());
      if (hope <= bestScore || plan.takenRival(window) >= 0) continue;
      const slot = this.slotFor(window);
      if (slot < 0 || hope / (1 + this.waste) <= bestScore) continue;
      best = window;
      bestSlot = slot;
      bestScore = hope / (1 + this.waste);
    }
    return best >= 0 && plan.insert(best, bestSlot);
  }
}
