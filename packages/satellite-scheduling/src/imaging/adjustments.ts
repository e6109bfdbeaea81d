import { lowerBound } from '@horae/kernel/internal';
import type { Mission } from './mission.ts';

/** The owners' images in a plan, against their quotas and shares. */
export class Owners {
  /** By owner: its windows in the plan. */
  readonly windows: number[][];
  private readonly rules: Mission['settings']['owners'];
  private readonly shareCost: number;
  private total = 0;

  constructor({ settings, shareCost }: Mission) {
    this.rules = settings.owners;
    this.shareCost = settings.owners.some(({ share }) => share) ? shareCost : 0;
    this.windows = settings.owners.map(() => []);
  }

  /** What the images cost by which owners fall short of their shares. */
  get cost(): number {
    return this.costWith(-1, 0);
  }

  /** What one more image of an owner, or of none (-1), takes off that cost. */
  gainOf(owner: number): number {
    return this.costWith(owner, 0) - this.costWith(owner, 1);
  }

  isFull(owner: number): boolean {
    return owner >= 0 && this.windows[owner].length >= (this.rules[owner].maxImages ?? Infinity);
  }

  count(owner: number, window: number, change: 1 | -1): void {
    this.total += change;
    if (owner >= 0) enter(this.windows[owner], window, change);
  }

  private costWith(owner: number, more: number): number {
    if (this.shareCost === 0) return 0;
    let short = 0;
    for (let o = 0; o < this.rules.length; o++) {
      short += Math.max(
        0,
        (this.rules[o].share ?? 0) * (this.total + more) - this.windows[o].length - (o === owner ? more : 0),
      );
    }
    return this.shareCost * short;
  }
}

/** The most that a number of surprises can take, each of which spoils the cloudy images of one request. */
export class Surprises {
  private readonly budget: number;
  private readonly stakes: Float64Array;
  /** Those above 0, rising. */
  private readonly sorted: number[] = [];

  constructor({ settings, requests }: Mission) {
    this.budget = settings.cloudSurprises;
    this.stakes = new Float64Array(requests.length);
  }

  get cost(): number {
    let sum = 0;
    for (let i = Math.max(0, this.sorted.length - this.budget); i < this.sorted.length; i++) sum += this.sorted[i];
    return sum;
  }

  set(request: number, stake: number): void {
    const { sorted, stakes } = this;
    if (stakes[request] > 0) sorted.splice(lowerBound(sorted, stakes[request]), 1);
    stakes[request] = stake;
    if (stake > 0) sorted.splice(lowerBound(sorted, stake), 0, stake);
  }
}

/** Adds a window to a list, or removes it. */
export function enter(list: number[], window: number, change: 1 | -1): void {
  if (change > 0) list.push(window);
  else {
    list[list.lastIndexOf(window)] = list.at(-1)!;
    list.pop();
  }
}
