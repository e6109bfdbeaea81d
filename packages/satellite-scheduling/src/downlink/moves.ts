import { MinHeap, type Random } from '@horae/kernel/internal';
import type { Annealable } from '@horae/kernel/internal/search';
import { Groups } from './groups.ts';
import { Openings } from './openings.ts';
import type { Tables } from './tables.ts';

/** Of forcing a request in; of each of two further ruins; of ruining only what cannot run beside the seed; of trying the earliest pass first. */
const CHANCES = { force: 0.7, second: 0.9, third: 0.6, rivalsOnly: 0.7, earliest: 0.5 };
/** The chance that a ruin ends at a downlink that must stay. */
const STOP_CHANCE = 0.7;
const LONGEST_STRING = 3;
/** The share of a rank that is left to chance. */
const NOISE = 0.5;
/** A group's options are seeds more often by this power of the requests that it turns away. */
const FOCUS = 0.7;
const SAME = 1e-9;
const MAX_EJECTIONS = 5;
/** Of the unserved requests of a group, so many of the richest are looked at, and so many that fit are tried. */
const REFILL = { looks: 100, tries: 12 };

/**
 * Ruin and recreate. A move forces a request into one of its passes or clears a few places there, and perhaps in passes that
 * could trade with it. Then those requests and the unserved ones go wherever they fit, in a noisy order of value for their time.
 */
export class Moves implements Annealable {
  readonly groups: Groups;
  /** Whether only urgent requests move and count. Otherwise they stay, and their value may not fall. */
  isUrgentPhase = true;
  /** This share of the rents counts against the value, so that a move is credited for the time that it frees. */
  rentShare = 0;
  readonly best = { starts: new Int32Array(0), urgent: -1, total: -1 };
  onRecord: (() => void) | undefined;
  readonly #tables: Tables;
  readonly #random: Random;
  readonly #openings: Openings;
  /** By option: its value for its time. */
  readonly #density: Float64Array;
  /** By group: its options, the richest for their time first. */
  readonly #optionsIn: Int32Array;
  /** The options around which moves are made. */
  #seeds: Int32Array = new Int32Array(0);
  /** Options and, as `~request`, requests that may go anywhere. */
  readonly #queue = new MinHeap();
  #urgent = 0.5;
  #total = 0.5;

  constructor(tables: Tables, random: Random) {
    [this.#tables, this.#random, this.groups] = [tables, random, new Groups(tables)];
    this.#openings = new Openings(tables, this.groups, random);
    const { group, request, open } = this.groups;
    const density = (this.#density = Float64Array.from(
      request,
      (own, option) => tables.valueAt(own, open[option]) / (tables.duration[own] + tables.gap),
    ));
    this.#optionsIn = Int32Array.from(group.keys()).toSorted((a, b) => group[a] - group[b] || density[b] - density[a]);
  }

  load(starts: Int32Array): void {
    const { groups } = this;
    groups.load(starts);
    this.#urgent = this.#total = 0;
    this.keep();
    const options = this.#optionsIn.filter((option) => this.#isMovable(groups.request[option]));
    const refused = new Int32Array(groups.lengths.length);
    for (const option of options) refused[groups.group[option]] += Number(starts[groups.request[option]] < 0);
    const copies = (option: number): number =>
      Math.ceil((1 + Math.min(30, refused[groups.group[option]])) ** FOCUS / 2);
    this.#seeds = Int32Array.from(
      [...options].flatMap((option) => Array.from({ length: copies(option) }, () => option)),
    );
  }

  change(allowance: number): boolean {
    const { groups } = this;
    const random = this.#random;
    groups.begin();
    if (this.#seeds.length === 0) return false;
    const seed = random.pick(this.#seeds);
    const group = groups.group[seed];
    if (groups.optionOf[groups.request[seed]] === seed || random.next() >= CHANCES.force) this.#clearAround(seed);
    else if (!this.#force(seed)) return false;
    if (random.next() < CHANCES.second) this.#clearElsewhere(group);
    if (random.next() < CHANCES.third) this.#clearElsewhere(group);
    this.#recreate();
    if (this.isUrgentPhase) return -groups.urgentGain < allowance;
    return groups.urgentGain >= -SAME && this.rentShare * groups.rent - groups.gain < allowance;
  }

  keep(): void {
    const { best } = this;
    const { starts } = this.groups;
    this.#urgent += this.groups.urgentGain;
    this.#total += this.groups.gain;
    if (this.isUrgentPhase ? this.#urgent <= best.urgent + SAME : this.#total <= best.total + SAME) return;
    const { partner } = this.#tables;
    best.starts = starts.slice();
    for (let r = 0; r < starts.length; r++) if (partner[r] >= 0 && starts[partner[r]] < 0) best.starts[r] = -1;
    [best.urgent, best.total] = [this.#urgent, this.#total];
    this.onRecord?.();
  }

  undo(): void {
    this.groups.undo();
  }

  pause(): void {}

  #isMovable(request: number): boolean {
    return this.#tables.isUrgent[request] === Number(this.isUrgentPhase);
  }

  /** The position that an option has, or one within its window. */
  #positionOf(option: number): number {
    const { groups } = this;
    const request = groups.request[option];
    const time =
      groups.optionOf[request] === option
        ? groups.starts[request]
        : groups.open[option] + (1.2 * this.#random.next() - 0.1) * (groups.close[option] - groups.open[option]);
    return groups.positionAt(groups.group[option], time);
  }

  /**
   * Removes the nearest movable downlink on one side of a position, or on the other if there is none. With a `rival`, only one
   * that cannot run beside it. Returns the position as it then is, or -1.
   */
  #ejectNear(group: number, position: number, rival: number): number {
    const { groups } = this;
    const { isFull, channel } = this.#tables;
    const first = groups.offset[group];
    for (let turn = 0, step = this.#random.next() < 0.5 ? -1 : 1; turn < 2; turn++, step = -step) {
      for (let p = step < 0 ? position - 1 : position; p >= 0 && p < groups.lengths[group]; p += step) {
        const request = groups.request[groups.orders[first + p]];
        if (rival >= 0 && !isFull[rival] && !isFull[request] && channel[rival] !== channel[request]) continue;
        if (!this.#isMovable(request) && this.#random.next() < STOP_CHANCE) break;
        if (!this.#isMovable(request)) continue;
        groups.eject(groups.orders[first + p]);
        return p < position ? position - 1 : position;
      }
    }
    return -1;
  }

  #clearAround(option: number): void {
    const { groups } = this;
    const random = this.#random;
    const group = groups.group[option];
    const request = groups.request[option];
    const rival = random.next() < CHANCES.rivalsOnly ? request : -1;
    let position = this.#positionOf(option);
    let count = 1 + random.int(LONGEST_STRING);
    if (groups.optionOf[request] === option) {
      position = groups.eject(option);
      count--;
    }
    for (; count > 0 && position >= 0; count--) position = this.#ejectNear(group, position, rival);
    groups.time(group);
  }

  /** Makes room where a request that has lost its place could go, or takes one from elsewhere that could come to this group. */
  #clearElsewhere(group: number): void {
    const { groups } = this;
    const { firstOption, offset, ejected, ejectedCount } = groups;
    const random = this.#random;
    for (let tries = 0; tries < 4; tries++) {
      const loser = ejectedCount > 0 && random.next() < 0.5 ? ejected[random.int(ejectedCount)] : -1;
      const option =
        loser >= 0
          ? firstOption[loser] + random.int(firstOption[loser + 1] - firstOption[loser])
          : groups.optionOf[
              groups.request[this.#optionsIn[offset[group] + random.int(offset[group + 1] - offset[group])]]
            ];
      if (option >= 0 && this.#isMovable(groups.request[option])) return this.#clearAround(option);
    }
  }

  #force(option: number): boolean {
    const { groups } = this;
    const request = groups.request[option];
    const group = groups.group[option];
    const old = groups.optionOf[request];
    if (old >= 0) {
      groups.remove(old);
      groups.time(groups.group[old]);
    }
    let position = this.#positionOf(option);
    for (let k = 0; !groups.fits(option, position); k++) {
      position = k < MAX_EJECTIONS ? this.#ejectNear(group, position, request) : -1;
      if (position < 0) return false;
    }
    groups.insert(option, position);
    groups.time(group);
    const partner = this.#tables.partner[request];
    return partner < 0 || this.#serve(partner);
  }

  #recreate(): void {
    const { groups } = this;
    const { optionOf, request, ejected } = groups;
    const { partner } = this.#tables;
    const queue = this.#queue;
    for (let i = 0; i < groups.ejectedCount; i++) queue.push(~ejected[i], this.#rankOf(groups.firstOption[ejected[i]]));
    for (let t = 0; t < groups.touchedCount; t++) this.#queueUnserved(groups.touched[t]);
    while (queue.size > 0) {
      const item = queue.pop();
      const own = item < 0 ? ~item : request[item];
      if (optionOf[own] >= 0 || !(item < 0 ? this.#serve(own) : this.#take(item))) continue;
      if (partner[own] >= 0 && !this.#serve(partner[own])) this.#drop(own);
    }
    for (let i = 0; i < groups.ejectedCount; i++)
      if (partner[ejected[i]] >= 0 && optionOf[ejected[i]] < 0) this.#drop(partner[ejected[i]]);
  }

  #queueUnserved(group: number): void {
    const { groups } = this;
    const { offset, request, optionOf } = groups;
    for (let i = offset[group], looks = 0, tries = 0; i < offset[group + 1]; i++) {
      const option = this.#optionsIn[i];
      const own = request[option];
      if (optionOf[own] >= 0 || groups.hasChanged(own) || !this.#isMovable(own)) continue;
      if (looks++ === REFILL.looks || tries === REFILL.tries) return;
      if (this.#openings.positionFor(option) < 0) continue;
      this.#queue.push(option, this.#rankOf(option));
      tries++;
    }
  }

  #rankOf(option: number): number {
    return -this.#density[option] * (1 - NOISE * this.#random.next());
  }

  /** Takes the first pass that has room, counted from the earliest or from any. Returns whether the request is then served. */
  #serve(request: number): boolean {
    const { firstOption, optionOf } = this.groups;
    const count = firstOption[request + 1] - firstOption[request];
    const skipped = this.#random.next() < CHANCES.earliest ? 0 : this.#random.int(count);
    for (let k = 0; k < count && optionOf[request] < 0; k++) this.#take(firstOption[request] + ((k + skipped) % count));
    return optionOf[request] >= 0;
  }

  #take(option: number): boolean {
    const { groups } = this;
    const position = this.#openings.positionFor(option);
    // A false opening that pushed an urgent downlink out would spoil every move in its group.
    if (position < 0 || !groups.fits(option, position)) return false;
    groups.insert(option, position);
    groups.time(groups.group[option]);
    return true;
  }

  #drop(request: number): void {
    const { groups } = this;
    const option = groups.optionOf[request];
    if (option < 0) return;
    groups.remove(option);
    groups.time(groups.group[option]);
  }
}
