import { NumberList, type Random } from '@horae/kernel/internal';
import type { Neighbours } from '@horae/kernel/internal/search';
import type { Request } from '../routes/model.ts';

/** At most so many unserved requests near a ruin are tried with it, among so many of the nearest stops. */
const RETRIED = { most: 6, among: 40 };

/** The requests that are in no route: those left `unserved`, and those `pending` in the change that is under way. */
export class WaitingList {
  unserved: readonly number[] = [];
  /** The prizes of the unserved, and by how much the change under way raises that. */
  lost = 0.5;
  rise = 0.5;
  readonly pending: Int32Array;
  count = 0;
  private readonly requests: readonly Request[];
  private readonly isUnserved: Uint8Array;
  private readonly isPending: Uint8Array;
  private readonly refused = new NumberList(Int32Array);
  private retried = 0;

  constructor(requests: readonly Request[]) {
    this.requests = requests;
    this.pending = new Int32Array(requests.length);
    this.isUnserved = new Uint8Array(requests.length);
    this.isPending = new Uint8Array(requests.length);
  }

  reset(unserved: readonly number[]): void {
    this.undo();
    for (const request of this.unserved) this.isUnserved[request] = 0;
    this.unserved = unserved;
    this.lost = 0;
    for (const request of unserved) {
      this.isUnserved[request] = 1;
      this.lost += this.requests[request].prize;
    }
  }

  /** Returns whether it was not pending yet. */
  add(request: number): boolean {
    if (this.isPending[request] === 1) return false;
    this.isPending[request] = 1;
    this.pending[this.count++] = request;
    if (this.isUnserved[request] === 1) {
      this.retried++;
      this.rise -= this.requests[request].prize;
    }
    return true;
  }

  /** Makes all the unserved pending, and returns them in random order, the optional ones last. */
  takeAll(random: Random): number[] {
    const all = [...this.unserved];
    const rank = (request: number): number => Number(this.requests[request].isOptional ?? false);
    for (const request of all) this.add(request);
    random.shuffle(all);
    return all.sort((a, b) => rank(a) - rank(b));
  }

  /** Adds some unserved requests near the stop `seed`, and one from anywhere. */
  retry(seed: number, requestOf: Int32Array, { width, items }: Neighbours, random: Random): void {
    if (this.unserved.length === 0) return;
    for (let i = -1, left = 1 + random.int(RETRIED.most); i < Math.min(width, RETRIED.among) && left > 0; i++) {
      const request = requestOf[i < 0 ? seed : items[seed * width + i]];
      if (this.isUnserved[request] === 1 && this.add(request)) left--;
    }
    this.add(random.pick(this.unserved));
  }

  /** A pending request found no place. */
  refuse(request: number): void {
    this.refused.push(request);
    this.rise += this.requests[request].prize;
  }

  keep(): void {
    if (this.retried === 0 && this.refused.length === 0) return this.undo();
    this.reset([...this.unserved.filter((request) => this.isPending[request] === 0), ...this.refused.view()]);
  }

  undo(): void {
    for (let i = 0; i < this.count; i++) this.isPending[this.pending[i]] = 0;
    this.count = this.retried = this.refused.length = this.rise = 0;
  }
}
