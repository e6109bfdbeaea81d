import { intervalsOf, lowerBound } from '@horae/kernel/internal';
import { Queue } from './queue.ts';
import type { Tables } from './tables.ts';

/**
 * A schedule as an order for each group of overlapping passes. Groups are a power switch apart, so a change times only
 * those that it touches, where the paper's generator times the whole day. Orders hold options: a request in one window.
 */
export class Groups {
  /** The options of request `r` run from `firstOption[r]` up to but excluding `firstOption[r + 1]`. */
  readonly firstOption: Int32Array;
  /** By option. */
  readonly request: Int32Array;
  readonly group: Int32Array;
  readonly open: Int32Array;
  readonly close: Int32Array;
  /** A price for the time that an option takes; the caller's to set. */
  readonly rents: Float64Array;
  /** The order of group `g` is the `lengths[g]` options from `orders[offset[g]]` on. */
  readonly orders: Int32Array;
  readonly offset: Int32Array;
  readonly lengths: Int32Array;
  /** By group: a time after its last end. */
  readonly ends: Int32Array;
  /** By group: set at every change, for the caller to clear. */
  readonly isChanged: Uint8Array;
  /** By request; -1 if it is not served. */
  readonly optionOf: Int32Array;
  readonly starts: Int32Array;
  /** What the changes since `begin` have added. */
  urgentGain = 0.5;
  gain = 0.5;
  rent = 0.5;
  /** The requests that they have pushed out. */
  readonly ejected: number[] = [];
  ejectedCount = 0;
  /** The groups that they have changed. */
  readonly touched: Int32Array;
  touchedCount = 0;
  readonly #tables: Tables;
  readonly #queue: Queue;
  /** What undoes them: the groups' old lengths and orders, and requests with their old starts and options. */
  readonly #oldLengths: Int32Array;
  readonly #isLogged: Uint8Array;
  readonly #oldOrders: Int32Array;
  readonly #log: Int32Array;
  #logLength = 0;

  constructor(tables: Tables) {
    const { windows, duration, switchGap, count } = tables;
    const options = windows.flatMap((own, request) =>
      Array.from({ length: own.length / 2 }, (_, w) => ({ request, open: own[2 * w], close: own[2 * w + 1] })),
    );
    const ends = intervalsOf(
      options.map(({ request, open, close }) => [open, close + duration[request] + switchGap] as const),
    ).filter((_, i) => i % 2 === 1);
    [this.ends, this.isChanged] = [Int32Array.from(ends), new Uint8Array(ends.length)];
    [this.#tables, this.#queue] = [tables, new Queue(tables)];
    this.request = Int32Array.from(options, ({ request }) => request);
    this.open = Int32Array.from(options, ({ open }) => open);
    this.close = Int32Array.from(options, ({ close }) => close);
    this.group = this.open.map((open) => lowerBound(ends, open));
    this.rents = new Float64Array(options.length);
    this.firstOption = Int32Array.from({ length: count + 1 }, (_, request) => lowerBound(this.request, request));
    this.offset = new Int32Array(ends.length + 1);
    for (const group of this.group) this.offset[group + 1]++;
    for (const group of ends.keys()) this.offset[group + 1] += this.offset[group];
    [this.orders, this.#oldOrders] = [new Int32Array(options.length), new Int32Array(options.length)];
    [this.lengths, this.#oldLengths, this.touched] = [0, 1, 2].map(() => new Int32Array(ends.length));
    [this.optionOf, this.starts] = [0, 1].map(() => new Int32Array(count).fill(-1));
    [this.#log, this.#isLogged] = [new Int32Array(3 * count), new Uint8Array(count)];
  }

  /** Takes over a feasible schedule. */
  load(starts: Int32Array): void {
    for (const array of [this.optionOf, this.starts]) array.fill(-1);
    this.lengths.fill(0);
    this.isChanged.fill(1);
    this.begin();
    for (const request of [...starts.keys()].filter((r) => starts[r] >= 0).toSorted((a, b) => starts[a] - starts[b])) {
      const option = lowerBound(this.close, starts[request], this.firstOption[request], this.firstOption[request + 1]);
      this.orders[this.offset[this.group[option]] + this.lengths[this.group[option]]++] = option;
    }
    for (const group of this.lengths.keys()) this.time(group);
  }

  /** From now on no urgent downlink may start later than it does. */
  pinUrgent(): void {
    for (const [request, option] of this.optionOf.entries())
      if (option >= 0 && this.#tables.isUrgent[request]) this.close[option] = this.starts[request];
  }

  begin(): void {
    this.urgentGain = this.gain = this.rent = 0;
    for (let i = 0; i < this.#logLength; i += 3) this.#isLogged[this.#log[i]] = 0;
    this.ejectedCount = this.touchedCount = this.#logLength = 0;
  }

  /** Since `begin`. */
  hasChanged(request: number): boolean {
    return this.#isLogged[request] === 1;
  }

  undo(): void {
    const { orders, offset } = this;
    for (let t = 0; t < this.touchedCount; t++) {
      const group = this.touched[t];
      const end = offset[group] + (this.lengths[group] = this.#oldLengths[group]);
      for (let i = offset[group]; i < end; i++) orders[i] = this.#oldOrders[i];
      this.isChanged[group] = 1;
    }
    for (let i = this.#logLength - 3; i >= 0; i -= 3) {
      this.starts[this.#log[i]] = this.#log[i + 1];
      this.optionOf[this.#log[i]] = this.#log[i + 2];
    }
  }

  /** How many of a group's downlinks come before the first that starts at `time` or later. */
  positionAt(group: number, time: number): number {
    let position = 0;
    while (
      position < this.lengths[group] &&
      this.starts[this.request[this.orders[this.offset[group] + position]]] < time
    )
      position++;
    return position;
  }

  /** Returns the position that it had. The group must then be timed. */
  remove(option: number): number {
    const { orders } = this;
    const group = this.group[option];
    const first = this.#edit(group);
    let at = first;
    while (orders[at] !== option) at++;
    for (let i = at, last = first + --this.lengths[group]; i < last; i++) orders[i] = orders[i + 1];
    this.#set(this.request[option], -1, -1);
    return at - first;
  }

  /** Removes an option, and lists its request as pushed out. */
  eject(option: number): number {
    this.ejected[this.ejectedCount++] = this.request[option];
    return this.remove(option);
  }

  /** The group must then be timed. */
  insert(option: number, position: number): void {
    const { orders } = this;
    const group = this.group[option];
    const first = this.#edit(group);
    let at = first + this.lengths[group]++;
    for (; at > first + position; at--) orders[at] = orders[at - 1];
    orders[at] = option;
  }

  /** Whether an option fits at a position without pushing another out. */
  fits(option: number, position: number): boolean {
    const group = this.group[option];
    this.#queue.clear();
    for (let i = 0; i <= this.lengths[group]; i++) {
      if (this.#append(i === position ? option : this.orders[this.offset[group] + i - Number(i > position)]) < 0)
        return false;
    }
    return true;
  }

  /** Gives each downlink of a group its start, and ejects those that no longer fit. */
  time(group: number): void {
    const { orders } = this;
    let kept = this.offset[group];
    this.#queue.clear();
    for (let i = kept, end = kept + this.lengths[group]; i < end; i++) {
      const option = orders[i];
      const request = this.request[option];
      const start = this.#append(option);
      if (start !== this.starts[request]) this.#set(request, start, start < 0 ? -1 : option);
      if (start >= 0) orders[kept++] = option;
      else this.ejected[this.ejectedCount++] = request;
    }
    this.lengths[group] = kept - this.offset[group];
  }

  #append(option: number): number {
    return this.#queue.append(this.request[option], this.open[option], this.close[option]);
  }

  #edit(group: number): number {
    const first = this.offset[group];
    this.isChanged[group] = 1;
    for (let t = 0; t < this.touchedCount; t++) if (this.touched[t] === group) return first;
    this.touched[this.touchedCount++] = group;
    this.#oldLengths[group] = this.lengths[group];
    for (let i = first; i < first + this.lengths[group]; i++) this.#oldOrders[i] = this.orders[i];
    return first;
  }

  /** Half of a pair may hold its place, but is worth nothing. */
  #set(request: number, start: number, option: number): void {
    const { starts, optionOf } = this;
    const tables = this.#tables;
    const old = starts[request];
    const other = tables.partner[request];
    if (!this.#isLogged[request]) {
      this.#isLogged[request] = 1;
      this.#log[this.#logLength++] = request;
      this.#log[this.#logLength++] = old;
      this.#log[this.#logLength++] = optionOf[request];
    }
    this.rent += (start < 0 ? 0 : this.rents[option]) - (old < 0 ? 0 : this.rents[optionOf[request]]);
    starts[request] = start;
    optionOf[request] = option;
    if (other >= 0 && starts[other] < 0) return;
    const bonus = other < 0 ? 0 : tables.valueAt(other, starts[other]);
    const gain =
      (start < 0 ? 0 : tables.valueAt(request, start) + bonus) - (old < 0 ? 0 : tables.valueAt(request, old) + bonus);
    this.gain += gain;
    if (tables.isUrgent[request]) this.urgentGain += gain;
  }
}
