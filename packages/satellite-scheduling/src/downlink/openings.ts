import type { Random } from '@horae/kernel';
import type { Groups } from './groups.ts';
import { Queue } from './queue.ts';
import type { Tables } from './tables.ts';

/** Seconds of a place's waste that are left to chance. */
const NOISE_SECONDS = 20;

/**
 * Finds where a downlink fits into a group without pushing another out. For each place in the order it keeps how early what
 * comes before can be over, and how late what follows can begin, which is the same queue with time running backwards.
 */
export class Openings {
  readonly #tables: Tables;
  readonly #groups: Groups;
  readonly #random: Random;
  readonly #queue: Queue;
  /** By place and power, at `2 * (offset[group] + group + position) + isFull`: the first start and the last end. */
  readonly #from: Int32Array;
  readonly #until: Int32Array;
  /** By place, during a survey: when both antennas are free. */
  readonly #bothFrom: Int32Array;
  /** By position: the latest start. */
  readonly #latest: Int32Array;
  /** By option: its pass. Those of a pass share a group, a power and a channel. */
  readonly #pass: Int32Array;
  /** By pass: its first start and last end; its longest opening, and the survey of its group for which that holds. */
  readonly #opens: number[] = [];
  readonly #ends: number[] = [];
  readonly #longest: Int32Array;
  readonly #measuredAt: Float64Array;
  /** By group. */
  readonly #surveys: Float64Array;

  constructor(tables: Tables, groups: Groups, random: Random) {
    [this.#tables, this.#groups, this.#random, this.#queue] = [tables, groups, random, new Queue(tables)];
    const places = groups.orders.length + groups.lengths.length;
    [this.#from, this.#until] = [new Int32Array(2 * places), new Int32Array(2 * places)];
    this.#bothFrom = new Int32Array(groups.orders.length + 1);
    this.#latest = new Int32Array(groups.orders.length);
    const passes = new Map<string, number>();
    this.#pass = groups.request.map((request, option) => {
      const { station, highReliability } = tables.instance.requests[request];
      const key = `${groups.group[option]} ${highReliability} ${station}`;
      const pass = passes.get(key) ?? passes.set(key, passes.size).size - 1;
      this.#opens[pass] = Math.min(this.#opens.at(pass) ?? Infinity, groups.open[option]);
      this.#ends[pass] = Math.max(this.#ends.at(pass) ?? 0, groups.close[option] + tables.duration[request]);
      return pass;
    });
    [this.#longest, this.#measuredAt] = [new Int32Array(passes.size), new Float64Array(passes.size)];
    this.#surveys = new Float64Array(groups.lengths.length);
  }

  /** The position of least waste at which an option seems to fit, or -1. At half power that is now and then wrong. */
  positionFor(option: number): number {
    const groups = this.#groups;
    const group = groups.group[option];
    const pass = this.#pass[option];
    if (groups.isChanged[group]) this.#survey(group);
    const isMeasured = this.#measuredAt[pass] === this.#surveys[group];
    return isMeasured && this.#tables.duration[groups.request[option]] > this.#longest[pass] ? -1 : this.#scan(option);
  }

  /** It also measures the longest opening of the pass, which spares most of its other options the scan. */
  #scan(option: number): number {
    const groups = this.#groups;
    const { orders, request, starts } = groups;
    const { duration, isFull, channel, gap, switchGap } = this.#tables;
    const group = groups.group[option];
    const pass = this.#pass[option];
    const seconds = duration[request[option]];
    const power = isFull[request[option]];
    const station = channel[request[option]];
    const first = groups.offset[group];
    const length = groups.lengths[group];
    let best = -1;
    let least = Infinity;
    let longest = 0;
    for (let p = 0, ready = this.#opens[pass], due = this.#ends[pass], next = -1; p <= length; p++) {
      // `next` is the first position from here on that uses the same channel.
      if (station >= 0 && next < p) {
        const before = p > 0 ? request[orders[first + next]] : -1;
        if (before >= 0) ready = Math.max(ready, starts[before] + duration[before] + gap);
        for (next = p; next < length && channel[request[orders[first + next]]] !== station;) next++;
        due = next < length ? Math.min(this.#ends[pass], this.#latest[first + next] - gap) : this.#ends[pass];
      }
      const at = 2 * (first + group + p) + power;
      const from = Math.max(this.#from[at], ready);
      const until = Math.min(this.#until[at], due);
      if (until - from > longest) longest = until - from;
      if (until - from < seconds || from > groups.close[option] || groups.open[option] + seconds > until) continue;
      const left = p > 0 ? isFull[request[orders[first + p - 1]]] : power;
      const right = p < length ? isFull[request[orders[first + p]]] : power;
      const switches = (left ^ power) + (right ^ power) - (p > 0 && p < length ? left ^ right : 0);
      const waste = switches * switchGap + NOISE_SECONDS * this.#random.next();
      if (waste >= least) continue;
      least = waste;
      best = p;
    }
    this.#longest[pass] = longest;
    this.#measuredAt[pass] = this.#surveys[group];
    return best;
  }

  #survey(group: number): void {
    const { orders, request, open, close, offset, lengths, isChanged, starts, ends } = this.#groups;
    const queue = this.#queue;
    const first = offset[group];
    const mirror = ends[group];
    isChanged[group] = 0;
    this.#surveys[group]++;
    queue.clear();
    for (let p = 0; p <= lengths[group]; p++) {
      const at = 2 * (first + group + p);
      this.#from[at] = queue.readyAt(0);
      this.#from[at + 1] = queue.readyAt(1);
      this.#bothFrom[p] = queue.bothReadyAt;
      if (p < lengths[group]) queue.append(request[orders[first + p]], open[orders[first + p]], mirror);
    }
    queue.clear();
    for (let p = lengths[group]; p >= 0; p--) {
      const at = 2 * (first + group + p);
      // The antenna that is free first can stay away longest only if the other is in time for what is due first.
      const firstDue = mirror - queue.bothReadyAt;
      this.#until[at] = this.#bothFrom[p] <= firstDue + this.#tables.gap ? mirror - queue.readyAt(0) : firstDue;
      this.#until[at + 1] = mirror - queue.readyAt(1);
      if (p === 0) break;
      const option = orders[first + p - 1];
      const edge = mirror - this.#tables.duration[request[option]];
      const latest = edge - queue.append(request[option], edge - close[option], 2 ** 30);
      this.#latest[first + p - 1] = Math.max(latest, starts[request[option]]);
    }
  }
}
