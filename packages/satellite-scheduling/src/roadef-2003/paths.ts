import type { Budget } from '@horae/kernel';
import type { Tables } from './tables.ts';

const MAX_CELLS = 4_000_000;

/**
 * The longest path of Habet, Vasquez and Vimont, section 6: strips may come again, but not as the next or the next but
 * one, and twins need not come. Each shot has a label for each cell of time, with its best value, and the best whose
 * last strip is another. A label's time is the earliest that reached the cell, so the result is an upper bound.
 */
export class Paths {
  /** False where cells fine enough to follow each other would be too many. */
  readonly isAvailable: boolean;
  readonly #tables: Tables;
  readonly #width: number;
  /** The label of a shot in a cell is `offset[shot] + cell`. */
  readonly #offset: Int32Array;
  /** The labels, in order of time, and the shot of each. */
  readonly #order: Int32Array;
  readonly #shotOf: Int32Array;
  readonly #time: Float64Array;
  /** Two for each label: the value, and the one of these that it came from, or -1. */
  readonly #value: Float64Array;
  readonly #parent: Int32Array;
  /** And the strip that it came from, or -1. */
  readonly #before: Int32Array;
  /** For each shot, the two best entries of its earlier labels, and the value up to which a new one is of no use. */
  readonly #leaders: Int32Array;
  readonly #floor: Float64Array;
  readonly #origin: number;
  /** The possible shots, the one that closes last first. */
  readonly #shots: Int32Array;

  /** Paths take only the strips that `isUsed` admits. Wider cells are faster, and bound less tightly. */
  constructor(tables: Tables, isUsed: (strip: number) => boolean = () => true, cellSeconds = 1) {
    const open = tables.open.map((time, shot) => (isUsed(shot >> 1) ? time : Infinity));
    const { close, seconds, settle, shotCount } = tables;
    const width = Math.min(cellSeconds, 0.999 * (settle + Math.min(...seconds)));
    const origin = Math.min(...open);
    const cellOf = (time: number): number => Math.floor((time - origin) / width);
    const lengths = Array.from(open, (time, shot) => (time === Infinity ? 0 : cellOf(close[shot]) - cellOf(time) + 1));
    const total = lengths.reduce((sum, length) => sum + length, 0);
    this.isAvailable = total <= MAX_CELLS && cellOf(Math.max(...close)) < 2 ** 30;
    const size = this.isAvailable ? total : 0;
    [this.#tables, this.#width] = [tables, width];
    this.#offset = new Int32Array(shotCount);
    this.#shotOf = new Int32Array(size);
    for (let shot = 0, label = 0; label < size; label += lengths[shot++]) {
      this.#offset[shot] = lengths[shot] && label - cellOf(open[shot]);
      this.#shotOf.fill(shot, label, label + lengths[shot]);
    }
    const cellAt = this.#shotOf.map((shot, label) => label - this.#offset[shot]);
    this.#order = Int32Array.from(cellAt.keys()).toSorted((a, b) => cellAt[a] - cellAt[b]);
    this.#time = new Float64Array(size);
    this.#value = new Float64Array(2 * size);
    this.#parent = new Int32Array(2 * size);
    this.#before = new Int32Array(2 * size);
    this.#leaders = new Int32Array(2 * shotCount);
    this.#floor = new Float64Array(shotCount);
    this.#origin = origin;
    this.#shots = Int32Array.from(open.keys())
      .filter((shot) => open[shot] < Infinity)
      .toSorted((a, b) => close[b] - close[a]);
  }

  /** The greatest sum of prices of a path, whose shots are counted in `uses`. Undefined if the budget ends first. */
  longest(prices: Float64Array, uses: Float64Array, budget: Budget): number | undefined {
    const { open, seconds } = this.#tables;
    const [value, shotOf] = [this.#value, this.#shotOf];
    this.#time.fill(Infinity);
    value.fill(-Infinity);
    this.#leaders.fill(-1);
    this.#floor.fill(-Infinity);
    for (const shot of this.#shots) this.#offer(shot, open[shot], prices[shot], -1, -1);
    let top = -1;
    for (let i = 0; i < this.#order.length; i++) {
      if (i % 2048 === 0 && budget.stopped) return undefined;
      const label = this.#order[i];
      const shot = shotOf[label];
      const end = this.#time[label] + seconds[shot >> 1];
      if (value[2 * label] <= this.#floor[shot] || !this.#lead(shot, label)) continue;
      if (top < 0 || value[2 * label] > value[top]) top = 2 * label;
      this.#extend(shot, end, prices);
    }
    uses.fill(0);
    if (top < 0 || value[top] <= 0) return 0;
    for (let entry = top; entry >= 0; entry = this.#parent[entry]) uses[shotOf[entry >> 1]]++;
    return value[top];
  }

  #offer(shot: number, start: number, worth: number, from: number, strip: number): void {
    const value = this.#value;
    const label = this.#offset[shot] + Math.floor((start - this.#origin) / this.#width);
    let entry = 2 * label;
    if (start < this.#time[label]) this.#time[label] = start;
    if (worth <= value[entry + 1]) return;
    const isSameStrip = this.#before[entry] === strip;
    if (worth <= value[entry]) {
      if (isSameStrip) return;
      entry++;
    } else if (!isSameStrip) {
      value[entry + 1] = value[entry];
      this.#parent[entry + 1] = this.#parent[entry];
      this.#before[entry + 1] = this.#before[entry];
    }
    value[entry] = worth;
    this.#parent[entry] = from;
    this.#before[entry] = strip;
  }

  /** Merges a label into the leaders of its shot. Returns whether they changed. */
  #lead(shot: number, label: number): boolean {
    const [leaders, value] = [this.#leaders, this.#value];
    let isNew = false;
    for (let entry = 2 * label; entry < 2 * label + 2 && value[entry] > this.#floor[shot]; entry++) {
      const leader = leaders[2 * shot];
      const isSameStrip = leader >= 0 && this.#before[leader] === this.#before[entry];
      if (leader < 0 || value[entry] > value[leader]) {
        if (!isSameStrip) leaders[2 * shot + 1] = leader;
        leaders[2 * shot] = entry;
      } else if (isSameStrip) continue;
      else leaders[2 * shot + 1] = entry;
      isNew = true;
      if (leaders[2 * shot + 1] >= 0) this.#floor[shot] = value[leaders[2 * shot + 1]];
    }
    return isNew;
  }

  #extend(shot: number, end: number, prices: Float64Array): void {
    const { open, close, transition, shotCount } = this.#tables;
    const shots = this.#shots;
    const leader = this.#leaders[2 * shot];
    const barred = this.#before[leader];
    for (let k = 0; k < shots.length && close[shots[k]] >= end; k++) {
      const next = shots[k];
      const from = next >> 1 === barred ? this.#leaders[2 * shot + 1] : leader;
      if (from < 0 || this.#value[from] + prices[next] <= this.#floor[next] || next >> 1 === shot >> 1) continue;
      const start = Math.max(open[next], end + transition[(shot ^ 1) * shotCount + next]);
      if (start <= close[next]) this.#offer(next, start, this.#value[from] + prices[next], from, shot >> 1);
    }
  }
}
