import { grown } from '@horae/kernel/internal';
import type { CutBits } from './subset-cuts.ts';

/** Offsets among a label's numbers. Its rank is what dominance compares; the pass says what that is. */
export const [RANK, TIME, LOAD, PRICE, NUMBERS] = [0, 1, 2, 3, 4];
/** Offsets among its words. The memory of items follows them, and then the state of the cuts. */
export const [NEXT, NODE, PARENT, MEMORY] = [0, 1, 2, 3];

/** Partial tours in flat arrays, reused from one search to the next. */
export class Labels {
  numbers = new Float64Array(1024);
  words = new Int32Array(1024);
  /** Words of a label. */
  stride = 0;
  /** The offset of the cuts' state. */
  readonly state: number;
  count = 0;
  cuts!: CutBits;
  #free = -1;

  constructor(itemCount: number) {
    this.state = MEMORY + ((itemCount + 31) >> 5);
  }

  reset(cuts: CutBits): void {
    this.cuts = cuts;
    this.stride = this.state + cuts.words;
    this.count = 0;
    this.#free = -1;
  }

  /** May replace the arrays. */
  allocate(): number {
    if (this.#free >= 0) {
      const label = this.#free;
      this.#free = this.words[label * this.stride + NEXT];
      return label;
    }
    this.count++;
    if (this.count * NUMBERS > this.numbers.length) this.numbers = grown(this.numbers, 0);
    if (this.count * this.stride > this.words.length) this.words = grown(this.words, this.count * this.stride);
    return this.count - 1;
  }

  release(label: number): void {
    this.words[label * this.stride + NEXT] = this.#free;
    this.#free = label;
  }

  /** Whether whatever completes `b` completes `a` at no higher value, given that `a` is no later where that matters. */
  dominates(a: number, b: number): boolean {
    const { numbers, words, stride, state } = this;
    let lead = numbers[b * NUMBERS + RANK] - numbers[a * NUMBERS + RANK];
    if (lead < 0 || numbers[a * NUMBERS + LOAD] > numbers[b * NUMBERS + LOAD]) return false;

    for (let w = MEMORY; w < state; w++) if (words[a * stride + w] & ~words[b * stride + w]) return false;
    for (let w = state; w < stride; w++) {
      const owed = words[a * stride + w] & ~words[b * stride + w];
      if (owed !== 0 && (lead -= this.cuts.penaltyOf(owed, w - state)) < 0) return false;
    }
    return true;
  }

  /** Its memory folded into one word. A label dominates only those whose signatures hold all its bits. */
  signatureOf(label: number): number {
    let signature = 0;
    for (let w = MEMORY; w < this.state; w++) signature |= this.words[label * this.stride + w];
    return signature;
  }

  hashOfMemory(label: number): number {
    let hash = 0;
    for (let w = MEMORY; w < this.state; w++) {
      hash = Math.imul(hash ^ this.words[label * this.stride + w], 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    return hash;
  }

  haveSameMemory(a: number, b: number): boolean {
    const { words, stride } = this;
    for (let w = MEMORY; w < this.state; w++) if (words[a * stride + w] !== words[b * stride + w]) return false;
    return true;
  }

  /** Its nodes, without the depot at which it starts. */
  nodesOf(label: number): number[] {
    const nodes: number[] = [];
    for (let at = label; at > 0; at = this.words[at * this.stride + PARENT])
      nodes.push(this.words[at * this.stride + NODE]);
    return nodes.reverse();
  }
}
