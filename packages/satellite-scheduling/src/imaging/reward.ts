import type { Profit } from '../constellation/index.ts';
import type { Chance } from './chances.ts';
import { PASS_SECONDS, type Mission } from './mission.ts';

export const isPending = ({ pin }: Chance): boolean => pin === 'kept' || pin === 'locked';

/**
 * A request earns its table's entry for the number of its images, times their mean quality. Changes to the previous plan
 * cost something, and each missing mandatory image costs more than all else can earn.
 */
export class Reward implements Profit {
  /** By request: its windows in the plan. */
  readonly taken: number[][];
  /** By quota: its windows in the plan. */
  readonly owned: number[][];
  missingCount: number;
  private earned: number;
  private readonly mission: Mission;
  private readonly chances: readonly Chance[];
  private readonly penalty: number;
  private readonly qualities: Float64Array;
  /** By window: its promise while its request has no image, and its request. */
  private readonly firstPromise: Float64Array;
  private readonly request: Int32Array;
  /** By request: 0 without an image, 1 with some, 2 with all. */
  private readonly progress: Uint8Array;
  /** By request and count: the best mean of the next few steps, so that a convex table gets started. */
  private readonly slopes: readonly (readonly number[])[];

  constructor(mission: Mission, chances: readonly Chance[], pendingCount: number) {
    const { requests, settings, changeCost } = mission;
    this.mission = mission;
    this.chances = chances;
    this.taken = requests.map(() => []);
    this.owned = settings.quotas.map(() => []);
    this.qualities = new Float64Array(requests.length);
    this.progress = new Uint8Array(requests.length);
    this.earned = 0 - changeCost * pendingCount;
    this.penalty = 2 * requests.reduce((sum, { table }) => sum + table.at(-1)!, 1 - this.earned);
    this.missingCount = requests.reduce((sum, { needed }) => sum + needed, 0);
    this.slopes = requests.map(({ table }) =>
      table.map((base, n) => Math.max(0, ...table.slice(n + 1).map((profit, k) => (profit - base) / (k + 1)))),
    );
    this.request = new Int32Array(chances.map(({ request }) => request));
    this.firstPromise = new Float64Array(chances.map((chance) => this.hopeOf(chance)));
  }

  get value(): number {
    return this.earned - this.penalty * this.missingCount;
  }

  promise(window: number): number {
    const request = this.request[window];
    const progress = this.progress[request];
    if (progress === 2 || (this.owned.length > 0 && this.isOverQuota(request))) return 0;
    if (progress === 0) return this.firstPromise[window];
    const chance = this.chances[window];
    return this.taken[request].some((other) => this.clash(chance, this.chances[other])) ? 0 : this.hopeOf(chance);
  }

  isOverQuota(request: number): boolean {
    const { quota } = this.mission.requests[request];
    return quota >= 0 && this.owned[quota].length >= this.mission.settings.quotas[quota].maxImages;
  }

  isIdle(window: number): boolean {
    const request = this.request[window];
    if (this.progress[request] === 2) return false;
    const { table, needed, given } = this.mission.requests[request];
    const count = this.taken[request].length;
    return table[count] === table[count - 1] && (count > needed || given.stereo === true);
  }

  add(window: number): void {
    this.count(window, 1);
  }

  remove(window: number): void {
    this.count(window, -1);
  }

  private hopeOf(chance: Chance): number {
    const count = this.taken[chance.request].length;
    const duty = count < this.mission.requests[chance.request].needed ? this.penalty : 0;
    return this.slopes[chance.request][count] * chance.quality + duty + (isPending(chance) ? this.mission.changeCost : 0);
  }

  /** Whether two images of a request exclude each other at some of their starts. */
  private clash(a: Chance, b: Chance): boolean {
    const { given, interval } = this.mission.requests[a.request];
    if (given.profits) return Math.max(a.open - b.close, b.open - a.close) < interval;
    if (a.part === b.part) return true;
    return given.stereo === true && (a.track !== b.track || Math.max(a.close - b.open, b.close - a.open) >= PASS_SECONDS);
  }

  private count(window: number, change: 1 | -1): void {
    const chance = this.chances[window];
    const { request } = chance;
    const { table, needed, quota } = this.mission.requests[request];
    const taken = this.taken[request];
    const before = this.worthOf(request);
    this.missingCount -= Math.max(0, needed - taken.length);
    enter(taken, window, change);
    if (quota >= 0) enter(this.owned[quota], window, change);
    this.missingCount += Math.max(0, needed - taken.length);
    this.qualities[request] = taken.length === 0 ? 0 : this.qualities[request] + change * chance.quality;
    this.progress[request] = taken.length === 0 ? 0 : taken.length + 1 < table.length ? 1 : 2;
    this.earned += this.worthOf(request) - before + (isPending(chance) ? change * this.mission.changeCost : 0);
  }

  private worthOf(request: number): number {
    const count = this.taken[request].length;
    const { table } = this.mission.requests[request];
    return count === 0 ? 0 : (table[Math.min(count, table.length - 1)] * this.qualities[request]) / count;
  }
}

function enter(list: number[], window: number, change: 1 | -1): void {
  if (change > 0) list.push(window);
  else {
    list[list.lastIndexOf(window)] = list.at(-1)!;
    list.pop();
  }
}
