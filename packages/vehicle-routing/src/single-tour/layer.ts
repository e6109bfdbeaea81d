import { grown } from '@horae/kernel/internal';

/** A set of nodes, 32 to a word. */
export function emptySet(nodeCount: number): Int32Array {
  return new Int32Array((nodeCount + 31) >> 5);
}

export function holds(set: Int32Array, node: number): boolean {
  return (set[node >> 5] & (1 << node)) !== 0;
}

export function toggle(set: Int32Array, node: number): void {
  set[node >> 5] ^= 1 << node;
}

/**
 * One stage of a dynamic program over (last node, visited set), which keeps the cheapest label of each state. Beyond `width`
 * labels it drops those of the highest bound, so the program is a beam search that knows what it may have missed.
 */
export class Layer {
  size = 0;
  /** The least bound of a label that was dropped. */
  cutoff = Infinity;
  node = new Int32Array(8);
  parent = new Int32Array(8);
  cost = new Float64Array(8);
  bound = new Float64Array(8);
  private sets: Int32Array;
  /** Open addressing; a label's index plus 1. */
  private slots = new Int32Array(16);
  private readonly words: number;
  private readonly width: number;

  constructor(nodeCount: number, width: number) {
    this.words = emptySet(nodeCount).length;
    this.sets = new Int32Array(8 * this.words);
    this.width = width;
  }

  readSet(label: number, into: Int32Array): void {
    for (let w = 0; w < this.words; w++) into[w] = this.sets[label * this.words + w];
  }

  add(node: number, set: Int32Array, cost: number, bound: number, parent: number): void {
    if (bound >= this.cutoff) return;
    const slot = this.slotOf(node, set, 0);
    let label = this.slots[slot] - 1;
    if (label < 0) {
      label = this.size++;
      this.slots[slot] = this.size;
      this.node[label] = node;
      for (let w = 0; w < this.words; w++) this.sets[label * this.words + w] = set[w];
    } else if (this.cost[label] <= cost) return;
    this.cost[label] = cost;
    this.bound[label] = bound;
    this.parent[label] = parent;
    if (this.size === 2 * this.width) this.trim();
    else if (this.size === this.node.length) this.grow();
  }

  /** Keeps the `width` labels of least bound. */
  trim(): void {
    const { size, width, words, bound, sets } = this;
    if (size <= width) return;
    const sorted = bound.subarray(0, size).toSorted();
    const cutoff = (this.cutoff = sorted[width]);
    let ties = width - sorted.indexOf(cutoff);
    this.size = 0;
    for (let label = 0; label < size; label++) {
      if (bound[label] > cutoff || (bound[label] === cutoff && ties-- <= 0)) continue;
      const kept = this.size++;
      this.node[kept] = this.node[label];
      this.parent[kept] = this.parent[label];
      this.cost[kept] = this.cost[label];
      bound[kept] = bound[label];
      for (let w = 0; w < words; w++) sets[kept * words + w] = sets[label * words + w];
    }
    this.index(this.slots.fill(0));
  }

  private grow(): void {
    const capacity = 2 * this.size;
    this.node = grown(this.node, capacity);
    this.parent = grown(this.parent, capacity);
    this.cost = grown(this.cost, capacity);
    this.bound = grown(this.bound, capacity);
    this.sets = grown(this.sets, capacity * this.words);
    this.index((this.slots = new Int32Array(2 * capacity)));
  }

  private index(slots: Int32Array): void {
    for (let label = 0; label < this.size; label++)
      slots[this.slotOf(this.node[label], this.sets, label * this.words)] = label + 1;
  }

  /** The slot that holds the state, or the free one where it belongs. */
  private slotOf(node: number, set: Int32Array, offset: number): number {
    const { slots, sets, words } = this;
    let hash = Math.imul(node + 1, 0x27d4eb2f);
    for (let w = 0; w < words; w++) {
      hash = Math.imul(hash ^ set[offset + w], 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    for (let slot = Math.imul(hash, 0x85ebca6b) >>> 7; ; slot++) {
      slot &= slots.length - 1;
      const label = slots[slot] - 1;
      if (label < 0) return slot;
      if (this.node[label] !== node) continue;
      let w = 0;
      while (w < words && sets[label * words + w] === set[offset + w]) w++;
      if (w === words) return slot;
    }
  }
}
