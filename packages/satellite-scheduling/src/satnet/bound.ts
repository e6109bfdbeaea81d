import { LEAST_PIECE, SPLITTABLE, type Request } from './model.ts';
import type { Slot, Tables } from './tables.ts';

/** A price holds for so many seconds, or longer where there would be too many of them. */
const CELL = 1800;
const MAX_CELLS = 200_000;
/** And so long that no view period has more cells than this. */
const CELLS_PER_SLOT = 48;
/** The first and the last step of a price, in tracking seconds for each second of an antenna. */
const [FIRST_STEP, LAST_STEP] = [0.15, 0.002];
const SMOOTHING = 0.25;

/**
 * A bound on tracking time, from the Lagrangian relaxation of "an antenna, or a mission, does one thing at a time":
 * its time has a price, and each request buys the track that gains most, setup and teardown included.
 */
export class AntennaPrices {
  /** In seconds. */
  bound: number;
  private readonly tables: Tables;
  private readonly cell: number;
  private readonly cells: number;
  /** The first cell begins so long before time 0. */
  private readonly margin: number;
  /** By lane and cell: the price of a second, the price of all earlier time, the seconds bought, and the last step's way. */
  private readonly prices: Float64Array;
  private readonly before: Float64Array;
  private readonly bought: Float64Array;
  private readonly direction: Float64Array;
  /** The best purchase so far of the request in hand, and how many of that track it is. */
  private best = { gain: 0, slot: undefined as Slot | undefined, start: 0, end: 0, amount: 0 };

  constructor(tables: Tables) {
    const { week, windows, slots } = tables;
    const longest = (seconds: (request: Request, r: number) => number): number =>
      week.requests.reduce((most, request, r) => Math.max(most, seconds(request, r)), 0);
    const ofSlots = (seconds: (slot: Slot) => number): number =>
      longest((_, r) => slots[r].reduce((most, slot) => Math.max(most, seconds(slot)), 0));
    this.tables = tables;
    this.margin = longest(({ setup }) => setup);
    const span = this.margin + ofSlots(({ to }) => to) + longest(({ teardown }) => teardown);
    this.cell = Math.ceil(
      Math.max(CELL, (span * windows.laneCount) / MAX_CELLS, ofSlots(({ from, to }) => to - from) / CELLS_PER_SLOT),
    );
    this.cells = Math.floor(span / this.cell) + 2;
    const table = (): Float64Array => new Float64Array(windows.laneCount * this.cells);
    [this.prices, this.before, this.bought, this.direction] = [table(), table(), table(), table()];
    this.bound = tables.asked.reduce((sum, seconds) => sum + seconds, 0);
  }

  /** One subgradient step with momentum. Steps shrink as `progress` goes from 0 to 1. */
  step(progress: number): void {
    const { prices, before, bought, direction, cell, cells, best } = this;
    let bound = 0;
    for (let k = 0; k < prices.length; k++) {
      before[k] = k % cells === 0 ? 0 : before[k - 1] + cell * prices[k - 1];
      bound += cell * prices[k];
    }
    bought.fill(0);
    this.tables.week.requests.forEach((request, r) => {
      best.gain = 0;
      for (const slot of this.tables.slots[r]) this.shop(request, slot);
      if (best.gain > 0) this.buy();
      bound += best.gain;
    });
    this.bound = Math.min(this.bound, bound);
    const length = FIRST_STEP * (LAST_STEP / FIRST_STEP) ** progress;
    for (let k = 0; k < prices.length; k++) {
      direction[k] += SMOOTHING * (bought[k] / cell - 1 - direction[k]);
      prices[k] = Math.max(0, prices[k] + length * direction[k]);
    }
  }

  /**
   * The gain is linear between the times at which a track, its setup or its teardown meets a cell's edge, so the best track has
   * both ends at such times or at the slot's ends, or has one there and the least or the greatest length.
   */
  private shop(request: Request, slot: Slot): void {
    const { cell, margin } = this;
    const { from, to } = slot;
    const { duration, minimum, setup, teardown } = request;
    const least = duration < SPLITTABLE ? minimum : Math.min(minimum, LEAST_PIECE);
    const nextEdge = (time: number, shift: number): number =>
      time + cell - Math.max((time + shift + margin) % cell, (time + margin) % cell);
    for (let start = from; start + least <= to; start = nextEdge(start, -setup)) {
      const last = Math.min(to, start + duration);
      for (let end = start + least; end < last; end = nextEdge(end, teardown)) this.consider(request, slot, start, end);
      this.consider(request, slot, start, last);
    }
    for (
      let edge = nextEdge(from + least, teardown), end = from;
      end < to && from + least <= to;
      edge = nextEdge(edge, teardown)
    ) {
      end = Math.min(to, edge);
      this.consider(request, slot, end - least, end);
      if (duration > least && end - duration >= from) this.consider(request, slot, end - duration, end);
    }
  }

  /** A request that may be split can gain no more than if all its time went at the rate of its best track. */
  private consider({ duration }: Request, slot: Slot, start: number, end: number): void {
    const { holds } = slot;
    let gain = end - start;
    for (let k = 0; k < holds.length; k++) {
      const { lane, lead, lag } = holds[k];
      gain -= this.priceUpTo(lane, end + lag) - this.priceUpTo(lane, start - lead);
    }
    const amount = duration < SPLITTABLE ? 1 : duration / (end - start);
    const { best } = this;
    if (gain * amount <= best.gain) return;
    best.gain = gain * amount;
    best.slot = slot;
    best.start = start;
    best.end = end;
    best.amount = amount;
  }

  private priceUpTo(lane: number, time: number): number {
    const k = ((time + this.margin) / this.cell) | 0;
    return (
      this.before[lane * this.cells + k] + this.prices[lane * this.cells + k] * (time + this.margin - k * this.cell)
    );
  }

  private buy(): void {
    const { cell, cells, margin, best } = this;
    for (const { lane, lead, lag } of best.slot!.holds) {
      const [from, to] = [best.start - lead + margin, best.end + lag + margin];
      for (let k = Math.floor(from / cell); k * cell < to; k++)
        this.bought[lane * cells + k] += best.amount * (Math.min(to, (k + 1) * cell) - Math.max(from, k * cell));
    }
  }
}
