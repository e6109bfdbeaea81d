import type { Profit } from '../constellation/index.ts';
import type { Missions } from '../constellation/missions/missions.ts';
import type { CloudMission, RobustCloud } from './model.ts';

/** Each target earns the profits of its missions, less the largest deviations within its budget, up to its cap. */
export class RobustProfit implements Profit {
  value = 0;
  /** By window. */
  readonly nominal: Float64Array;
  readonly deviation: Float64Array;
  /** By target. Its windows are in order of falling deviation, so the first ones taken are the clouded ones. */
  readonly windowsOf: readonly Int32Array[];
  readonly cap: Float64Array;
  readonly budget: Int32Array;
  private readonly target: Int32Array;
  private readonly isTaken: Uint8Array;
  private readonly values: Float64Array;

  constructor({ sources, constellation }: Missions<CloudMission>, targets: RobustCloud['targets']) {
    const { first, items } = constellation.windowsOf;
    this.nominal = Float64Array.from(sources.map(({ mission }) => mission.profit));
    this.deviation = Float64Array.from(sources.map(({ mission }) => mission.deviation));
    this.windowsOf = targets.map((_, t) =>
      items.subarray(first[t], first[t + 1]).toSorted((a, b) => this.deviation[b] - this.deviation[a]),
    );
    this.cap = Float64Array.from(targets, ({ cap }) => cap);
    this.budget = Int32Array.from(targets, ({ budget }) => budget);
    this.target = constellation.target;
    this.isTaken = new Uint8Array(sources.length);
    this.values = new Float64Array(targets.length);
  }

  /** Exactly what the window adds. */
  promise(window: number): number {
    const target = this.target[window];
    return this.values[target] >= this.cap[target] ? 0 : this.valueWith(window, 1) - this.values[target];
  }

  isIdle(window: number): boolean {
    return this.valueWith(window, 0) >= this.values[this.target[window]];
  }

  add(window: number): void {
    this.set(window, 1);
  }

  remove(window: number): void {
    this.set(window, 0);
  }

  /** What a target earns from those of its windows that are marked. */
  valueOf(target: number, isTaken: Uint8Array): number {
    const windows = this.windowsOf[target];
    let sum = 0;
    for (let i = 0, clouds = this.budget[target]; i < windows.length; i++) {
      if (isTaken[windows[i]]) sum += this.nominal[windows[i]] - (clouds-- > 0 ? this.deviation[windows[i]] : 0);
    }
    return Math.min(sum, this.cap[target]);
  }

  private valueWith(window: number, state: number): number {
    const before = this.isTaken[window];
    this.isTaken[window] = state;
    const value = this.valueOf(this.target[window], this.isTaken);
    this.isTaken[window] = before;
    return value;
  }

  private set(window: number, state: number): void {
    const target = this.target[window];
    this.isTaken[window] = state;
    this.value -= this.values[target];
    this.value += this.values[target] = this.valueOf(target, this.isTaken);
  }
}
