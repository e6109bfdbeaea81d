import type { Random } from '@horae/kernel';
import type { Annealable } from '@horae/kernel/search';
import { Groups } from './groups.ts';
import type { Tables } from './tables.ts';

const SAME = 1e-9;
/** A downlink is displaced only by one that is at most about this much longer, as a share and in seconds. */
const LONGER = { share: 0.3, seconds: 20 };
const LONGEST_SLICE = 4;
/** So many requests may fail to fit into a cleared slice. */
const REFILLS = 14;
const CHANCES = { slice: 0.1, drop: 0.02, exchange: 0.7, relocation: 0.4, refill: 0.4 };
/** What followers may gain by moving up, as a share of a request's priority. Moves that lose more by estimate are not timed. */
const UNSEEN_GAIN = 0.02;

/** A request goes into one of its passes, beside or in place of a downlink there, which takes its old place or another. */
export class Moves implements Annealable {
  readonly groups: Groups;
  /** The requests that moves draw from. */
  movable: Int32Array = new Int32Array(0);
  /** Whether only the urgent value counts. Otherwise it may not fall. */
  isUrgentPhase = true;
  /** This share of the rents counts against the value, so that a move is credited for the time that it frees. */
  rentShare = 0;
  readonly best = { starts: new Int32Array(0), urgent: -1, total: -1 };
  onRecord: (() => void) | undefined;
  readonly #tables: Tables;
  readonly #random: Random;
  /** By group: its options, the richest for their time first. */
  readonly #optionsIn: Int32Array;
  #urgent = 0.5;
  #total = 0.5;

  constructor(tables: Tables, random: Random) {
    [this.#tables, this.#random, this.groups] = [tables, random, new Groups(tables)];
    const { group, request, open } = this.groups;
    const density = (option: number): number =>
      tables.valueAt(request[option], open[option]) / (tables.duration[request[option]] + tables.gap);
    this.#optionsIn = Int32Array.from(group.keys()).toSorted((a, b) => group[a] - group[b] || density(b) - density(a));
  }

  load(starts: Int32Array): void {
    this.groups.load(starts);
    this.#urgent = this.#total = 0;
    this.keep();
  }

  change(allowance: number): boolean {
    const { groups } = this;
    const random = this.#random;
    const { partner, duration, priority } = this.#tables;
    groups.begin();
    const request = random.pick(this.movable);
    const old = groups.optionOf[request];
    if (old >= 0 && random.next() < CHANCES.drop) {
      groups.remove(old);
      groups.time(groups.group[old]);
      return this.#isAccepted(allowance);
    }
    if (old >= 0 && !this.isUrgentPhase && random.next() < CHANCES.slice) return this.#rebuildSlice(old, allowance);
    const option =
      groups.firstOption[request] + random.int(groups.firstOption[request + 1] - groups.firstOption[request]);
    const to = groups.group[option];
    const from = old < 0 ? -1 : groups.group[old];
    const byTime = groups.positionAt(
      to,
      groups.open[option] +
        (1.2 * random.next() - 0.1) * (groups.close[option] + duration[request] - groups.open[option]),
    );
    // Going before a downlink that started earlier delays it.
    const position = byTime > 0 && random.next() < 0.2 ? byTime - 1 - random.int(Math.min(2, byTime)) : byTime;
    const held =
      position < groups.lengths[to] && random.next() < CHANCES.exchange
        ? groups.orders[groups.offset[to] + position]
        : -1;
    if (old >= 0 && held === old) return false;
    const other = held < 0 ? -1 : groups.request[held];
    const back = other < 0 || from < 0 ? -1 : this.#optionIn(other, from);
    const relocates = partner[request] >= 0 || random.next() < CHANCES.relocation;
    const refills = from !== to && random.next() < CHANCES.refill;

    let estimate = this.#worth(option) - this.#worth(old) + UNSEEN_GAIN * priority[request];
    if (held >= 0)
      estimate +=
        (back < 0 && relocates ? Math.max(0, this.#worth(groups.firstOption[other])) : this.#worth(back)) -
        this.#worth(held);
    const filler = refills
      ? this.#unservedIn(from < 0 || (back >= 0 && duration[other] > duration[request]) ? to : from)
      : -1;
    if (-estimate - this.#worth(filler) >= allowance && partner[request] < 0) return false;

    const place = old < 0 ? 0 : groups.remove(old);
    const slot = held >= 0 ? groups.remove(held) : position - Number(from === to && place < position);
    groups.insert(option, slot);
    if (back >= 0) groups.insert(back, place);
    else if (held >= 0) groups.ejected[groups.ejectedCount++] = other;
    groups.time(to);
    if (groups.optionOf[request] < 0 || (groups.ejectedCount > 2 && !this.isUrgentPhase)) return false;
    if (from >= 0 && from !== to) groups.time(from);
    if (partner[request] >= 0) this.#relocate(partner[request]);
    for (let i = 0; relocates && i < Math.min(2, groups.ejectedCount); i++) this.#relocate(groups.ejected[i]);
    if (filler >= 0 && groups.optionOf[groups.request[filler]] < 0) this.#tryOption(filler);
    return this.#isAccepted(allowance);
  }

  /** Clears a few downlinks in a row, and fills the hole with unserved requests, the richest for their time first. */
  #rebuildSlice(option: number, allowance: number): boolean {
    const { groups } = this;
    const { isUrgent, isFull } = this.#tables;
    const random = this.#random;
    const group = groups.group[option];
    const first = groups.offset[group];
    let position = groups.remove(option);
    groups.ejected[groups.ejectedCount++] = groups.request[option];
    for (let more = random.int(LONGEST_SLICE); more > 0 && position < groups.lengths[group]; more--) {
      const next = groups.orders[first + position];
      if (isUrgent[groups.request[next]]) break;
      groups.remove(next);
      groups.ejected[groups.ejectedCount++] = groups.request[next];
    }
    if (groups.urgentGain < -SAME) return false;
    const removed = groups.ejectedCount;
    const power = random.int(3);
    const skip = 0.5 * random.next();
    for (let i = first, failures = 0, added = 0; i < groups.offset[group + 1] && failures < REFILLS && added < 8; i++) {
      const candidate = this.#optionsIn[i];
      const request = groups.request[candidate];
      const held = groups.optionOf[request];
      // A request that waits for a later pass may come forward, and leave room there.
      const isFree =
        held < 0 ||
        (held > candidate && groups.group[held] !== group && added < 2 && !isUrgent[request] && random.next() < 0.15);
      if (!isFree || isFull[request] === power || random.next() < skip) continue;
      if (!groups.fits(candidate, position)) {
        failures++;
        continue;
      }
      if (held >= 0) {
        groups.remove(held);
        groups.time(groups.group[held]);
      }
      groups.insert(candidate, position++);
      groups.time(group);
      added++;
    }
    groups.time(group);
    for (let i = 0; i < removed; i++) this.#relocate(groups.ejected[i]);
    return this.#isAccepted(allowance);
  }

  #isAccepted(allowance: number): boolean {
    const { groups } = this;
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

  /** Of an option at its first start; 0 for none. */
  #worth(option: number): number {
    const { request, open, rents } = this.groups;
    return option < 0 ? 0 : this.#tables.valueAt(request[option], open[option]) - this.rentShare * rents[option];
  }

  #optionIn(request: number, group: number): number {
    const { firstOption, group: groupOf } = this.groups;
    for (let option = firstOption[request]; option < firstOption[request + 1]; option++)
      if (groupOf[option] === group) return option;
    return -1;
  }

  /** An option in a group of a request that is not served, if a few draws find one. */
  #unservedIn(group: number): number {
    const { offset, request, optionOf } = this.groups;
    for (let tries = 0; tries < 4 && !this.isUrgentPhase; tries++) {
      const option = this.#optionsIn[offset[group] + this.#random.int(offset[group + 1] - offset[group])];
      if (optionOf[request[option]] < 0) return option;
    }
    return -1;
  }

  #relocate(request: number): void {
    const { firstOption, optionOf } = this.groups;
    for (let option = firstOption[request]; option < firstOption[request + 1] && optionOf[request] < 0; option++)
      this.#tryOption(option);
    if (optionOf[request] < 0) this.#displace(request);
  }

  /** Puts a request in place of the poorest downlink, in any of its passes, that leaves it about enough time. */
  #displace(request: number): void {
    const { groups } = this;
    const { duration, isFull, isUrgent, channel, partner } = this.#tables;
    const shortest = duration[request] * (1 - LONGER.share * this.#random.next());
    let most = 0;
    let chosen = -1;
    let victim = -1;
    for (let option = groups.firstOption[request]; option < groups.firstOption[request + 1]; option++) {
      const first = groups.offset[groups.group[option]];
      const worth = this.#worth(option);
      for (let i = first; i < first + groups.lengths[groups.group[option]]; i++) {
        const other = groups.request[groups.orders[i]];
        const start = groups.starts[other];
        if (duration[other] < shortest || isFull[other] !== isFull[request] || channel[other] !== channel[request])
          continue;
        if (
          isUrgent[other] ||
          partner[other] >= 0 ||
          start > groups.close[option] ||
          start + duration[other] - duration[request] < groups.open[option] - LONGER.seconds
        )
          continue;
        const gain = (worth - this.#worth(groups.orders[i])) * (0.5 + this.#random.next());
        if (gain <= most) continue;
        most = gain;
        chosen = option;
        victim = groups.orders[i];
      }
    }
    if (chosen < 0) return;
    groups.insert(chosen, groups.remove(victim));
    groups.time(groups.group[chosen]);
  }

  #tryOption(option: number): void {
    const { groups } = this;
    const group = groups.group[option];
    const position = groups.positionAt(
      group,
      groups.open[option] + Math.min(1, 1.5 * this.#random.next()) * (groups.close[option] + 1 - groups.open[option]),
    );
    if (!groups.fits(option, position)) return;
    groups.insert(option, position);
    groups.time(group);
  }
}
