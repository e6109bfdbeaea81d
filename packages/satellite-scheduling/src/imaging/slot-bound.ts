import type { Budget } from '@horae/kernel';
import { constantValue, windowsOf, worthsOf } from './bound.ts';
import type { Campaign } from './campaign.ts';

/** An image that a request may have: its greatest worth, and the windows that can give it. */
interface Unit {
  readonly worth: number;
  readonly windows: ArrayLike<number>;
}

const [FREE, DEAD] = [-1, 2 ** 31 - 1];

function unitsOf(campaign: Campaign): Unit[] {
  const { mission, chances } = campaign;
  const worths = worthsOf(campaign);
  const unitOf = (windows: Int32Array): Unit => ({
    windows,
    worth: windows.reduce((most, w) => Math.max(most, worths[w]), 0),
  });
  return mission.requests.flatMap(({ given, table }, request) => {
    const own = windowsOf(campaign, request);
    if (given.profits || table.length === 2) return Array.from({ length: table.length - 1 }, () => unitOf(own));
    return table.slice(1).map((_, part) => unitOf(own.filter((w) => chances[w].part === part)));
  });
}

/** A matching of units to slots: stretches of a satellite's time that are too short for two starts. */
class Slots {
  /** By window: the first and the last slot in which it can start. */
  private readonly first: Int32Array;
  private readonly last: Int32Array;
  /** By slot: its unit, the last search that reached it, and the slot from which that came. */
  private readonly holder: Int32Array;
  private readonly seenBy: Int32Array;
  private readonly cameFrom: Int32Array;
  private readonly units: readonly Unit[];

  constructor({ constellation, pointing }: Campaign, units: readonly Unit[]) {
    const { open, close, leastGap } = pointing;
    this.units = units;
    this.first = new Int32Array(open.length);
    this.last = new Int32Array(open.length);
    let count = 0;
    for (const piece of constellation.pieces()) {
      const [base, begin] = [count, open[piece[0]]];
      const seconds = piece.reduce((least, w) => Math.min(least, leastGap[w]), Infinity) - 1e-3;
      for (const w of piece) {
        this.first[w] = base + Math.floor((open[w] - begin) / seconds);
        this.last[w] = base + Math.floor((close[w] - begin) / seconds);
        count = Math.max(count, this.last[w] + 1);
      }
    }
    this.holder = new Int32Array(count).fill(FREE);
    this.seenBy = new Int32Array(count).fill(-1);
    this.cameFrom = new Int32Array(count);
  }

  /** Finds the unit a slot, moving others on if need be. The slots that a failed search reaches can never be freed. */
  seat(unit: number): boolean {
    const { first, last, holder, seenBy, cameFrom } = this;
    const queue = [-1];
    for (const from of queue) {
      const { windows } = this.units[from < 0 ? unit : holder[from]];
      for (let i = 0; i < windows.length; i++) {
        for (let slot = first[windows[i]]; slot <= last[windows[i]]; slot++) {
          if (seenBy[slot] >= unit) continue;
          seenBy[slot] = unit;
          cameFrom[slot] = from;
          if (holder[slot] !== FREE) {
            queue.push(slot);
            continue;
          }
          for (let at = slot; at >= 0; at = cameFrom[at]) holder[at] = cameFrom[at] < 0 ? unit : holder[cameFrom[at]];
          return true;
        }
      }
    }
    for (const slot of queue.slice(1)) seenBy[slot] = DEAD;
    return false;
  }
}

/**
 * Bounds the objective as if every slew were the shortest. The sets of images that then fit form a matroid, so seating the
 * most valuable first is optimal. It takes a second or two where a Lagrangian round would take a minute.
 */
export async function slotBound(campaign: Campaign, budget: Budget): Promise<number> {
  const units = unitsOf(campaign).toSorted((a, b) => b.worth - a.worth);
  const slots = new Slots(campaign, units);
  let bound = constantValue(campaign);
  for (const [unit, { worth }] of units.entries()) {
    if (budget.stopped || slots.seat(unit)) bound += worth;
    if (budget.due()) await budget.breathe();
  }
  return bound;
}
