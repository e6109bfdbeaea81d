import type { Constellation } from './constellation.ts';

/** What the observations of a plan earn. It couples the tracks, and hears of every window that has a target. */
export interface Profit {
  readonly value: number;
  /**
   * What taking the window promises now. At 0 or less the search leaves it out, so this also states rules. It may count
   * on further windows of the target, as for the first of a stereo pair: the search tries those next.
   */
  promise(window: number): number;
  /** Whether a taken window had better go, because what it counted on did not fit. */
  isIdle(window: number): boolean;
  add(window: number): void;
  remove(window: number): void;
}

/** Each target is observed at most once, and earns what its window is worth. */
export class OnceEach implements Profit {
  value = 0;
  private readonly target: Int32Array;
  private readonly worth: Float64Array;
  private readonly isServed: Uint8Array;

  constructor({ target, targetCount }: Constellation, worth: Float64Array) {
    this.target = target;
    this.worth = worth;
    this.isServed = new Uint8Array(targetCount);
  }

  promise(window: number): number {
    return this.isServed[this.target[window]] ? 0 : this.worth[window];
  }

  isIdle(): boolean {
    return false;
  }

  add(window: number): void {
    this.isServed[this.target[window]] = 1;
    this.value += this.worth[window];
  }

  remove(window: number): void {
    this.isServed[this.target[window]] = 0;
    this.value -= this.worth[window];
  }
}
