import type { Profit } from '../constellation/index.ts';
import { enter, Owners, Surprises } from './adjustments.ts';
import type { Chance } from './chances.ts';
import { cloudAt, sizeOf } from './looks.ts';
import { PASS_SECONDS, profitAt, type Mission } from './mission.ts';
import { gbitOf } from './payload.ts';

export const isPending = ({ pin }: Chance): boolean => pin === 'kept' || pin === 'locked';

/** What the data of an image earns once it is sent. */
export const dataValueOf = ({ settings, crafts }: Mission, { track, seconds }: Chance): number =>
  settings.valuePerGbit * gbitOf(crafts[track], seconds);

/**
 * A request earns its profit for the size of its images, times their mean quality. Changes to the previous plan,
 * unmet shares and surprises cost something, and each missing mandatory image costs more than all else can earn.
 */
export class Reward implements Profit {
  /** By request: its windows in the plan. */
  readonly taken: number[][];
  readonly owners: Owners;
  readonly surprises: Surprises;
  readonly hasOwners: boolean;
  missingCount: number;
  private earned: number;
  private readonly mission: Mission;
  private readonly chances: readonly Chance[];
  private readonly penalty: number;
  /** By request: the size of its images, and the same weighted by quality. */
  private readonly sizes: Float64Array;
  private readonly qualities: Float64Array;
  /** By window: its promise while its request has no image (NaN until it is asked for), and its request. */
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
    this.owners = new Owners(mission);
    this.surprises = new Surprises(mission);
    this.hasOwners = settings.owners.length > 0;
    this.sizes = new Float64Array(requests.length);
    this.qualities = new Float64Array(requests.length);
    this.progress = new Uint8Array(requests.length);
    this.earned = 0 - changeCost * pendingCount;
    const dataValue =
      settings.valuePerGbit > 0 ? chances.reduce((sum, chance) => sum + dataValueOf(mission, chance), 0) : 0;
    this.penalty =
      2 *
      requests.reduce(
        (sum, { table }) => sum + table.at(-1)! + (this.hasOwners ? mission.shareCost * table.length : 0),
        1 - this.earned + dataValue,
      );
    this.missingCount = requests.reduce((sum, { needed }) => sum + needed, 0);
    this.slopes = requests.map(({ table }) =>
      table.map((base, n) => Math.max(0, ...table.slice(n + 1).map((profit, k) => (profit - base) / (k + 1)))),
    );
    this.request = new Int32Array(chances.map(({ request }) => request));
    this.firstPromise = new Float64Array(chances.length).fill(NaN);
  }

  get value(): number {
    return this.earned - this.owners.cost - this.surprises.cost - this.penalty * this.missingCount;
  }

  promise(window: number): number {
    const request = this.request[window];
    if (!this.allows(window)) return 0;
    const isFirst = this.progress[request] === 0;
    if (isFirst && Number.isNaN(this.firstPromise[window]))
      this.firstPromise[window] = this.hopeOf(this.chances[window]);
    const hope = isFirst ? this.firstPromise[window] : this.hopeOf(this.chances[window]);
    return this.hasOwners ? hope + this.owners.gainOf(this.mission.requests[request].owner) : hope;
  }

  /** Whether the rules of its request and its owner let the window be added. */
  allows(window: number): boolean {
    const request = this.request[window];
    const progress = this.progress[request];
    if (progress === 2 || (this.hasOwners && this.isOverQuota(request))) return false;
    return progress === 0 || !this.clashesWithTaken(this.chances[window]);
  }

  isOverQuota(request: number): boolean {
    return this.owners.isFull(this.mission.requests[request].owner);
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
    const request = this.mission.requests[chance.request];
    const duty = count < request.needed ? this.penalty : 0;
    const own = this.slopes[chance.request][count] * sizeOf(request, chance.part) * chance.quality;
    return own + duty + dataValueOf(this.mission, chance) + (isPending(chance) ? this.mission.changeCost : 0);
  }

  private clashesWithTaken(chance: Chance): boolean {
    return this.taken[chance.request].some((other) => this.clash(chance, this.chances[other]));
  }

  /** Whether two images of a request exclude each other at some of their starts. */
  private clash(a: Chance, b: Chance): boolean {
    const { given, interval } = this.mission.requests[a.request];
    if (given.profits) return Math.max(a.open - b.close, b.open - a.close) < interval;
    if (a.part === b.part) return true;
    return (
      given.stereo === true && (a.track !== b.track || Math.max(a.close - b.open, b.close - a.open) >= PASS_SECONDS)
    );
  }

  private count(window: number, change: 1 | -1): void {
    const chance = this.chances[window];
    const { request } = chance;
    const { table, needed, owner } = this.mission.requests[request];
    const taken = this.taken[request];
    const before = this.worthOf(request, this.qualities[request]);
    this.missingCount -= Math.max(0, needed - taken.length);
    enter(taken, window, change);
    this.owners.count(owner, window, change);
    this.missingCount += Math.max(0, needed - taken.length);
    const size = change * sizeOf(this.mission.requests[request], chance.part);
    this.sizes[request] = taken.length === 0 ? 0 : this.sizes[request] + size;
    this.qualities[request] = taken.length === 0 ? 0 : this.qualities[request] + size * chance.quality;
    this.progress[request] = taken.length === 0 ? 0 : taken.length + 1 < table.length ? 1 : 2;
    this.earned +=
      this.worthOf(request, this.qualities[request]) -
      before +
      (isPending(chance) ? change * this.mission.changeCost : 0);
    if (this.mission.settings.cloudSurprises > 0) this.surprises.set(request, this.stakeOf(request));
  }

  private stakeOf(request: number): number {
    const own = this.mission.requests[request];
    const taken = this.taken[request];
    const cloudy = taken.map((window) => this.chances[window]).filter(({ open }) => cloudAt(own, open) > 0);
    return this.worthOf(
      request,
      cloudy.reduce((sum, { part, quality }) => sum + sizeOf(own, part) * quality, 0),
    );
  }

  /** What some of a request's images earn, given their size weighted by quality. */
  worthOf(request: number, quality: number): number {
    const size = this.sizes[request];
    return size === 0 ? 0 : (profitAt(this.mission, this.mission.requests[request], size) * quality) / size;
  }
}
