import { instantiate } from './fronts.wat.js';
import { NUMBERS, RANK, TIME, type Labels } from './labels.ts';

/** Offsets in a group of four labels, in words. */
const [RANKS, TIMES, SIGNATURES, LABELS, GROUP] = [0, 4, 8, 12, 16];
const PAGE_WORDS = 16_384;

/** The offset of a front's label, from the front's start. */
function slotOf(index: number): number {
  return (index >> 2) * GROUP + (index & 3);
}

/**
 * Numbered sets of labels, to be searched for dominance. Each label has its rank, time and a signature of its memory beside it,
 * in single precision. The kernel sifts by those, and only the few labels that pass are read and compared in full.
 */
export class Fronts {
  /** Groups looked at, roughly. */
  work = 0;
  readonly #labels: Labels;
  readonly #kernel = instantiate();
  #words = new Int32Array(this.#kernel.memory.buffer);
  #floats = new Float32Array(this.#kernel.memory.buffer);
  /** By front. It has room for `1 << order` groups, unless its start is 0. */
  #starts = new Int32Array(0);
  #sizes = new Int32Array(0);
  #orders = new Uint8Array(0);
  #used = GROUP;
  /** By order: the starts of rooms that were given up. */
  #free: number[][] = [];
  #comparesTime = true;

  constructor(labels: Labels) {
    this.#labels = labels;
  }

  /** Makes so many empty fronts. */
  reset(count: number, comparesTime: boolean): void {
    this.#starts = new Int32Array(count);
    this.#sizes = new Int32Array(count);
    this.#orders = new Uint8Array(count);
    this.#free = Array.from({ length: 32 }, () => []);
    [this.#used, this.#comparesTime] = [GROUP, comparesTime];
  }

  sizeOf(front: number): number {
    return this.#sizes[front];
  }

  add(front: number, label: number): void {
    const size = this.#sizes[front]++;
    if (this.#starts[front] === 0 || size === 4 << this.#orders[front]) this.#widen(front);
    const slot = this.#starts[front] + slotOf(size);
    const floats = this.#floats;
    // An empty lane matches nothing.
    if ((size & 3) === 0) floats[slot + 1] = floats[slot + 2] = floats[slot + 3] = NaN;
    floats[slot + RANKS] = this.#labels.numbers[label * NUMBERS + RANK];
    floats[slot + TIMES] = this.#timeOf(label);
    this.#words[slot + SIGNATURES] = this.#labels.signatureOf(label);
    this.#words[slot + LABELS] = label;
  }

  /** Empties a front, and returns its labels. */
  take(front: number): number[] {
    const start = this.#starts[front];
    const labels: number[] = [];
    for (let i = 0; i < this.#sizes[front]; i++) labels.push(this.#words[start + slotOf(i) + LABELS]);
    if (start !== 0) this.#free[this.#orders[front]].push(start);
    this.#starts[front] = this.#sizes[front] = this.#orders[front] = 0;
    return labels;
  }

  /** Whether a label of the front dominates this one. Its first `skipped` are known not to. */
  dominates(front: number, label: number, skipped = 0): boolean {
    const labels = this.#labels;
    const first = 4 * (this.#starts[front] + (skipped >> 2) * GROUP);
    const end = this.#endOf(front);
    if (end <= first) return false;
    const rank = labels.numbers[label * NUMBERS + RANK];
    const time = this.#timeOf(label);
    const signature = labels.signatureOf(label);
    this.work += (end - first) >> 6;
    for (let found = end; (found = this.#kernel.better(first, found & ~15, rank, time, signature)) !== 0;) {
      for (let lane = 0; lane < 4; lane++) {
        if ((found & (1 << lane)) === 0) continue;
        const other = this.#words[(found >> 6) * GROUP + LABELS + lane];
        this.work++;
        if (this.#timeOf(other) <= time && labels.dominates(other, label)) return true;
      }
    }
    return false;
  }

  /** Releases the labels of a front that this one dominates. */
  dropDominated(front: number, label: number): void {
    if (this.#sizes[front] === 0) return;
    const labels = this.#labels;
    const first = 4 * this.#starts[front];
    const rank = labels.numbers[label * NUMBERS + RANK];
    const time = this.#timeOf(label);
    const signature = labels.signatureOf(label);
    for (
      let found = this.#endOf(front);
      (found = this.#kernel.worse(first, found & ~15, rank, time, signature)) !== 0;
    ) {
      // Backwards, so that the label that fills a gap has been looked at.
      for (let lane = 3; lane >= 0; lane--) {
        if ((found & (1 << lane)) === 0) continue;
        const slot = (found >> 6) * GROUP + lane;
        const other = this.#words[slot + LABELS];
        if (time > this.#timeOf(other) || !labels.dominates(label, other)) continue;
        labels.release(other);
        this.#remove(front, slot);
      }
    }
  }

  /** Releases the labels of highest rank until `size` are left, and returns the highest rank among those. */
  narrow(front: number, size: number): number {
    const start = this.#starts[front];
    const floats = this.#floats;
    for (;;) {
      let highest = start;
      for (let i = 1; i < this.#sizes[front]; i++)
        if (floats[start + slotOf(i) + RANKS] > floats[highest + RANKS]) highest = start + slotOf(i);
      const label = this.#words[highest + LABELS];
      if (this.#sizes[front] <= size) return this.#labels.numbers[label * NUMBERS + RANK];
      this.#labels.release(label);
      this.#remove(front, highest);
    }
  }

  #timeOf(label: number): number {
    return this.#comparesTime ? this.#labels.numbers[label * NUMBERS + TIME] : 0;
  }

  /** In bytes. */
  #endOf(front: number): number {
    return 4 * (this.#starts[front] + ((this.#sizes[front] + 3) >> 2) * GROUP);
  }

  #remove(front: number, slot: number): void {
    const last = this.#starts[front] + slotOf(--this.#sizes[front]);
    for (let field = 0; field < GROUP; field += 4) this.#words[slot + field] = this.#words[last + field];
    this.#floats[last + RANKS] = NaN;
  }

  #widen(front: number): void {
    const old = this.#starts[front];
    const order = old === 0 ? 0 : ++this.#orders[front];
    const start = (this.#starts[front] = this.#free[order].pop() ?? this.#allocate(GROUP << order));
    if (old === 0) return;
    this.#words.copyWithin(start, old, old + (GROUP << (order - 1)));
    this.#free[order - 1].push(old);
  }

  #allocate(words: number): number {
    if ((this.#used += words) > this.#words.length) {
      const { memory } = this.#kernel;
      memory.grow(Math.ceil((1.5 * this.#used - this.#words.length) / PAGE_WORDS));
      this.#words = new Int32Array(memory.buffer);
      this.#floats = new Float32Array(memory.buffer);
    }
    return this.#used - words;
  }
}
