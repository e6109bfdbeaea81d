import type { Unit } from './day.ts';

/** What a plan is worth, in about the unit of the profits. Utilities are by user. */
export interface Aim {
  /** The one user who counts, if there is only one. */
  readonly user?: number;
  valueOf(utilities: readonly number[]): number;
  /** By user: what a little more profit would add. */
  slopesAt(utilities: readonly number[]): readonly number[];
}

/** Priority requests are flown whoever counts. */
export const concerns = ({ user }: Aim, unit: Unit): boolean => unit.isPriority || (user ?? unit.user) === unit.user;

export function alone(user: number, userCount: number): Aim {
  const slopes = Array.from({ length: userCount }, (_, u) => Number(u === user));
  return { user, valueOf: (utilities) => utilities[user], slopesAt: () => slopes };
}

/** The ordered weighted average of the utilities over their scales, times `unit`. Users of scale 0 have no rank in it. */
export class Fairness implements Aim {
  readonly unit: number;
  private readonly scales: readonly number[];
  private readonly weights: readonly number[];
  /** The users, the worst-off first, as last asked. */
  private readonly order: number[];

  constructor(scales: readonly number[], alpha: number, unit: number) {
    this.scales = scales;
    this.unit = unit;
    this.order = [...scales.keys()].filter((user) => scales[user] > 0);
    const total = this.order.reduce((sum, _, k) => sum + alpha ** k, 0);
    this.weights = this.order.map((_, k) => (unit * alpha ** k) / total);
  }

  valueOf(utilities: readonly number[]): number {
    const { order, weights, scales } = this;
    this.rank(utilities);
    let value = 0;
    for (let k = 0; k < order.length; k++) value += (weights[k] * utilities[order[k]]) / scales[order[k]];
    return value;
  }

  slopesAt(utilities: readonly number[]): number[] {
    const { order, weights, scales } = this;
    this.rank(utilities);
    const slopes = scales.map(() => 0);
    for (let k = 0; k < order.length; k++) slopes[order[k]] = weights[k] / scales[order[k]];
    return slopes;
  }

  /** Sorts by insertion, since the order seldom changes. */
  private rank(utilities: readonly number[]): void {
    const { order, scales } = this;
    for (let k = 1; k < order.length; k++) {
      const user = order[k];
      let at = k;
      for (; at > 0 && utilities[order[at - 1]] * scales[user] > utilities[user] * scales[order[at - 1]]; at--)
        order[at] = order[at - 1];
      order[at] = user;
    }
  }
}

/** Also rewards everybody's profit. Otherwise a search sees only the worst-off user, and wastes the others' time. */
export function withEfficiency(aim: Aim, reward: number): Aim {
  return {
    valueOf: (utilities) => utilities.reduce((sum, utility) => sum + reward * utility, aim.valueOf(utilities)),
    slopesAt: (utilities) => aim.slopesAt(utilities).map((slope) => slope + reward),
  };
}
