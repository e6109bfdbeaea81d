import { grown } from './lists.ts';

/**
 * A 4-ary min-heap of 32-bit items. It has no decrease-key: push the item again and skip the stale entry when it comes
 * up, which on sparse graphs is faster than keeping positions.
 */
export class MinHeap {
  size = 0;
  // Slots from `size` on hold Infinity, so that `pop` can compare four children without counting them.
  private keys = new Float64Array(64).fill(Infinity);
  private items = new Int32Array(64);

  /** The least key, or Infinity when the heap is empty. */
  get minKey(): number {
    return this.keys[0];
  }

  clear(): void {
    const keys = this.keys;
    for (let i = this.size - 1; i >= 0; i--) keys[i] = Infinity;
    this.size = 0;
  }

  push(item: number, key: number): void {
    let hole = this.size++;
    if (hole + 5 > this.keys.length) this.grow();
    const { keys, items } = this;
    while (hole > 0) {
      const parent = (hole - 1) >> 2;
      if (keys[parent] <= key) break;
      keys[hole] = keys[parent];
      items[hole] = items[parent];
      hole = parent;
    }
    keys[hole] = key;
    items[hole] = item;
  }

  /** Removes and returns the item with the least key. The heap must not be empty. */
  pop(): number {
    const { keys, items } = this;
    const top = items[0];
    const size = --this.size;
    const key = keys[size];
    keys[size] = Infinity;
    if (size === 0) return top;
    let hole = 0;
    for (let child = 1; child < size; child = 4 * hole + 1) {
      // Arithmetic on the comparisons: as branches they would be mispredicted half of the time.
      const left = child + +(keys[child + 1] < keys[child]);
      const right = child + 2 + +(keys[child + 3] < keys[child + 2]);
      const least = left + ((right - left) & -+(keys[right] < keys[left]));
      if (keys[least] >= key) break;
      keys[hole] = keys[least];
      items[hole] = items[least];
      hole = least;
    }
    keys[hole] = key;
    items[hole] = items[size];
    return top;
  }

  private grow(): void {
    const length = this.keys.length;
    this.keys = grown(this.keys, 2 * length).fill(Infinity, length);
    this.items = grown(this.items, 2 * length);
  }
}
