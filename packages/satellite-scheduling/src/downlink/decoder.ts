import { lowerBound } from '@horae/kernel/internal';
import type { Tables } from './tables.ts';

const END = 2 ** 30;

/**
 * The kernel's `Intervals`, shrinking in place: a schedule makes a thousand cuts, and a new set for each would hold the paper's
 * methods back. The last interval is empty and lies at the end of time.
 */
class FreeTimes {
  readonly edges: Int32Array;
  length = 4;

  constructor(cuts: number) {
    this.edges = new Int32Array(2 * cuts + 6);
    this.edges.set([-END, END, END + 1, END + 1]);
  }

  copyFrom(other: FreeTimes): void {
    this.length = other.length;
    for (let i = 0; i < other.length; i++) this.edges[i] = other.edges[i];
  }

  /** The offset of the first interval that ends after `time`. */
  after(time: number): number {
    return lowerBound(this.edges, time + 1, 0, this.length - 2) & ~1;
  }

  /** The first start from `time` on at which so many seconds are free; something above `last` if there is none up to that. */
  firstFit(time: number, seconds: number, last: number): number {
    for (let i = this.after(time); ; i += 2) {
      const start = Math.max(time, this.edges[i]);
      if (start > last || start + seconds <= this.edges[i + 1]) return start;
    }
  }

  remove(from: number, to: number): void {
    const { edges } = this;
    const first = this.after(from);
    let next = first;
    while (edges[next] < to) next += 2;
    if (next === first) return;
    const head = edges[first];
    const tail = edges[next - 1];
    const target = first + (head < from ? 2 : 0) + (tail > to ? 2 : 0);
    if (target !== next) edges.copyWithin(target, next, this.length);
    this.length += target - next;
    if (head < from) {
      edges[first] = head;
      edges[first + 1] = from;
    }
    if (tail > to) {
      edges[target - 2] = to;
      edges[target - 1] = tail;
    }
  }
}

const [BOTH_FREE, HALF, FULL, CHANNELS] = [0, 1, 2, 3];

/**
 * The schedule generator of Karapetyan et al., Algorithm 7: each request in turn takes its earliest start, holes included.
 * Durations are padded by the gap. The stations' visibility is in the requests' windows, so their sets hold only their use.
 */
export class Decoder {
  /** Of the last order, and of what was frozen before it. */
  readonly starts: Int32Array;
  readonly #tables: Tables;
  readonly #sets: FreeTimes[];
  readonly #frozen: FreeTimes[];
  readonly #isBarred: Uint8Array;

  constructor(tables: Tables) {
    const { count, channel, instance } = tables;
    const cuts = [
      count,
      2 * count,
      count,
      ...instance.stations.map((_, s) => channel.filter((own) => own === s).length),
    ];
    [this.#tables, this.#sets, this.#frozen] = [
      tables,
      cuts.map((n) => new FreeTimes(n)),
      cuts.map((n) => new FreeTimes(n)),
    ];
    this.starts = new Int32Array(count).fill(-1);
    this.#isBarred = new Uint8Array(count);
  }

  /** Keeps the last schedule for all later orders. */
  freeze(): void {
    for (const [i, set] of this.#sets.entries()) this.#frozen[i].copyFrom(set);
  }

  /** The value of an order. The request at position `hole` is left out, and with it its partner. */
  decode(order: Int32Array, hole = -1): number {
    const { partner } = this.#tables;
    const [starts, isBarred] = [this.starts, this.#isBarred];
    for (let i = 0; i < order.length; i++) isBarred[order[i]] = Number(i === hole || partner[order[i]] === order[hole]);
    let value = 0;
    for (let i = 0; i <= order.length; i++) {
      if (i === 0) {
        value = 0;
        for (let k = 0; k < this.#sets.length; k++) this.#sets[k].copyFrom(this.#frozen[k]);
        for (let k = 0; k < order.length; k++) starts[order[k]] = -1;
      }
      if (i === order.length || isBarred[order[i]]) continue;
      const request = order[i];
      const start = (starts[request] = this.#earliestStart(request));
      if (start >= 0) {
        this.#occupy(request, start);
        value += this.#tables.valueAt(request, start);
      } else if (partner[request] >= 0) {
        isBarred[request] = isBarred[partner[request]] = 1;
        if (starts[partner[request]] >= 0) i = -1;
      }
    }
    return value;
  }

  #earliestStart(request: number): number {
    const { windows, duration, gap, isFull, channel } = this.#tables;
    const own = windows[request];
    const seconds = duration[request] + gap;
    const power = this.#sets[isFull[request] ? FULL : HALF];
    for (let w = 0; w < own.length; w += 2) {
      for (let time = own[w]; time <= own[w + 1];) {
        const start = power.firstFit(time, seconds, own[w + 1]);
        if (start > own[w + 1]) break;
        time =
          channel[request] < 0 ? start : this.#sets[CHANNELS + channel[request]].firstFit(start, seconds, own[w + 1]);
        if (time === start) return start;
      }
    }
    return -1;
  }

  #occupy(request: number, start: number): void {
    const { duration, gap, switchGap, isFull, channel } = this.#tables;
    const sets = this.#sets;
    const end = start + duration[request] + gap;
    sets[isFull[request] ? HALF : FULL].remove(start - switchGap + gap, end + switchGap - gap);
    if (isFull[request]) return sets[FULL].remove(start, end);
    // Where one antenna was busy already, both now are.
    const { edges } = sets[BOTH_FREE];
    for (let i = sets[BOTH_FREE].after(start), time = start; time < end; time = edges[i + 1], i += 2) {
      if (edges[i] > time) sets[HALF].remove(time, Math.min(end, edges[i]));
    }
    sets[BOTH_FREE].remove(start, end);
    if (channel[request] >= 0) sets[CHANNELS + channel[request]].remove(start, end);
  }
}
